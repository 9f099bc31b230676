package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Statement.Leap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The calls that are under way. A jump is a value in a variable of its call, so that one under an unknown condition is a choice too. */
final class CallStack {

    static final Value GOES_ON = new TextValue("on");

    private final Deque<Frame> frames = new ArrayDeque<>();

    private final Budget budget;
    private final Branches branches;

    CallStack(Budget budget, Branches branches, Scope top) {
        this.budget = budget;
        this.branches = branches;

        frames.push(new Frame(branches, top, DeclaredType.ANY));
    }

    /** One call. */
    static final class Frame {
        final Slot jump;
        final Slot result;
        final Scope scope;
        final DeclaredType resultType;

        /** What {@code yield} adds to. */
        Value collected = TextValue.ABSENT;

        private Frame(Branches branches, Scope scope, DeclaredType resultType) {
            this.jump = branches.slot(GOES_ON);
            this.result = branches.slot(TextValue.ABSENT);
            this.scope = scope;
            this.resultType = resultType;
        }
    }

    Frame push(Scope scope, DeclaredType resultType) {
        frames.push(new Frame(branches, scope, resultType));
        return frame();
    }

    void pop() {
        frames.pop();
    }

    /** The innermost call; outside all, the file's top level. */
    Frame frame() {
        return frames.getFirst();
    }

    /** The jump that is under way in that call, or {@link #GOES_ON}. */
    Slot jump() {
        return frame().jump;
    }

    /** Does some work on the ways that have not jumped, or whose jump ends here. */
    Value whenReached(Predicate<Value> endsHere, Supplier<Value> work) {
        Value reached = branches.split(
                jump().get(),
                jump -> jump instanceof Unknown ? jump : Numeral.of(jump == GOES_ON || endsHere.test(jump)));
        budget.descend(2);
        try {
            return branches.branch(
                    reached,
                    () -> {
                        jump().set(GOES_ON);
                        return work.get();
                    },
                    null);
        } finally {
            budget.ascend(2);
        }
    }

    /** A jump as a value. */
    static Value jumpOf(Leap leap, String label) {
        return new TextValue(leap + " " + label);
    }

    static boolean isGoto(Value jump) {
        return jump instanceof TextValue text && text.text().startsWith(Leap.GOTO.name());
    }

    /** Ends the jumps of one sort that are meant for a statement: those without a label, and those with its own. */
    void land(Leap leap, String label) {
        if (jump().get() != GOES_ON) {
            jump().set(branches.split(
                    jump().get(),
                    each -> Value.same(each, jumpOf(leap, "")) || Value.same(each, jumpOf(leap, label))
                            ? GOES_ON
                            : each));
        }
    }
}
