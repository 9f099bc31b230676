package dev.inklut.device.tune;

import dev.inklut.device.chart.Chart;
import dev.inklut.device.chart.ChartKind;
import dev.inklut.device.chart.ChartName;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.chart.Patch;
import dev.inklut.device.chart.PatchReading;
import dev.inklut.device.chart.RampLayout;
import dev.inklut.model.InputException;
import dev.inklut.model.Internal;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Which grays of a LUT get a strip on the tuning chart, and which make its dithers. */
@Internal
public final class TuneStrips {
    private final GraySet set;

    /** The grays that stand for black and white in the dithers, or {@link ChartName#BASE}. */
    final int dark;

    final int light;

    /** The grays that have a strip. They go by their numbers, since their order of lightness is what is in question. */
    final List<Integer> grays;

    /**
     * The strips of a chart that is to be drawn.
     *
     * @throws InputException if there is no gray between black and white
     */
    public static TuneStrips of(GraySet set) {
        boolean overlay =
                set.passes().isEmpty() && !set.goesByShade() && set.table().kind() == Kind.OVERLAY;
        return overlay
                ? new TuneStrips(set, ChartName.BASE, ChartName.BASE)
                : new TuneStrips(
                        set, set.grays().get(0), set.grays().get(set.grays().size() - 1));
    }

    private TuneStrips(GraySet set, int dark, int light) {
        this.set = set;
        this.dark = dark;
        this.light = light;
        this.grays = set.grays().stream()
                .filter(gray -> gray != dark && gray != light && !set.isUnused(gray))
                .sorted()
                .toList();
        if (grays.isEmpty()) {
            throw new InputException(
                    "this waveform has no gray between black and white, so there is nothing to compare with dithers");
        }
    }

    /**
     * Reads a photo of the chart of some LUTs.
     *
     * @param expected the level that each gray should show, from the darkest
     * @throws InputException if other LUTs drew it
     */
    public static ChartReading read(ChartPhoto photo, GraySet set, List<Double> expected, InkModel model) {
        photo.require(ChartKind.TUNE);
        ChartName name = photo.name(List.of());
        return photo.read(named(set, name).chart(name.width(), name.height(), expected, model));
    }

    /**
     * The level of every gray, from the darkest. One that is not on the chart is taken as expected.
     *
     * @throws InputException if a strip could not be read
     */
    public static List<Double> levels(ChartReading reading, GraySet set, List<Double> expected) {
        Chart chart = reading.requireSound().chart();
        return named(set, chart.name())
                .levels(
                        reading.patches().stream().map(PatchReading::level).toList(),
                        chart.dark(),
                        chart.light(),
                        expected);
    }

    private static TuneStrips named(GraySet set, ChartName name) {
        boolean known = Stream.of(name.first(), name.second())
                .allMatch(gray -> gray == ChartName.BASE || set.grays().contains(gray));
        if (name.checksum() != checksum(set) || !known) {
            throw new InputException(
                    "the chart in this photo was drawn by another LUT, perhaps the one before the last correction; try this one and take a new photo");
        }
        return new TuneStrips(set, name.first(), name.second());
    }

    ChartName name(int width, int height) {
        return new ChartName(ChartKind.TUNE, width, height, dark, light, checksum(set));
    }

    Chart chart(int width, int height, List<Double> expected, InkModel model) {
        return new Chart(
                name(width, height),
                IntStream.range(0, grays.size())
                        .mapToObj(strip -> {
                            int gray = grays.get(strip);
                            return new Patch(
                                    "strip " + RampLayout.letter(strip) + " (" + set.name(gray) + ")",
                                    null,
                                    new Patch.History(
                                            set.path(gray, model),
                                            expected.get(set.grays().indexOf(gray))));
                        })
                        .toList(),
                darkLevel(expected),
                lightLevel(expected));
    }

    double darkLevel(List<Double> expected) {
        return dark == ChartName.BASE ? 0 : expected.get(set.grays().indexOf(dark));
    }

    double lightLevel(List<Double> expected) {
        return light == ChartName.BASE ? 1 : expected.get(set.grays().indexOf(light));
    }

    List<Double> levels(List<Double> ofStrips, double darkLevel, double lightLevel, List<Double> expected) {
        Map<Integer, Double> seen = new HashMap<>();
        IntStream.range(0, grays.size()).forEach(strip -> seen.put(grays.get(strip), ofStrips.get(strip)));
        seen.put(dark, darkLevel);
        seen.put(light, lightLevel);
        return IntStream.range(0, expected.size())
                .mapToObj(rank -> seen.getOrDefault(set.grays().get(rank), expected.get(rank)))
                .toList();
    }

    /** The revert has no part in the picture, and so none in this. */
    private static int checksum(GraySet set) {
        CRC32 sum = new CRC32();
        set.entries().stream()
                .map(Entry::waveform)
                .filter(table -> table.kind() != Kind.REVERT || set.passes().isPresent())
                .forEach(table -> sum.update(Bytes.encode(table)));
        return ChartName.checksum(sum);
    }
}
