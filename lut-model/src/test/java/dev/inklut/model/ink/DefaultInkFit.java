package dev.inklut.model.ink;

import dev.inklut.model.calibrate.Measurement;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.fit.LeastSquares;
import dev.inklut.model.testing.LaggingInk;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits the default ink to real panels, and shows why it has the equations that it has: each kind is fitted to one factory
 * waveform, and judged on the other panels. docs/predictions.md has the command.
 */
public final class DefaultInkFit {
    /** The logarithms of the two time constants, the toe and the shoulder; the delay in ms; the overshoot. */
    private static final double[] LOWEST = {1.5, 1.5, -1.2, -1.2, 0.01, 0};

    private static final double[] HIGHEST = {7, 7, 2.1, 2.1, 40, 3};
    private static final List<double[]> STARTS =
            List.of(new double[] {4.2, 4.4, 0.6, 1.1, 6, 0}, new double[] {5, 5, 0.5, 0.9, 3, 0.6});

    private DefaultInkFit() {}

    /** The kinds of equations that were weighed. */
    enum Equations {
        ONE_POPULATION,
        LAGGING_VELOCITY,
        THREE_POPULATIONS;

        Ink ink(double[] at, double stretch) {
            InkModel model = new InkModel(
                            Math.exp(at[0]),
                            Math.exp(at[1]),
                            InkModel.UNCALIBRATED.voltageExponent(),
                            at[4],
                            at[5],
                            Math.exp(at[2]),
                            Math.exp(at[3]),
                            this == THREE_POPULATIONS ? 1.7 : 1)
                    .stretched(stretch);
            return this == LAGGING_VELOCITY ? new LaggingInk(model, model.onsetMs(), true) : model;
        }

        double[] fit(List<Measurement> trains) {
            return new LeastSquares(at -> RealTrains.errors(ink(at, 1), trains), LOWEST, HIGHEST).bestFrom(STARTS);
        }

        /** The RMS error on a panel, at the speed that suits it best. */
        double carriedOver(double[] at, List<Measurement> trains) {
            return IntStream.rangeClosed(-20, 20)
                    .mapToDouble(step -> RealTrains.rms(ink(at, Math.exp(step / 40.0)), trains))
                    .min()
                    .orElseThrow();
        }
    }

    /** The default ink before its figures are rounded. The scanner's trains are kept out, to judge it by. */
    static Ink fitted() {
        List<Measurement> both = Stream.of("nia-a", "ed047")
                .flatMap(panel -> RealTrains.factory(panel, RealTrains.ROOM_CELSIUS).stream())
                .toList();
        return Equations.THREE_POPULATIONS.ink(Equations.THREE_POPULATIONS.fit(both), 1);
    }

    public static void main(String[] args) {
        Map<String, List<Measurement>> panels = RealTrains.panels();
        System.out.println("RMS error with only the speed fitted, on " + panels.keySet());
        for (Equations kind : Equations.values()) {
            for (String panel : List.of("nia-a", "ed047")) {
                double[] at = kind.fit(panels.get(panel));
                print(kind + " fitted to " + panel, panels, trains -> kind.carriedOver(at, trains));
            }
        }
        System.out.println("Fitted to both: " + fitted());
        System.out.println("The default:    " + InkModel.UNCALIBRATED);
        Ensemble ensemble = Profile.UNCALIBRATED.ensemble();
        for (Map<String, List<Measurement>> glass : List.of(RealTrains.spiPanels(), panels)) {
            System.out.println(glass.keySet());
            print("its RMS error", glass, trains -> RealTrains.rms(InkModel.UNCALIBRATED, trains));
            print("share within its range", glass, trains -> RealTrains.held(ensemble, trains));
            print("mean width of the range", glass, trains -> RealTrains.meanWidth(ensemble, trains));
        }
        Map.of("nia-a", List.of(4.5, 10.5, 31.5), "ed047", List.of(16.5, 31.5))
                .forEach((panel, temperatures) -> temperatures.forEach(celsius -> System.out.printf(
                        Locale.ROOT,
                        "%s at %.1f degrees: %.3f RMS%n",
                        panel,
                        celsius,
                        RealTrains.rms(
                                Profile.UNCALIBRATED.carriedTo(celsius).model(), RealTrains.factory(panel, celsius)))));
    }

    private static void print(
            String what, Map<String, List<Measurement>> panels, ToDoubleFunction<List<Measurement>> figure) {
        System.out.printf(Locale.ROOT, "%-36s", what);
        panels.values().forEach(trains -> System.out.printf(Locale.ROOT, " %.3f", figure.applyAsDouble(trains)));
        System.out.println();
    }
}
