package dev.inklut.app.lab;

import dev.inklut.app.solving.TuningRound;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.model.solve.EarlierRounds;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Tuned;
import dev.inklut.model.solve.Tuner;
import java.util.List;

/** Draws, looks and corrects, until the grays are near enough. */
public final class CameraTuning {
    public static final int USUAL_ROUNDS = 6;

    /** The camera has an error of its own, so the loop aims for less than the tolerance. */
    private static final double NEAR_ENOUGH = 0.02;

    private CameraTuning() {}

    /** Hears how it goes, on the thread that does it. */
    public interface Listener {
        /** A chart is about to be drawn. */
        default void planned(PlannedChart chart) {}

        /** The chart is on the glass. */
        default void shown() {}

        /** The glass was read, for the first time at look 1. The LUTs come with all readings so far. */
        void looked(int look, GraySet recorded, ChartReading reading, List<Double> levels);
    }

    /** Corrects at most so many times, and looks once more. It ends on the LUTs that came nearest, so its result has been seen. */
    public static Tuned run(
            CameraLab lab, TuningRound first, String file, List<Double> targets, int rounds, Listener listener) {
        // Wrong targets are refused before anything is drawn.
        first.tuner(false).record(first.set, targets, List.of());
        TuningRound round = first;
        for (int look = 1; ; look++) {
            PlannedChart planned = new PlannedChart(round.experiment(lab.panel(), false), round.analysis(), file);
            listener.planned(planned);
            ChartReading reading =
                    lab.measure(planned, done -> {}, listener::shown).reading();
            List<Double> levels = round.levels(reading);
            Tuner tuner = round.tuner(reading.simulated()).within(NEAR_ENOUGH);
            GraySet recorded = tuner.record(round.set, targets, levels);
            listener.looked(look, recorded, reading, levels);
            Tuned corrected = look > rounds ? round.unchanged(recorded) : tuner.tune(round.set, targets, levels);
            if (corrected.set().bytesChangedFrom(round.set) == 0) {
                Tuned best = round.unchanged(EarlierRounds.best(recorded));
                return new Tuned(best.set(), best.expected(), best.ink(), corrected.notes());
            }
            round = round.next(corrected.set(), lab.panel());
        }
    }
}
