package dev.inklut.device.picture;

import dev.inklut.device.sheet.PatternSheet;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Lightness;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The built-in pictures. */
public enum TestPattern implements Picture {
    /** A bar of each shade, from the darkest, and below them each shade on each other. */
    LEVELS,
    /** Smoothed text in several sizes, on white and on black. */
    TEXT,
    /** A dithered ramp, over the same ramp in bands. */
    GRADIENT,
    /** All white. */
    WHITE,
    /** All black. */
    BLACK,
    /** Squares of 16 pixels. */
    CHECKERBOARD,
    /** Rings, a box, a triangle and thin lines. */
    SHAPES,
    /** Labelled corners and a border, to show orientation and padding. */
    CORNERS,
    /** A checkerboard, and then plain bars in which to look for it. */
    GHOST;

    /** The name used on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Optional<Picture> before() {
        return this == GHOST ? Optional.of(CHECKERBOARD) : Optional.empty();
    }

    @Override
    public byte[] shades(int width, int height, List<Double> levels) {
        int count = levels.size();
        PatternSheet sheet = new PatternSheet(width, height, count);
        switch (this) {
            case LEVELS -> levels(sheet, count);
            case TEXT -> text(sheet);
            case GRADIENT -> {
                byte[] ramp = Dither.diffuse(
                        GrayImage.of(width, height, (x, y) -> Lightness.luminance(100.0 * x / (width - 1))), levels);
                sheet.paint((x, y) -> y < 3 * height / 4 ? ramp[y * width + x] : x * count / width);
            }
            case WHITE -> sheet.fill(0, 0, width, height, sheet.white);
            case BLACK -> sheet.fill(0, 0, width, height, 0);
            case CHECKERBOARD -> sheet.paint((x, y) -> (x / 16 + y / 16) % 2 * sheet.white);
            case SHAPES -> sheet.paint((x, y) -> shape(sheet, x, y));
            case CORNERS -> corners(sheet);
            case GHOST -> sheet.paint((x, y) -> x * count / width);
        }
        return sheet.shades;
    }

    private static void levels(PatternSheet sheet, int count) {
        sheet.paint((x, y) -> x * count / sheet.width);
        int bar = sheet.width / count;
        int stripe = sheet.height / (4 * count);
        for (int shade = 0; shade < count; shade++) {
            for (int other = 0; other < count; other++) {
                sheet.fill(
                        shade * bar + bar / 4, 3 * sheet.height / 4 - stripe + other * stripe, bar / 2, stripe, other);
            }
        }
    }

    private static int shape(PatternSheet sheet, int x, int y) {
        double unit = Math.min(sheet.width, sheet.height) / 2.0;
        double radius = Math.hypot(x - sheet.width / 4.0, y - sheet.height / 4.0) / unit;
        double across = 2.0 * x / sheet.width - 1.5;
        double down = 2.0 * y / sheet.height % 1;
        if (2 * y < sheet.height) {
            return radius < 0.42
                    ? (int) (radius / 0.06) % (sheet.white + 1)
                    : Math.abs(across) < 0.35 && Math.abs(down - 0.5) < 0.35 ? sheet.white / 2 : sheet.white;
        }
        boolean inked = 2 * x < sheet.width
                ? (x + y) % 12 == 0 || y % 24 == 0
                : down < 0.85 && Math.abs(across) < (down - 0.15) / 2;
        return inked ? 0 : sheet.white;
    }

    private static void corners(PatternSheet sheet) {
        sheet.fill(0, 0, sheet.width, sheet.height, 0);
        sheet.fill(1, 1, sheet.width - 2, sheet.height - 2, sheet.white);
        int size = Math.max(1, Math.min(sheet.width, sheet.height) / 40);
        int right = sheet.width - 9 * size;
        int bottom = sheet.height - 7 * size;
        sheet.write("TL", 2 * size, 2 * size, size, 0);
        sheet.write("TR", right, 2 * size, size, 0);
        sheet.write("BL", 2 * size, bottom, size, 0);
        sheet.write("BR", right, bottom, size, 0);
        String label = sheet.width + "X" + sheet.height;
        sheet.write(label, (sheet.width - 4 * size * label.length()) / 2, (sheet.height - 5 * size) / 2, size, 0);
    }

    private static void text(PatternSheet sheet) {
        BufferedImage page = new BufferedImage(sheet.width, sheet.height, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = page.createGraphics();
        int half = sheet.height / 2;
        try {
            pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            int baseline = 0;
            for (int size = 10; baseline + size * 3 / 2 < half; size += size / 4) {
                baseline += size * 5 / 4;
                pen.setFont(new Font(Font.SERIF, Font.PLAIN, size));
                pen.drawString("Sphinx of black quartz, judge my vow. 0123456789 ".repeat(4), 6, baseline);
            }
        } catch (InternalError | LinkageError | RuntimeException e) {
            throw new InputException(
                    "the text pattern needs a font, and this Java finds none; install fontconfig and a font, or pick another pattern",
                    e);
        } finally {
            pen.dispose();
        }
        sheet.paint((x, y) -> {
            int inked = Math.round((page.getRGB(x, y % half) & 0xFF) / 255f * sheet.white);
            return y < half ? sheet.white - inked : inked;
        });
    }
}
