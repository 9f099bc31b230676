package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Compute;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The built-in functions on numbers. */
record NumberFunctions(Semantics semantics) {

    private static final Set<Compute> TAKE_A_LIST = EnumSet.of(Compute.MIN, Compute.MAX, Compute.SUM);

    /** Null unless all arguments are known numbers, and the result is defined. */
    @Nullable
    Value call(BuiltIn.OfNumbers function, BuiltInCall call) {
        List<Value> given =
                call.rest().isEmpty() && function instanceof Compute compute && TAKE_A_LIST.contains(compute)
                        ? call.first().iterated()
                        : call.all();
        if (given == null || given.isEmpty() || !given.stream().allMatch(Numeral.class::isInstance)) {
            return null;
        }
        List<Numeral> numbers = given.stream().map(Numeral.class::cast).toList();
        Numeral result = apply(function, numbers);
        return result == null
                ? null
                : Arithmetic.traced(result, numbers, others -> apply(function, others), call.tree());
    }

    private @Nullable Numeral apply(BuiltIn.OfNumbers function, List<Numeral> numbers) {
        if (function instanceof BuiltIn.Round round) {
            return numbers.size() == 1 ? semantics.held(rounded(round, numbers.get(0).real)) : null;
        }
        Numeral result = compute((Compute) function, numbers);
        return result == null ? null : semantics.held(result);
    }

    private @Nullable Numeral compute(Compute function, List<Numeral> numbers) {
        Numeral first = numbers.get(0);
        Numeral last = numbers.get(numbers.size() - 1);
        Comparator<Numeral> order = Comparator.comparingDouble(number -> number.real);
        return switch (function) {
            case MIN -> Collections.min(numbers, order);
            case MAX -> Collections.max(numbers, order);
            case CLAMP ->
                numbers.size() == 3 ? numbers.stream().sorted(order).toList().get(1) : null;
            case SUM -> sum(numbers);
            case ABS -> first.real < 0 ? Arithmetic.apply("-", Numeral.of(0), first, semantics) : first;
            case POWER -> numbers.size() == 2 ? Arithmetic.apply("**", first, last, semantics) : null;
            case REAL_POWER ->
                numbers.size() == 2 ? Arithmetic.apply("**", first.as(NumberType.DOUBLE), last, semantics) : null;
            case SQUARE_ROOT -> first.real < 0 ? null : Numeral.ofReal(Math.sqrt(first.real));
            case WRAPPING_ADD -> Arithmetic.apply("+", first, last, semantics);
            case WRAPPING_SUBTRACT -> Arithmetic.apply("-", first, last, semantics);
            case WRAPPING_MULTIPLY -> Arithmetic.apply("*", first, last, semantics);
            case BIT -> Arithmetic.apply("<<", Numeral.of(1), first, semantics);
        };
    }

    private @Nullable Numeral sum(List<Numeral> numbers) {
        Numeral sum = numbers.get(0);
        for (int index = 1; sum != null && index < numbers.size(); index++) {
            sum = Arithmetic.apply("+", sum, numbers.get(index), semantics);
        }
        return sum;
    }

    private static Numeral rounded(BuiltIn.Round round, double number) {
        double whole =
                switch (round.direction()) {
                    case DOWN -> Math.floor(number);
                    case UP -> Math.ceil(number);
                    case TOWARD_ZERO -> Math.signum(number) * Math.floor(Math.abs(number));
                    case HALF_AWAY_FROM_ZERO -> Math.signum(number) * Math.round(Math.abs(number));
                    case HALF_UP -> (double) Math.round(number);
                    case HALF_TO_EVEN -> Math.rint(number);
                };
        return round.givesInteger() ? Numeral.of((long) whole) : Numeral.ofReal(whole);
    }
}
