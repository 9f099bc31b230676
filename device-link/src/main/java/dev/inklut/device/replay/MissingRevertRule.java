package dev.inklut.device.replay;

import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds overlays that are not reverted. Passes for many grays look like those, and are told by their net drive, which cancels in the end. */
final class MissingRevertRule {
    private final List<Integer> lines = new ArrayList<>();

    /** How many of the lines are past being passes. */
    private int certain;

    private boolean afterOverlay;
    private double lastVoltMs;
    private double startVoltMs;
    private double peakVoltMs;

    /** Hears of a refresh, with the most net drive on any pixel after it. A null table is the factory's. */
    void ran(@Nullable Waveform table, int line, double voltMs) {
        Kind kind = table == null ? Kind.ABSOLUTE : table.kind();
        if (!afterOverlay && lines.size() == certain) {
            startVoltMs = lastVoltMs;
            peakVoltMs = lastVoltMs;
        }
        if (afterOverlay && kind != Kind.REVERT) {
            lines.add(line);
        }
        lastVoltMs = voltMs;
        peakVoltMs = Math.max(peakVoltMs, voltMs);
        double frameVoltMs = table == null ? 0 : table.volts(0, Rail.VSH1) * 1000 / table.hz(0);
        // Passes end within a frame of where they began, having taken back most of what they drove.
        boolean cancelled = table != null
                && Math.round(voltMs) <= Math.round(startVoltMs + frameVoltMs)
                && voltMs < (startVoltMs + peakVoltMs) / 2;
        if (table == null) {
            certain = lines.size();
        } else if (cancelled) {
            lines.subList(certain, lines.size()).clear();
        }
        afterOverlay = kind == Kind.OVERLAY && !cancelled;
    }

    void tell(ReplayFindings remarks) {
        lines.forEach(
                line -> remarks.add(ReplayRule.NO_REVERT, line, "an image follows an overlay that was not reverted"));
    }
}
