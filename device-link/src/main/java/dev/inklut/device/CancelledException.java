package dev.inklut.device;

/** Work on a panel stopped because it was told to. Nothing is wrong. */
public final class CancelledException extends DeviceException {
    private static final long serialVersionUID = 1;

    public CancelledException() {
        super("cancelled");
    }
}
