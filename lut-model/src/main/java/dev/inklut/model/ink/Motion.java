package dev.inklut.model.ink;

import dev.inklut.model.waveform.Drive;

/** Plays drives in turn, and remembers which way the ink is being pushed, for the delay after a reversal. */
final class Motion {
    private final InkModel model;
    private final double speed;
    private double direction;
    private double waitMs;

    /** For the population that is so many times as fast as the middle one. */
    Motion(InkModel model, double speed) {
        this.model = model;
        this.speed = speed;
    }

    ClampedLinearMap play(Drive drive) {
        return drive instanceof Drive.Loop loop
                ? play(loop, loop.runs())
                : hold(((Drive.Pulse) drive).volts(), drive.durationMs());
    }

    /** A run that leaves the delay as it found it is followed by runs just like it. */
    ClampedLinearMap play(Drive.Loop loop, int runs) {
        ClampedLinearMap total = ClampedLinearMap.NONE;
        for (int run = 0; run < runs; run++) {
            double directionBefore = direction;
            double waitBefore = waitMs;
            ClampedLinearMap once = ClampedLinearMap.NONE;
            for (Drive step : loop.steps()) {
                once = once.then(play(step));
            }
            if (direction == directionBefore && waitMs == waitBefore) {
                return total.then(once.times(runs - run));
            }
            total = total.then(once);
        }
        return total;
    }

    ClampedLinearMap playUntil(Drive drive, double ms) {
        if (ms >= drive.durationMs()) {
            return play(drive);
        }
        if (!(drive instanceof Drive.Loop loop)) {
            return hold(((Drive.Pulse) drive).volts(), ms);
        }
        int whole = ms <= 0 ? 0 : (int) (ms / loop.onceMs());
        ClampedLinearMap total = play(loop, whole);
        double leftMs = ms - whole * loop.onceMs();
        for (int step = 0; step < loop.steps().size() && leftMs > 0; step++) {
            total = total.then(playUntil(loop.steps().get(step), leftMs));
            leftMs -= loop.steps().get(step).durationMs();
        }
        return total;
    }

    ClampedLinearMap hold(double volts, double ms) {
        if (volts == 0 || ms <= 0) {
            return ClampedLinearMap.NONE;
        }
        if (Math.signum(volts) != direction) {
            direction = Math.signum(volts);
            waitMs = model.onsetMs();
        }
        double waited = Math.min(waitMs, ms);
        waitMs -= waited;
        return model.travel(volts, speed * (ms - waited));
    }
}
