package dev.inklut.device.virtual;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.Internal;
import dev.inklut.model.chip.ChipCommand;
import dev.inklut.model.ink.Ink;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Watches an emulator, and decides what comes of each problem. The chip behaves the same whoever watches. */
@Internal
public interface Inspector {
    /**
     * One command's data for a plane.
     *
     * @param setBy the command that gives the window its width
     * @param fromStart whether the data begins at the window's first byte
     * @param alongLines whether it fills one line before the next, as nearly all drivers have it
     */
    record PlaneWrite(
            boolean old, Window window, ChipCommand setBy, boolean fromStart, boolean alongLines, int length) {}

    /**
     * How a refresh chose its waveform in the OTP.
     *
     * @param mayBePartial whether it is drawn as a full one, but is a partial one on some panels
     * @param forcedCelsius the temperature that the driver gave in place of the sensor's
     * @param forcedBy the command that gives such a temperature
     */
    record OtpChoice(boolean mayBePartial, OptionalInt forcedCelsius, ChipCommand forcedBy) {}

    /**
     * Hears of a problem.
     *
     * @param culprit the code of the command that is wrong, which may have been sent long before
     * @param what for a grave problem, it follows that command's name, as in "came while the chip was busy"
     */
    void report(ChipProblem problem, int culprit, String what);

    default void refresh(Witness.Start start) {}

    default void wrote(PlaneWrite write) {}

    /** Comes after {@link #refresh}, and before the ink moves. */
    default void playsOtp(OtpChoice choice) {}

    /** Comes before a black-and-white refresh moves the ink. A pixel that it leaves alone has a row below 0. */
    default void plays(IntUnaryOperator rowAt) {}

    /** A refresh draws three colours, for the given reason. */
    default void playsColours(String why) {}

    /**
     * Starts an emulator of someone else's panel, awake, under this inspector.
     *
     * @param shown the levels that its glass starts with, in RAM order; null for white
     */
    default VirtualPanel emulate(Panel panel, Ink ink, @Nullable GrayImage shown) {
        VirtualPanel emulator = VirtualPanel.of(panel, ink);
        emulator.inspector = this;
        emulator.facts = GlassFacts.guessed(panel);
        emulator.asleep = false;
        if (shown != null) {
            emulator.glass.show(shown);
        }
        return emulator;
    }
}
