package dev.inklut.model.check;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.InkResponse;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What the predicted levels of a cycle say about one of its LUTs. They rest on a model of the ink, so none of this is an error. */
final class LevelRules {
    /** About 3 L* on a panel whose black and white lie 55 L* apart. */
    static final double DISTINCT = 0.05;

    /** Many shades cannot lie that far apart, so they are held to this share of an even step. */
    private static final double SHARE_OF_AN_EVEN_STEP = 0.35;

    private static final double RETURNED = 0.15;

    /** Two grays have an order only if they lie this far apart. */
    private static final double ORDERED = 0.02;

    private final Cycle cycle;
    private final CyclePlan plan;
    private final String lut;
    private final int reverts;
    private final boolean grayPass;
    private final boolean passes;
    private final int[] bases;

    /** Each shade's level on the likeliest ink. */
    private final double[] likeliest;

    private LevelRules(Cycle cycle, String lut, CycleLevels onLikeliest) {
        this.likeliest = IntStream.range(0, cycle.shades())
                .mapToDouble(onLikeliest::level)
                .toArray();
        this.cycle = cycle;
        this.plan = cycle.plan();
        this.lut = lut;
        this.reverts = plan.reverts();
        this.grayPass = plan.isGrayPass();
        this.passes = plan.isPasses();
        this.bases = plan.bases().stream().mapToInt(Integer::intValue).toArray();
    }

    static List<Finding> check(Cycle cycle, String lut, Ensemble ensemble) {
        Function<InkResponse, CycleLevels> onInk = CycleLevels.onAnyInk(cycle);
        LevelRules rules = new LevelRules(cycle, lut, onInk.apply(ensemble.likeliest()));
        // Many grays crowd together at one end on any ink that is faster or slower, which only tuning mends.
        return InkAgreement.judge(ensemble.arriving(), ink -> rules.on(onInk.apply(ink))).stream()
                .filter(finding -> !rules.passes
                        || finding.severity() != Severity.INFO
                        || !finding.rule().equals("close-grays"))
                .toList();
    }

    private List<Finding> on(CycleLevels levels) {
        List<Finding> findings = new ArrayList<>();
        if (plan.leadStep() < reverts) {
            return findings;
        }
        boolean leads = passes || lut.equals(plan.lead());
        if (leads) {
            closeGrays(levels, findings);
            crossedGrays(levels).ifPresent(findings::add);
        }
        // The first step that draws has to erase the page before. If that is the OTP's, the LUT that leads answers for
        // it.
        CycleStep erasing = plan.steps().get(reverts);
        if (passes || erasing.plays(lut) || (leads && erasing.otp() != null && !cycle.isAssumed())) {
            IntStream.range(0, cycle.shades())
                    .forEach(shade -> ghost(levels, shade).ifPresent(findings::add));
        }
        if (grayPass && leads) {
            restRow(levels).ifPresent(findings::add);
        }
        if (reverts > 0 && (leads || plan.stepOf(lut) < reverts)) {
            IntStream.range(1, plan.white())
                    .forEach(gray -> unreturned(levels, gray).ifPresent(findings::add));
        }
        return findings;
    }

    /** Under a gray pass, shades on different bases may aim at one gray on purpose, so only those on the same are compared. */
    private void closeGrays(CycleLevels levels, List<Finding> findings) {
        double[] level =
                IntStream.range(0, cycle.shades()).mapToDouble(levels::level).toArray();
        double distinct = Math.min(DISTINCT, SHARE_OF_AN_EVEN_STEP / plan.white());
        boolean allOne = Arrays.stream(level).distinct().count() == 1;
        List<Integer> order = IntStream.range(0, level.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(shade -> grayPass ? bases[shade] : 0)
                        .thenComparingDouble(shade -> level[shade]))
                .toList();
        for (int rank = 1; rank < order.size() && !isBlackAndWhite(level); rank++) {
            int darker = order.get(rank - 1);
            int lighter = order.get(rank);
            boolean compared = !grayPass || bases[darker] == bases[lighter];
            if (compared
                    && level[lighter] - level[darker] < distinct
                    && (allOne || !areTwins(darker, lighter, level))) {
                int shade = plan.isGray(lighter) || !plan.isGray(darker) ? lighter : darker;
                findings.add(new Finding(
                        Severity.WARNING,
                        "close-grays",
                        place(plan.leadStep(), drawnFrom(shade), shade),
                        named(darker) + " and " + named(lighter) + " are hard to tell apart: they are predicted at "
                                + Figures.level(level[darker]) + " and " + Figures.level(level[lighter]),
                        "Levels less than " + Figures.number(distinct, 3) + " apart look like one",
                        passes
                                ? "Tune the passes on the panel, or solve them again"
                                : "Lengthen or shorten the last pulse of row " + leadRow(shade)));
            }
        }
    }

    /** The two grays that lie furthest the wrong way round. Where the cycle is assumed, the right way is that on the likeliest ink. */
    private Optional<Finding> crossedGrays(CycleLevels levels) {
        double[] level =
                IntStream.range(0, cycle.shades()).mapToDouble(levels::level).toArray();
        double worst = ORDERED;
        int darker = 0;
        int lighter = 0;
        for (int one = 1; one < plan.white(); one++) {
            for (int other = 1; other < plan.white(); other++) {
                double apart = likeliest[other] - likeliest[one];
                boolean meantDarker = cycle.isAssumed() ? apart >= ORDERED : one < other && Math.abs(apart) >= ORDERED;
                if (meantDarker && level[one] - level[other] > worst) {
                    worst = level[one] - level[other];
                    darker = one;
                    lighter = other;
                }
            }
        }
        if (darker == lighter) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                Severity.WARNING,
                "grays-cross",
                place(plan.leadStep(), drawnFrom(lighter), lighter),
                named(lighter) + " comes out darker than " + named(darker) + ": they are predicted at "
                        + Figures.level(level[lighter]) + " and " + Figures.level(level[darker]),
                "Smooth edges turn ragged, and pictures show bands",
                grayPass && bases[darker] != bases[lighter]
                        ? "Grays that start from opposite ends move toward each other, so set them further apart, or tune them on the panel"
                        : "Give one gray all the drive of the other and some more, or tune them on the panel"));
    }

    /** Whether the four rows of one LUT are two pairs, a black and a white one, told apart by one plane. */
    private boolean isBlackAndWhite(double[] level) {
        if (plan.steps().size() > 1 || level.length != Row.PIXEL_ROWS) {
            return false;
        }
        return level[3] - level[0] > 0.5
                && Math.abs(level[1] - level[0]) < DISTINCT
                && Math.abs(level[3] - level[2]) < DISTINCT
                && (leadRow(0) ^ leadRow(1)) != 3;
    }

    /** Whether two shades have the same pulses, and so are meant to look the same. */
    private boolean areTwins(int one, int other, double[] level) {
        return Math.abs(level[one] - level[other]) < 1e-9
                && Math.abs(cycle.lead().netVoltMs(leadRow(one)) - cycle.lead().netVoltMs(leadRow(other))) < 1e-6;
    }

    /** A gray that a revert has taken back is judged by that rule. */
    private Optional<Finding> ghost(CycleLevels levels, int shade) {
        CycleLevels.Ghost ghost = levels.ghost(shade, reverts == 0);
        if (ghost.size() <= CycleLevels.VISIBLE_GHOST) {
            return Optional.empty();
        }
        String what =
                named(shade) + " shows the page before: it is predicted at " + Figures.level(ghost.darkest()) + " from "
                        + plan.label(ghost.darkestFrom()) + " and " + Figures.level(ghost.lightest()) + " from "
                        + plan.label(ghost.lightestFrom());
        boolean fromGray = plan.isGray(ghost.darkestFrom()) || plan.isGray(ghost.lightestFrom());
        boolean byOtp = plan.steps().get(reverts).otp() != null;
        if (grayPass && (byOtp || fromGray)) {
            return Optional.of(new Finding(
                    Severity.INFO,
                    "ghosting",
                    place(plan.stepOf(lut), drawnFrom(shade), shade),
                    what,
                    "The page's refresh takes a gray pixel for black or white, and may leave it as it is, so the old grays can show through",
                    "Have the firmware mark gray pixels as changed, or revert them first"));
        }
        boolean redraws = plan.steps().get(reverts).row(0, shade)
                        == plan.steps().get(reverts).row(plan.white(), shade)
                && (plan.isGray(shade) || !plan.readsOldShade());
        return Optional.of(new Finding(
                Severity.WARNING,
                "ghosting",
                place(byOtp ? plan.leadStep() : reverts, drawnFrom(shade), shade),
                what,
                "The previous image will show through",
                redraws
                        ? "Drive it fully to black or white before its last pulse"
                        : "Lengthen the last pulse of the row that falls short"));
    }

    private Optional<Finding> restRow(CycleLevels levels) {
        int row = leadRow(0);
        int step = plan.leadStep();
        if (row != leadRow(plan.white())
                || levels.afterRow(step, row, 1) - levels.afterRow(step, row, 0) >= 1 - DISTINCT) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                Severity.WARNING,
                "overlay-row-0",
                Place.row(row),
                "row " + row + " of this overlay moves the ink",
                "Every black and every white pixel plays it, so the image loses contrast",
                "Keep row " + row + " on ground, or change the kind if this is no overlay"));
    }

    private Optional<Finding> unreturned(CycleLevels levels, int gray) {
        double left = levels.before(reverts, gray, gray);
        double base = bases[gray] == 0 ? 0 : 1;
        if (levels.unreverted(gray) <= RETURNED) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                Severity.WARNING,
                "revert-incomplete",
                place(plan.stepOf(lut), gray, gray),
                "the revert falls short: row " + plan.steps().get(reverts - 1).row(gray, gray)
                        + " of it is predicted to leave row "
                        + leadRow(gray) + " of the overlay at " + Figures.level(left) + ", not back at "
                        + Figures.level(base),
                "The next image is drawn as if it were back, so a ghost stays",
                "End that row of the revert with a longer pulse toward " + plan.label(bases[gray])));
    }

    /** The end that is furthest from a shade. */
    private int drawnFrom(int shade) {
        return shade == plan.white() ? 0 : plan.white();
    }

    private int leadRow(int shade) {
        return plan.steps().get(plan.leadStep()).row(drawnFrom(shade), shade);
    }

    private Place place(int step, int from, int to) {
        return passes ? Place.WHOLE : Place.row(plan.steps().get(step).row(from, to));
    }

    /** Such as "dark gray (row 3)". */
    private String named(int shade) {
        return plan.label(shade) + (passes || !lut.equals(plan.lead()) ? "" : " (row " + leadRow(shade) + ")");
    }
}
