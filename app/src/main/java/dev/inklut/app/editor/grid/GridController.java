package dev.inklut.app.editor.grid;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.InputException;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;

/** The phase grid: groups from left to right, as in the timeline, and a line for each row and each part of the timing. */
public final class GridController {
    private static final int COLUMNS = Group.PHASES + 1;

    private static final double ACROSS = 43;
    private static final double DOWN = 19;
    private static final double MARGIN = 8;

    /** How much wider the column of names is than the others. */
    private static final double NAMES = 52;

    private final Session session;
    private final List<GridCell> cells = new ArrayList<>();
    private final Map<Integer, Label> rowNames = new HashMap<>();
    private @Nullable Controller builtFor;
    private int builtGroups;
    private @Nullable GridCell current;

    /** Whether a Tab is being passed on to the window, to leave the grid. */
    private boolean leaving;

    @FXML
    private ScrollPane scroll;

    @FXML
    private Pane grid;

    @FXML
    private Label chosen;

    public GridController(Session session) {
        this.session = session;
    }

    @FXML
    void initialize() {
        session.analysis.subscribe(analysis -> show(analysis.waveform()));
        session.view.selection.subscribe(this::link);
        grid.setOnKeyPressed(this::navigate);
        Views.repaintInParts(scroll);
    }

    @FXML
    public void insert() {
        rearrange("Insert group", group(), waveform -> GroupEdits.insert(waveform, row(), group()));
    }

    @FXML
    public void duplicate() {
        rearrange("Duplicate group", group() + 1, waveform -> GroupEdits.duplicate(waveform, row(), group()));
    }

    @FXML
    public void earlier() {
        move(Math.max(0, group() - 1));
    }

    @FXML
    public void later() {
        move(Math.min(session.waveform().controller().groups() - 1, group() + 1));
    }

    @FXML
    public void delete() {
        rearrange("Delete group", group(), waveform -> GroupEdits.delete(waveform, row(), group()));
    }

    /** Gives the keyboard to the selected cell. */
    public void focus() {
        Objects.requireNonNullElse(current, cells.get(0)).requestFocus();
    }

    private int row() {
        return Math.max(0, session.view.selection.get().row());
    }

    private int group() {
        return Math.max(0, session.view.selection.get().group());
    }

    private void move(int to) {
        rearrange("Move group", to, waveform -> GroupEdits.move(waveform, row(), group(), to));
    }

    private void rearrange(String label, int thenSelect, UnaryOperator<Waveform> change) {
        int row = session.waveform().controller().timingOwner(row());
        try {
            session.edit(label, change);
            session.view.select(Place.group(row, thenSelect));
        } catch (InputException e) {
            session.view.say(String.valueOf(e.getMessage()));
        }
    }

    /** Shows the groups in use and a blank one to go on with. Cells are only added, so the one being typed in stays. */
    private void show(Waveform waveform) {
        Controller controller = waveform.controller();
        if (!controller.equals(builtFor)) {
            builtFor = controller;
            builtGroups = 0;
            current = null;
            cells.clear();
            rowNames.clear();
            grid.getChildren().clear();
            grid.setPrefSize(0, 0);
        }
        int used = IntStream.range(0, controller.timedRows())
                .map(row -> GroupEdits.used(waveform, row))
                .max()
                .orElseThrow();
        for (; builtGroups < Math.min(controller.groups(), Math.max(3, used + 1)); builtGroups++) {
            build(controller, builtGroups);
            link(session.view.selection.get());
        }
        cells.forEach(cell -> cell.refresh(waveform));
        rowNames.forEach((row, label) -> label.setText(
                row == Row.VCOM
                        ? Row.name(row)
                        : row + "  " + session.rowNames().of(row)));
    }

    private void build(Controller controller, int group) {
        int left = 1 + COLUMNS * group;
        for (int phase = 0; phase < controller.phases(); phase++) {
            String name = Group.phaseName(phase);
            place(caption(group + " " + name, () -> "Phase " + name + " of group " + group + "."), left + phase, 0, 1);
        }
        int line = 1;
        for (int row : IntStream.range(0, Row.COUNT).filter(controller::hasRow).toArray()) {
            name(group, line, Row.name(row), () -> meaning(row)).ifPresent(label -> rowNames.put(row, label));
            for (int phase = 0; phase < controller.phases(); phase++) {
                add(CellContent.rail(controller, row, group, phase), left + phase, line, 1);
            }
            line = controller.sharesTiming() ? line + 1 : timing(controller, row, group, line + 1);
        }
        line = controller.sharesTiming() ? timing(controller, Place.ANY, group, line) : line;
        if (controller.hasGroupRates()) {
            name(group, line, "rate", () -> "Frames in a second.");
            add(CellContent.rate(controller, group), left, line, Group.PHASES);
        }
    }

    /** Adds the lines of one timing, and returns the line after them. */
    private int timing(Controller controller, int owner, int group, int line) {
        int left = 1 + COLUMNS * group;
        name(group, line, "frames", () -> "How long each phase lasts, and how many times the group runs.");
        for (int phase = 0; phase < controller.phases(); phase++) {
            add(CellContent.frames(controller, owner, group, phase), left + phase, line, 1);
        }
        if (controller.maxRuns() > controller.minRuns()) {
            add(CellContent.runs(controller, owner, group), left + Group.PHASES, line, 1);
        }
        if (!controller.hasPairs()) {
            return line + 1;
        }
        name(
                group,
                line + 1,
                "pairs",
                () -> "For A+B and for C+D: how many times they run"
                        + (controller.hasGateBits() ? ", and how the gates are driven." : "."));
        for (int pair = 0; pair < 2; pair++) {
            add(CellContent.pairRuns(controller, owner, group, pair), left + 2 * pair, line + 1, 1);
            if (controller.hasGateBits()) {
                add(CellContent.gates(group, pair), left + 2 * pair + 1, line + 1, 1);
            }
        }
        return line + 2;
    }

    private String meaning(int row) {
        Controller controller = session.waveform().controller();
        if (row == Row.VCOM) {
            return "The common electrode, which lies across every pixel.";
        }
        int bits = session.waveform().planeBits(row);
        return controller.rowName(row)
                + (controller.isThreeColour()
                        ? ""
                        : ": pixels whose old bit is " + bits / 2 + " and new bit " + bits % 2 + " play this row.");
    }

    private Optional<Label> name(int group, int line, String text, Supplier<String> meaning) {
        if (group > 0) {
            return Optional.empty();
        }
        Label label = caption(text, meaning);
        label.getStyleClass().add("row-name");
        place(label, 0, line, 1);
        return Optional.of(label);
    }

    private static Label caption(String text, Supplier<String> meaning) {
        Label label = new Label(text);
        label.getStyleClass().add("grid-caption");

        Views.explain(label, meaning);
        return label;
    }

    private void add(CellContent slot, int column, int line, int span) {
        GridCell cell = new GridCell(session, slot);
        cell.focusedProperty().addListener((property, was, focused) -> {
            if (focused) {
                makeCurrent(cell);
            }
        });
        cells.add(cell);
        place(cell, column, line, span);
    }

    /** Cells have a fixed size and lay themselves out, or one new digit would have hundreds measured again. */
    private void place(Label cell, int column, int line, int span) {
        cell.setManaged(false);
        cell.resizeRelocate(
                MARGIN + (column == 0 ? 0 : NAMES + ACROSS * column),
                DOWN * line,
                ACROSS * span - 1 + (column == 0 ? NAMES : 0),
                DOWN - 1);
        grid.getChildren().add(cell);
        grid.setPrefSize(
                Math.max(grid.getPrefWidth(), 2 * MARGIN + NAMES + ACROSS * (column + span)),
                Math.max(grid.getPrefHeight(), DOWN * (line + 1)));
    }

    private void link(Place selection) {
        cells.forEach(cell -> cell.link(selection));
        if (current == null || !current.slot.place().equals(selection)) {
            cells.stream()
                    .filter(cell -> current == null || cell.slot.place().overlaps(selection))
                    .findFirst()
                    .ifPresent(this::makeCurrent);
            if (grid.isFocusWithin()) {
                // What is typed next must go to the cell that is marked.
                focus();
            }
        }
        chosen.setText(Place.group(session.waveform().controller().timingOwner(row()), group())
                        .describe() + ":");
    }

    /** Tab enters the grid at this cell. */
    private void makeCurrent(GridCell cell) {
        if (current != null) {
            current.setFocusTraversable(false);
        }
        current = cell;
        cell.setFocusTraversable(true);
        Views.reveal(scroll, cell);
    }

    private void navigate(KeyEvent event) {
        if (event.getCode() == KeyCode.TAB && !event.isAltDown()) {
            tab(event);
        } else {
            arrow(event);
        }
    }

    /** Tab goes to the next cell, line by line. Past the last, or with Ctrl, it leaves the grid. */
    private void tab(KeyEvent event) {
        if (leaving || current == null) {
            return;
        }
        if (event.isControlDown()) {
            event.consume();
            leaving = true;
            current.fireEvent(
                    new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, event.isShiftDown(), false, false, false));
            leaving = false;
            return;
        }
        List<GridCell> inOrder = cells.stream()
                .sorted(Comparator.comparingDouble(GridCell::getLayoutY).thenComparingDouble(GridCell::getLayoutX))
                .toList();
        int next = inOrder.indexOf(current) + (event.isShiftDown() ? -1 : 1);
        if (next >= 0 && next < inOrder.size()) {
            inOrder.get(next).enter();
            event.consume();
        }
    }

    private void arrow(KeyEvent event) {
        GridCell from = current;
        KeyCode key = event.getCode();
        if (from == null || !key.isArrowKey() || event.isAltDown()) {
            return;
        }
        int across = key == KeyCode.LEFT ? -1 : key == KeyCode.RIGHT ? 1 : 0;
        int down = key == KeyCode.UP ? -1 : key == KeyCode.DOWN ? 1 : 0;
        ToIntFunction<GridCell> columns = cell -> (int) Math.round((cell.getLayoutX() - from.getLayoutX()) / ACROSS);
        cells.stream()
                .filter(cell -> Math.round((cell.getLayoutY() - from.getLayoutY()) / DOWN) == down
                        && (across == 0 ? columns.applyAsInt(cell) <= 0 : columns.applyAsInt(cell) * across > 0))
                .min(Comparator.comparingInt(cell -> Math.abs(columns.applyAsInt(cell))))
                .ifPresent(GridCell::enter);
        event.consume();
    }
}
