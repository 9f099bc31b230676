package dev.inklut.model.calibrate;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.TemperatureLaw;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.Names;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one panel's ink behaves, and how well that is known.
 *
 * @param evidence what the model was fitted to; null for the uncalibrated model
 * @param carriedToC the temperature that the model was carried to from its own; null if it was not
 */
public record Profile(
        InkModel model,
        @Nullable Evidence evidence,
        @Nullable Double carriedToC) {
    /** The default model, whose figures are estimates. */
    public static final Profile UNCALIBRATED = new Profile(InkModel.UNCALIBRATED, null);

    private static final double VOLTS_SLACK = 0.55;

    /** What the temperature law's own error does to a mid gray, RMS. */
    private static final double LAW_ERROR = 0.04;

    /** A profile at the temperature that it was made for. */
    public Profile(InkModel model, @Nullable Evidence evidence) {
        this(model, evidence, null);
    }

    /**
     * What a calibration rests on.
     *
     * @param temperatureC the room's, if it was given
     * @param error the RMS error in level on measurements that were left out of the fit
     * @param shortestMs the shortest pulse that was measured
     */
    public record Evidence(
            String panel,
            Controller controller,
            @Nullable Double temperatureC,
            double error,
            int measurements,
            double lowestVolts,
            double highestVolts,
            double shortestMs) {}

    /**
     * The same calibration, noted as made at a room temperature.
     *
     * @throws InputException if no room has it
     */
    public Profile at(double celsius) {
        TemperatureLaw.require(celsius);
        Evidence known = requireNonNull(evidence, "an uncalibrated profile has no temperature");
        return new Profile(
                model,
                new Evidence(
                        known.panel(),
                        known.controller(),
                        celsius,
                        known.error(),
                        known.measurements(),
                        known.lowestVolts(),
                        known.highestVolts(),
                        known.shortestMs()));
    }

    /** The temperature that the model is for. Where none was noted, it is taken to be a room's. */
    public double celsius() {
        if (carriedToC != null) {
            return carriedToC;
        }
        return evidence == null || evidence.temperatureC() == null
                ? TemperatureLaw.ROOM_CELSIUS
                : evidence.temperatureC();
    }

    /**
     * The same ink at another temperature, by the {@link TemperatureLaw}.
     *
     * @throws InputException if no room has it
     */
    public Profile carriedTo(double celsius) {
        double stretch = TemperatureLaw.stretch(celsius) / TemperatureLaw.stretch(celsius());
        return celsius == celsius() ? this : new Profile(model.stretched(stretch), evidence, celsius);
    }

    /** The inks that the panel may really have: many without a calibration, and few with one. */
    public Ensemble ensemble() {
        if (evidence == null) {
            return Ensemble.unmeasured(model);
        }
        return Ensemble.measured(model, Math.hypot(evidence.error(), carriedToC == null ? 0 : LAW_ERROR));
    }

    /** What to show beside predicted levels. */
    public String label() {
        return basis() + (carriedToC == null ? "" : ", carried to " + Figures.celsius(carriedToC));
    }

    private String basis() {
        return evidence == null
                ? "estimate, not calibrated"
                : "calibrated on " + Names.oneLine(evidence.panel())
                        + (evidence.temperatureC() == null
                                ? ""
                                : " at " + Figures.number(evidence.temperatureC(), 1) + " °C")
                        + ", error " + Figures.number(evidence.error(), 3) + " RMS";
    }

    /** Says so when a waveform lies outside what was measured. */
    public Optional<Finding> caveat(Waveform waveform) {
        if (evidence == null) {
            return Optional.empty();
        }
        DriveRange reach = DriveRange.of(IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> Drive.acrossInk(waveform, row))
                .toList());
        String what = null;
        if (!waveform.controller().equals(evidence.controller())) {
            what = "the LUT is for the " + waveform.controller().displayName()
                    + ", and the profile is of a panel with the "
                    + evidence.controller().displayName();
        } else if (reach.lowestVolts() < evidence.lowestVolts() - VOLTS_SLACK
                || reach.highestVolts() > evidence.highestVolts() + VOLTS_SLACK) {
            what = "the LUT drives at " + Figures.number(reach.lowestVolts(), 1) + " to "
                    + Figures.number(reach.highestVolts(), 1) + " V, and " + Figures.number(evidence.lowestVolts(), 1)
                    + " to " + Figures.number(evidence.highestVolts(), 1) + " V were measured";
        } else if (reach.shortestMs() < 0.9 * evidence.shortestMs()) {
            what = "the LUT has a pulse of " + Figures.ms(reach.shortestMs()) + ", and the shortest measured was "
                    + Figures.ms(evidence.shortestMs());
        }
        return Optional.ofNullable(what)
                .map(text -> new Finding(
                        Severity.INFO,
                        "outside-calibration",
                        Place.WHOLE,
                        text,
                        "The profile's error does not cover it, so these levels are estimates",
                        "Measure a waveform like this one and calibrate again"));
    }
}
