package dev.inklut.device.virtual;

import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.RamSize;
import org.jspecify.annotations.Nullable;

/**
 * An SSD chip's OTP may have a partial refresh exchange the two planes, which no command shows. A driver for such a panel is known by
 * its habits. It never writes the old plane, and it either sends whole pictures, or sends each part again after its refresh.
 */
final class AssumedExchange {
    /** The new plane as the refresh showed it. */
    private final RamPlane shown;

    /** The window that was written last before the refresh; null if none was. */
    private final @Nullable Window part;

    private boolean partWasSentAgain;

    /** Starts at a refresh that may have exchanged the planes. */
    AssumedExchange(RamSize size, RamPlane newPlane, @Nullable Window part) {
        this.shown = new RamPlane(size);
        this.shown.copy(newPlane);
        this.part = part;
    }

    /** Comes before each write to the new plane. */
    void beforeWrite(RamPlane newPlane) {
        partWasSentAgain =
                partWasSentAgain || (part != null && newPlane.staleBytes(part) == 0 && newPlane.holdsSameAs(shown));
    }

    /** At the next partial refresh, makes up for the exchange if the driver has counted on it, and returns whether it has. */
    boolean apply(RamPlane oldPlane, RamPlane newPlane, Window glass) {
        boolean countedOn = !oldPlane.isWrittenSinceRefresh() && (partWasSentAgain || newPlane.staleBytes(glass) == 0);
        if (countedOn) {
            oldPlane.copy(shown);
        }
        return countedOn;
    }
}
