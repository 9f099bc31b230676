package dev.inklut.model.cycle;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.waveform.Waveform;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A firmware's page turn, with the LUTs that it plays. A LUT means little without one: where its rows start, whether it ghosts and
 * whether it has DC balance all follow from its cycle.
 *
 * @param luts each LUT of the plan, by its name
 */
public record Cycle(CyclePlan plan, Map<String, Waveform> luts) {
    public Cycle {
        luts = Map.copyOf(luts);
        if (!luts.keySet().equals(Set.copyOf(plan.luts()))) {
            throw new IllegalArgumentException("a cycle has the LUTs that its plan names");
        }
    }

    /** The cycle of a plan, whose LUTs are looked up by name. */
    public static Cycle of(CyclePlan plan, Function<String, Waveform> lutNamed) {
        return new Cycle(plan, plan.luts().stream().collect(Collectors.toMap(name -> name, lutNamed)));
    }

    /** How many shades it has. */
    public int shades() {
        return plan.shades().size();
    }

    /** The LUT of a name. */
    public Waveform lut(String name) {
        return requireNonNull(luts.get(name), name);
    }

    /** The LUT that a step plays; empty for the OTP's. */
    public Optional<Waveform> lutAt(int step) {
        CycleStep played = plan.steps().get(step);
        return played.otp() == null ? Optional.of(lut(played.lut())) : Optional.empty();
    }

    /** The LUT that gives the shades their levels. */
    public Waveform lead() {
        return lut(plan.lead());
    }

    /** Whether the plan is only a guess. */
    public boolean isAssumed() {
        return plan.origin() == CycleOrigin.ASSUMED;
    }

    /** How long the LUTs of one page last. A refresh from the OTP comes on top. */
    public double pageMs() {
        return IntStream.range(0, plan.steps().size())
                .mapToDouble(step -> lutAt(step).map(Waveform::durationMs).orElse(0.0))
                .sum();
    }

    /** The same plan, with another LUT under one name. */
    public Cycle with(String name, Waveform changed) {
        return of(plan, each -> each.equals(name) ? changed : lut(each));
    }

    /** The same plan, with every LUT changed. */
    public Cycle map(UnaryOperator<Waveform> change) {
        return of(plan, name -> change.apply(lut(name)));
    }
}
