package dev.inklut.model.source.eval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value that cannot be worked out. Its identity matters: the same unknown goes the same way in every condition. */
public final class Unknown implements Value {
    private static final int MOST_PASSAGES = 8;

    public final String reason;

    /** Where following stopped. */
    public final int offset;

    /** The name that it stands for, if it is nothing but one. */
    public String name = "";

    /** The number that it was before it became unknown. */
    public @Nullable Numeral last;

    /** The list that it is some element of, at each turn of a loop. */
    public ListValue.@Nullable Content elementOf;

    /** Whether it is due to a limit or a slip, so that the source is refused rather than unclear. */
    public boolean isRefusal;

    /** Whether it comes from outside the file: an argument, or a name that is defined elsewhere. */
    public boolean isOutside;

    /** Whether it changes from one turn of a loop to the next. */
    boolean varies;

    /** Whether it is what a function that sends has returned. */
    boolean isStatus;

    /** For the condition that another unknown equals a constant: that other one. */
    @Nullable
    Unknown compared;

    /** The unknown that this one was worked out from, at the start of that chain. */
    private Unknown root = this;

    private boolean isPatched;

    /** The variables that it has passed through, the latest first. */
    private @Nullable Passage passage;

    /** A variable that held an unknown, and where it was read. */
    public record Passage(
            String variable, int offset, @Nullable Passage earlier) {}

    final Map<String, Slot> members = new HashMap<>(0);
    private final Map<String, Unknown> derived = new HashMap<>(0);

    public Unknown(String reason, int offset) {
        this.reason = reason;
        this.offset = offset;
    }

    static Unknown refusal(String reason, int offset) {
        Unknown refusal = new Unknown(reason, offset);
        refusal.isRefusal = true;
        return refusal;
    }

    /** Makes it a name that comes from outside. */
    Unknown named(String given) {
        name = given;
        isOutside = true;
        return this;
    }

    /** Notes that it was read from a variable. */
    void readFrom(String variable, int at) {
        Passage each = passage;
        for (int count = 0; each != null && count < MOST_PASSAGES; count++, each = each.earlier()) {
            if (each.variable().equals(variable)) {
                return;
            }
        }
        passage = new Passage(variable, at, passage);
    }

    /** The last few variables that it has passed through, the latest first. */
    public List<Passage> passages() {
        List<Passage> all = new ArrayList<>();
        for (Passage each = passage; each != null && all.size() < MOST_PASSAGES; each = each.earlier()) {
            all.add(each);
        }
        return all;
    }

    /** Notes that an element of it was written to. */
    void patch() {
        root.isPatched = true;
    }

    /** Whether it comes from outside, and nothing here has written to what it is taken from. */
    public boolean isHandedOn() {
        return isOutside && !root.isPatched;
    }

    /** The result of an operation on this. The same operation gives the same unknown. */
    Unknown derive(String operation) {
        Unknown result = derived.get(operation);
        if (result == null) {
            result = replacing(this);
            result.last = null;
            result.compared = operation.startsWith("==") ? this : null;
            derived.put(operation, result);
        }
        return result;
    }

    /** A new unknown for the same reason, in place of a value. */
    public Unknown replacing(Value old) {
        Unknown result = new Unknown(reason, offset);
        result.root = root;
        result.passage = passage;
        result.isRefusal = isRefusal;
        result.isOutside = isOutside;
        result.varies = varies;
        result.isStatus = isStatus;
        for (Value each : old.alternatives()) {
            Numeral number = each instanceof Unknown unknown ? unknown.last : null;
            number = each instanceof Numeral known ? known : number;
            result.last = number == null ? result.last : number;
        }
        return result;
    }
}
