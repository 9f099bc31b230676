package dev.inklut.app.editor.calibrate;

import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.plot.Colors;
import dev.inklut.app.plot.Surface;
import dev.inklut.device.photo.ImagePoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.canvas.Canvas;
import javafx.scene.image.Image;
import javafx.scene.input.KeyEvent;

/** Shows a photo in which the chart was not found, and takes its four corners from the mouse or the keyboard. */
final class CornerPicker {
    private static final List<String> CORNERS = List.of("top left", "top right", "bottom right", "bottom left");
    private static final double CAPTION_HEIGHT = 36;
    private static final double STRIDE = 12;

    private final Canvas canvas;
    private final Image photo;
    private final Colors colors;
    private final Consumer<List<ImagePoint>> placed;
    private final List<ImagePoint> corners = new ArrayList<>();
    private final double width;
    private final double height;
    private double x;
    private double y;

    CornerPicker(Canvas canvas, Image photo, Colors colors, Consumer<List<ImagePoint>> placed) {
        this.canvas = canvas;
        this.photo = photo;
        this.colors = colors;
        this.placed = placed;
        double scale = Math.min(
                canvas.getWidth() / photo.getWidth(), (canvas.getHeight() - CAPTION_HEIGHT) / photo.getHeight());
        this.width = scale * photo.getWidth();
        this.height = scale * photo.getHeight();
    }

    /** Takes over the canvas, until the fourth corner or {@link #release}. */
    void start() {
        canvas.setFocusTraversable(true);
        canvas.setOnKeyPressed(this::press);
        canvas.setOnMouseClicked(event -> {
            moveTo(event.getX(), event.getY());
            place();
        });
        canvas.requestFocus();
        moveTo(width / 4, height / 4);
    }

    static void release(Canvas canvas) {
        canvas.setFocusTraversable(false);
        canvas.setOnKeyPressed(null);
        canvas.setOnMouseClicked(null);
    }

    private void press(KeyEvent event) {
        double step = event.isShiftDown() ? 1 : STRIDE;
        switch (event.getCode()) {
            case LEFT -> moveTo(x - step, y);
            case RIGHT -> moveTo(x + step, y);
            case UP -> moveTo(x, y - step);
            case DOWN -> moveTo(x, y + step);
            case ENTER, SPACE -> place();
            case BACK_SPACE -> {
                corners.subList(Math.max(0, corners.size() - 1), corners.size()).clear();
                draw();
            }
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void moveTo(double toX, double toY) {
        x = Math.max(0, Math.min(width, toX));
        y = Math.max(0, Math.min(height, toY));
        draw();
    }

    private void place() {
        corners.add(new ImagePoint(x / width, y / height));
        draw();
        if (corners.size() == CORNERS.size()) {
            release(canvas);
            placed.accept(List.copyOf(corners));
        }
    }

    private void draw() {
        CanvasSurface surface = new CanvasSurface(canvas);
        canvas.getGraphicsContext2D().drawImage(photo, 0, 0, width, height);
        corners.forEach(
                corner -> surface.frame(corner.x() * width - 4, corner.y() * height - 4, 9, 9, colors.darken(), 2));
        if (corners.size() < CORNERS.size()) {
            surface.line(x - 9, y, x + 9, y, colors.accent(), 1.5);
            surface.line(x, y - 9, x, y + 9, colors.accent(), 1.5);
            String task = "To place it yourself, click the " + CORNERS.get(corners.size())
                    + " corner of the panel's picture.";
            canvas.setAccessibleHelp(task);
            surface.text(task, 0, height + 11, colors.text(), Surface.LEFT);
            surface.text(
                    "Or: arrows move the cross, finely with Shift; Enter places; Backspace takes back.",
                    0,
                    height + 27,
                    colors.muted(),
                    Surface.LEFT);
        }
    }
}
