package dev.inklut.device.registry;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.GuardedBus;
import dev.inklut.device.driver.Driver;
import dev.inklut.device.driver.OneTimeMemory;
import dev.inklut.device.driver.SmallUcDriver;
import dev.inklut.device.driver.Ssd1608Driver;
import dev.inklut.device.driver.Ssd1675Driver;
import dev.inklut.device.driver.Ssd1677Driver;
import dev.inklut.device.driver.Ssd1680Driver;
import dev.inklut.device.driver.Ssd1683Driver;
import dev.inklut.device.driver.Uc8179Driver;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.panel.Traits;
import dev.inklut.device.virtual.SsdEmulator;
import dev.inklut.device.virtual.UcEmulator;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.layout.Controllers;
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
    private static final List<Mode> PLAIN = List.of(Mode.FULL, Mode.PARTIAL);

    /** Later X4s: 600 lines are wired, in reverse order, and the factory's modes go by other temperatures than the 7.5" panel's. */
    private static final Panel X4_UC8179 = new Panel(
            "xteink-x4-uc8179",
            Controllers.UC8179,
            800,
            480,
            180,
            true,
            List.of(
                    "00 1F 0A",
                    "61 03 20 02 58",
                    "65 00 00 00 00",
                    "03 20",
                    "06 25 25 3C 25",
                    "E1 02",
                    "E3 22",
                    "50 29 07",
                    "E0 02",
                    "E5 1E"),
            Pins.WAVESHARE_HAT,
            10_000_000,
            new Traits(600, List.of(Mode.FULL), true, true),
            null);

    /** Some of these modules have DEPG0213BN glass, which has no partial waveform. */
    private static final Panel WEACT_213 = new Panel(
            "weact-213",
            Controllers.SSD1680,
            122,
            250,
            0,
            false,
            List.of(),
            Pins.WAVESHARE_HAT,
            4_000_000,
            new Traits(0, List.of(), false, false),
            null);

    public static final List<Chip> ALL = List.of(
            ssd(
                    List.of(Mode.FULL, Mode.FAST, Mode.HALF, Mode.PARTIAL),
                    Ssd1677Driver::new,
                    SsdEmulator::ssd1677,
                    panel("gdeq0426t82", "ssd1677", 800, 480, 10)),
            ssd(PLAIN, Ssd1680Driver::new, SsdEmulator::ssd1680, WEACT_213),
            uc(
                    List.of(Mode.FULL, Mode.FAST, Mode.PARTIAL, Mode.GRAY4),
                    Uc8179Driver::new,
                    UcEmulator::uc8179,
                    panel("gdey075t7", "uc8179", 800, 480, 2),
                    X4_UC8179),
            ssd(
                    List.of(Mode.FULL, Mode.FAST, Mode.PARTIAL),
                    Ssd1683Driver::new,
                    SsdEmulator::ssd1683,
                    panel("gdey042t81", "ssd1683", 400, 300, 4)),
            ssd(PLAIN, Ssd1675Driver::revisionA, SsdEmulator::ssd1675, panel("gdeh0213b72", "ssd1675", 122, 250, 4)),
            ssd(PLAIN, Ssd1675Driver::revisionB, SsdEmulator::ssd1675, panel("gdeh0213b73", "ssd1675b", 122, 250, 4)),
            ssd(PLAIN, Ssd1608Driver::new, SsdEmulator::ssd1608, panel("gdeh029a1", "ssd1608", 128, 296, 4)),
            uc(PLAIN, SmallUcDriver.Kin.UC8151::driver, UcEmulator::narrow, panel("gdew029t5", "uc8151", 128, 296, 4)),
            uc(PLAIN, SmallUcDriver.Kin.UC8176::driver, UcEmulator::wide, panel("gdew042t2", "uc8176", 400, 300, 4)),
            // Its drivers release CS after every byte, as our links do at this clock.
            uc(PLAIN, SmallUcDriver.Kin.IL91874::driver, UcEmulator::wide, panel("gdew027w3", "il91874", 176, 264, 1)),
            uc(
                    PLAIN,
                    SmallUcDriver.Kin.JD79653::driver,
                    UcEmulator::narrow,
                    panel("gdew0154m09", "jd79653", 200, 200, 4)));

    private static Chip ssd(
            List<Mode> modes, Factory driver, BiFunction<Panel, Ink, VirtualPanel> emulator, Panel... panels) {
        return new Chip(
                panels[0].controller(), true, OneTimeMemory.SSD.commands(), modes, driver, emulator, List.of(panels));
    }

    private static Chip uc(
            List<Mode> modes, Factory driver, BiFunction<Panel, Ink, VirtualPanel> emulator, Panel... panels) {
        return new Chip(
                panels[0].controller(), false, OneTimeMemory.UC.commands(), modes, driver, emulator, List.of(panels));
    }

    private static Panel panel(String id, String controller, int width, int height, int megahertz) {
        return Panel.of(id, Controllers.byId(controller), width, height, megahertz * 1_000_000);
    }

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
                .orElseThrow(() -> new InputException("Inklut has no driver for the " + Controllers.describe(controller)
                        + "; it drives black-and-white glass only"));
    }

    public Bus guard(Bus bus) {
        return new GuardedBus(bus, forbidden);
    }

    /** A driver for the panel. There is no way to one that does not pass the guard. */
    public Driver connect(Panel panel, Bus bus, Driver.Setup setup) {
        return driver.create(panel, guard(bus), setup);
    }
}
