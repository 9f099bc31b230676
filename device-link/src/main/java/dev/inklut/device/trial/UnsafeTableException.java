package dev.inklut.device.trial;

import dev.inklut.device.DeviceException;

/** A trial was refused since the checks find an error. Forcing it is the one way past. */
public final class UnsafeTableException extends DeviceException {
    private static final long serialVersionUID = 1;

    private final String refusal;

    UnsafeTableException(String refusal) {
        super(advice(refusal, "force the trial"));
        this.refusal = refusal;
    }

    /** The message, with the caller's own way to force a trial, such as "give --force". */
    public String offering(String forcing) {
        return advice(refusal, forcing);
    }

    private static String advice(String refusal, String forcing) {
        return refusal + ". Fix it, or " + forcing;
    }
}
