package dev.inklut.app.editor.preview;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.PredictedPicture;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import java.util.function.Consumer;
import javafx.scene.image.ImageView;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;

/** Fills a pane with the whole of a picture, as the glass is predicted to show it. */
public final class GlassView {
    public final ImageView image;
    private final GlassCanvas canvas;
    private final PictureLayout layout;
    private Runnable again = () -> {};

    public GlassView(Pane holder, Background background, Consumer<String> faults) {
        this.canvas = new GlassCanvas(holder);
        this.image = canvas.view;
        this.layout = new PictureLayout(false, background, faults, () -> again.run());
    }

    /** Shows a picture that is ready, or none. */
    public void show(@Nullable GlassImage ready) {
        again = () -> {};
        canvas.show(ready);
    }

    /** Shows a prediction at some time into its table; for a negative time, at the end. */
    public void show(Analysis analysis, Panel panel, Picture picture, double ms) {
        if (!analysis.prediction().hasLevels()) {
            show(null);
            return;
        }
        double[] levels = PredictedPicture.levels(analysis, ms);
        again = () ->
                layout.of(analysis, panel, picture, 0).ifPresent(pixels -> canvas.show(new GlassImage(pixels, levels)));
        again.run();
    }
}
