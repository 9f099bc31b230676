package dev.inklut.model.ink;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.ManyPages;
import dev.inklut.model.cycle.PageHistories;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a transition leaves after many page turns, simulated from a perfect full refresh.
 *
 * @param ghosting the furthest apart that two pixels of one colour ever are
 * @param drift how much of the first turn's contrast is gone after the last
 * @param netVoltMs the most net drive on a pixel after the last
 * @param cleanTurns how many turns pass before a ghost shows or net drive reaches its limit
 */
public record PageTurns(double ghosting, double drift, double netVoltMs, int cleanTurns) {
    /** How many turns are simulated. */
    public static final int TURNS = 100;

    /** The figures of a {@link PageForecast} of changing text, for a fast refresh by itself. */
    public static PageTurns of(Prediction transition, double limitVoltMs) {
        Cycle cycle = CycleGuess.of(transition.waveform(), null);
        InkModel ink = transition.model();
        PageHistories histories = PageHistories.every(cycle.shades());
        PageForecast forecast = PageForecast.of(cycle, new Ensemble(ink, List.of(ink), 0), histories, TURNS);
        ManyPages glass = new ManyPages(new CycleLevels(cycle, ink), histories, 0);
        double first = contrast(glass.turnTo(2), histories, cycle);
        double perPage = Math.abs(new CycleBalance(cycle).worst().perPage());
        // The first page is drawn by a full refresh, and so is no turn.
        int clean = Math.min(TURNS, forecast.ghostAfter().orElse(Integer.MAX_VALUE) - 1);
        return new PageTurns(
                forecast.shades().stream()
                        .mapToDouble(PageForecast.Shade::spread)
                        .max()
                        .orElseThrow(),
                first - contrast(glass.turnTo(TURNS), histories, cycle),
                TURNS * perPage,
                (int) Math.min(clean, limitVoltMs / perPage));
    }

    private static double contrast(ManyPages glass, PageHistories histories, Cycle cycle) {
        IntToDoubleFunction mean = shade -> IntStream.range(0, histories.count())
                .filter(history -> glass.shade(history) == shade)
                .mapToDouble(glass::level)
                .average()
                .orElseThrow();
        return mean.applyAsDouble(cycle.plan().white()) - mean.applyAsDouble(0);
    }

    /** The figures, and how often to run a full refresh. */
    public List<String> describe() {
        return List.of(
                "After " + TURNS + " simulated page turns: ghosting " + Figures.level(ghosting) + ", drift in contrast "
                        + Figures.level(drift) + ", net drive up to " + Figures.number(netVoltMs, 0) + " V·ms.",
                cleanTurns == 0
                        ? "A ghost shows from the first turn, so a full refresh helps for one page only; a longer LUT leaves less."
                        : cleanTurns < TURNS
                                ? "Run a full refresh every " + Figures.count(cleanTurns, "turn") + "."
                                : "Run a full refresh at least every " + TURNS
                                        + " turns. Real ink also creeps while it rests, which is not simulated, so expect to need one sooner.");
    }
}
