package dev.inklut.model.check;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.ShadeLoop;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Tells of the loops in a cycle whose net drive does not cancel. The limits are a rule of thumb, from the few cases that are known. */
public final class BalanceRule {
    /** The name of the rule in findings. */
    public static final String NAME = "net-drive";

    /** Tables in daily use net more than this, and are followed by a full refresh now and then. */
    public static final double WARNING_VOLT_MS = 2000;

    /** An error when every pixel gains this much a page in one direction. The one table known to have made images stick nets 4,949 V·ms and more. */
    public static final double ERROR_VOLT_MS = 4000;

    /** An error on any one loop. */
    public static final double GROSS_VOLT_MS = 20_000;

    /** How many loops one finding spells out. */
    private static final int NAMED = 4;

    private static final String VERDICT = "the DC balance is off: ";

    private final Cycle cycle;
    private final CyclePlan plan;
    private final String lut;
    private final CycleBalance balance;
    private final boolean oneWay;

    private BalanceRule(Cycle cycle, String lut) {
        this.cycle = cycle;
        this.plan = cycle.plan();
        this.lut = lut;
        this.balance = new CycleBalance(cycle);
        this.oneWay = Math.round(balance.leastPerPage()) >= ERROR_VOLT_MS;
    }

    /** The loops that a LUT has a part in. With {@code doubted}, or at an assumed rate, the figures rest on a guess and make no error. */
    static List<Finding> check(Cycle cycle, String lut, boolean doubted) {
        List<Finding> findings = new ArrayList<>();
        new BalanceRule(cycle, lut)
                .finding(doubted || cycle.luts().values().stream().anyMatch(Waveform::isRateAssumed))
                .ifPresent(findings::add);
        CyclePlan plan = cycle.plan();
        boolean loneRevert = plan.leadStep() < plan.reverts();
        if (cycle.isAssumed()
                && (loneRevert || (plan.isGrayPass() && plan.reverts() == 0 && lut.equals(plan.lead())))) {
            findings.add(
                    new Finding(
                            Severity.INFO,
                            "unpaired",
                            Place.WHOLE,
                            loneRevert
                                    ? "no overlay was found for this revert, so its DC balance is judged alone"
                                    : "no revert was found for this overlay, so the firmware is taken to run none",
                            "A revert cancels its overlay's drive, though many firmwares do without one",
                            "If there is one, give the revert the overlay's name with _revert added, or choose it under 'Undone by' in the editor"));
        }
        return findings;
    }

    private Optional<Finding> finding(boolean doubted) {
        // No pulse can mend less than a frame. Passes may each leave a part of one, so a whole one is let pass there.
        double frame =
                Math.min(WARNING_VOLT_MS, frameVoltMs(cycle.lut(plan.luts().get(0))));
        double slack = plan.isPasses() ? Math.ceil(frame) : Math.floor(frame) - 1;
        List<ShadeLoop> loops = balance.unbalanced().stream()
                .filter(loop -> size(loop) > slack && concerns(loop))
                .limit(plan.isPasses() ? 1 : Long.MAX_VALUE)
                .toList();
        if (loops.isEmpty()) {
            return Optional.empty();
        }
        Severity severity =
                severity(loops.stream().mapToLong(BalanceRule::size).max().orElseThrow(), doubted);
        List<Finding> each = loops.stream()
                .map(loop -> new Finding(
                        severity,
                        NAME,
                        place(loop),
                        (loop.equals(loops.get(0)) ? VERDICT : "") + what(loop),
                        why(severity, loop),
                        mend(loop)))
                .toList();
        Finding worst = each.get(0);
        Waveform own = cycle.lut(lut);
        String what = each.stream().limit(NAMED).map(Finding::what).collect(Collectors.joining("; "))
                + (each.size() > NAMED ? "; and " + (each.size() - NAMED) + " more" : "")
                + (own.isRateAssumed() ? ", at an assumed " + Figures.hz(own.hz(0)) : "");
        return Optional.of(new Finding(
                severity, NAME, worst.place(), what, worst.why(), worst.mend(), each.size() > 1 ? each : List.of()));
    }

    /** A revert answers for its overlay's drive as well as its own, and passes answer together. */
    private boolean concerns(ShadeLoop loop) {
        boolean isRevert = plan.stepOf(lut) < plan.reverts();
        return plan.isPasses()
                || !balance.rowsIn(loop, lut).isEmpty()
                || (isRevert && !balance.rowsIn(loop, plan.lead()).isEmpty());
    }

    private Severity severity(long size, boolean doubted) {
        if (!doubted && (oneWay || size >= GROSS_VOLT_MS)) {
            return Severity.ERROR;
        }
        return size >= WARNING_VOLT_MS ? Severity.WARNING : Severity.INFO;
    }

    /** The limits are for one page of a pixel that stays, and for the way there and back of one that changes. */
    private static long size(ShadeLoop loop) {
        return Math.round(Math.abs(loop.perPage()) * Math.min(2, loop.shades().size()));
    }

    private Place place(ShadeLoop loop) {
        if (plan.isPasses()) {
            return Place.WHOLE;
        }
        int played = plan.steps().get(plan.stepOf(lut)).row(loop.shades().get(0), loop.after(0));
        return Place.row(balance.rowsIn(loop, lut).stream().findFirst().orElse(played));
    }

    private String what(ShadeLoop loop) {
        if (plan.isPasses()) {
            return loop.describe(plan) + ", over all passes";
        }
        List<String> rows = new ArrayList<>();
        for (String each : plan.luts()) {
            List<Integer> played = balance.rowsIn(loop, each).stream().sorted().toList();
            if (!played.isEmpty()) {
                rows.add((played.size() == 1 ? "row " : "rows ")
                        + Figures.series(played, "and")
                        + (plan.luts().size() > 1 ? " of " + each : ""));
            }
        }
        return loop.describe(plan) + " (" + String.join(", ", rows) + ")";
    }

    private String why(Severity severity, ShadeLoop loop) {
        String off = "The drive leans toward " + (loop.netVoltMs() > 0 ? "black" : "white");
        return off
                + switch (severity) {
                    case ERROR ->
                        oneWay
                                ? " on every pixel, so each gains charge with each refresh. This much has made images stick"
                                : " by far. Charge builds up much faster than under a LUT that has made images stick";
                    case WARNING ->
                        ", so images may stick in time. Stock firmware ships loops of over 3,000 V·ms a page, and one panel in three has shown harm from 250,000 V·ms in all";
                    case INFO ->
                        ", so charge builds up from page to page. LUTs in daily use are further off, and one panel in three has shown harm from 250,000 V·ms in all";
                };
    }

    private String mend(ShadeLoop loop) {
        if (plan.isPasses()) {
            return "Cancel it in a pass before the one that erases the image, or solve the passes again";
        }
        CycleBalance.Remedy remedy = balance.remedies(loop).stream().findFirst().orElse(null);
        if (remedy == null) {
            return "These rows cannot be balanced without a flash, since each serves several changes of shade. Run a full refresh at least every "
                    + Figures.count(balance.pagesToHarm().orElseThrow(), "page") + ", or accept it";
        }
        Waveform mended = cycle.lut(remedy.lut());
        Rail opposite = loop.netVoltMs() > 0 ? Rail.VSL : Rail.VSH1;
        double ms = Math.abs(loop.netVoltMs() / mended.volts(0, opposite));

        return "Add " + Figures.ms(ms) + " of " + mended.controller().railName(0, opposite) + " early in row "
                + remedy.row() + (plan.luts().size() > 1 ? " of " + remedy.lut() : "");
    }

    private static double frameVoltMs(Waveform waveform) {
        return waveform.volts(0, Rail.VSH1) * 1000 / waveform.hz(0);
    }
}
