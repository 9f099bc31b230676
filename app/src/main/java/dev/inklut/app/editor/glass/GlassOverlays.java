package dev.inklut.app.editor.glass;

import dev.inklut.app.editor.preview.GlassCanvas;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;

/** What lies over the large picture: the line between before and after, with their names, and a frame around one pixel. */
final class GlassOverlays {
    private static final double GRIP = 11;
    private static final double MARGIN = 6;
    private static final double SMALLEST_FRAME = 7;

    private final GlassCanvas canvas;
    private final GlassSettings settings;
    private final Region divider = new Region();
    private final Label before = new Label();
    private final Label after = new Label("now");
    private final Region frame = new Region();

    GlassOverlays(Pane holder, GlassCanvas canvas, GlassSettings settings) {
        this.canvas = canvas;
        this.settings = settings;
        divider.setId("divider");
        divider.getStyleClass().add("before-after");
        divider.setCursor(Cursor.H_RESIZE);
        divider.setPickOnBounds(true);
        divider.addEventHandler(MouseEvent.MOUSE_CLICKED, MouseEvent::consume);
        divider.setOnMouseDragged(event -> {
            Bounds picture = canvas.view.getBoundsInParent();
            double x = holder.sceneToLocal(event.getSceneX(), 0).getX();
            settings.split.set(Math.max(0, Math.min(1, (x - picture.getMinX()) / picture.getWidth())));
            event.consume();
        });
        before.setId("beforeName");
        frame.getStyleClass().add("pixel-frame");
        List.of(before, after).forEach(label -> label.getStyleClass().add("tag"));
        List.of(before, after, frame).forEach(node -> node.setMouseTransparent(true));
        List.of(divider, frame).forEach(node -> node.setManaged(false));
        before.widthProperty().subscribe((was, now) -> place());
        holder.getChildren().addAll(divider, before, after, frame);
    }

    /** Shows the line, with the name of what is on its left; or hides it. */
    void compare(Optional<String> name) {
        List.of(divider, before, after).forEach(node -> node.setVisible(name.isPresent()));
        name.ifPresent(before::setText);
        place();
    }

    void frame(Optional<Point2D> pixel) {
        frame.setVisible(pixel.isPresent());
        pixel.ifPresent(corner -> {
            Point2D middle = canvas.toPane(corner.add(0.5, 0.5));
            double side = Math.max(
                    SMALLEST_FRAME, 2 * (middle.getX() - canvas.toPane(corner).getX()) + 4);
            frame.resizeRelocate(Math.rint(middle.getX() - side / 2), Math.rint(middle.getY() - side / 2), side, side);
        });
    }

    void place() {
        Bounds picture = canvas.view.getBoundsInParent();
        double x = Math.rint(picture.getMinX() + settings.split.get() * picture.getWidth());
        divider.resizeRelocate(x - (GRIP - 1) / 2, picture.getMinY(), GRIP, picture.getHeight());
        before.relocate(Math.max(0, x - MARGIN - before.getWidth()), picture.getMinY() + MARGIN);
        after.relocate(Math.min(x + MARGIN, picture.getMaxX() - after.getWidth()), picture.getMinY() + MARGIN);
    }
}
