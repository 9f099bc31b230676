package dev.inklut.app.plot;

import dev.inklut.device.picture.ImageFiles;
import dev.inklut.model.InputException;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;

/** Draws into an image, with no display. */
final class ImageSurface implements Surface {
    private static final int SCALE = 2;

    private final BufferedImage image;
    private final Graphics2D pen;

    ImageSurface(int width, int height) {
        image = new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
        pen = image.createGraphics();
        pen.scale(SCALE, SCALE);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE));
    }

    @Override
    public void fill(double x, double y, double width, double height, int color) {
        pen.setColor(new Color(color, true));
        pen.fill(new Rectangle2D.Double(x, y, width, height));
    }

    @Override
    public void stroke(double[] xs, double[] ys, int count, int color, double width, boolean dashed) {
        Path2D path = new Path2D.Double();
        path.moveTo(xs[0], ys[0]);
        IntStream.range(1, count).forEach(at -> path.lineTo(xs[at], ys[at]));
        pen.setColor(new Color(color, true));
        pen.setStroke(new BasicStroke(
                (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashed ? new float[] {4, 3} : null, 0));
        pen.draw(path);
    }

    @Override
    public void text(String text, double x, double y, int color, double anchor) {
        pen.setColor(new Color(color, true));
        try {
            pen.drawString(text, (float) (x - anchor * pen.getFontMetrics().stringWidth(text)), (float) y + 4);
        } catch (InternalError | LinkageError | RuntimeException e) {
            throw new InputException(
                    "a PNG needs a font, and this Java finds none; install fontconfig and a font, or plot to SVG", e);
        }
    }

    byte[] finish() {
        pen.dispose();
        return ImageFiles.png(image);
    }
}
