package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.GuardedBus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.util.List;
import java.util.Set;

/**
 * What it takes to talk to one controller.
 *
 * @param busyHigh whether BUSY is high while the chip is busy
 * @param forbidden the commands that burn one-time memory
 */
public record Chip(Controller controller, boolean busyHigh, Set<Integer> forbidden, List<Mode> modes, Factory driver) {
    private static final Set<Integer> SSD_ONE_TIME = Set.of(0x08, 0x09, 0x2A, 0x30, 0x36, 0x39);
    private static final List<Chip> ALL = List.of(
            new Chip(
                    Controllers.SSD1677,
                    true,
                    SSD_ONE_TIME,
                    List.of(Mode.FULL, Mode.FAST, Mode.HALF, Mode.PARTIAL),
                    Ssd1677Driver::new),
            new Chip(Controllers.SSD1680, true, SSD_ONE_TIME, List.of(Mode.FULL, Mode.PARTIAL), Ssd1680Driver::new),
            new Chip(
                    Controllers.UC8179,
                    false,
                    Set.of(0xA0, 0xA1),
                    List.of(Mode.FULL, Mode.FAST, Mode.PARTIAL, Mode.GRAY4),
                    Uc8179Driver::new));

    /** Makes a driver. */
    @FunctionalInterface
    public interface Factory {
        Driver create(Panel panel, Bus bus, Driver.Setup setup);
    }

    public static Chip of(Panel panel) {
        return ALL.stream()
                .filter(chip -> chip.controller.equals(panel.controller()))
                .findFirst()
                .orElseThrow();
    }

    public Bus guard(Bus bus) {
        return new GuardedBus(bus, forbidden);
    }

    /** A driver for the panel. There is no way to one that does not pass the guard. */
    public Driver connect(Panel panel, Bus bus, Driver.Setup setup) {
        return driver.create(panel, guard(bus), setup);
    }
}
