package dev.inklut.model.calibrate;

import dev.inklut.model.waveform.Drive;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** The range of voltages, by magnitude, and the shortest pulse among some drives. */
record DriveRange(double lowestVolts, double highestVolts, double shortestMs) {
    static DriveRange of(List<Drive> drives) {
        List<Drive.Pulse> pulses = drives.stream()
                .flatMap(DriveRange::pulses)
                .filter(pulse -> pulse.volts() != 0)
                .toList();
        DoubleSummaryStatistics volts =
                pulses.stream().mapToDouble(pulse -> Math.abs(pulse.volts())).summaryStatistics();
        return new DriveRange(
                volts.getMin(),
                volts.getMax(),
                pulses.stream().mapToDouble(Drive.Pulse::durationMs).min().orElse(Double.POSITIVE_INFINITY));
    }

    static Stream<Drive.Pulse> pulses(Drive drive) {
        return drive instanceof Drive.Loop loop
                ? loop.steps().stream().flatMap(DriveRange::pulses)
                : Stream.of((Drive.Pulse) drive);
    }
}
