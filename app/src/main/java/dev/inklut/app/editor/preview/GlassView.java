package dev.inklut.app.editor.preview;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.PredictedPicture;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.waveform.Kind;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Pane;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** Fills a pane with a picture as the glass is predicted to show it. The picture is laid out in the background. */
public final class GlassView {
    public final ImageView image = new ImageView();

    private final Pane holder;
    private final Background background;
    private final Consumer<String> faults;
    private Runnable again = () -> {};
    private @Nullable Layout shown;
    private @Nullable Request laidOut;
    private boolean working;
    private double[] levels = new double[0];
    private double screenScale = 1;

    /** All that the layout depends on. */
    private record Request(
            Panel panel, Kind kind, Picture picture, List<List<Object>> shades, int classes, int width, int height) {}

    private record Layout(int classes, ScaledPixels mosaic, PixelBuffer<IntBuffer> pixels, WritableImage image) {}

    public GlassView(Pane holder, Background background, Consumer<String> faults) {
        this.holder = holder;
        this.background = background;
        this.faults = faults;
        image.setSmooth(true);
        image.setAccessibleText("The picture as the glass would show it");
        holder.getChildren().add(image);
        holder.layoutBoundsProperty().subscribe((was, now) -> again.run());
        holder.sceneProperty()
                .flatMap(scene -> scene.windowProperty())
                .flatMap(Window::renderScaleXProperty)
                .orElse(1)
                .subscribe(scale -> {
                    screenScale = scale.doubleValue();
                    again.run();
                });
    }

    /** Shows a picture that is ready, or none. */
    public void show(@Nullable Image ready, Panel panel) {
        again = () -> {
            fit(panel);
            image.setImage(ready);
        };
        again.run();
    }

    /** Shows a prediction at some time into its table; for a negative time, at the end. */
    public void show(Analysis analysis, Panel panel, Picture picture, double ms) {
        if (!analysis.prediction().hasLevels()) {
            show(null, panel);
            return;
        }
        double[] wanted = PredictedPicture.levels(analysis, ms);
        again = () -> {
            fit(panel);
            layOut(analysis, panel, picture, wanted.length);
            paint(wanted);
        };
        again.run();
    }

    /** Fits the panel into the pane, on whole pixels. */
    private void fit(Panel panel) {
        double scale =
                Math.min((holder.getWidth() - 2) / panel.viewWidth(), (holder.getHeight() - 2) / panel.viewHeight());
        image.setFitWidth(Math.max(1, Math.floor(scale * panel.viewWidth())));
        image.setFitHeight(Math.max(1, Math.floor(scale * panel.viewHeight())));
        image.relocate(
                Math.rint((holder.getWidth() - image.getFitWidth()) / 2),
                Math.rint((holder.getHeight() - image.getFitHeight()) / 2));
    }

    private void paint(double[] wanted) {
        Layout layout = shown;
        if (layout != null && layout.classes() == wanted.length) {
            if (!Arrays.equals(wanted, levels)) {
                levels = wanted;
                layout.pixels().updateBuffer(pixels -> {
                    layout.mosaic().paint(wanted, pixels.getBuffer().array());
                    return null;
                });
            }
            image.setImage(layout.image());
        }
    }

    private void layOut(Analysis analysis, Panel panel, Picture picture, int classes) {
        boolean dithered = !(picture instanceof TestPattern) || picture == TestPattern.GRADIENT;
        Request request = new Request(
                panel,
                analysis.passes().isPresent()
                        ? Kind.ABSOLUTE
                        : analysis.waveform().kind(),
                picture,
                analysis.palette().shades().stream()
                        .map(shade -> List.<Object>of(
                                shade.row(), shade.onWhite(), dithered ? Math.round(100 * shade.level()) : 0L))
                        .toList(),
                classes,
                (int) Math.ceil(screenScale * image.getFitWidth()),
                (int) Math.ceil(screenScale * image.getFitHeight()));
        if (working || request.width() <= 1 || request.equals(laidOut)) {
            return;
        }
        working = true;
        laidOut = request;
        background.run(
                () -> new ScaledPixels(
                        panel.viewWidth(),
                        panel.viewHeight(),
                        classes,
                        PredictedPicture.classes(analysis, panel, picture),
                        request.width(),
                        request.height()),
                mosaic -> {
                    working = false;
                    PixelBuffer<IntBuffer> pixels = new PixelBuffer<>(
                            mosaic.width,
                            mosaic.height,
                            IntBuffer.allocate(mosaic.width * mosaic.height),
                            PixelFormat.getIntArgbPreInstance());
                    shown = new Layout(classes, mosaic, pixels, new WritableImage(pixels));
                    levels = new double[0];
                    again.run();
                },
                failure -> {
                    working = false;
                    faults.accept(String.valueOf(failure.getMessage()));
                });
    }
}
