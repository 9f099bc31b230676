package dev.inklut.model.cycle;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The jobs of one LUT's four rows, which is the short way to give a cycle. If none of them draws black or white, the LUT is a gray
 * pass, and a partial refresh draws the page under it.
 *
 * @param shades from the darkest
 */
public record RowJobs(List<String> shades, List<RowJob> rows, CycleOrigin origin) implements CycleStatement {
    /** @throws InputException if some change of shade has no row */
    public RowJobs {
        shades = List.copyOf(shades);
        rows = List.copyOf(rows);
        if (rows.size() != Row.PIXEL_ROWS || shades.size() < 2) {
            throw new InputException("give four jobs, which name at least two shades");
        }
        for (RowJob job : rows) {
            if (!shades.containsAll(
                    Stream.of(job.from(), job.to()).filter(Objects::nonNull).toList())) {
                throw new InputException(
                        "the job '" + job.text() + "' has a shade that is not among " + Figures.series(shades, "and"));
            }
        }
        JobSteps.ownStep("", shades, rows);
    }

    /**
     * Reads four jobs with commas between them. Usual names give the order of the shades, and else their levels do.
     *
     * @param levelOfRow roughly the level that each row gives
     * @throws InputException if they are not four jobs, or leave a change of shade without a row
     */
    public static RowJobs parse(String text, IntToDoubleFunction levelOfRow) {
        List<RowJob> given = Stream.of(text.split(",", -1)).map(RowJob::parse).toList();
        if (given.size() != Row.PIXEL_ROWS) {
            throw new InputException("give a job for each of the four rows, such as rest,white,gray,black; '" + text
                    + "' has " + given.size());
        }
        boolean grayPass = JobSteps.isGrayPass(given);
        Map<String, Double> levels = new LinkedHashMap<>();
        Map<String, Integer> ranks = new HashMap<>();
        List<RowJob> jobs = new ArrayList<>();
        for (RowJob job : given) {
            String to = job.to();
            if (to == null) {
                jobs.add(job);
                continue;
            }
            // Two rows with the same job are two shades, since the firmware tells them apart.
            boolean twice = grayPass ? levels.containsKey(to) : jobs.contains(job);
            String name = twice ? ShadeNames.unique(to, levels.keySet()) : to;
            levels.putIfAbsent(name, levelOfRow.applyAsDouble(jobs.size()));
            ranks.put(name, ShadeNames.rank(to));
            jobs.add(RowJob.giving(job.from(), name));
        }
        Stream.concat(
                        given.stream().map(RowJob::from).filter(Objects::nonNull),
                        grayPass || JobSteps.isRevert(given)
                                ? Stream.of(ShadeNames.BLACK, ShadeNames.WHITE)
                                : Stream.empty())
                .forEach(name -> {
                    levels.putIfAbsent(name, 0.5);
                    ranks.putIfAbsent(name, ShadeNames.rank(name));
                });
        return new RowJobs(ordered(levels, ranks), jobs, CycleOrigin.STATED);
    }

    private static List<String> ordered(Map<String, Double> levels, Map<String, Integer> ranks) {
        boolean usual = !ranks.containsValue(-1);
        return levels.keySet().stream()
                .sorted(Comparator.comparing((String name) -> !name.equals(ShadeNames.BLACK))
                        .thenComparing(name -> name.equals(ShadeNames.WHITE))
                        .thenComparingInt(name -> usual ? ranks.getOrDefault(name, 0) : 0)
                        .thenComparingDouble(name -> levels.getOrDefault(name, 0.0)))
                .toList();
    }

    /** The jobs that a LUT has in a plan; empty if four jobs cannot say how it is played there. */
    public static Optional<RowJobs> in(CyclePlan plan, String lut) {
        List<RowJob> jobs = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> RowUse.of(plan, lut, row).job())
                .toList();
        try {
            RowJobs read = new RowJobs(
                    plan.shades(),
                    jobs.stream().map(job -> RowJob.parse(job.text())).toList(),
                    plan.origin());
            boolean same = read.kindOf(lut) == plan.kindOf(lut)
                    && JobSteps.ownStep(lut, plan.shades(), jobs)
                            .equals(plan.steps().get(plan.stepOf(lut)));
            return same ? Optional.of(read) : Optional.empty();
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** As {@link #parse} reads it. */
    public String text() {
        return rows.stream().map(RowJob::text).collect(Collectors.joining(","));
    }

    /** The same jobs, known in another way. */
    public RowJobs withOrigin(CycleOrigin changed) {
        return new RowJobs(shades, rows, changed);
    }

    /** The kind of a LUT with these jobs. */
    public Kind kind() {
        if (JobSteps.isRevert(rows)) {
            return Kind.REVERT;
        }
        if (JobSteps.isGrayPass(rows)) {
            return Kind.OVERLAY;
        }
        return JobSteps.ownStep("", shades, rows).readsOldShade() ? Kind.TRANSITION : Kind.ABSOLUTE;
    }

    @Override
    public Kind kindOf(String lut) {
        return kind();
    }

    /** The page turn of a LUT with these jobs. A gray pass and a revert leave the black-and-white page to the OTP's partial refresh. */
    public CyclePlan plan(String lut) {
        CycleStep own = JobSteps.ownStep(lut, shades, rows);
        List<CycleStep> steps =
                switch (kind()) {
                    case OVERLAY -> List.of(JobSteps.pageStep(shades, rows), own);
                    case REVERT -> List.of(own, JobSteps.pageStep(shades, rows));
                    case ABSOLUTE, TRANSITION -> List.of(own);
                };
        return new CyclePlan(shades, steps, 0, origin);
    }
}
