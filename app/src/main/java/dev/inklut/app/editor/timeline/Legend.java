package dev.inklut.app.editor.timeline;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.plot.TimelinePlot;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.waveform.Rail;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;

/** The rails under the timeline, by the chip's names and their volts. */
final class Legend {
    Legend(Session session, HBox box) {
        for (Rail rail : List.of(Rail.VSH1, Rail.VSH2, Rail.VSL)) {
            Rectangle key = new Rectangle(10, 10);
            Label label = new Label("", key);
            label.setMinWidth(Region.USE_PREF_SIZE);
            box.getChildren().add(label);
            Views.explain(label, () -> Descriptions.rail(session.waveform(), 0, rail));
            session.view.dark.subscribe(dark ->
                    key.setFill(CanvasSurface.color(session.view.colors().of(rail))));
            session.analysis.subscribe(analysis -> {
                Views.showIf(label, analysis.waveform().controller().defines(0, rail));
                label.setText(TimelinePlot.railLabel(analysis.waveform(), 0, rail));
            });
        }
    }
}
