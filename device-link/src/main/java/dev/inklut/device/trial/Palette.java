package dev.inklut.device.trial;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import java.util.List;
import java.util.stream.IntStream;

/** The shades that a waveform can show, from the darkest, and how a pixel gets each. */
public record Palette(List<Shade> shades) {
    /** Black and white, as the factory waveforms take them. */
    static final Palette MONO = new Palette(List.of(new Shade(0, 0, false), new Shade(1, 3, true)));
    /** The factory's four grays. */
    static final Palette GRAY4 = new Palette(IntStream.range(0, 4)
            .mapToObj(row -> new Shade(row / 3.0, row, row > 1))
            .toList());

    public Palette {
        shades = List.copyOf(shades);
    }

    /**
     * One shade.
     *
     * @param row the row that gives it; for a transition, the row that keeps it; for passes, the number of its level
     * @param onWhite whether the black-and-white image has white there
     */
    public record Shade(double level, int row, boolean onWhite) {}

    /** The shades of a predicted waveform. Those of a revert are the ones that it starts from. */
    public static Palette of(Prediction prediction) {
        return of(CycleGuess.of(prediction.waveform(), null, prediction.model()), prediction.model());
    }

    /** The shades of a cycle, in its own order, so that each keeps its rows whatever level those give. */
    public static Palette of(Cycle cycle, InkModel model) {
        CyclePlan plan = cycle.plan();
        CycleLevels levels = new CycleLevels(cycle, model);
        boolean drawsAll = !plan.readsOldShade() && !plan.isGrayPass();
        return new Palette(IntStream.range(0, cycle.shades())
                .mapToObj(shade -> {
                    double level = drawsAll ? levels.level(shade) : levels.start(shade);
                    return new Shade(
                            level,
                            plan.steps().get(plan.leadStep()).row(shade, shade),
                            drawsAll ? level > 0.5 : plan.base(shade) > 0);
                })
                .toList());
    }

    /** The shades of passes. */
    public static Palette of(Passes passes, InkModel model) {
        return of(passes.cycle(model), model).numbered(passes.darkToLight(model));
    }

    /** The same shades, with these numbers in the place of their rows. */
    Palette numbered(List<Integer> numbers) {
        return new Palette(IntStream.range(0, shades.size())
                .mapToObj(shade -> new Shade(
                        shades.get(shade).level(),
                        numbers.get(shade),
                        shades.get(shade).onWhite()))
                .toList());
    }

    /** The level of each shade. */
    public List<Double> levels() {
        return shades.stream().map(Shade::level).toList();
    }
}
