package dev.inklut.app.plot;

import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;

/**
 * One play of a phase, or a blur of repeats too brief to draw.
 *
 * @param play how many times this phase has played, this one included; 0 for a blur
 */
public record PlottedPhase(Place place, double fromMs, double toMs, double lowVolts, double highVolts, long play) {
    /** Fewer pixels than this to a repeat are drawn as a blur. */
    private static final double BLUR_PIXELS = 9;

    /** The steps of a row that are in view; never many more than there are pixels. */
    public static List<PlottedPhase> inView(Waveform waveform, int row, Viewport view) {
        List<PlottedPhase> steps = new ArrayList<>();
        collect(Drive.ofRails(waveform, row), 0, 0, view, steps);
        return steps;
    }

    /** The same steps, with each run of those that hold one rail joined into one. */
    static List<PlottedPhase> pulses(Waveform waveform, List<PlottedPhase> steps) {
        List<PlottedPhase> pulses = new ArrayList<>();
        for (PlottedPhase step : steps) {
            PlottedPhase last = pulses.isEmpty() ? null : pulses.get(pulses.size() - 1);
            if (last != null && last.continuesIn(step, waveform)) {
                pulses.set(
                        pulses.size() - 1,
                        new PlottedPhase(last.place, last.fromMs, step.toMs, last.lowVolts, last.highVolts, last.play));
            } else {
                pulses.add(step);
            }
        }
        return pulses;
    }

    Rail rail(Waveform waveform) {
        return waveform.rail(place.row(), place.group(), place.phase());
    }

    private boolean continuesIn(PlottedPhase next, Waveform waveform) {
        return play > 0 && next.play > 0 && rail(waveform) == next.rail(waveform);
    }

    private static void collect(
            Drive drive, double startMs, long playsBefore, Viewport view, List<PlottedPhase> steps) {
        if (startMs >= view.toMs() || startMs + drive.durationMs() <= view.fromMs()) {
            return;
        }
        if (drive instanceof Drive.Pulse pulse) {
            steps.add(new PlottedPhase(
                    pulse.place(),
                    startMs,
                    startMs + pulse.durationMs(),
                    Math.min(0, pulse.volts()),
                    Math.max(0, pulse.volts()),
                    playsBefore + 1));
            return;
        }
        Drive.Loop loop = (Drive.Loop) drive;
        if (loop.runs() > 1 && loop.onceMs() < BLUR_PIXELS * view.msPerPixel()) {
            steps.add(blur(loop, startMs));
            return;
        }
        for (int run = (int) Math.max(0, (view.fromMs() - startMs) / loop.onceMs());
                run < loop.runs() && startMs + run * loop.onceMs() < view.toMs();
                run++) {
            double atMs = startMs + run * loop.onceMs();
            for (Drive step : loop.steps()) {
                collect(step, atMs, playsBefore * loop.runs() + run, view, steps);
                atMs += step.durationMs();
            }
        }
    }

    private static PlottedPhase blur(Drive drive, double startMs) {
        if (drive instanceof Drive.Pulse pulse) {
            return new PlottedPhase(pulse.place(), 0, 0, Math.min(0, pulse.volts()), Math.max(0, pulse.volts()), 0);
        }
        List<PlottedPhase> parts =
                ((Drive.Loop) drive).steps().stream().map(step -> blur(step, 0)).toList();
        return new PlottedPhase(
                parts.get(0).place(),
                startMs,
                startMs + drive.durationMs(),
                parts.stream().mapToDouble(PlottedPhase::lowVolts).min().orElseThrow(),
                parts.stream().mapToDouble(PlottedPhase::highVolts).max().orElseThrow(),
                0);
    }
}
