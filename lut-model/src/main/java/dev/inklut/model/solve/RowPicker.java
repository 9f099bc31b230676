package dev.inklut.model.solve;

import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes a table of the best candidate for each row that fits a time limit, and says what the limit cost. */
record RowPicker(Stencil stencil, PlanSearch search, double tolerance, boolean isMeasured) {
    Solution table(Kind kind, List<List<PlanSearch.Candidate>> rows, double maxMs) {

        List<PlanSearch.Candidate> picked =
                rows.stream().map(row -> search.pick(row, search.frames(maxMs))).toList();
        int frames = picked.stream()
                .mapToInt(candidate -> candidate.plan().frames())
                .max()
                .orElseThrow();
        List<PlanSearch.Candidate> best = IntStream.range(0, rows.size())
                .mapToObj(row -> PlanSearch.polish(rows.get(row), picked.get(row), frames))
                .toList();
        Waveform table = stencil.groundedTable(
                kind, best.stream().map(PlanSearch.Candidate::plan).toList());
        int worst = IntStream.range(0, rows.size())
                .boxed()
                .max(Comparator.comparingDouble(row -> best.get(row).error()))
                .orElseThrow();
        if (best.get(worst).error() <= tolerance) {
            return new Solution(table, Optional.empty());
        }
        int needed = rows.stream()
                .mapToInt(row -> row.stream()
                        .filter(candidate -> candidate.error() <= tolerance)
                        .mapToInt(candidate -> candidate.plan().frames())
                        .min()
                        .orElse(Integer.MAX_VALUE))
                .max()
                .orElseThrow();
        double error = best.get(worst).error();
        String need = needed == Integer.MAX_VALUE ? "" : Figures.ms(Math.ceil((needed + 1) * stencil.frameMs()));
        if (!isMeasured && kind == Kind.REVERT && error < 1) {
            return new Solution(
                    table,
                    Optional.empty(),
                    List.of("the revert has " + Figures.ms(maxMs) + (need.isEmpty() ? "" : " where it needs " + need)
                            + ", so on some inks it leaves up to " + Figures.level(error) + " of a gray as ghosting"));
        }
        if (!isMeasured && error <= StaircaseSearch.WORST_MISS) {
            return new Solution(
                    table,
                    Optional.empty(),
                    List.of("row " + worst + " is predicted " + Figures.level(error) + " from its target, since "
                            + (need.isEmpty()
                                    ? "frames of " + Figures.ms(stencil.frameMs()) + " are coarse steps"
                                    : "it has " + Figures.ms(maxMs) + " and needs " + need)));
        }
        String limit = need.isEmpty()
                ? coarse(stencil)
                : "the time limit of " + Figures.ms(maxMs) + " is too short: these levels need " + need;
        return new Solution(table, Optional.of(limit + nearest(worst, best.get(worst))));
    }

    static String coarse(Stencil stencil) {
        return "the ink cannot get there: with these voltages and frames of " + Figures.ms(stencil.frameMs())
                + ", no waveform of up to 4 s is near enough";
    }

    static String nearest(int row, PlanSearch.Candidate candidate) {
        return "; in the nearest result row " + row + " is off by " + Figures.level(candidate.error());
    }
}
