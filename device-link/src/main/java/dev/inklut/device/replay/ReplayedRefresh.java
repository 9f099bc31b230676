package dev.inklut.device.replay;

import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.virtual.Inspector;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One refresh of a replay.
 *
 * @param table the uploaded table that it ran; null for the factory's waveform
 * @param otp how the OTP's waveform was chosen; null for an uploaded LUT
 * @param predictedBusyMs for an uploaded table, with the rails coming on and going off
 * @param measuredMs how long BUSY lasted, if the trace says
 * @param pictures null unless they were asked for
 */
public record ReplayedRefresh(
        int line,
        Recording.@Nullable Table table,
        boolean partial,
        Inspector.@Nullable OtpChoice otp,
        double predictedBusyMs,
        OptionalDouble measuredMs,
        @Nullable Pictures pictures) {
    /** Both planes as the refresh read them, and the glass after it. */
    public record Pictures(GrayImage oldPlane, GrayImage newPlane, GlassPicture glass) {}

    /** Such as "table1, absolute, 720 ms; BUSY 945 ms, predicted 940 ms". */
    public String describe() {
        String what = table == null
                ? describeOtp()
                : table.name() + ", " + table.waveform().kind().id() + ", "
                        + Figures.ms(table.waveform().durationMs())
                        + (table.waveform().isRateAssumed() ? " (rate assumed)" : "");
        return what
                + measuredMs.stream()
                        .mapToObj(ms -> "; BUSY " + Figures.ms(ms)
                                + (table == null ? "" : ", predicted " + Figures.ms(predictedBusyMs)))
                        .findFirst()
                        .orElse("");
    }

    ReplayedRefresh measured(double ms) {
        return new ReplayedRefresh(line, table, partial, otp, predictedBusyMs, OptionalDouble.of(ms), pictures);
    }

    private String describeOtp() {
        String full = otp != null && otp.mayBePartial() ? "full or partial" : "full";
        String forced = otp == null || otp.forcedCelsius().isEmpty()
                ? ""
                : ", at a forced " + Figures.celsius(otp.forcedCelsius().getAsInt());
        return "the OTP's " + (partial ? "partial" : full) + " waveform" + forced;
    }
}
