package dev.inklut.app.editor.ui;

import dev.inklut.app.plot.Surface;
import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;

/** Draws plots on a JavaFX canvas. */
public final class CanvasSurface implements Surface {
    private static final Font FONT = Font.font(FONT_SIZE);

    private final GraphicsContext pen;

    /** Starts a new picture. */
    public CanvasSurface(Canvas canvas) {
        this.pen = canvas.getGraphicsContext2D();

        pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        pen.setFont(FONT);
        pen.setTextBaseline(VPos.CENTER);
        pen.setLineJoin(StrokeLineJoin.BEVEL);
    }

    public static Color color(int argb) {
        return Color.rgb((argb >> 16) & 0xFF, (argb >> 8) & 0xFF, argb & 0xFF, (argb >>> 24) / 255.0);
    }

    @Override
    public void fill(double x, double y, double width, double height, int color) {
        pen.setFill(color(color));
        pen.fillRect(x, y, width, height);
    }

    @Override
    public void stroke(double[] xs, double[] ys, int count, int color, double width, boolean dashed) {
        pen.setStroke(color(color));
        pen.setLineWidth(width);
        pen.setLineDashes(dashed ? new double[] {4, 3} : new double[0]);
        pen.strokePolyline(xs, ys, count);
    }

    @Override
    public void text(String text, double x, double y, int color, double anchor) {
        pen.setFill(color(color));
        pen.setTextAlign(
                anchor == LEFT ? TextAlignment.LEFT : anchor == RIGHT ? TextAlignment.RIGHT : TextAlignment.CENTER);
        pen.fillText(text, x, y);
    }
}
