package dev.inklut.model.source.outline;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One arm of a preprocessor conditional. Its identity matters, so it is no record. */
public final class Branch {
    /** Outside every conditional. */
    static final Branch TOP = new Branch(null, null, "", "", new Span(0, 0));

    private static final Pattern NEVER = Pattern.compile("\\(?(0|false)\\)?( ?&&[^|?]*)?");
    private static final Pattern ALWAYS = Pattern.compile("\\(?(1|true)\\)?");

    final @Nullable Branch parent;
    final @Nullable Branch previous;
    /** if, ifdef, ifndef, elif or else. */
    final String keyword;

    final Span condition;
    public final int depth;
    final int arm;
    /** Whether no build can take this arm, as in {@code #if 0}. */
    final boolean dead;
    /** The line that opens the conditional. Two conditionals that open alike go the same way. */
    final String opening;

    private final String text;
    private final boolean settled;

    Branch(@Nullable Branch parent, @Nullable Branch previous, String keyword, String text, Span condition) {
        this.parent = parent;
        this.previous = previous;
        this.keyword = keyword;
        this.text = text;
        this.condition = condition;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.arm = previous == null ? 0 : previous.arm + 1;
        this.opening = previous == null ? "#" + keyword + " " + text : previous.opening;
        boolean computed = keyword.endsWith("if");
        boolean passedOver = previous != null && previous.settled;
        this.settled = passedOver || (computed && ALWAYS.matcher(text).matches());
        this.dead = passedOver
                || (parent != null && parent.dead)
                || (computed && NEVER.matcher(text).matches());
    }

    /** Such as "#ifdef FAST" or "#else of #ifdef FAST"; empty outside conditionals. */
    String describe() {
        if (parent == null) {
            return "";
        }
        return previous == null ? opening : ("#" + keyword + " " + text).strip() + " of " + opening;
    }

    /** The arm of the same conditional that this branch lies in, if any. */
    @Nullable
    Branch armOf(Branch other) {
        for (Branch each = this; each != null && each.depth > 0; each = each.parent) {
            if (each.opening.equals(other.opening)) {
                return each;
            }
        }
        return null;
    }
}
