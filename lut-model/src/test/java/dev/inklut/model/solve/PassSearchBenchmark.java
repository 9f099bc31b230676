package dev.inklut.model.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Controller;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What {@link PassSearch} gains over {@link Staircase}, where a profile is given and the staircase falls short. */
class PassSearchBenchmark {
    private static final double TOLERANCE = 0.03;

    @Test
    void againstTheStaircase() {
        Profile profile = Project.CALIBRATED;
        List<double[]> errors = new ArrayList<>();
        int asked = 0;
        for (Controller chip : Project.withGrays()) {
            for (int count : new int[] {6, 8, 16}) {
                for (double maxMs : new double[] {1000, 2000, 4000}) {
                    List<Double> levels = IntStream.range(0, count)
                            .mapToObj(step -> step / (count - 1.0))
                            .toList();
                    PassSolution stairs = new StaircaseSearch(
                                    Stencil.of(chip), profile.ensemble().arriving(), TOLERANCE * 2 / 3, () -> {})
                            .solve(levels, maxMs);
                    asked++;
                    if (stairs.shortfall().isPresent() || !stairs.concessions().isEmpty()) {
                        PassSolution solved = new Solver(profile, done -> {}).passes(Stencil.of(chip), levels, maxMs);
                        errors.add(new double[] {worstError(stairs, levels), worstError(solved, levels)});
                    }
                }
            }
        }
        assertThat(errors).isNotEmpty();
        System.out.printf(
                Locale.ROOT,
                "the staircase falls short in %d of %d requests; within %.2f there: staircase %d, search %d; the search is worse in %d%n",
                errors.size(),
                asked,
                TOLERANCE,
                errors.stream().filter(pair -> pair[0] <= TOLERANCE).count(),
                errors.stream().filter(pair -> pair[1] <= TOLERANCE).count(),
                errors.stream().filter(pair -> pair[1] > pair[0]).count());
    }

    private static double worstError(PassSolution solution, List<Double> levels) {
        return IntStream.range(0, 2 * levels.size())
                .mapToDouble(at -> Math.abs(
                        solution.passes().end(Project.CALIBRATED.model(), at / 2, at % 2) - levels.get(at / 2)))
                .max()
                .orElseThrow();
    }
}
