package dev.inklut.device.trial;

import dev.inklut.device.panel.Refresh;

/** Hears what a {@link Bench} is doing, on the thread that does it. */
public interface Progress {
    /** Hears nothing. */
    Progress NONE = new Progress() {};

    /** A refresh is under way; {@code done} runs from 0 to 1. */
    default void running(String what, double done) {}

    /** A refresh has ended. */
    default void finished(Refresh refresh) {}
}
