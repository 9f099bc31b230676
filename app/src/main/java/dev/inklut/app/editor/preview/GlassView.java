package dev.inklut.app.editor.preview;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.PredictedPicture;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Point2D;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;

/** Fills a pane with a picture, as the glass is predicted to show it. */
public final class GlassView {
    private static final double KEY_PIXELS = 40;
    private static final Map<KeyCode, Point2D> ARROWS = Map.of(
            KeyCode.LEFT,
            new Point2D(1, 0),
            KeyCode.RIGHT,
            new Point2D(-1, 0),
            KeyCode.UP,
            new Point2D(0, 1),
            KeyCode.DOWN,
            new Point2D(0, -1));

    public final ImageView image;
    private final Pane holder;
    private final GlassCanvas canvas;
    private final PictureLayout layout;
    private boolean standsUpright;
    private Runnable again = () -> {};

    public GlassView(Pane holder, Background background, Consumer<String> faults) {
        this.holder = holder;
        this.canvas = new GlassCanvas(holder);
        this.image = canvas.view;
        this.layout = new PictureLayout(false, background, faults, () -> again.run());
    }

    /** Has views show pages upright and, while that is asked, pixel for pixel. A drag or the arrow keys then move them all. */
    public static void showAtActualSize(List<GlassView> views, ObservableValue<Boolean> asked) {
        Consumer<Point2D> pan = by -> views.forEach(view -> view.canvas.pan(by));
        for (GlassView view : views) {
            view.standsUpright = true;
            asked.subscribe(actual -> {
                if (actual) {
                    view.canvas.zoom(1, new Point2D(view.holder.getWidth() / 2, view.holder.getHeight() / 2));
                } else {
                    view.canvas.fit();
                }
            });
            view.followDrags(pan);
        }
    }

    private void followDrags(Consumer<Point2D> pan) {
        AtomicReference<Point2D> last = new AtomicReference<>(Point2D.ZERO);
        holder.setFocusTraversable(true);
        holder.setAccessibleText("The page. The arrow keys move it.");
        holder.setOnMousePressed(event -> last.set(new Point2D(event.getX(), event.getY())));
        holder.setOnMouseDragged(event -> {
            Point2D now = new Point2D(event.getX(), event.getY());
            pan.accept(now.subtract(last.getAndSet(now)));
        });
        holder.setOnKeyPressed(
                event -> Optional.ofNullable(ARROWS.get(event.getCode())).ifPresent(way -> {
                    pan.accept(way.multiply(KEY_PIXELS));
                    event.consume();
                }));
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
        int quarters = standsUpright ? OwnPicture.quartersToUpright(picture, panel) : 0;
        again = () -> layout.of(analysis, panel, picture, quarters)
                .ifPresent(pixels -> canvas.show(new GlassImage(pixels, levels)));
        again.run();
    }
}
