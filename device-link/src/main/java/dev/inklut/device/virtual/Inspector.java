package dev.inklut.device.virtual;

import dev.inklut.device.panel.Window;
import dev.inklut.model.Internal;
import dev.inklut.model.chip.ChipCommand;
import java.util.function.IntUnaryOperator;

/** A witness that also hears of the causes behind a wrong picture, and of each write and each pixel's row. */
@Internal
public interface Inspector extends Witness {
    /** What a chip takes in silence. For our own drivers each is a lapse. */
    enum Fault {
        ENTRY_MODE,
        OUTSIDE_RAM,
        WINDOW_BEYOND_RAM,
        CURSOR_OUTSIDE_WINDOW,
        COLOUR_LAYOUT,
        VCOM_UNSET,
        GATES_TOO_LOW,
        ENDS_DRIVEN,
        EXCHANGE_ASSUMED
    }

    /**
     * One command's data for a plane.
     *
     * @param setBy the command that gives the window its width
     * @param fromStart whether the data begins at the window's first byte
     * @param alongLines whether it fills one line before the next, as nearly all drivers have it
     */
    record PlaneWrite(
            boolean old, Window window, ChipCommand setBy, boolean fromStart, boolean alongLines, int length) {}

    /** {@code culprit} is the command that is wrong, which may have been sent long before. */
    void fault(Fault fault, ChipCommand culprit, String what);

    void wrote(PlaneWrite write);

    /** Comes before a black-and-white refresh moves the ink. A pixel that it leaves alone has a row below 0. */
    void plays(IntUnaryOperator rowAt);

    /** A refresh draws three colours, for the given reason. */
    void playsColours(String why);
}
