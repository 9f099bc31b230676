package dev.inklut.model.solve;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.PixelPath;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How differently a change to a gray's pulses would act on inks that start later, that low voltages move more, or that
 * lighten more slowly. A few readings say little about those, so a change that leans on them is a gamble.
 */
final class EditDoubt {
    private static final double ONSET_MS = 5;
    private static final double EXPONENT_SHARE = 0.7;
    private static final double SLOWER_TO_WHITE = 1.1;

    private final InkModel model;
    private final List<InkModel> others;
    private final double[] offsets;

    /** For changes to one path. */
    EditDoubt(InkModel model, PixelPath was) {
        this.model = model;
        this.others = List.of(
                model.paced(1, 1, Math.min(1000, model.onsetMs() + ONSET_MS)),
                model.paced(1, SLOWER_TO_WHITE, model.onsetMs()),
                new InkModel(
                        model.toBlackMs(),
                        model.toWhiteMs(),
                        model.voltageExponent() * EXPONENT_SHARE,
                        model.onsetMs(),
                        model.overshoot(),
                        model.toe(),
                        model.shoulder(),
                        model.spread()));
        this.offsets = offsets(was);
    }

    /** In levels. */
    double of(PixelPath changed) {
        double[] now = offsets(changed);
        return IntStream.range(0, now.length)
                .mapToDouble(ink -> Math.abs(now[ink] - offsets[ink]))
                .sum();
    }

    private double[] offsets(PixelPath path) {
        double level = path.level(model);
        return others.stream().mapToDouble(other -> path.level(other) - level).toArray();
    }
}
