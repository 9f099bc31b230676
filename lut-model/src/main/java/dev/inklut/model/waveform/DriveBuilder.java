package dev.inklut.model.waveform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the {@link Drive} of a row. */
final class DriveBuilder {
    private static final double NO_TIME_MS = 1e-6;

    /** More than a table of 6-byte groups can play. Only sub-repeats reach it, in tables that run for minutes. */
    private static final int MAX_UNROLLED = 7200;

    private static final int COARSE_RUNS = 8;

    private DriveBuilder() {}

    static Drive acrossInk(Waveform waveform, int row) {
        if (waveform.played(Row.VCOM).isIdle()) {
            return of(waveform, row, false);
        }
        boolean inStep = IntStream.range(0, waveform.controller().groups())
                .allMatch(group -> waveform.timing(row, group).equals(waveform.timing(Row.VCOM, group)));
        return inStep ? of(waveform, row, true) : difference(of(waveform, row, false), of(waveform, Row.VCOM, false));
    }

    static Drive of(Waveform waveform, int row, boolean lessVcom) {
        double[] volts = voltsByCode(waveform, row);
        double[] swing = lessVcom ? voltsByCode(waveform, Row.VCOM) : new double[volts.length];
        List<Drive> groups = new ArrayList<>();
        int reached = waveform.groupsReached(row);
        for (int group = 0; group < reached; group++) {
            Timing timing = waveform.timing(row, group);
            if (timing.framesPlayed() == 0) {
                continue;
            }
            double frameMs = 1000 / waveform.hz(group);
            List<Drive> pairs = new ArrayList<>();
            for (int pair = 0; pair < 2; pair++) {
                List<Drive> pulses = new ArrayList<>();
                for (int phase = 2 * pair; phase < 2 * pair + 2; phase++) {
                    double across = volts[waveform.rail(row, group, phase).code()]
                            - swing[waveform.rail(Row.VCOM, group, phase).code()];
                    if (timing.framesPlayed(phase) > 0) {
                        pulses.add(new Drive.Pulse(
                                across, timing.frames().get(phase) * frameMs, Place.phase(row, group, phase)));
                    }
                }
                addLoop(pairs, pulses, timing.pairRuns().get(pair));
            }
            addLoop(groups, pairs, timing.runs());
        }
        return new Drive.Loop(groups, 1);
    }

    private static double[] voltsByCode(Waveform waveform, int row) {
        double[] volts = new double[Rail.values().length];
        Arrays.setAll(volts, code -> waveform.volts(row, Rail.ofCode(code)));
        return volts;
    }

    private static void addLoop(List<Drive> into, List<Drive> steps, int runs) {
        if (runs == 1) {
            into.addAll(steps);
        } else if (!steps.isEmpty()) {
            into.add(new Drive.Loop(steps, runs));
        }
    }

    /** Rows out of step have no common repeat, so both are unrolled.  */
    private static Drive difference(Drive source, Drive vcom) {
        Cursor plus = new Cursor(source);
        Cursor minus = new Cursor(vcom);
        List<Drive> pulses = new ArrayList<>();
        while (plus.hasMore() || minus.hasMore()) {
            double ms = Math.min(plus.leftMs(), minus.leftMs());
            pulses.add(new Drive.Pulse(plus.take(ms) - minus.take(ms), ms, Place.WHOLE));
        }
        return new Drive.Loop(pulses, 1);
    }

    /** A position in an unrolled drive; past the end it gives 0 V for ever. */
    private static final class Cursor {
        private final Deque<Drive.Pulse> pulses = new ArrayDeque<>();
        private double usedMs;

        Cursor(Drive drive) {
            unroll(drive, pulses(drive) > MAX_UNROLLED ? COARSE_RUNS : Integer.MAX_VALUE, 1);
        }

        private static long pulses(Drive drive) {
            return drive instanceof Drive.Loop loop
                    ? loop.runs()
                            * loop.steps().stream().mapToLong(Cursor::pulses).sum()
                    : 1;
        }

        /** Runs beyond the limit are made up for by longer pulses, which keeps time and net drive. */
        private void unroll(Drive drive, int maxRuns, double stretch) {
            if (drive instanceof Drive.Loop loop) {
                int runs = Math.min(loop.runs(), maxRuns);
                for (int run = 0; run < runs; run++) {
                    loop.steps().forEach(step -> unroll(step, maxRuns, stretch * loop.runs() / runs));
                }
            } else if (drive instanceof Drive.Pulse pulse) {
                pulses.add(new Drive.Pulse(pulse.volts(), pulse.durationMs() * stretch, pulse.place()));
            }
        }

        boolean hasMore() {
            return !pulses.isEmpty();
        }

        double leftMs() {
            return hasMore() ? pulses.getFirst().durationMs() - usedMs : Double.POSITIVE_INFINITY;
        }

        double take(double ms) {
            if (!hasMore()) {
                return 0;
            }
            double volts = pulses.getFirst().volts();
            usedMs += ms;
            if (leftMs() < NO_TIME_MS) {
                pulses.removeFirst();
                usedMs = 0;
            }
            return volts;
        }
    }
}
