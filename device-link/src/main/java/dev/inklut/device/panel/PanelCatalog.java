package dev.inklut.device.panel;

import dev.inklut.model.Internal;
import dev.inklut.model.waveform.Controller;
import java.util.List;

/** Where {@link Panels} gets the built-in panels. Inklut provides it as a service, so that this package need not know any driver. */
@Internal
public interface PanelCatalog {
    /** All built-in panels. */
    List<Panel> panels();

    /** The first of a controller's panels. */
    Panel defaultPanel(Controller controller);

    /** The modes that a controller's driver has. */
    List<Mode> modes(Controller controller);
}
