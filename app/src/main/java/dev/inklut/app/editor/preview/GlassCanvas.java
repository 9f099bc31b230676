package dev.inklut.app.editor.preview;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.PixelClasses;
import java.nio.IntBuffer;
import java.util.OptionalDouble;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.geometry.Point2D;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Pane;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** Shows a panel in a pane: fitted, or zoomed about some point. It paints the screen's own pixels, so JavaFX scales nothing. */
public final class GlassCanvas {
    public final ImageView view = new ImageView();

    /** Counts the changes of the scale and of the place, for what is laid over the picture. */
    public final IntegerProperty moves = new SimpleIntegerProperty();

    private final Pane holder;
    private double screenScale = 1;
    private @Nullable GlassImage image;
    private @Nullable GlassImage other;
    private double otherShare;
    private OptionalDouble zoom = OptionalDouble.empty();
    private Point2D centre = Point2D.ZERO;
    private GlassPainter.Span across = new GlassPainter.Span(1, 1, 0, 1);
    private GlassPainter.Span down = across;
    private @Nullable GlassPainter painter;
    private @Nullable PixelBuffer<IntBuffer> buffer;

    public GlassCanvas(Pane holder) {
        this.holder = holder;
        view.setSmooth(false);
        view.setManaged(false);
        view.setAccessibleText("The picture as the glass would show it");
        holder.getChildren().add(0, view);
        holder.layoutBoundsProperty().subscribe((was, now) -> paint());
        holder.sceneProperty()
                .flatMap(scene -> scene.windowProperty())
                .flatMap(Window::renderScaleXProperty)
                .orElse(1)
                .subscribe(scale -> {
                    screenScale = scale.doubleValue();
                    paint();
                });
    }

    /** Shows a picture, or none. */
    public void show(@Nullable GlassImage shown) {
        show(shown, null, 0);
    }

    /** Shows a picture, with another of its size in its place over some share of the width, from the left. */
    public void show(@Nullable GlassImage shown, @Nullable GlassImage left, double share) {
        boolean sameLeft = left == null ? other == null : left.looksLike(other) && share == otherShare;
        boolean same = shown != null && shown.looksLike(image);
        image = shown;
        other = left;
        otherShare = share;
        if (!same || !sameLeft) {
            paint(!sameLeft);
        }
    }

    /** How many pixels of the screen a pixel of the panel covers. */
    public double scale() {
        return across.scale();
    }

    public boolean isFitted() {
        return zoom.isEmpty();
    }

    public void fit() {
        zoom = OptionalDouble.empty();
        paint();
    }

    /** Zooms, and keeps what lies under a point of the pane there. */
    public void zoom(double scale, Point2D about) {
        Point2D middle = new Point2D(holder.getWidth() / 2, holder.getHeight() / 2);
        centre = toPanel(about).add(middle.subtract(about).multiply(screenScale / scale));
        zoom = OptionalDouble.of(scale);
        paint();
    }

    /** Moves the picture by some distance in the pane. */
    public void pan(Point2D by) {
        centre = centre.subtract(by.multiply(screenScale / scale()));
        paint();
    }

    /** The place on the panel, in its pixels, of a point of the pane. */
    public Point2D toPanel(Point2D point) {
        return new Point2D(
                ((point.getX() - view.getLayoutX()) * screenScale + across.offset()) / across.scale(),
                ((point.getY() - view.getLayoutY()) * screenScale + down.offset()) / down.scale());
    }

    /** The point of the pane of a place on the panel. */
    public Point2D toPane(Point2D place) {
        return new Point2D(
                view.getLayoutX() + (place.getX() * across.scale() - across.offset()) / screenScale,
                view.getLayoutY() + (place.getY() * down.scale() - down.offset()) / screenScale);
    }

    private void paint() {
        paint(true);
    }

    private void paint(boolean leftToo) {
        GlassImage shown = image;
        if (shown == null || holder.getWidth() < 4 || holder.getHeight() < 4) {
            view.setImage(null);
            buffer = null;
            return;
        }
        boolean whole = place(shown.pixels) || leftToo;
        GlassPainter with = requireNonNull(painter);
        GlassImage left = other;
        int split = left == null ? 0 : (int) Math.round(otherShare * with.width);
        requireNonNull(buffer).updateBuffer(pixels -> {
            if (left != null && whole) {
                with.paint(left, pixels.getBuffer().array(), 0, split);
            }
            with.paint(shown, pixels.getBuffer().array(), split, with.width);
            return null;
        });
    }

    /** Works out what is seen of the panel, and returns whether that is new. */
    private boolean place(PixelClasses panel) {
        int roomAcross = (int) ((holder.getWidth() - 2) * screenScale);
        int roomDown = (int) ((holder.getHeight() - 2) * screenScale);
        double scale = zoom.orElse(Math.min((double) roomAcross / panel.width, (double) roomDown / panel.height));
        GlassPainter.Span nowAcross = span(panel.width, scale, centre.getX(), roomAcross);
        GlassPainter.Span nowDown = span(panel.height, scale, centre.getY(), roomDown);
        boolean changed = buffer == null || !nowAcross.equals(across) || !nowDown.equals(down);
        boolean resized = buffer == null || nowAcross.length() != across.length() || nowDown.length() != down.length();
        across = nowAcross;
        down = nowDown;
        centre = new Point2D(
                (across.offset() + across.length() / 2.0) / scale, (down.offset() + down.length() / 2.0) / scale);
        if (resized) {
            buffer = new PixelBuffer<>(
                    across.length(),
                    down.length(),
                    IntBuffer.allocate(across.length() * down.length()),
                    PixelFormat.getIntArgbPreInstance());
            view.setImage(new WritableImage(buffer));
        }
        if (changed) {
            painter = new GlassPainter(across, down);
        }
        view.setFitWidth(across.length() / screenScale);
        view.setFitHeight(down.length() / screenScale);
        view.relocate(
                Math.rint((holder.getWidth() * screenScale - across.length()) / 2) / screenScale,
                Math.rint((holder.getHeight() * screenScale - down.length()) / 2) / screenScale);
        moves.set(moves.get() + 1);
        return changed;
    }

    private static GlassPainter.Span span(int panelPixels, double scale, double centre, int room) {
        int all = Math.max(1, (int) (scale * panelPixels + 1e-6));
        int length = Math.min(all, room);
        int offset = (int) Math.max(0, Math.min(all - length, Math.round(centre * scale - length / 2.0)));
        return new GlassPainter.Span(panelPixels, scale, offset, length);
    }
}
