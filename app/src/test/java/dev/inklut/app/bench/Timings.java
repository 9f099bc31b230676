package dev.inklut.app.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Repeats some work, and reports how long it takes once warm. */
final class Timings {
    private Timings() {}

    /** The milliseconds of each measured run, from the quickest. */
    static double[] of(int warmUps, int runs, Runnable work) {
        IntStream.range(0, warmUps).forEach(run -> work.run());
        return IntStream.range(0, runs).mapToDouble(run -> once(work)).sorted().toArray();
    }

    /** The median of what each job measures. They take turns, so that a busy spell of the machine slows them alike. */
    static double[] mediansInTurn(int warmUps, int runs, DoubleSupplier... jobs) {
        double[][] ms = new double[jobs.length][warmUps + runs];
        for (int run = 0; run < warmUps + runs; run++) {
            for (int job = 0; job < jobs.length; job++) {
                ms[job][run] = jobs[job].getAsDouble();
            }
        }
        return Arrays.stream(ms)
                .mapToDouble(each ->
                        percentile(Arrays.stream(each).skip(warmUps).sorted().toArray(), 50))
                .toArray();
    }

    static double once(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    static double percentile(double[] sorted, int percent) {
        return sorted[Math.min(sorted.length - 1, sorted.length * percent / 100)];
    }

    static void report(String what, String format, Object... figures) {
        System.out.printf(Locale.ROOT, "%-58s %s%n", what, String.format(Locale.ROOT, format, figures));
    }
}
