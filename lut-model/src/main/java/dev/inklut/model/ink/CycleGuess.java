package dev.inklut.model.ink;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a cycle together from LUTs that come without one, and says what that rests on. */
public final class CycleGuess {
    /** The name that a waveform has in a cycle that is made for it. */
    public static final String LUT = "this LUT";

    private CycleGuess() {}

    /**
     * The likeliest cycle of a waveform, in which it is named {@link #LUT}.
     *
     * @param partner an overlay's revert, or a revert's overlay; for other kinds it has no effect
     */
    public static Cycle of(Waveform waveform, @Nullable Waveform partner) {
        return of(waveform, partner, InkModel.UNCALIBRATED);
    }

    /** The same, with the shades in the order that they have on an ink. */
    public static Cycle of(Waveform waveform, @Nullable Waveform partner, Ink ink) {
        if (partner != null && waveform.kind() == Kind.REVERT) {
            return reverted(
                    alone("its overlay", partner.withKind(Kind.OVERLAY), ink),
                    LUT,
                    waveform,
                    waveform.controller()::revertRow);
        }
        Cycle alone = alone(LUT, waveform, ink);
        return partner != null && waveform.kind() == Kind.OVERLAY
                ? reverted(alone, "its revert", partner, waveform.controller()::revertRow)
                : alone;
    }

    private static Cycle alone(String name, Waveform waveform, Ink ink) {
        return new Cycle(JobGuess.of(waveform, ink).plan(name), Map.of(name, waveform));
    }

    /** A gray pass whose grays are reverted before the next page, given the row of the revert that undoes each of its own. */
    public static Cycle reverted(Cycle grayPass, String name, Waveform revert, IntUnaryOperator revertRow) {
        CyclePlan plan = grayPass.plan();
        CycleStep lead = plan.steps().get(plan.leadStep());
        List<CycleStep> steps = new ArrayList<>(
                plan.steps().subList(plan.reverts(), plan.steps().size()));
        steps.add(0, CycleStep.of(name, grayPass.shades(), (from, to) -> revertRow.applyAsInt(lead.row(from, from))));
        return with(grayPass, steps, name, revert);
    }

    /** A gray pass whose black-and-white page is drawn by a fast refresh of the firmware's own, and not by the OTP. */
    public static Cycle onPage(Cycle grayPass, String name, Waveform page) {
        CyclePlan plan = grayPass.plan();
        CycleStep own = JobGuess.of(page).plan(name).steps().get(0);
        IntUnaryOperator end = shade -> plan.base(shade) == 0 ? 0 : own.rows().size() - 1;
        List<CycleStep> steps = new ArrayList<>(plan.steps());
        steps.set(
                plan.reverts(),
                CycleStep.of(name, grayPass.shades(), (from, to) -> own.row(end.applyAsInt(from), end.applyAsInt(to))));
        return with(grayPass, steps, name, page);
    }

    private static Cycle with(Cycle cycle, List<CycleStep> steps, String name, Waveform added) {
        CyclePlan plan = cycle.plan();
        return Cycle.of(
                new CyclePlan(plan.shades(), steps, plan.fullEvery(), plan.origin()),
                each -> each.equals(name) ? added : cycle.lut(each));
    }

    /** How a cycle is known, in a sentence; of one that is assumed, also why, and what would be surer. */
    public static String evidence(Cycle cycle) {
        CyclePlan plan = cycle.plan();
        String told = "cycle: " + plan.describe() + "; " + plan.origin().id();
        return cycle.isAssumed()
                ? told + ", since " + reason(cycle)
                        + ". To be sure, state it with --rows or 'inklut: rows=', or take it from 'inklut run --save-cycle'"
                : told;
    }

    private static String reason(Cycle cycle) {
        CyclePlan plan = cycle.plan();
        if (plan.leadStep() < plan.reverts()) {
            return "it is taken for a revert, and its overlay is not known";
        }
        if (plan.isGrayPass()) {
            return grayPassReason(cycle);
        }
        if (!plan.readsOldShade()) {
            return "each row is taken to give its shade from any page before";
        }
        CycleStep step = plan.steps().get(0);
        String ends =
                "row " + step.row(0, plan.white()) + " lightens and row " + step.row(plan.white(), 0) + " darkens";
        return cycle.shades() == 2
                ? ends + ", as in a fast refresh"
                : ends + ", while row " + step.row(0, 1)
                        + " goes to one end and part of the way back, as in a page turn with a gray in one pass";
    }

    private static String grayPassReason(Cycle cycle) {
        CyclePlan plan = cycle.plan();
        List<String> reasons = new ArrayList<>();
        for (int base : List.of(0, plan.white())) {
            List<Integer> rows = IntStream.range(1, plan.white())
                    .filter(gray -> plan.base(gray) == base)
                    .mapToObj(gray -> plan.steps().get(plan.leadStep()).row(base, gray))
                    .sorted()
                    .toList();
            if (!rows.isEmpty()) {
                reasons.add((rows.size() == 1 ? "row " : "rows ")
                        + Figures.series(rows, "and")
                        + (base == 0 ? " can lighten black" : " can darken white"));
            }
        }
        reasons.add(plan.reverts() > 0 ? "its revert was found" : "no revert was found");
        if (plan.steps().get(plan.reverts()).otp() == null) {
            reasons.add("the name of " + plan.steps().get(plan.reverts()).lut() + " says that it comes first");
        }
        return String.join(", ", reasons);
    }
}
