package dev.inklut.model.source.eval;

import org.jspecify.annotations.Nullable;

/** The outcomes of the unknown conditions on one way through the code, the latest first. */
public final class PathConditions {
    public static final PathConditions NONE = new PathConditions(null, new Unknown("", -1), false);

    private final @Nullable PathConditions earlier;
    private final Unknown condition;
    private final boolean holds;

    private PathConditions(@Nullable PathConditions earlier, Unknown condition, boolean holds) {
        this.earlier = earlier;
        this.condition = condition;
        this.holds = holds;
    }

    public PathConditions and(Unknown more, boolean outcome) {
        return new PathConditions(this, more, outcome);
    }

    /** Null if it is open. What equals one constant equals no other. */
    public @Nullable Boolean outcome(Unknown asked) {
        for (PathConditions each = this; each != null; each = each.earlier) {
            if (each.condition == asked) {
                return each.holds;
            }
            if (each.holds && asked.compared != null && each.condition.compared == asked.compared) {
                return false;
            }
        }
        return null;
    }

    /** A value without the alternatives that this way rules out. */
    public Value resolve(Value value) {
        if (!(value instanceof Value.Choice choice)) {
            return value;
        }
        Boolean outcome = outcome(choice.condition());
        if (outcome != null) {
            return resolve(outcome ? choice.yes() : choice.no());
        }
        Value yes = resolve(choice.yes());
        Value no = resolve(choice.no());
        return yes == choice.yes() && no == choice.no() ? value : Branches.merge(choice.condition(), yes, no);
    }

    /** The outcomes that both ways have. */
    public PathConditions shared(PathConditions other) {
        PathConditions both = NONE;
        for (PathConditions each = this; each.earlier != null; each = each.earlier) {
            both = Boolean.valueOf(each.holds).equals(other.outcome(each.condition))
                    ? both.and(each.condition, each.holds)
                    : both;
        }
        return both;
    }
}
