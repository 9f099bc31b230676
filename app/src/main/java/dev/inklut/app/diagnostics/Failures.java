package dev.inklut.app.diagnostics;

import dev.inklut.device.DeviceException;
import dev.inklut.model.InputException;

/** Failures as the user is told of them. */
public final class Failures {
    private static final System.Logger LOG = System.getLogger(Failures.class.getName());

    private Failures() {}

    /** Bad input and a failing panel come with their own line; anything else is Inklut's fault, and gets the heading. */
    public static String describe(Throwable failure, String heading) {
        LOG.log(System.Logger.Level.DEBUG, "failed", failure);
        return failure instanceof InputException || failure instanceof DeviceException
                ? String.valueOf(failure.getMessage())
                : heading + ": " + failure;
    }
}
