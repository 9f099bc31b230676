package dev.inklut.model.calibrate;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fitted profile, and the proof of it.
 *
 * @param heldOut for each measurement, the level predicted by a fit that left it out
 */
public record Calibration(Profile profile, List<Measurement> measurements, List<Double> heldOut) {
    private static final int FEWEST = 14;
    private static final int FEWEST_EACH_WAY = 3;
    private static final int FOLDS = 6;
    private static final double WORST_ERROR = 0.06;

    /** A phone's tone curve moves a gray by up to about 0.12. */
    private static final double TONE_CURVE_ERROR = 0.1;

    /**
     * Fits the ink model.
     *
     * @throws InputException if the measurements are too few, or the model cannot follow them
     */
    public static Calibration fit(List<Measurement> measurements, String panel, Controller controller) {
        if (measurements.size() < FEWEST) {
            throw new InputException(
                    "too few measurements: found " + measurements.size() + ", and the fit needs at least " + FEWEST);
        }
        for (int sign : List.of(-1, 1)) {
            long grays = measurements.stream()
                    .filter(each -> moves(each, sign) && each.level() > 0.05 && each.level() < 0.95)
                    .map(Measurement::level)
                    .distinct()
                    .count();
            if (grays < FEWEST_EACH_WAY) {
                throw new InputException(
                        "too few measurements end on a gray after " + (sign < 0 ? "darkening" : "lightening")
                                + ": found " + grays + ", and the fit needs at least " + FEWEST_EACH_WAY);
            }
        }
        List<InkModel> folds = IntStream.range(0, FOLDS)
                .parallel()
                .mapToObj(fold -> InkFit.fit(IntStream.range(0, measurements.size())
                        .filter(index -> index % FOLDS != fold)
                        .mapToObj(measurements::get)
                        .toList()))
                .toList();
        List<Double> heldOut = IntStream.range(0, measurements.size())
                .mapToObj(index -> measurements.get(index).predicted(folds.get(index % FOLDS)))
                .toList();
        double error = Math.sqrt(IntStream.range(0, heldOut.size())
                .mapToDouble(index ->
                        Math.pow(heldOut.get(index) - measurements.get(index).level(), 2))
                .average()
                .orElseThrow());
        if (error > WORST_ERROR) {
            throw new InputException("the model cannot follow these measurements: those left out of the fit are off by "
                    + Figures.number(error, 3) + " RMS, and " + WORST_ERROR
                    + " is the most accepted; check that each belongs to its waveform");
        }
        DriveRange reach =
                DriveRange.of(measurements.stream().map(Measurement::drive).toList());
        Profile.Evidence evidence = new Profile.Evidence(
                panel,
                controller,
                null,
                error,
                measurements.size(),
                reach.lowestVolts(),
                reach.highestVolts(),
                reach.shortestMs());
        return new Calibration(new Profile(InkFit.fit(measurements), evidence), List.copyOf(measurements), heldOut);
    }

    /**
     * The same, for measurements from a photo. A camera's tone curve bends all its grays alike, which no fit can see, so the
     * profile's error is widened to cover a phone's.
     */
    public Calibration fromPhoto() {
        Profile.Evidence known = requireNonNull(profile.evidence());
        return new Calibration(
                new Profile(
                        profile.model(),
                        new Profile.Evidence(
                                known.panel(),
                                known.controller(),
                                known.temperatureC(),
                                Math.hypot(known.error(), TONE_CURVE_ERROR),
                                known.measurements(),
                                known.lowestVolts(),
                                known.highestVolts(),
                                known.shortestMs())),
                measurements,
                heldOut);
    }

    /** What the fit leaves open: a speed that could be half as much again with hardly a measurement showing it. */
    public List<String> doubts() {
        InkModel fitted = profile.model();
        return Stream.of("darkens", "lightens")
                .filter(way -> {
                    InkModel faster = fitted.paced(
                            way.equals("darkens") ? 1 / 1.5 : 1,
                            way.equals("lightens") ? 1 / 1.5 : 1,
                            fitted.onsetMs());
                    return measurements.stream()
                                    .filter(each -> Math.abs(each.predicted(faster) - each.predicted(fitted)) > 0.01)
                                    .count()
                            < FEWEST_EACH_WAY;
                })
                .map(way -> "these measurements hardly show how fast the ink " + way
                        + "; add some that end on a gray as it does")
                .toList();
    }

    /** Whether the drive moves the ink one way at some time: 1 is toward white. Its start and its end do not tell. */
    private static boolean moves(Measurement measurement, int sign) {
        boolean hasRoom = (sign > 0 ? 1 - measurement.start() : measurement.start()) > 0.05;
        for (Drive.Pulse pulse : DriveRange.pulses(measurement.drive()).toList()) {
            if (hasRoom && sign * pulse.volts() < 0) {
                return true;
            }
            hasRoom |= sign * pulse.volts() > 0;
        }
        return sign * (measurement.level() - measurement.start()) > 0.05;
    }
}
