package dev.inklut.model.ink;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.waveform.Drive;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one pixel goes through on its way to a gray, on whatever ink.
 *
 * @param starts the levels that it may start from
 * @param drives what it plays, one refresh after another. The ink comes to rest between them
 */
public record PixelPath(List<Double> starts, List<Drive> drives) {
    /** The starts of a pixel that may hold any image. */
    public static final List<Double> BLACK_AND_WHITE = List.of(0.0, 1.0);

    public PixelPath {
        starts = List.copyOf(starts);
        drives = List.copyOf(drives);
    }

    /** Where it ends from each start. */
    public double[] ends(Ink ink) {
        double[] levels = new double[starts.size()];
        Arrays.setAll(levels, starts::get);
        for (Drive drive : drives) {
            DoubleUnaryOperator response = ink.response(drive);
            Arrays.setAll(levels, start -> response.applyAsDouble(levels[start]));
        }
        return levels;
    }

    /** Its gray: halfway between the ends from its first start and from its last. */
    public double level(Ink ink) {
        double[] ends = ends(ink);
        return (ends[0] + ends[ends.length - 1]) / 2;
    }

    /** How much of the start is left at the end. */
    public double ghost(Ink ink) {
        double[] ends = ends(ink);
        return Math.abs(ends[0] - ends[ends.length - 1]);
    }

    /** This path and then one more refresh. */
    public PixelPath then(Drive next) {
        return new PixelPath(
                starts, Stream.concat(drives.stream(), Stream.of(next)).toList());
    }

    /** The way that pixels take to a shade of a cycle, from where it is the same for all of them. */
    public static PixelPath toShade(Cycle cycle, CycleLevels levels, int shade) {
        if (!cycle.plan().draws(shade)) {
            return new PixelPath(List.of(levels.level(shade)), List.of());
        }
        CycleLevels.Route route = levels.route(shade);
        return new PixelPath(
                route.starts(),
                IntStream.range(0, route.rows().size())
                        .mapToObj(at -> Drive.acrossInk(
                                cycle.lutAt(route.firstStep() + at).orElseThrow(),
                                route.rows().get(at)))
                        .toList());
    }
}
