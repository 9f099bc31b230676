package dev.inklut.model.solve;

import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A row's pulses after they were rounded to another chip's frames, mended at both ends where that moved its level or its net drive.
 *
 * @param lead a pulse in front, which restores the net drive
 * @param body the pulses, of which the last may have changed to restore the level
 * @param changed how many frames were added or cut
 * @param error how far the level is off, from the worst start; 1 or more if the net drive is off by over a frame
 */
record RowRefit(Plan lead, Plan body, int changed, double error, double netVoltMs) {
    private static final double NEAR = 0.015;
    private static final int MOST_CHANGE = 12;

    /** What a row is held to: the levels of the original, and a net drive unless that is NaN. */
    record Goal(Stencil stencil, Ensemble ensemble, Plan vcom, Prediction.RowResult original, double netVoltMs) {
        /** The most that a drive ends away from the original on one ink, from any of the row's starts. */
        double shift(Drive drive, Ink ink) {
            DoubleUnaryOperator was = ink.response(original.drive());
            DoubleUnaryOperator is = ink.response(drive);
            return original.outcomes().stream()
                    .mapToDouble(
                            outcome -> Math.abs(is.applyAsDouble(outcome.start()) - was.applyAsDouble(outcome.start())))
                    .max()
                    .orElseThrow();
        }
    }

    /** The least change that brings the row near; else the nearest. */
    static RowRefit of(Plan rounded, Goal goal) {
        RowRefit best = rated(Plan.IDLE, rounded, 0, goal);
        if (best.error <= NEAR && best.shift(goal) <= PlanSearch.TOLERANCE) {
            return best;
        }
        Plan.Push last = rounded.pushes().stream()
                .filter(push -> push.rail() != Rail.VSS)
                .reduce((earlier, later) -> later)
                .orElse(null);
        int idle = rounded.pushes().isEmpty()
                        || rounded.pushes().get(rounded.pushes().size() - 1).rail() != Rail.VSS
                ? 0
                : rounded.pushes().get(rounded.pushes().size() - 1).frames();
        List<RowRefit> tries = new ArrayList<>(List.of(best));
        for (int cut = 0; cut <= (last == null ? 0 : Math.min(MOST_CHANGE, last.frames())); cut++) {
            for (Plan tail : tails(goal.stencil)) {
                Plan body = rounded.first(rounded.frames() - idle - cut).then(tail);
                double off = across(Plan.IDLE, body, goal).netVoltMs() - goal.netVoltMs;
                Plan lead = Math.abs(off) > goal.stencil.frameVoltMs() ? goal.stencil.cancelling(off) : Plan.IDLE;
                tries.add(rated(lead, body, cut + tail.frames() + 2 * tail.reversals() + lead.frames(), goal));
            }
        }
        // Pulses that make up for each other on one ink may not on the next, so the near ones are judged on them all.
        return tries.stream()
                .filter(each -> each.error <= PlanSearch.TOLERANCE)
                .map(each -> Map.entry(each, Math.ceil(Math.max(NEAR, each.shift(goal)) / NEAR)))
                .min(Map.Entry.<RowRefit, Double>comparingByValue().thenComparingInt(each -> each.getKey().changed))
                .map(Map.Entry::getKey)
                .orElseGet(() -> Collections.min(tries, Comparator.comparingDouble(RowRefit::error)));
    }

    /** The most that the level moves on any ink. */
    double shift(Goal goal) {
        Drive drive = across(lead, body, goal);
        return goal.ensemble.inks().stream()
                .mapToDouble(ink -> goal.shift(drive, ink))
                .max()
                .orElseThrow();
    }

    private static List<Plan> tails(Stencil stencil) {
        Set<Plan> tails = new LinkedHashSet<>();
        for (Rail rail : List.of(Rail.VSH1, Rail.VSL)) {
            for (int frames = 0; frames <= MOST_CHANGE; frames++) {
                for (int trim = 0; trim <= (stencil.hasWeakRail() ? 5 : 0); trim++) {
                    tails.add(Plan.IDLE.then(rail, frames).then(Rail.VSH2, trim));
                }
            }
            tails.addAll(PlanSearch.zigzags(rail, 3));
        }
        return List.copyOf(tails);
    }

    private static RowRefit rated(Plan lead, Plan body, int changed, Goal goal) {
        Drive drive = across(lead, body, goal);
        DoubleUnaryOperator response = goal.ensemble.likeliest().response(drive);
        return new RowRefit(
                lead,
                body,
                changed,
                goal.original.outcomes().stream()
                                .mapToDouble(
                                        outcome -> Math.abs(response.applyAsDouble(outcome.start()) - outcome.end()))
                                .max()
                                .orElseThrow()
                        + (Math.abs(drive.netVoltMs() - goal.netVoltMs) > goal.stencil.frameVoltMs() ? 1 : 0),
                drive.netVoltMs());
    }

    private static Drive across(Plan lead, Plan body, Goal goal) {
        Stencil stencil = goal.stencil;
        return new Drive.Loop(
                Stream.concat(
                                Stream.of(stencil.drive(lead)),
                                Column.of(List.of(body, goal.vcom)).stream()
                                        .map(column -> new Drive.Pulse(
                                                stencil.volts(column.rails().get(0))
                                                        - stencil.volts(
                                                                column.rails().get(1)),
                                                column.length() * stencil.frameMs(),
                                                Place.WHOLE)))
                        .toList(),
                1);
    }
}
