package dev.inklut.device.virtual;

import dev.inklut.device.panel.Panel;
import dev.inklut.model.Internal;
import dev.inklut.model.ink.Ink;
import java.util.function.BiFunction;

/** Makes the emulators for Inklut's own registry. Others get theirs from {@link VirtualPanel#of}. */
@Internal
public final class Emulators {

    private Emulators() {}

    /** For an SSD chip whose OTP has a full refresh of some length. */
    public static BiFunction<Panel, Ink, VirtualPanel> ssd(double fullRefreshMs) {
        return (panel, ink) -> new SsdEmulator(panel, ink, fullRefreshMs);
    }

    /** For an SSD chip whose OTP has no waveform to rely on. */
    public static VirtualPanel ssdWithEmptyOtp(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, 0);
    }

    /** For a UC chip whose OTP has a full, a fast, a partial and a 4-gray waveform. */
    public static VirtualPanel uc(Panel panel, Ink ink) {
        return new UcEmulator(panel, ink, true);
    }

    /** For a UC chip whose OTP has no waveform to rely on. */
    public static VirtualPanel ucWithEmptyOtp(Panel panel, Ink ink) {
        return new UcEmulator(panel, ink, false);
    }
}
