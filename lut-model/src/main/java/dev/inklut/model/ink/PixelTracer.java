package dev.inklut.model.ink;

import dev.inklut.model.waveform.Drive;
import java.util.function.Function;

/** Follows one pixel through a window of time, at a cost set by the window's resolution and not by the repeats. */
final class PixelTracer {
    private final Particles particles;
    private final double fromMs;
    private final double toMs;
    private final double stepMs;
    private final InkModel.Points points;

    private double nowMs;
    private double reportedMs = Double.NEGATIVE_INFINITY;

    PixelTracer(Particles particles, double fromMs, double toMs, double stepMs, InkModel.Points points) {
        this.particles = particles;
        this.fromMs = fromMs;
        this.toMs = toMs;
        this.stepMs = stepMs;
        this.points = points;
    }

    void trace(Drive drive) {
        follow(drive);
        if (reportedMs == Double.NEGATIVE_INFINITY) {
            points.add(fromMs, particles.level());
        }
        points.add(Math.max(nowMs, toMs), particles.level());
    }

    private void follow(Drive drive) {
        if (nowMs >= toMs) {
            return;
        }
        if (nowMs + drive.durationMs() <= fromMs) {
            advance(motion -> motion.play(drive), drive.durationMs());
        } else if (drive instanceof Drive.Loop loop) {
            follow(loop);
        } else {
            follow((Drive.Pulse) drive);
        }
    }

    private void follow(Drive.Loop loop) {
        int hidden = (int) Math.max(0, (fromMs - nowMs) / loop.onceMs());
        advance(motion -> motion.play(loop, hidden), hidden * loop.onceMs());
        int run = hidden;
        // Runs too brief to tell apart are sampled at their ends, several at a time.
        boolean brief = loop.runs() > 1 && loop.onceMs() < 4 * stepMs;
        while (run < loop.runs() && nowMs < toMs) {
            int count = brief ? (int) Math.min(loop.runs() - run, Math.ceil(4 * stepMs / loop.onceMs())) : 1;
            if (brief) {
                report();
                advance(motion -> motion.play(loop, count), count * loop.onceMs());
            } else {
                loop.steps().forEach(this::follow);
            }
            run += count;
        }
    }

    private void follow(Drive.Pulse pulse) {
        double hiddenMs = Math.max(0, fromMs - nowMs);
        advance(motion -> motion.hold(pulse.volts(), hiddenMs), hiddenMs);
        double shownMs = Math.min(pulse.durationMs() - hiddenMs, toMs - nowMs);
        int pieces = pulse.volts() == 0 ? 1 : (int) Math.ceil(shownMs / stepMs);
        for (int piece = 0; piece < pieces; piece++) {
            report();
            advance(motion -> motion.hold(pulse.volts(), shownMs / pieces), shownMs / pieces);
        }
        report();
    }

    private void advance(Function<Motion, ClampedLinearMap> step, double ms) {
        particles.move(step);
        nowMs += ms;
    }

    private void report() {
        if (nowMs - reportedMs >= stepMs / 2) {
            points.add(nowMs, particles.level());
            reportedMs = nowMs;
        }
    }
}
