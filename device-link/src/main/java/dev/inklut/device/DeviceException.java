package dev.inklut.device;

/** A panel or its link failed, or a request to it was refused. The message is one line that names the likely cause. */
public class DeviceException extends RuntimeException {
    /** The message is one line for the user, with the likely cause. */
    public DeviceException(String message) {
        super(message);
    }

    /** The same, with what lay behind it. */
    public DeviceException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The line to show the user. */
    @Override
    public final String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
