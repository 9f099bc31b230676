package dev.inklut.model.calibrate;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.TemperatureLaw;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One panel's ink at any temperature, from as many calibrations as there are. */
public final class Climate {
    private static final double STRONG_VOLTS = 15;
    private final List<Profile> profiles;

    /**
     * Takes profiles in any order; with none, the default ink.
     *
     * @throws InputException if there are several, unless they are of one controller and each made at a temperature of its own
     */
    public Climate(List<Profile> given) {
        if (given.size() < 2) {
            this.profiles = given.isEmpty() ? List.of(Profile.UNCALIBRATED) : List.copyOf(given);
            return;
        }
        for (int index = 0; index < given.size(); index++) {
            Profile.Evidence evidence = given.get(index).evidence();
            if (evidence == null || evidence.temperatureC() == null) {
                throw new InputException(
                        "profile " + (index + 1) + " has no temperature; calibrate with --temperature");
            }
            if (!evidence.controller().equals(evidence(given.get(0)).controller())) {
                throw new InputException("the profiles are of panels with different controllers");
            }
        }
        this.profiles = given.stream()
                .sorted(Comparator.comparingDouble(Profile::celsius))
                .toList();
        if (profiles.stream().map(Profile::celsius).distinct().count() < profiles.size()) {
            throw new InputException("two profiles were calibrated at the same temperature; give one for each");
        }
    }

    /**
     * The ink at a temperature. Beyond the calibrations, it is the nearest one carried by the {@link TemperatureLaw}. Between
     * two, its time to mid-gray goes from one to the other along that law's curve. The rest is the nearer one's, since fitted
     * figures make up for each other and do not mix.
     *
     * @throws InputException if no room has that temperature
     */
    public Profile at(double celsius) {
        TemperatureLaw.require(celsius);
        if (celsius <= profiles.get(0).celsius()) {
            return profiles.get(0).carriedTo(celsius);
        }
        if (celsius >= profiles.get(profiles.size() - 1).celsius()) {
            return profiles.get(profiles.size() - 1).carriedTo(celsius);
        }
        int upper = 1;
        while (upper < profiles.size() - 1 && profiles.get(upper).celsius() < celsius) {
            upper++;
        }
        Profile cold = profiles.get(upper - 1);
        Profile warm = profiles.get(upper);
        double share = Math.log(TemperatureLaw.stretch(celsius) / TemperatureLaw.stretch(cold.celsius()))
                / Math.log(TemperatureLaw.stretch(warm.celsius()) / TemperatureLaw.stretch(cold.celsius()));
        InkModel nearest = (share < 0.5 ? cold : warm).model();
        double[] wanted = new double[2];
        double[] present = new double[2];
        for (int start = 0; start < 2; start++) {
            double coldMs = toMidGrayMs(cold.model(), start);
            wanted[start] = coldMs * Math.pow(toMidGrayMs(warm.model(), start) / coldMs, share);
            present[start] = toMidGrayMs(nearest, start);
        }

        double onsetMs = Math.min(
                Math.min(wanted[0], wanted[1]) * 0.9,
                Math.pow(cold.model().onsetMs() + 1, 1 - share)
                                * Math.pow(warm.model().onsetMs() + 1, share)
                        - 1);
        return new Profile(
                nearest.paced(
                        (wanted[1] - onsetMs) / (present[1] - nearest.onsetMs()),
                        (wanted[0] - onsetMs) / (present[0] - nearest.onsetMs()),
                        Math.max(0, onsetMs)),
                Collections.max(
                                List.of(cold, warm),
                                Comparator.comparingDouble(
                                        each -> evidence(each).error()))
                        .at(celsius)
                        .evidence());
    }

    /** Says so when a temperature lies outside the measured range. */
    public Optional<String> caveat(double celsius) {
        if (profiles.size() == 1) {
            return TemperatureLaw.caveat(celsius);
        }
        double lowest = profiles.get(0).celsius();
        double highest = profiles.get(profiles.size() - 1).celsius();
        return celsius >= lowest && celsius <= highest
                ? Optional.empty()
                : Optional.of(
                        Figures.celsius(celsius) + " lies outside the measured range of " + Figures.number(lowest, 1)
                                + " to " + Figures.celsius(highest) + ", so its LUT is extrapolated");
    }

    private static double toMidGrayMs(InkModel model, int start) {
        double low = 0;
        double high = 1e6;
        while (high - low > 1e-4) {
            double middle = (low + high) / 2;
            boolean past = Math.abs(model.response(new Drive.Pulse(
                                            start == 0 ? -STRONG_VOLTS : STRONG_VOLTS, middle, Place.WHOLE))
                                    .applyAsDouble(start)
                            - start)
                    > 0.5;
            low = past ? low : middle;
            high = past ? middle : high;
        }
        return high;
    }

    private static Profile.Evidence evidence(Profile profile) {
        return requireNonNull(profile.evidence());
    }
}
