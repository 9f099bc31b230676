package dev.inklut.model;

/** Input that cannot be used. The message is one line for the user: the file, the place and the cause. */
public final class InputException extends RuntimeException {
    /** The message is one line for the user: where, and the cause. */
    public InputException(String message) {
        super(message);
    }

    /** The same, with what lay behind it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same fault with its place, such as a file name, put in front. */
    public InputException at(Object place) {
        return new InputException(place + ": " + getMessage(), this);
    }

    /** The line to show the user. */
    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
