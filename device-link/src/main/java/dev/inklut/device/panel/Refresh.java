package dev.inklut.device.panel;

import dev.inklut.model.text.Figures;
import java.util.Optional;

/**
 * One refresh that ran.
 *
 * @param what its name, such as "gray pass"
 * @param busyMs how long BUSY lasted
 * @param predictedMs how long it should have; for a factory waveform, 0
 * @param tableMs how much of that is the uploaded LUT's own time; 0 if there is none
 */
public record Refresh(String what, double busyMs, double predictedMs, double tableMs) {
    /** Timing jitter, and the spread of power-up times. */
    private static final double SLACK_MS = 150;

    private static final double SLACK_SHARE = 0.15;

    /** A refresh whose LUT's own time is not known. */
    public Refresh(String what, double busyMs, double predictedMs) {
        this(what, busyMs, predictedMs, 0);
    }

    /** Says so when BUSY was too far from the prediction for the table to be what ran. */
    public Optional<String> doubt() {
        return predictedMs > 0 && Math.abs(busyMs - predictedMs) > SLACK_MS + SLACK_SHARE * predictedMs
                ? Optional.of("the LUT did not take effect: BUSY lasted " + Figures.ms(busyMs) + " where "
                        + Figures.ms(predictedMs)
                        + " was predicted, so the panel ran a waveform of its own, or at another frame rate")
                : Optional.empty();
    }

    /** The same as {@link #describe}, and what the prediction holds beyond the LUT's own time. */
    public String explain() {
        double moreMs = predictedMs - tableMs;
        return describe()
                + (tableMs > 0 && moreMs >= 1
                        ? " (LUT " + Figures.ms(tableMs) + " + power " + Figures.ms(moreMs) + ")"
                        : "");
    }

    /** Such as "gray pass: BUSY 300 ms, predicted 300 ms". */
    public String describe() {
        return what + ": BUSY " + Figures.ms(busyMs)
                + (predictedMs > 0 ? ", predicted " + Figures.ms(predictedMs) : "");
    }
}
