package dev.inklut.model.ink;

import dev.inklut.model.waveform.Drive;

/** Follows one pixel through a window of time, at a cost set by the window's resolution and not by the repeats. */
final class Tracer {
    private final InkModel model;
    private final Motion motion;
    private final double fromMs;
    private final double toMs;
    private final double stepMs;
    private final InkModel.Points points;
    private double position;
    private double nowMs;
    private double reportedMs = Double.NEGATIVE_INFINITY;

    Tracer(InkModel model, double position, double fromMs, double toMs, double stepMs, InkModel.Points points) {
        this.model = model;
        this.motion = new Motion(model);
        this.position = position;
        this.fromMs = fromMs;
        this.toMs = toMs;
        this.stepMs = stepMs;
        this.points = points;
    }

    void trace(Drive drive) {
        follow(drive);
        if (reportedMs == Double.NEGATIVE_INFINITY) {
            points.add(fromMs, model.level(position));
        }
        points.add(Math.max(nowMs, toMs), model.level(position));
    }

    private void follow(Drive drive) {
        if (nowMs >= toMs) {
            return;
        }
        if (nowMs + drive.durationMs() <= fromMs) {
            advance(motion.play(drive), drive.durationMs());
        } else if (drive instanceof Drive.Loop loop) {
            follow(loop);
        } else {
            follow((Drive.Pulse) drive);
        }
    }

    private void follow(Drive.Loop loop) {
        int run = (int) Math.max(0, (fromMs - nowMs) / loop.onceMs());
        advance(motion.play(loop, run), run * loop.onceMs());
        // Runs too brief to tell apart are sampled at their ends, several at a time.
        boolean brief = loop.runs() > 1 && loop.onceMs() < 4 * stepMs;
        while (run < loop.runs() && nowMs < toMs) {
            int count = brief ? (int) Math.min(loop.runs() - run, Math.ceil(4 * stepMs / loop.onceMs())) : 1;
            if (brief) {
                report();
                advance(motion.play(loop, count), count * loop.onceMs());
            } else {
                loop.steps().forEach(this::follow);
            }
            run += count;
        }
    }

    private void follow(Drive.Pulse pulse) {
        double hiddenMs = Math.max(0, fromMs - nowMs);
        advance(motion.hold(pulse.volts(), hiddenMs), hiddenMs);
        double shownMs = Math.min(pulse.durationMs() - hiddenMs, toMs - nowMs);
        int pieces = pulse.volts() == 0 ? 1 : (int) Math.ceil(shownMs / stepMs);
        for (int piece = 0; piece < pieces; piece++) {
            report();
            advance(motion.hold(pulse.volts(), shownMs / pieces), shownMs / pieces);
        }
        report();
    }

    private void advance(Travel travel, double ms) {
        position = travel.apply(position);
        nowMs += ms;
    }

    private void report() {
        if (nowMs - reportedMs >= stepMs / 2) {
            points.add(nowMs, model.level(position));
            reportedMs = nowMs;
        }
    }
}
