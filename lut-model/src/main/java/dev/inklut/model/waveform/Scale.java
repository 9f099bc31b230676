package dev.inklut.model.waveform;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The codes that a datasheet defines for a register, and the value that each stands for. */
public final class Scale {
    /** A scale with no codes, to build on. */
    public static final Scale EMPTY = new Scale(Map.of(), List.of(), Map.of());

    private final Map<Integer, Double> values;
    private final List<Integer> choices;

    private final Map<Double, Integer> formerCodes;

    private Scale(Map<Integer, Double> values, List<Integer> choices, Map<Double, Integer> formerCodes) {
        this.values = values;
        this.choices = choices;
        this.formerCodes = formerCodes;
    }

    /** Adds the codes from {@code first} to {@code last} in steps of {@code step}, as choices; not those whose value is NaN. */
    public Scale with(int first, int last, int step, IntToDoubleFunction value) {
        Map<Integer, Double> more = new HashMap<>(values);
        List<Integer> listed = new ArrayList<>(choices);
        Set<Double> taken = new HashSet<>(values.values());
        for (int code = first; code <= last; code += step) {
            double exact = Math.floor(value.applyAsDouble(code) * 1000 + 0.5) / 1000;
            if (Double.isNaN(exact)) {
                continue;
            }
            if (taken.add(exact)) {
                listed.add(code);
            }
            more.put(code, exact);
        }
        listed.sort(Comparator.comparingDouble(code -> Math.abs(more.getOrDefault(code, 0.0))));
        return new Scale(more, List.copyOf(listed), formerCodes);
    }

    /** Adds codes that are valid, but that the datasheet does not list and so are not offered as choices. */
    public Scale tolerating(int first, int last, IntToDoubleFunction value) {
        return new Scale(with(first, last, 1, value).values, choices, formerCodes);
    }

    /** Notes that files hold this code as a value which it was once taken to have. */
    public Scale formerly(int code, double value) {
        return new Scale(values, choices, Lists.with(formerCodes, value, code));
    }

    /** The code that a value in a file stands for. That is its {@link #code}, unless files have long meant another by it. */
    public OptionalInt storedCode(double value) {
        Integer former = formerCodes.get(value);
        return former == null ? code(value) : OptionalInt.of(former);
    }

    /** The value of a code; empty when the code is undefined. */
    public OptionalDouble value(int code) {
        Double value = values.get(code);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** The code for a value, a listed one where two codes give it; empty when no code does. */
    public OptionalInt code(double value) {
        return Stream.concat(choices.stream(), values.keySet().stream())
                .mapToInt(Integer::intValue)
                .filter(code -> distance(code, value) < 1e-6)
                .findFirst();
    }

    /** The listed code whose value is nearest. */
    public int nearest(double value) {
        return Collections.min(choices, Comparator.comparingDouble(code -> distance(code, value)));
    }

    /** The listed codes, from the smallest magnitude to the largest. */
    public List<Integer> choices() {
        return choices;
    }

    private double distance(int code, double value) {
        return Math.abs(value(code).orElseThrow() - value);
    }
}
