package dev.inklut.model.ink;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Where the populations of one pixel's particles are, while it is driven step by step. */
final class Particles {
    private final InkModel model;
    private final List<Motion> motions;
    private final double[] positions;

    Particles(InkModel model, double level) {
        this.model = model;
        this.motions = model.motions();
        this.positions = new double[motions.size()];
        Arrays.fill(positions, model.position(level));
    }

    /** Moves every population on by the same step. */
    void move(Function<Motion, ClampedLinearMap> step) {
        Arrays.setAll(positions, each -> step.apply(motions.get(each)).apply(positions[each]));
    }

    double level() {
        double sum = 0;
        for (double position : positions) {
            sum += position;
        }
        return model.level(sum / positions.length);
    }
}
