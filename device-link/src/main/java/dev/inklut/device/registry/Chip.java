package dev.inklut.device.registry;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.GuardedBus;
import dev.inklut.device.driver.Driver;
import dev.inklut.device.driver.Ssd1677Driver;
import dev.inklut.device.driver.Ssd1680Driver;
import dev.inklut.device.driver.Uc8179Driver;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.virtual.SsdEmulator;
import dev.inklut.device.virtual.UcEmulator;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * What it takes to talk to one controller, or to stand in for it. This is the one place where they are registered.
 *
 * @param busyHigh whether BUSY is high while the chip is busy
 * @param forbidden the commands that burn one-time memory
 * @param panels the built-in panels; the first is the default
 */
public record Chip(
        Controller controller,
        boolean busyHigh,
        Set<Integer> forbidden,
        List<Mode> modes,
        Factory driver,
        BiFunction<Panel, Ink, VirtualPanel> emulator,
        List<Panel> panels) {
    private static final Set<Integer> SSD_ONE_TIME = Set.of(0x08, 0x09, 0x2A, 0x30, 0x36, 0x39);
    public static final List<Chip> ALL = List.of(
            new Chip(
                    Controllers.SSD1677,
                    true,
                    SSD_ONE_TIME,
                    List.of(Mode.FULL, Mode.FAST, Mode.HALF, Mode.PARTIAL),
                    Ssd1677Driver::new,
                    SsdEmulator::ssd1677,
                    List.of(Panel.of("gdeq0426t82", Controllers.SSD1677, 800, 480, 10_000_000))),
            new Chip(
                    Controllers.SSD1680,
                    true,
                    SSD_ONE_TIME,
                    List.of(Mode.FULL, Mode.PARTIAL),
                    Ssd1680Driver::new,
                    SsdEmulator::ssd1680,
                    List.of(Panel.of("weact-213", Controllers.SSD1680, 122, 250, 4_000_000))),
            new Chip(
                    Controllers.UC8179,
                    false,
                    Set.of(0xA0, 0xA1),
                    List.of(Mode.FULL, Mode.FAST, Mode.PARTIAL, Mode.GRAY4),
                    Uc8179Driver::new,
                    UcEmulator::uc8179,
                    List.of(Panel.of("gdey075t7", Controllers.UC8179, 800, 480, 2_000_000))));

    /** Makes a driver. */
    @FunctionalInterface
    public interface Factory {
        Driver create(Panel panel, Bus bus, Driver.Setup setup);
    }

    public static Chip of(Panel panel) {
        return of(panel.controller());
    }

    /**
     * What drives a controller.
     *
     * @throws InputException if nothing does
     */
    public static Chip of(Controller controller) {
        return ALL.stream()
                .filter(chip -> chip.controller.equals(controller))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "Inklut has no driver for the " + Controllers.describe(controller) + "; it drives the "
                                + Figures.series(
                                        ALL.stream()
                                                .map(chip -> chip.controller.displayName())
                                                .toList(),
                                        "and")));
    }

    public Bus guard(Bus bus) {
        return new GuardedBus(bus, forbidden);
    }

    /** A driver for the panel. There is no way to one that does not pass the guard. */
    public Driver connect(Panel panel, Bus bus, Driver.Setup setup) {
        return driver.create(panel, guard(bus), setup);
    }
}
