package dev.inklut.app.editor.preview;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.text.Figures;
import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The small picture beside the timeline: as the glass is predicted to show it, or as the virtual panel does. */
public final class PreviewController {
    private final Session session;
    private final LiveModel live;
    private final PictureChoice pictures;
    private final Background background;
    private @Nullable GlassView view;

    @FXML
    private VBox root;

    @FXML
    private MenuButton pattern;

    @FXML
    private ToggleButton glass;

    @FXML
    private Label moment;

    @FXML
    private Pane holder;

    public PreviewController(Session session, LiveModel live, PictureChoice pictures, Background background) {
        this.session = session;
        this.live = live;
        this.pictures = pictures;
        this.background = background;
    }

    @FXML
    void initialize() {
        pictures.attach(pattern);
        TrialToggle.attach(glass, session, live);
        view = new GlassView(holder, background, session.view::say);
        view.image.setId("preview");
        holder.setOnMouseClicked(event -> session.view.showLargeGlass(true));
        Views.explain(holder, () -> "Click for the large view of the page (Ctrl+1).");
        session.view.playheadMs.subscribe((was, now) -> glass.setSelected(false));
        List.of(
                        session.analysis,
                        session.view.picture,
                        session.view.playheadMs,
                        live.panel,
                        live.glassLevels,
                        glass.selectedProperty(),
                        root.visibleProperty())
                .forEach(source -> source.subscribe((was, now) -> update()));
        update();
    }

    private void update() {
        if (!root.isVisible()) {
            return;
        }
        Analysis analysis = session.analysis.get();
        double ms = session.view.playheadMs.get();
        if (glass.isSelected()) {
            moment.setText("Virtual panel");
            requireNonNull(view).show(live.glassLevels.get().map(GlassImage::of).orElse(null));
        } else {
            String when = ms < 0 ? "Preview" : "At " + Figures.number(ms, 0) + " ms";
            moment.setText(analysis.prediction().hasLevels() ? when : "No preview");
            requireNonNull(view).show(analysis, live.panel.get(), session.view.picture.get(), ms);
        }
    }
}
