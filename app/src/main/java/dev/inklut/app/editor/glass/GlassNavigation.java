package dev.inklut.app.editor.glass;

import dev.inklut.app.editor.preview.GlassCanvas;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;

/** What the mouse and the keys do in the large view: zoom, pan, and point at a pixel. */
final class GlassNavigation {
    private static final List<Double> SCALES = List.of(0.25, 0.5, 1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0, 24.0, 32.0);
    private static final int LONG_STEP = 20;

    /** The panel's pixel under the pointer, or the one that the arrow keys have gone to. */
    final ObjectProperty<Optional<Point2D>> pointed = new SimpleObjectProperty<>(Optional.empty());

    private final Pane holder;
    private final GlassCanvas canvas;
    private Point2D dragged = Point2D.ZERO;

    /** {@code choose} runs on a click, Enter or Space. */
    GlassNavigation(Pane holder, GlassCanvas canvas, Runnable choose) {
        this.holder = holder;
        this.canvas = canvas;
        holder.setOnMouseMoved(this::point);
        holder.setOnMouseExited(event -> pointed.set(Optional.empty()));
        holder.setOnMousePressed(event -> {
            holder.requestFocus();
            dragged = new Point2D(event.getX(), event.getY());
        });
        holder.setOnMouseDragged(event -> {
            Point2D now = new Point2D(event.getX(), event.getY());
            canvas.pan(now.subtract(dragged));
            dragged = now;
        });
        holder.setOnMouseClicked(event -> {
            if (event.isStillSincePress()) {
                point(event);
                choose.run();
            }
        });
        holder.setOnScroll(event -> {
            if (event.getDeltaY() != 0) {
                zoom(event.getDeltaY() > 0, new Point2D(event.getX(), event.getY()));
            }
        });
        holder.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.SPACE) {
                choose.run();
                event.consume();
            } else if (event.getCode().isArrowKey() && !event.isAltDown()) {
                step(event);
                event.consume();
            }
        });
    }

    /** One step in or out, about the pixel that is pointed at, or else the middle. */
    void zoom(boolean in) {
        zoom(in, focus());
    }

    void actualSize() {
        canvas.zoom(1, focus());
    }

    private Point2D focus() {
        return pointed.get()
                .map(pixel -> canvas.toPane(pixel.add(0.5, 0.5)))
                .orElseGet(() -> new Point2D(holder.getWidth() / 2, holder.getHeight() / 2));
    }

    private void zoom(boolean in, Point2D about) {
        double now = canvas.scale();
        SCALES.stream()
                .filter(scale -> in ? scale > now * 1.05 : scale < now / 1.05)
                .min(Comparator.comparingDouble(scale -> Math.abs(scale - now)))
                .ifPresent(scale -> canvas.zoom(scale, about));
    }

    private void point(MouseEvent event) {
        pointed.set(Optional.of(new Point2D(event.getX(), event.getY()))
                .filter(canvas.view.getBoundsInParent()::contains)
                .map(this::pixelAt));
    }

    /** Moves to a neighbouring pixel. The picture follows once that leaves the view. */
    private void step(KeyEvent event) {
        Point2D direction =
                switch (event.getCode()) {
                    case LEFT, KP_LEFT -> new Point2D(-1, 0);
                    case RIGHT, KP_RIGHT -> new Point2D(1, 0);
                    case UP, KP_UP -> new Point2D(0, -1);
                    default -> new Point2D(0, 1);
                };
        Point2D wanted = pixelAt(focus())
                .add(direction.multiply(event.isShiftDown() ? LONG_STEP : 1))
                .add(0.5, 0.5);
        Point2D point = canvas.toPane(wanted);
        if (!canvas.view.getBoundsInParent().contains(point)) {
            canvas.pan(direction.multiply(-1).multiply(point.distance(focus())));
        }
        Bounds seen = canvas.view.getBoundsInParent();
        point = canvas.toPane(wanted);
        pointed.set(Optional.of(
                seen.contains(point)
                        ? new Point2D(Math.floor(wanted.getX()), Math.floor(wanted.getY()))
                        : pixelAt(new Point2D(
                                Math.max(seen.getMinX(), Math.min(seen.getMaxX() - 0.1, point.getX())),
                                Math.max(seen.getMinY(), Math.min(seen.getMaxY() - 0.1, point.getY()))))));
    }

    private Point2D pixelAt(Point2D point) {
        Point2D place = canvas.toPanel(point);
        return new Point2D(Math.floor(place.getX()), Math.floor(place.getY()));
    }
}
