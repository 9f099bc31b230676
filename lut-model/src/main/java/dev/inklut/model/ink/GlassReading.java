package dev.inklut.model.ink;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.util.ArrayList;
import java.util.List;

/**
 * What the grays of one waveform showed on the glass, at a temperature.
 *
 * @param simulated whether that was the virtual glass, which says nothing about a real panel
 */
public record GlassReading(double celsius, List<Gray> grays, boolean simulated) {
    private static final int MOST_PULSES = 2000;
    private static final int DECIMALS = 4;

    public GlassReading {
        grays = List.copyOf(grays);
    }

    /** A reading of real glass. */
    public GlassReading(double celsius, List<Gray> grays) {
        this(celsius, grays, false);
    }

    /** The level of each gray. */
    public List<Double> levels() {
        return grays.stream().map(Gray::level).toList();
    }

    /**
     * One gray. It holds the pulses themselves, since the table that played them changes with every correction.
     *
     * @param gray its row, or among passes its level
     * @param refreshes the pulses of each refresh that it went through
     */
    public record Gray(int gray, double level, List<Double> starts, List<List<Drive.Pulse>> refreshes) {
        public Gray {
            starts = List.copyOf(starts);
            refreshes = refreshes.stream().map(List::copyOf).toList();
        }

        /**
         * The reading of a path, with its figures rounded as a file keeps them.
         *
         * @throws InputException if it has too many pulses to keep
         */
        public static Gray of(int gray, double level, PixelPath path) {
            return new Gray(
                    gray,
                    rounded(level),
                    path.starts(),
                    path.drives().stream()
                            .map(drive -> flatten(drive, new ArrayList<>()).stream()
                                    .map(pulse -> new Drive.Pulse(
                                            rounded(pulse.volts()), rounded(pulse.durationMs()), Place.WHOLE))
                                    .toList())
                            .filter(pulses -> !pulses.isEmpty())
                            .toList());
        }

        /** The way that its pixels took. */
        public PixelPath path() {
            return new PixelPath(
                    starts,
                    refreshes.stream()
                            .<Drive>map(pulses -> new Drive.Loop(pulses, 1))
                            .toList());
        }
    }

    /** Writes repeats out, leaves ground out, and joins pulses of one voltage. */
    private static List<Drive.Pulse> flatten(Drive drive, List<Drive.Pulse> into) {
        if (drive instanceof Drive.Loop loop) {
            for (int run = 0; run < loop.runs(); run++) {
                loop.steps().forEach(step -> flatten(step, into));
            }
        } else if (drive instanceof Drive.Pulse pulse && pulse.volts() != 0) {
            boolean joins = !into.isEmpty() && into.get(into.size() - 1).volts() == pulse.volts();
            double before = joins ? into.remove(into.size() - 1).durationMs() : 0;
            into.add(new Drive.Pulse(pulse.volts(), before + pulse.durationMs(), Place.WHOLE));
            if (into.size() > MOST_PULSES) {
                throw new InputException("a row plays over " + MOST_PULSES + " pulses, which is too many to tune by");
            }
        }
        return into;
    }

    private static double rounded(double value) {
        return Figures.rounded(value, DECIMALS).doubleValue();
    }
}
