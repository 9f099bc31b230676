package dev.inklut.device.virtual;

import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.waveform.Waveform;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Watches an emulator that is being sent someone else's commands. Such an emulator goes on as the chip would, whatever it is sent. */
public interface Witness {
    /** The mistakes that an emulator knows of. Our own drivers are stopped at each. */
    enum Mistake {
        ASLEEP,
        BUSY,
        LENGTH,
        OVERRUN,
        RAILS_OFF,
        NO_TABLE,
        ONE_TIME,
        UNUSUAL
    }

    /**
     * A refresh, as it starts.
     *
     * @param table what was uploaded; null for the factory's
     * @param partial for the factory's, whether it drives only what changes
     * @param cold whether the rails were switched on by the same command
     */
    record Start(@Nullable Waveform table, boolean partial, boolean cold, Plane oldPlane, Plane newPlane) {}

    /**
     * One plane, as a refresh reads it.
     *
     * @param written whether anything was put in it since power-up
     * @param hidden whether the chip is told to pass it over
     * @param missing how many bytes of the window that it was last written in were left out, since the refresh before
     * @param picture its bits, 1 as white
     */
    record Plane(boolean written, boolean hidden, int missing, Supplier<GrayImage> picture) {}

    /** {@code what} follows the command's code, as in "came while the chip was busy". */
    void mistake(Mistake kind, String what);

    void refresh(Start start);
}
