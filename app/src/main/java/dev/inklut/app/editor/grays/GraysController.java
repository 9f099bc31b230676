package dev.inklut.app.editor.grays;

import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.plot.Colors;
import javafx.fxml.FXML;
import dev.inklut.model.text.Figures;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import java.util.List;
import dev.inklut.model.waveform.Place;
import javafx.geometry.Pos;
import dev.inklut.model.ink.Prediction;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import dev.inklut.model.waveform.Row;
import dev.inklut.app.editor.state.Session;
import java.util.function.Supplier;
import dev.inklut.app.editor.ui.Views;

/** A swatch, a level and the net drive for each row. */
public final class GraysController {
    private final Session session;

    @FXML private Label basis;
    @FXML private GridPane rows;

    public GraysController(Session session) {
        this.session = session;
    }

    @FXML
    void initialize() {
        IntStream.range(0, Row.PIXEL_ROWS).forEach(this::addRow);
        session.profile.subscribe(profile -> basis.setText(profile.evidence() == null ? "estimate" : "± " + Figures.number(profile.evidence().error(), 3)));
        Views.explain(basis, () -> "Levels run from 0, the panel's black, to 1, its white: " + session.profile.get().label() + ".");
    }

    private void addRow(int row) {
        javafx.scene.shape.Rectangle first = new javafx.scene.shape.Rectangle(17, 18);
        javafx.scene.shape.Rectangle second = new javafx.scene.shape.Rectangle(17, 18);
        HBox swatch = new HBox(first, second);
        swatch.setId("swatch-" + row);
        swatch.getStyleClass().add("swatch");
        swatch.setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
        swatch.setOnMousePressed(event -> session.selection.set(Place.row(row)));
        Label level = new Label();
        level.setId("level-" + row);
        level.setPrefWidth(84);
        Label net = new Label();
        net.setMaxWidth(Double.MAX_VALUE);
        net.setAlignment(Pos.CENTER_RIGHT);
        GridPane.setHgrow(net, Priority.ALWAYS);
        Label name = new Label(Row.name(row));
        name.setMinWidth(Region.USE_PREF_SIZE);
        rows.addRow(row, name, swatch, level, net);
        Supplier<String> meaning = () -> "Row " + row + ": " + session.analysis.get().prediction().rows().get(row).role() + ". Where the halves of the swatch differ, the result depends on the image before.";
        List.of(name, swatch, level).forEach(node -> Views.explain(node, meaning));
        Views.explain(net, () -> "Net drive: voltage summed over time, positive toward black. What does not cancel builds up in the panel.");
        session.analysis.subscribe(analysis -> {
            Prediction.RowResult result = analysis.prediction().rows().get(row);
            first.setFill(CanvasSurface.color(Colors.gray(result.outcomes().get(0).end())));
            second.setFill(CanvasSurface.color(Colors.gray(result.outcomes().get(result.outcomes().size() - 1).end())));
            level.setText(result.describeLevel());
            net.setText(Figures.voltMs(result.netVoltMs()));
            swatch.setAccessibleText("row " + row + " level " + level.getText());
        });
    }
}
