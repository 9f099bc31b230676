package dev.inklut.model.solve;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.ShadeLoop;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Removes an imbalance in the gentlest way that keeps the grays: by a pulse in front, which the rest of the row then
 * erases; or, where that shows or finds no room, by changing the rails of phases that do not decide the level.
 */
final class Balancer {
    private static final double KEPT = 0.02;

    private final Waveform before;
    private final Cycle cycle;
    private final String lut;
    private final InkModel model;
    private final Stencil stencil;
    private final Prediction wanted;

    Balancer(Cycle cycle, String lut, InkModel model) {
        Waveform waveform = cycle.lut(lut);
        this.before = waveform;
        this.cycle = cycle;
        this.lut = lut;
        this.model = model;
        OptionalDouble firstRate = waveform.controller().hasGroupRates()
                ? waveform.controller().rates().value(waveform.timing(0, 0).rateCode())
                : OptionalDouble.empty();
        this.stencil = firstRate.isPresent() && firstRate.getAsDouble() > 100
                ? new Stencil(waveform, waveform.timing(0, 0).rateCode())
                : Stencil.like(waveform);
        this.wanted = Prediction.of(cycle, lut, model);
    }

    Solution balance() {
        List<Waveform> tries =
                Stream.of(before, reroute(before)).map(this::prefix).toList();
        Optional<Waveform> good = tries.stream()
                .filter(each -> isBalanced(each) && shift(each) <= KEPT)
                .findFirst();
        if (good.isPresent()) {
            return new Solution(good.get(), beyondRemedy(good.get()));
        }
        Waveform nearest = Collections.min(
                tries,
                Comparator.comparing((Waveform each) -> !isBalanced(each)).thenComparingDouble(this::shift));
        return new Solution(
                nearest,
                Optional.of(
                        isBalanced(nearest)
                                ? "the gray levels cannot be kept: the nearest balanced LUT moves a level by "
                                        + Figures.level(shift(nearest))
                                : "no group is free for a balancing pulse, and the nearest LUT is still unbalanced"));
    }

    /** Says so if the worst loop is one that no pulse can cancel. */
    private Optional<String> beyondRemedy(Waveform mended) {
        CycleBalance balance = new CycleBalance(cycle.with(lut, mended));
        ShadeLoop worst = balance.worst();
        if (Math.abs(worst.perPage()) <= stencil.frameVoltMs()
                || !balance.remedies(worst).isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("these rows cannot be balanced without a flash: " + worst.describe(cycle.plan()));
    }

    private DoubleStream excess(Waveform waveform) {
        return Arrays.stream(new CycleBalance(cycle.with(lut, waveform)).excess(lut));
    }

    private List<Plan> remedies(Waveform waveform) {
        return excess(waveform).mapToObj(stencil::cancelling).toList();
    }

    private boolean isBalanced(Waveform waveform) {
        return remedies(waveform).stream().allMatch(plan -> plan.frames() <= 1);
    }

    private Waveform prefix(Waveform waveform) {
        return stencil.insert(waveform, 0, remedies(waveform)).orElse(waveform);
    }

    private Waveform reroute(Waveform waveform) {
        Waveform best = waveform;
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            for (int phase = 0; phase < waveform.controller().groups() * Group.PHASES; phase++) {
                for (Rail rail : List.of(Rail.VSS, Rail.VSH1, Rail.VSL)) {
                    Waveform changed = best.withRail(row, phase / Group.PHASES, phase % Group.PHASES, rail);
                    if (total(changed) < total(best) - 1 && shift(changed) <= KEPT / 2) {
                        best = changed;
                    }
                }
            }
        }
        return best;
    }

    private double total(Waveform waveform) {
        return excess(waveform).map(Math::abs).sum();
    }

    /** The most that any level has moved, from any of its starts. */
    private double shift(Waveform waveform) {
        double most = 0;
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            DoubleUnaryOperator response = model.response(Drive.acrossInk(waveform, row));
            for (Prediction.Outcome outcome : wanted.rows().get(row).outcomes()) {
                most = Math.max(most, Math.abs(response.applyAsDouble(outcome.start()) - outcome.end()));
            }
        }
        return most;
    }
}
