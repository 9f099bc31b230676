package dev.inklut.device.virtual;

import dev.inklut.device.panel.Panel;
import dev.inklut.model.Internal;
import dev.inklut.model.ink.Ink;

/** Where {@link VirtualPanel} gets its emulators. Inklut provides it as a service, so that this package need not know any driver. */
@Internal
public interface EmulatorCatalog {
    /** The emulator of a panel's controller. */
    VirtualPanel emulate(Panel panel, Ink ink);
}
