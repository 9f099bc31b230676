package dev.inklut.app.editor.grays;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.solve.SolveRunner;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.editor.ui.Swatches;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.plot.Colors;
import dev.inklut.model.ink.LevelRange;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Row;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.fxml.FXML;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.scene.Cursor;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.Spinner;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;

/** A swatch, a level and the net drive for each row. */
public final class GraysController {
    /** Dragging this far covers every level. */
    private static final double DRAG_PIXELS = 200;

    private static final double KEY_STEP = 0.05;

    private final Session session;
    private final SolveRunner solving;

    @FXML
    private HBox searching;

    @FXML
    private ProgressBar searched;

    @FXML
    private Hyperlink stop;

    @FXML
    private Label basis;

    @FXML
    private GridPane rows;

    @FXML
    private Label coloured;

    @FXML
    private Spinner<Double> celsius;

    @FXML
    private Canvas strip;

    @FXML
    private Label passes;

    public GraysController(Session session, SolveRunner solving) {
        this.solving = solving;
        this.session = session;
    }

    @FXML
    void initialize() {
        solving.busy.subscribe(busy -> {
            Views.showIf(searching, busy);
            Views.showIf(basis, !busy);
        });
        searched.progressProperty().bind(solving.progress);
        TemperatureSpinner.attach(celsius, session);
        stop.setOnAction(event -> solving.cancel());
        IntStream.range(0, Row.PIXEL_ROWS).forEach(this::addRow);
        session.analysis.subscribe(analysis -> {
            Views.showIf(
                    rows, analysis.prediction().hasLevels() && analysis.passes().isEmpty());
            showPasses(analysis);
            Views.showIf(coloured, !analysis.prediction().hasLevels());
            basis.setOpacity(analysis.prediction().hasLevels() ? 1 : 0);
        });
        session.view.dark.subscribe((was, now) -> showPasses(session.analysis.get()));
        session.analysis
                .map(Analysis::profile)
                .subscribe(profile -> basis.setText(
                        profile.evidence() == null
                                ? "estimate"
                                : "± " + Figures.number(profile.evidence().error(), 3)));
        Views.explain(
                basis,
                () -> "Levels run from 0, the panel's black, to 1, its white: "
                        + session.analysis.get().profile().label() + ".");
    }

    private void showPasses(Analysis analysis) {
        Optional<Passes> all = analysis.passes();
        List.of(strip, passes).forEach(node -> Views.showIf(node, all.isPresent()));
        all.ifPresent(found -> {
            Swatches.draw(strip, analysis, session.view.colors());
            passes.setText(found.describe());
        });
    }

    /** Right or up is lighter. The row is changed when the swatch is let go. */
    private void makeDraggable(int row, HBox swatch, Label level, Runnable showAgain) {
        ObjectProperty<Point2D> from = new SimpleObjectProperty<>(Point2D.ZERO);
        DoubleUnaryOperator moved = by ->
                Math.max(0, Math.min(1, session.analysis.get().prediction().level(row) + by));
        ToDoubleFunction<MouseEvent> wanted = event -> moved.applyAsDouble(
                (event.getX() - from.get().getX() - event.getY() + from.get().getY()) / DRAG_PIXELS);
        swatch.setCursor(Cursor.H_RESIZE);
        swatch.setFocusTraversable(true);
        swatch.addEventHandler(MouseEvent.MOUSE_PRESSED, event -> from.set(new Point2D(event.getX(), event.getY())));
        swatch.setOnMouseDragged(event -> {
            level.setText("→ " + Figures.level(wanted.applyAsDouble(event)));
            swatch.getChildren()
                    .forEach(half ->
                            ((Rectangle) half).setFill(CanvasSurface.color(Colors.gray(wanted.applyAsDouble(event)))));
        });
        swatch.setOnMouseReleased(event -> {
            showAgain.run();
            if (from.get().distance(event.getX(), event.getY()) > 2) {
                move(row, wanted.applyAsDouble(event), event.isShiftDown());
            }
        });
        swatch.setOnKeyTyped(event -> {
            if (event.getCharacter().matches("[-+=]") && !event.isShortcutDown()) {
                session.view.select(Place.row(row));
                solving.nudge(row, moved.applyAsDouble(event.getCharacter().equals("-") ? -KEY_STEP : KEY_STEP));
            }
        });
    }

    private void move(int row, double level, boolean anew) {
        if (anew) {
            solving.row(row, level);
        } else {
            solving.nudge(row, level);
        }
    }

    private Optional<LevelRange> range(int row) {
        return Optional.of(session.analysis.get())
                .filter(analysis -> analysis.hasRange(row))
                .map(analysis -> analysis.range(row));
    }

    private void addRow(int row) {
        Rectangle first = new Rectangle(12, 18);
        Rectangle second = new Rectangle(12, 18);
        HBox swatch = new HBox(first, second);
        swatch.setId("swatch-" + row);
        swatch.getStyleClass().add("swatch");
        swatch.setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
        Views.onPress(swatch, () -> {
            swatch.requestFocus();
            session.view.select(Place.row(row));
        });
        Label level = new Label();
        level.setId("level-" + row);
        level.setMinWidth(Region.USE_PREF_SIZE);
        Label net = new Label();
        net.setMaxWidth(Double.MAX_VALUE);
        net.setAlignment(Pos.CENTER_RIGHT);
        GridPane.setHgrow(net, Priority.ALWAYS);
        Label name = new Label();
        name.setId("name-" + row);
        name.setMinWidth(Region.USE_PREF_SIZE);
        RangeBar range = new RangeBar();
        range.canvas.setId("range-" + row);
        rows.addRow(row, name, swatch, new VBox(level, range.canvas), net);
        Supplier<String> meaning = () -> "Row " + row + ": "
                + session.analysis.get().prediction().rows().get(row).role()
                + range(row)
                        .map(levels -> ". On real glass, expect " + levels.describe())
                        .orElse("")
                + ". Where the halves of the swatch differ, the result depends on the image before. Drag the swatch sideways, or press + or -, to move its level by a small edit. With Shift, a drag solves the row anew.";
        List.of(name, swatch, level, range.canvas).forEach(node -> Views.explain(node, meaning));
        Views.explain(
                net,
                () ->
                        "Net drive is voltage summed over time, positive toward black. A LUT has DC balance when it cancels. What does not cancel builds up in the panel.");
        Runnable show = () -> {
            Prediction.RowResult result =
                    session.analysis.get().prediction().rows().get(row);
            first.setFill(CanvasSurface.color(Colors.gray(result.first().end())));
            second.setFill(CanvasSurface.color(Colors.gray(result.last().end())));
            name.setText(row + "  " + session.rowNames().of(row));
            boolean isPlayed = session.analysis.get().cycle().isAssumed()
                    || session.analysis.get().use(row).isUsed();
            swatch.setOpacity(isPlayed ? 1 : 0.25);
            level.setText(isPlayed ? result.describeLevel().replace(" to ", "–") : "never played");
            range.show(range(row), session.view.colors());
            net.setText(Figures.voltMs(result.netVoltMs()));
            swatch.setAccessibleText("row " + row + " level " + level.getText());
        };
        session.analysis.subscribe(analysis -> show.run());
        session.view.dark.subscribe((was, now) -> show.run());
        makeDraggable(row, swatch, level, show);
    }
}
