package dev.inklut.app.editor.preview;

import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.ToggleButton;

/** The button that shows the virtual panel in place of the prediction. A trial presses it, and the next change lets it go. */
public final class TrialToggle {
    private TrialToggle() {}

    public static void attach(ToggleButton button, Session session, LiveModel live) {
        Views.explain(
                button, () -> "Show the virtual panel as the last Try or Revert left it, in place of the prediction.");
        button.disableProperty().bind(live.glassLevels.map(Optional::isEmpty));
        live.glassLevels.subscribe((was, now) -> button.setSelected(now.isPresent()));
        List.of(session.analysis, session.view.picture)
                .forEach(source -> source.subscribe((was, now) -> button.setSelected(false)));
    }
}
