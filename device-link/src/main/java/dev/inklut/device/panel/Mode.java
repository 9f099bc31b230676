package dev.inklut.device.panel;

import java.util.Locale;

/** A way to refresh with the waveforms that a panel has from the factory. */
public enum Mode {
    /** Flashes, and clears ghosts. */
    FULL,
    /** A shorter full refresh, by feigning a warm panel. */
    FAST,
    /** As fast, but the rails stay on. */
    HALF,
    /** Drives only the pixels that change. */
    PARTIAL,
    /** Four grays. */
    GRAY4;

    /** The name used on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
