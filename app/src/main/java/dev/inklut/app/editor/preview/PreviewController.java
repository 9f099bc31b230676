package dev.inklut.app.editor.preview;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.ComboBinding;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.text.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;

/** The picture as the glass is predicted to show it, or as the virtual glass does. */
public final class PreviewController {
    private static final String OWN_PICTURE = "picture…";

    private final Session session;
    private final LiveModel live;
    private final Choosers choosers;
    private final Background background;
    private @Nullable GlassView view;

    @FXML
    private ComboBox<String> pattern;

    @FXML
    private ToggleButton glass;

    @FXML
    private Label moment;

    @FXML
    private Pane holder;

    public PreviewController(Session session, LiveModel live, Choosers choosers, Background background) {
        this.session = session;
        this.live = live;
        this.choosers = choosers;
        this.background = background;
    }

    @FXML
    void initialize() {
        List<String> names = Stream.concat(
                        Arrays.stream(TestPattern.values()).map(TestPattern::id), Stream.of(OWN_PICTURE))
                .toList();
        new ComboBinding<>(pattern, name -> name, this::choose).show(names, TestPattern.LEVELS.id());
        Views.explain(
                pattern,
                () ->
                        "What to preview and try. 'ghost' draws bars over a checkerboard, to show what is left of a previous image.");
        Views.explain(
                glass,
                () -> "Show the virtual panel's glass after the last Try or Revert, in place of the prediction.");
        view = new GlassView(holder, background, session.view::say);
        view.image.setId("preview");
        session.analysis.subscribe(analysis -> {
            glass.setSelected(false);
            update();
        });
        session.view.picture.subscribe((was, now) -> update());
        session.view.playheadMs.subscribe((was, now) -> {
            glass.setSelected(false);
            update();
        });
        live.panel.subscribe((was, now) -> update());
        live.glass.subscribe(snapshot -> {
            glass.setDisable(snapshot.isEmpty());
            glass.setSelected(snapshot.isPresent());
            update();
        });
        glass.setOnAction(event -> update());
    }

    private void choose(String name) {
        glass.setSelected(false);
        if (name.equals(OWN_PICTURE)) {
            choosers.open("Show a picture", "png", "jpg", "jpeg")
                    .ifPresent(file -> background.run(() -> Picture.of(file), session.view::showPicture));
        } else {
            session.view.showPicture(TestPattern.valueOf(name.toUpperCase(Locale.ROOT)));
        }
    }

    private void update() {
        Analysis analysis = session.analysis.get();
        double ms = session.view.playheadMs.get();
        moment.setText(
                !analysis.prediction().hasLevels()
                        ? "No preview"
                        : glass.isSelected()
                                ? "Virtual panel"
                                : ms < 0 ? "Preview" : "At " + Figures.number(ms, 0) + " ms");
        if (glass.isSelected()) {
            requireNonNull(view).show(live.glass.get().orElse(null), live.panel.get());
        } else {
            requireNonNull(view).show(analysis, live.panel.get(), session.view.picture.get(), ms);
        }
    }
}
