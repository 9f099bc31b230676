package dev.inklut.device.registry;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.GuardedBus;
import dev.inklut.device.driver.Driver;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.InputException;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.util.List;
import java.util.function.BiFunction;

/**
 * What it takes to talk to one controller, or to stand in for it.
 *
 * @param panels the built-in panels; the first is the default
 */
public record Registration(
        List<Mode> modes, Driver.Factory driver, BiFunction<Panel, Ink, VirtualPanel> emulator, List<Panel> panels) {
    Registration(
            List<Mode> modes, Driver.Factory driver, BiFunction<Panel, Ink, VirtualPanel> emulator, Panel... panels) {
        this(modes, driver, emulator, List.of(panels));
    }

    public static Registration of(Panel panel) {
        return of(panel.controller());
    }

    /**
     * What drives a controller.
     *
     * @throws InputException if nothing does
     */
    public static Registration of(Controller controller) {
        return Registrations.ALL.stream()
                .filter(each -> each.controller().equals(controller))
                .findFirst()
                .orElseThrow(() -> new InputException("Inklut has no driver for the " + Controllers.describe(controller)
                        + "; it drives black-and-white glass only"));
    }

    /** Whether BUSY is high while the chip is busy. */
    public boolean busyHigh() {
        return family().isBusyHigh();
    }

    public Bus guard(Bus bus) {
        return new GuardedBus(bus, family().programsOtp());
    }

    /** A driver for the panel. There is no way to one that does not pass the guard. */
    public Driver connect(Panel panel, Bus bus, Driver.Setup setup) {
        return driver.create(panel, guard(bus), setup);
    }

    private Controller controller() {
        return panels.get(0).controller();
    }

    private ChipFamily family() {
        return ((Chip) controller()).family();
    }
}
