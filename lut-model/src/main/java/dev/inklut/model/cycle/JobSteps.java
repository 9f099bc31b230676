package dev.inklut.model.cycle;

import dev.inklut.model.InputException;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** Turns the jobs of four rows into the steps of a page turn. */
final class JobSteps {
    private JobSteps() {}

    /** Whether the rows give grays, and count on another refresh for black and white. */
    static boolean isGrayPass(List<RowJob> jobs) {
        boolean drawsAll = jobs.stream().allMatch(job -> job.from() == null && job.to() != null);
        return !drawsAll
                && jobs.stream().anyMatch(job -> job.to() != null)
                && jobs.stream()
                        .filter(job -> job.to() != null)
                        .allMatch(job -> ShadeNames.isBlackOrWhite(job.to())
                                ? Objects.equals(job.from(), job.to())
                                : job.from() == null || ShadeNames.isBlackOrWhite(job.from()));
    }

    /** Whether the rows only take grays back to black or white. */
    static boolean isRevert(List<RowJob> jobs) {
        List<RowJob> changing = jobs.stream()
                .filter(job -> job.to() != null && !job.to().equals(job.from()))
                .toList();
        return !changing.isEmpty()
                && changing.stream()
                        .allMatch(job -> job.from() != null
                                && !ShadeNames.isBlackOrWhite(job.from())
                                && ShadeNames.isBlackOrWhite(job.to()));
    }

    /**
     * The step in which the LUT itself plays.
     *
     * @throws InputException if a change of shade has no row
     */
    static CycleStep ownStep(String lut, List<String> shades, List<RowJob> jobs) {
        if (isRevert(jobs)) {
            return CycleStep.of(
                    lut, shades.size(), (from, to) -> row(jobs, shades.get(from), base(jobs, shades.get(from))));
        }
        if (isGrayPass(jobs)) {
            return CycleStep.of(
                    lut, shades.size(), (from, to) -> row(jobs, base(jobs, shades.get(to)), shades.get(to)));
        }
        return CycleStep.of(lut, shades.size(), (from, to) -> row(jobs, shades.get(from), shades.get(to)));
    }

    /** The partial refresh that draws each shade as its black or its white. */
    static CycleStep pageStep(List<String> shades, List<RowJob> jobs) {
        IntUnaryOperator bit = shade -> base(jobs, shades.get(shade)).equals(ShadeNames.WHITE) ? 1 : 0;
        return CycleStep.of(
                OtpMode.PARTIAL, shades.size(), (from, to) -> 2 * bit.applyAsInt(from) + bit.applyAsInt(to));
    }

    /** A gray lies on black, unless a job takes it from white or to white. */
    private static String base(List<RowJob> jobs, String shade) {
        boolean onWhite = shade.equals(ShadeNames.WHITE)
                || jobs.contains(RowJob.giving(ShadeNames.WHITE, shade))
                || jobs.contains(RowJob.giving(shade, ShadeNames.WHITE));
        return onWhite ? ShadeNames.WHITE : ShadeNames.BLACK;
    }

    /** The row for exactly this change comes first. Of two rows that rest, the second is white's. */
    private static int row(List<RowJob> jobs, String from, String to) {
        int row = jobs.indexOf(RowJob.giving(from, to));
        if (row < 0 && from.equals(to)) {
            row = to.equals(ShadeNames.WHITE) ? jobs.lastIndexOf(RowJob.REST) : jobs.indexOf(RowJob.REST);
        }
        if (row < 0) {
            row = jobs.indexOf(RowJob.giving(null, to));
        }
        if (row < 0) {
            throw new InputException(
                    from.equals(to)
                            ? "no row is for a pixel that stays " + to + "; give one the job rest, or " + to + ":" + to
                            : "no row takes a pixel from " + from + " to " + to + "; give one the job " + to + ", or "
                                    + from + ":" + to);
        }
        return row;
    }
}
