package dev.inklut.model.source.outline;

/** An expression whose value cannot be worked out. It is expected often, so it carries no stack trace. */
public final class Unreadable extends RuntimeException {
    /** Whether a limit was hit, as by circular constants, rather than something unknown met. */
    public final boolean refusal;

    public final String reason;

    Unreadable(String reason) {
        this(reason, false);
    }

    Unreadable(String reason, boolean refusal) {
        super(reason, null, false, false);
        this.reason = reason;
        this.refusal = refusal;
    }

    static Unreadable circular(String name) {
        return new Unreadable("the constant " + name + " is circular: it is defined in terms of itself", true);
    }

    static Unreadable tooDeep(String what) {
        return new Unreadable(what + " nest more than " + Definitions.MAX_DEPTH + " deep", true);
    }
}
