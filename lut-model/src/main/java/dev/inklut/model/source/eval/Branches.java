package dev.inklut.model.source.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs both arms of a condition that is not known, and merges what they did: a variable that differs becomes a choice. */
final class Branches {
    /** A choice among more values is simply unknown. */
    private static final int MAX_ALTERNATIVES = 32;

    /** With more ways to reach them, arms are run once and not on each way. */
    private static final int MAX_WAYS = 3;

    List<Step> steps = new ArrayList<>();

    /** The variables that have been read, of those that are older than the routine under way. */
    Set<Slot> read = new HashSet<>();

    /** Counts the arms that have been run. */
    int clock;

    private int risks;
    private int routineStart;
    private int armStart;
    private Map<Slot, Value> overwritten = new HashMap<>();
    private PathConditions conditions = PathConditions.NONE;

    /** An exception of the code that is being followed. */
    static final class Thrown extends RuntimeException {
        Thrown() {
            super(null, null, false, false);
        }
    }

    /** What an arm did, which has been taken back. */
    record Arm(Value value, Map<Slot, Value> writes, List<Step> steps, boolean threw) {}

    Slot slot(Value value) {
        return new Slot(value, clock, this);
    }

    Scope scope(Scope.Role role, String name, @Nullable Scope parent) {
        return new Scope(role, name, parent, clock, this);
    }

    Value read(Slot slot) {
        if (slot.born < routineStart) {
            read.add(slot);
        }
        return conditions.resolve(slot.value);
    }

    void write(Slot slot, Value value) {
        if (slot.born < armStart) {
            overwritten.putIfAbsent(slot, slot.value);
        }
        slot.value = value;
    }

    /** Notes that something was met which may throw an exception. */
    void noteMayThrow() {
        risks++;
    }

    /** How often that has happened. */
    int risks() {
        return risks;
    }

    Value resolve(Value value) {
        return conditions.resolve(value);
    }

    /** Runs a routine from the start, and takes back what it did. */
    Arm routine(Supplier<Value> work) {
        routineStart = clock + 1;
        read = new HashSet<>();
        return attempt(conditions, work);
    }

    Arm attempt(Supplier<Value> work) {
        return attempt(conditions, work);
    }

    private Arm attempt(PathConditions under, Supplier<Value> work) {
        Map<Slot, Value> outerWrites = overwritten;
        List<Step> outerSteps = steps;
        PathConditions outerConditions = conditions;
        int outerStart = armStart;
        overwritten = new LinkedHashMap<>();
        steps = new ArrayList<>();
        conditions = under;
        armStart = ++clock;
        Arm arm;
        try {
            arm = new Arm(work.get(), overwritten, steps, false);
        } catch (Thrown e) {
            arm = new Arm(TextValue.NULL, overwritten, steps, true);
        }
        for (Map.Entry<Slot, Value> each : overwritten.entrySet()) {
            each.getKey().value = each.setValue(each.getKey().value);
        }
        overwritten = outerWrites;
        steps = outerSteps;
        conditions = outerConditions;
        armStart = outerStart;
        return arm;
    }

    Value fork(Unknown condition, Supplier<Value> ifTrue, Supplier<Value> ifFalse) {
        Boolean outcome = conditions.outcome(condition);
        if (outcome != null) {
            return outcome ? ifTrue.get() : ifFalse.get();
        }
        PathConditions whenTrue = conditions.and(condition, true);
        PathConditions whenFalse = conditions.and(condition, false);
        Arm yes = attempt(whenTrue, ifTrue);
        Arm no = attempt(whenFalse, ifFalse);
        if (yes.threw() || no.threw()) {
            // An arm that throws is taken to be the one that does not run.
            Arm other = yes.threw() ? no : yes;
            other.writes().forEach(this::write);
            steps.addAll(other.steps());
            if (other.threw()) {
                throw new Thrown();
            }
            return other.value();
        }
        for (Slot slot : no.writes().keySet()) {
            yes.writes().putIfAbsent(slot, slot.value);
        }
        for (Map.Entry<Slot, Value> each : yes.writes().entrySet()) {
            Value other = no.writes().getOrDefault(each.getKey(), each.getKey().value);
            write(each.getKey(), merge(condition, whenTrue.resolve(each.getValue()), whenFalse.resolve(other)));
        }
        if (!yes.steps().isEmpty() || !no.steps().isEmpty()) {
            steps.add(new Step.Fork(condition, yes.steps(), no.steps()));
        }
        return merge(condition, yes.value(), no.value());
    }

    /** Does some work for each of the values that a value may be. */
    Value split(Value value, UnaryOperator<Value> work) {
        if (!(value instanceof Value.Choice choice)) {
            return work.apply(value);
        }
        return fork(choice.condition(), () -> split(choice.yes(), work), () -> split(choice.no(), work));
    }

    /** Runs the arm that a value selects. */
    Value branch(Value condition, Supplier<Value> ifTrue, @Nullable Supplier<Value> ifFalse) {
        Supplier<Value> otherwise = ifFalse == null ? () -> TextValue.NULL : ifFalse;
        Value truth = truth(condition);
        if (truth instanceof Value.Choice choice
                && choice.leaves() > MAX_WAYS
                && (ifFalse != null || Collections.frequency(choice.alternatives(), Numeral.TRUE) > MAX_WAYS)) {
            return fork(choice.condition().replacing(TextValue.NULL), ifTrue, otherwise);
        }
        if (truth instanceof Unknown unknown) {
            return fork(unknown, ifTrue, otherwise);
        }
        return split(truth, each -> each == Numeral.TRUE ? ifTrue.get() : otherwise.get());
    }

    /** True, false, or a choice between them. */
    Value truth(Value value) {
        if (value instanceof Numeral number) {
            return Numeral.of(number.real != 0);
        }
        if (value instanceof Value.Choice) {
            return split(value, this::truth);
        }
        if (value instanceof Unknown unknown) {
            return resolve(merge(unknown, Numeral.TRUE, Numeral.FALSE));
        }
        if (value instanceof ListValue list) {
            return Numeral.of(list.isPointer || list.content().size() > 0);
        }
        if (value instanceof Scope object
                && Stream.of("__bool__", "__len__", "operatorbool", "bool")
                        .anyMatch(name -> object.find(name) != null)) {
            return truth(new Unknown(
                    "whether an object counts as true cannot be followed",
                    object.bases.isEmpty() ? -1 : object.bases.get(0).tree.start()));
        }
        if (value instanceof Scope scope) {
            return Numeral.of(
                    scope.role != Scope.Role.DICTIONARY || !scope.values().isEmpty());
        }
        return Numeral.of(!(value instanceof TextValue text)
                || (text != TextValue.NULL
                        && text != TextValue.ABSENT
                        && !text.text().isEmpty()));
    }

    Value not(Value value) {
        return split(
                truth(value),
                each -> each instanceof Unknown unknown ? unknown.derive("!") : Numeral.of(each == Numeral.FALSE));
    }

    static Value merge(Unknown condition, Value ifTrue, Value ifFalse) {
        Value yes = ifTrue instanceof Value.Choice choice && choice.condition() == condition ? choice.yes() : ifTrue;
        Value no = ifFalse instanceof Value.Choice choice && choice.condition() == condition ? choice.no() : ifFalse;
        if (Value.same(yes, no) || no == TextValue.ABSENT || yes == TextValue.ABSENT) {
            return yes == TextValue.ABSENT ? no : yes;
        }
        if (yes instanceof ListValue.Content one
                && no instanceof ListValue.Content other
                && one.memory() == other.memory()
                && one.from() == 0
                && other.from() == 0) {
            return merge(one, other, condition, (first, second) -> merge(condition, first, second));
        }
        int leaves = leaves(yes) + leaves(no);
        Value.Choice choice = new Value.Choice(condition, yes, no, leaves);
        if (isVague(yes, no) || isVague(no, yes)) {
            return ((Unknown) (yes instanceof Unknown ? yes : no)).replacing(choice);
        }
        return leaves > MAX_ALTERNATIVES ? condition.replacing(choice) : choice;
    }

    /** Merges two contents of one list. An element that only one of them has is unknown. */
    static Value merge(ListValue.Content one, ListValue.Content other, Unknown why, BinaryOperator<Value> each) {
        List<Value> longer = one.size() > other.size() ? one.all() : other.all();
        List<Value> merged = new ArrayList<>(longer.size());
        boolean changed = one.size() != other.size();
        for (int index = 0; index < longer.size(); index++) {
            boolean inBoth = index < Math.min(one.size(), other.size());
            merged.add(
                    inBoth
                            ? each.apply(one.all().get(index), other.all().get(index))
                            : why.replacing(longer.get(index)));
            changed = changed || merged.get(index) != one.all().get(index);
        }
        return changed ? new ListValue.Content(one.memory(), merged, 0, merged.size()) : one;
    }

    /** A choice between an unknown and a number is no better known than the unknown. */
    private static boolean isVague(Value one, Value other) {
        return one instanceof Unknown unknown
                && unknown.elementOf == null
                && ((other instanceof Numeral number && number.home == null) || other instanceof Unknown);
    }

    private static int leaves(Value value) {
        return value instanceof Value.Choice choice ? choice.leaves() : 1;
    }

    /** A value that covers an old one and a new one, however often it changes again; the old one if that does. */
    static Value widen(Value old, Value changed, Unknown why) {
        if (Value.same(old, changed)
                || (old instanceof Unknown unknown && unknown.varies && !(changed instanceof ListValue))) {
            return old;
        }
        if (old instanceof ListValue.Content one && changed instanceof ListValue.Content other) {
            return merge(one, other, why, (first, second) -> widen(first, second, why));
        }
        if (old instanceof ListValue one && changed instanceof ListValue other && one.memory == other.memory) {
            return one.from < 0 ? old : one.moved(why);
        }
        Value both = old;
        for (Value each : changed.alternatives()) {
            boolean isThing = each instanceof ListValue || each instanceof Scope || each instanceof Overloads;
            if (isThing && both.alternatives().stream().noneMatch(known -> Value.same(known, each))) {
                both = merge(why.replacing(TextValue.NULL), each, both);
            }
        }
        boolean isScalar = both.alternatives().stream()
                .allMatch(each -> each instanceof Numeral || each instanceof Unknown || each instanceof TextValue);
        if (isScalar) {
            return why.replacing(old == TextValue.ABSENT ? changed : old);
        }
        boolean becomesUnknown = changed.alternatives().stream().anyMatch(Unknown.class::isInstance)
                && both.alternatives().stream().noneMatch(Unknown.class::isInstance);
        return becomesUnknown ? merge(why.replacing(TextValue.NULL), why.replacing(TextValue.NULL), both) : both;
    }
}
