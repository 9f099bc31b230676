package dev.inklut.device.chart;

import dev.inklut.device.photo.CornerMark;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * What the marks of a tuning chart say, so that a photo can be read without knowing the panel.
 *
 * @param dark the gray that stands for black in the dithers, or {@link #BASE}
 * @param light the gray that stands for white
 * @param tables a checksum of the tables that drew it
 */
public record ChartName(int width, int height, int dark, int light, int tables) {
    /** Under an overlay, the dithers are of the black-and-white image itself. */
    public static final int BASE = 35;

    private static final int RADIX = 36;
    private static final int CHECKSUMS = RADIX * RADIX * RADIX * RADIX * RADIX;
    private static final Pattern TEXT = Pattern.compile("T([0-9A-Z]{3})([0-9A-Z]{3})([0-9A-Z])([0-9A-Z])([0-9A-Z]{5})");

    public static ChartName of(GraySet set, int width, int height) {
        boolean overlay =
                set.passes().isEmpty() && !set.goesByShade() && set.table().kind() == Kind.OVERLAY;
        return new ChartName(
                width,
                height,
                overlay ? BASE : set.grays().get(0),
                overlay ? BASE : set.grays().get(set.grays().size() - 1),
                checksum(set));
    }

    /** The name in the text of a mark; empty if that belongs to another kind of chart. */
    public static Optional<ChartName> parse(String text) {
        Matcher match = TEXT.matcher(text);
        if (!match.matches()) {
            return Optional.empty();
        }
        int[] numbers = IntStream.rangeClosed(1, match.groupCount())
                .map(group -> Integer.parseInt(match.group(group), RADIX))
                .toArray();
        return Optional.of(new ChartName(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]));
    }

    /** The revert has no part in the picture, and so none in this. */
    public static int checksum(GraySet set) {
        CRC32 sum = new CRC32();
        set.entries().stream()
                .map(Entry::waveform)
                .filter(table -> table.kind() != Kind.REVERT || set.passes().isPresent())
                .forEach(table -> sum.update(Bytes.encode(table)));
        return (int) (sum.getValue() % CHECKSUMS);
    }

    public List<CornerMark> marks() {
        return CornerMark.inCorners(
                "T" + digits(width, 3) + digits(height, 3) + digits(dark, 1) + digits(light, 1) + digits(tables, 5),
                width,
                height,
                RampLayout.module(width, height));
    }

    /** The grays that have a strip. They go by their numbers, since their order of lightness is what is in question. */
    public List<Integer> strips(GraySet set) {
        List<Integer> strips = set.grays().stream()
                .filter(gray -> gray != dark && gray != light && !set.isUnused(gray))
                .sorted()
                .toList();
        if (strips.isEmpty()) {
            throw new InputException(
                    "this waveform has no gray between black and white, so there is nothing to compare with dithers");
        }
        return strips;
    }

    private static String digits(int number, int count) {
        String text = Integer.toString(number, RADIX).toUpperCase(Locale.ROOT);
        return "0".repeat(count - text.length()) + text;
    }
}
