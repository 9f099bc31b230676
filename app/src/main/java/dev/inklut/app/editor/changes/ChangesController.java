package dev.inklut.app.editor.changes;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.ShadeLoop;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Place;
import java.util.List;
import java.util.stream.Collectors;
import javafx.fxml.FXML;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;

/** The grid of the cycle's changes of shade, beside the timeline. Choosing one selects the row that it plays in the open LUT. */
public final class ChangesController {
    private final Session session;
    private List<Object> drawn = List.of();
    private ChangesPlot.Cell chosen = new ChangesPlot.Cell(0, 0);

    @FXML
    private VBox root;

    @FXML
    private Label origin;

    @FXML
    private Canvas changes;

    @FXML
    private Label change;

    public ChangesController(Session session) {
        this.session = session;
    }

    @FXML
    void initialize() {
        changes.setOnMousePressed(event -> {
            changes.requestFocus();
            plot().at(event.getX(), event.getY()).ifPresent(this::choose);
            event.consume();
        });
        changes.setOnKeyPressed(this::move);
        List.of(session.analysis, session.view.selection, session.view.dark, changes.focusedProperty())
                .forEach(source -> source.subscribe((was, now) -> show()));
        Views.explain(origin, () -> CycleGuess.evidence(session.analysis.get().cycle()));
        Views.explain(
                changes,
                () ->
                        "The level after each change of shade. Where the swatches of a column differ, the old page shows through.");
        show();
    }

    private void move(KeyEvent event) {
        ChangesPlot.Cell next =
                switch (event.getCode()) {
                    case UP -> new ChangesPlot.Cell(chosen.from() - 1, chosen.to());
                    case DOWN -> new ChangesPlot.Cell(chosen.from() + 1, chosen.to());
                    case LEFT -> new ChangesPlot.Cell(chosen.from(), chosen.to() - 1);
                    case RIGHT -> new ChangesPlot.Cell(chosen.from(), chosen.to() + 1);
                    case ENTER, SPACE -> chosen;
                    default -> null;
                };
        if (next != null && !event.isShortcutDown() && !event.isAltDown()) {
            choose(plot().holds(next) ? next : chosen);
            event.consume();
        }
    }

    private void choose(ChangesPlot.Cell cell) {
        chosen = cell;
        session.view.select(Place.row(rowOf(cell)));
        show();
    }

    private int rowOf(ChangesPlot.Cell cell) {
        CyclePlan plan = session.analysis.get().cycle().plan();
        return plan.steps().get(plan.stepOf(session.entry().name())).row(cell.from(), cell.to());
    }

    private ChangesPlot plot() {
        Analysis analysis = session.analysis.get();
        return new ChangesPlot(
                new CycleLevels(analysis.cycle(), analysis.profile().model()), changes.getWidth(), changes.getHeight());
    }

    private void show() {
        Analysis analysis = session.analysis.get();
        Views.showIf(root, analysis.prediction().hasLevels());
        if (!root.isVisible()) {
            return;
        }
        ChangesPlot plot = plot();
        chosen = plot.holds(chosen) ? chosen : new ChangesPlot.Cell(0, 0);
        int selected = session.view.selection.get().row();
        // Most steps of a drag leave every swatch as it looks, and painting is what an edit waits for.
        List<Object> now = List.of(
                analysis.cycle().plan(),
                session.entry().name(),
                plot.shownLevels(),
                selected,
                session.view.colors(),
                changes.isFocused() ? chosen : "");
        if (!now.equals(drawn)) {
            drawn = now;
            plot.draw(
                    new CanvasSurface(changes),
                    session.view.colors(),
                    cell -> rowOf(cell) == selected,
                    changes.isFocused() ? chosen : null);
        }
        origin.setText(analysis.cycle().plan().origin().id());
        CycleBalance balance = new CycleBalance(analysis.cycle());
        changes.setAccessibleText("Changes of shade. " + describe(plot.levels(), balance));
        change.setText(
                changes.isFocused()
                        ? describe(plot.levels(), balance)
                        : worstLoop(balance, analysis.cycle().plan()));
    }

    private String describe(CycleLevels levels, CycleBalance balance) {
        CyclePlan plan = levels.plan();
        String rows = plan.steps().stream()
                .map(step -> "row " + step.row(chosen.from(), chosen.to())
                        + (plan.steps().size() > 1 ? " of " + step.lut() : ""))
                .collect(Collectors.joining(", "));
        return plan.label(chosen.from()) + " to " + plan.label(chosen.to()) + ": level "
                + Figures.level(levels.end(chosen.from(), chosen.to())) + ", "
                + Figures.voltMs(balance.netVoltMs(chosen.from(), chosen.to())) + "; " + rows;
    }

    private static String worstLoop(CycleBalance balance, CyclePlan plan) {
        ShadeLoop worst = balance.worst();
        return worst.isBalanced() ? "Every loop has DC balance." : "At worst, " + worst.describe(plan) + ".";
    }
}
