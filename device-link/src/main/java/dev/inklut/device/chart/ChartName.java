package dev.inklut.device.chart;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.device.photo.CornerMark;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.waveform.Bytes;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * What the marks of a chart say, so that its photo can be read without knowing the panel.
 *
 * @param first for tuning, the gray that stands for black in the dithers, or {@link #BASE}; else the rows of patches
 * @param second for tuning, the gray that stands for white; for held pages, how many; else the columns of patches
 * @param checksum of the LUTs that drew it; for the sweep, of its panel
 */
public record ChartName(ChartKind kind, int width, int height, int first, int second, int checksum) {
    /** Under an overlay, the dithers are of the black-and-white image itself. */
    public static final int BASE = 35;

    private static final int RADIX = 36;
    private static final int CHECKSUM_DIGITS = 5;
    private static final int CHECKSUMS = RADIX * RADIX * RADIX * RADIX * RADIX;
    private static final int LARGE_PANEL = 300;
    private static final Pattern TEXT =
            Pattern.compile("([A-Z])([0-9A-Z]{3})([0-9A-Z]{3})([0-9A-Z])([0-9A-Z]|[0-9A-Z]{3})([0-9A-Z]{5})");

    /** The name of a chart that some cycles draw on a panel. */
    static ChartName of(ChartKind kind, Panel panel, int first, int second, List<Cycle> cycles) {
        CRC32 sum = new CRC32();
        for (Cycle cycle : cycles) {
            sum.update(cycle.plan().fullEvery());
            for (int step = 0; step < cycle.plan().steps().size(); step++) {
                cycle.lutAt(step).map(Bytes::encode).ifPresent(sum::update);
                cycle.plan().steps().get(step).rows().forEach(rows -> rows.forEach(sum::update));
            }
        }
        return new ChartName(kind, panel.viewWidth(), panel.viewHeight(), first, second, checksum(sum));
    }

    /** The name of a panel's sweep. */
    static ChartName ofSweep(Panel panel) {
        int identity = (panel.controller().id() + " " + panel.viewWidth() + " " + panel.viewHeight()).hashCode();
        return new ChartName(ChartKind.SWEEP, panel.viewWidth(), panel.viewHeight(), 0, 0, identity);
    }

    /** The name in a text. A sweep's does not hold its size, and is looked for among some panels. */
    public static Optional<ChartName> parse(String text, List<Panel> panels) {
        Matcher match = TEXT.matcher(text);
        if (!match.matches()) {
            return panels.stream()
                    .map(ChartName::ofSweep)
                    .filter(name -> name.text().equals(text))
                    .findFirst();
        }
        IntUnaryOperator number = group -> Integer.parseInt(match.group(group), RADIX);
        return kindOf(text)
                .map(kind -> new ChartName(
                        kind,
                        number.applyAsInt(2),
                        number.applyAsInt(3),
                        number.applyAsInt(4),
                        number.applyAsInt(5),
                        number.applyAsInt(6)));
    }

    /** The kind of chart that a text names. */
    static Optional<ChartKind> kindOf(String text) {
        return Arrays.stream(ChartKind.values())
                .filter(kind -> kind.letter == text.charAt(0))
                .findFirst();
    }

    /** As much of a sum as the marks have room for. */
    public static int checksum(CRC32 sum) {
        return (int) (sum.getValue() % CHECKSUMS);
    }

    /** The name as the marks spell it. */
    public String text() {
        if (kind == ChartKind.SWEEP) {
            return kind.letter + " " + HexFormat.of().withUpperCase().toHexDigits(checksum) + " ";
        }
        return kind.letter
                + digits(width, 3)
                + digits(height, 3)
                + digits(first, 1)
                + digits(second, kind == ChartKind.TUNE ? 1 : 3)
                + digits(checksum, CHECKSUM_DIGITS);
    }

    /** The QR codes in its corners. */
    public List<CornerMark> marks() {
        return CornerMark.inCorners(text(), width, height, module());
    }

    /** The picture's corners, clockwise from the top left. */
    public List<ImagePoint> outline() {
        return List.of(
                new ImagePoint(0, 0),
                new ImagePoint(width, 0),
                new ImagePoint(width, height),
                new ImagePoint(0, height));
    }

    /** What lies between the two bands that hold the marks; empty if the marks themselves have no room. */
    Window betweenMarks() {
        int band = CornerMark.side(module());
        if (Math.min(width, height) < 2 * band) {
            return new Window(0, 0, 0, 0);
        }
        return width >= height
                ? new Window(band, 0, width - 2 * band, height)
                : new Window(0, band, width, height - 2 * band);
    }

    /** Beside dithers, the marks' squares are at least twice a dither's cells, so that they can be read when its dots have merged. */
    private int module() {
        int shorter = Math.min(width, height);
        if (kind == ChartKind.SWEEP) {
            return Math.max(2, shorter / 110);
        }
        return shorter < LARGE_PANEL ? 2 : Math.max(4, shorter / 96);
    }

    private static String digits(int number, int count) {
        String text = Integer.toString(number, RADIX).toUpperCase(Locale.ROOT);
        return "0".repeat(count - text.length()) + text;
    }
}
