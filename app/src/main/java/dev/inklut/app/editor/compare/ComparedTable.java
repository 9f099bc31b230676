package dev.inklut.app.editor.compare;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.RowNames;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.preview.GlassView;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.editor.ui.Swatches;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.plot.Colors;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Optional;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;

/** One of two tables that are compared: its time, its levels, its net drive and its picture. */
final class ComparedTable {
    final VBox root;

    private final Label title = new Label();
    private final Label timing = new Label();
    private final GridPane rows = new GridPane(8, 0);
    private final Canvas strip = new Canvas(320, 64);
    private final GlassView view;
    private final Session session;
    private final LiveModel live;

    ComparedTable(String id, Session session, LiveModel live, Background background) {
        this.session = session;
        this.live = live;
        Pane holder = new Pane();
        holder.setMinSize(0, 0);
        holder.setPrefSize(0, 0);
        holder.getStyleClass().add("mat");
        view = new GlassView(holder, background, session.view::say);
        title.getStyleClass().add("heading");
        timing.getStyleClass().addAll("text-muted", "timing");
        root = new VBox(2, title, timing, rows, strip, holder);
        root.setId(id);
        root.setPrefWidth(0);
        VBox.setVgrow(holder, Priority.ALWAYS);
        HBox.setHgrow(root, Priority.ALWAYS);
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            rows.addRow(row, new Label(), new Label("", new Rectangle(24, 11)), new Label());
        }
    }

    void show(String name, Analysis analysis) {
        RowNames names = analysis.equals(session.analysis.get()) ? session.rowNames() : RowNames.of(analysis);
        Waveform waveform = analysis.waveform();
        Optional<Passes> passes = analysis.passes();
        title.setText(name);
        timing.setText(waveform.controller().displayName() + " · "
                + passes.map(Passes::describe).orElse(waveform.kind().id() + " · " + analysis.timing()));
        Views.showIf(rows, passes.isEmpty());
        Views.showIf(strip, passes.isPresent());
        passes.ifPresent(unused -> Swatches.draw(strip, analysis, session.view.colors()));
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            Prediction.RowResult result = analysis.prediction().rows().get(row);
            cell(row, 0).setText(row + "  " + names.of(row));
            cell(row, 1).setText(result.describeLevel());
            cell(row, 1).setVisible(analysis.prediction().hasLevels());
            Rectangle swatch = (Rectangle) cell(row, 1).getGraphic();
            swatch.setFill(CanvasSurface.color(Colors.gray(result.level())));
            swatch.setStroke(CanvasSurface.color(session.view.colors().muted()));
            cell(row, 2).setText(Figures.voltMs(result.netVoltMs()));
        }
        view.show(analysis, live.panelFor(waveform.controller()), session.view.picture.get(), -1);
    }

    private Label cell(int row, int column) {
        return (Label) rows.getChildren().get(3 * row + column);
    }
}
