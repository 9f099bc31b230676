package dev.inklut.device.replay;

import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.text.Figures;

/** Finds high voltages that are left on: between pages, in sleep, and at the end. */
final class RailsRule {
    /** Drivers keep them on through a quick run of refreshes. A pause this long is someone reading. */
    private static final double LONGEST_IDLE_MS = 10_000;

    private final VirtualPanel chip;
    private final ReplayFindings remarks;
    private int switchedOnLine;
    private double idleMs;
    private boolean wereOn;
    private boolean wasAsleep;

    RailsRule(VirtualPanel chip, ReplayFindings remarks) {
        this.chip = chip;
        this.remarks = remarks;
    }

    void pause(double ms) {
        idleMs += ms;
    }

    /** Comes before each command and each reset. What the chip has spent of a pause on its refresh does not count. */
    void before() {
        double busyMs = chip.isAsleep() ? 0 : chip.busyLeftMs();
        if (isLeftOn() && idleMs - busyMs >= LONGEST_IDLE_MS) {
            remarks.add(
                    ReplayRule.RAILS_LEFT_ON,
                    switchedOnLine,
                    "the rails are switched on here, and stay on through a pause of "
                            + Figures.number((idleMs - busyMs) / 1000, 0) + " s");
        }
        idleMs = 0;
        wereOn = chip.areRailsOn();
        wasAsleep = chip.isAsleep();
    }

    /** Comes after each command. */
    void after(int line) {
        switchedOnLine = wereOn ? switchedOnLine : line;
        if (!wasAsleep && chip.isAsleep() && chip.areRailsOn()) {
            remarks.add(ReplayRule.RAILS_LEFT_ON, line, "the chip is put to sleep with its rails still on");
        }
    }

    /** Comes at the end of a trace that was not cut off. */
    void end() {
        if (isLeftOn()) {
            remarks.add(
                    ReplayRule.RAILS_LEFT_ON,
                    switchedOnLine,
                    "the rails are switched on here, and are still on at the end");
        }
    }

    private boolean isLeftOn() {
        return chip.areRailsOn() && !chip.isAsleep();
    }
}
