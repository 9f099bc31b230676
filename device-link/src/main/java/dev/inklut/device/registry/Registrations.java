package dev.inklut.device.registry;

import dev.inklut.device.driver.SmallUcDriver;
import dev.inklut.device.driver.Ssd1608Driver;
import dev.inklut.device.driver.Ssd1675Driver;
import dev.inklut.device.driver.Ssd1677Driver;
import dev.inklut.device.driver.Ssd1680Driver;
import dev.inklut.device.driver.Ssd1683Driver;
import dev.inklut.device.driver.Uc8179Driver;
import dev.inklut.device.driver.Uc8253Driver;
import dev.inklut.device.driver.Uc8279Driver;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelCatalog;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.panel.Traits;
import dev.inklut.device.virtual.EmulatorCatalog;
import dev.inklut.device.virtual.Emulators;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.util.List;

/** The one list of the controllers that Inklut drives. It serves the exported ways to a panel and to an emulator. */
public final class Registrations implements PanelCatalog, EmulatorCatalog {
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

    /** The latest X4s. Their voltages are in the OTP. */
    private static final Panel X4_UC8279 = new Panel(
            "xteink-x4-uc8279",
            Controllers.byId("uc8279"),
            800,
            480,
            0,
            false,
            List.of("pause 50", "00 37 4D", "61 03 20 02 58", "65 00 00 00 00", "03 20", "30 0E", "E1 02"),
            Pins.WAVESHARE_HAT,
            10_000_000,
            new Traits(600, List.of(Mode.FULL), true, true),
            null);

    static final List<Registration> ALL = List.of(
            new Registration(
                    List.of(Mode.FULL, Mode.FAST, Mode.HALF, Mode.PARTIAL),
                    Ssd1677Driver::new,
                    Emulators.ssd(1480),
                    panel("gdeq0426t82", "ssd1677", 800, 480, 10),
                    panel("gdem0397t81", "ssd1677", 800, 480, 10),
                    ShopPanels.ED037TC1),
            new Registration(
                    PLAIN,
                    Ssd1680Driver::new,
                    Emulators.ssd(1780),
                    ShopPanels.withoutOtpPartial("weact-213", 122, 250),
                    panel("gdey0213b74", "ssd1680", 122, 250, 4),
                    panel("gdey0266t90", "ssd1680", 152, 296, 4),
                    ShopPanels.withoutOtpPartial("depg0266bn", 152, 296),
                    panel("gdey029t94", "ssd1680", 128, 296, 4),
                    ShopPanels.withoutOtpPartial("depg0290bs", 128, 296),
                    ShopPanels.MAGTAG_2025,
                    ShopPanels.ssd1681("gdey0154d67", ""),
                    ShopPanels.WATCHY),
            new Registration(
                    List.of(Mode.FULL, Mode.FAST, Mode.PARTIAL, Mode.GRAY4),
                    Uc8179Driver::new,
                    Emulators::uc,
                    panel("gdey075t7", "uc8179", 800, 480, 2),
                    X4_UC8179,
                    panel("gdeq0583t31", "uc8179", 648, 480, 2)),
            new Registration(
                    List.of(Mode.FULL, Mode.FAST, Mode.PARTIAL),
                    Ssd1683Driver::new,
                    Emulators.ssd(3000),
                    panel("gdey042t81", "ssd1683", 400, 300, 4)),
            new Registration(
                    PLAIN,
                    Ssd1675Driver::new,
                    Emulators::ssdWithEmptyOtp,
                    panel("gdeh0213b72", "ssd1675", 122, 250, 4)),
            new Registration(
                    PLAIN,
                    Ssd1675Driver::new,
                    Emulators::ssdWithEmptyOtp,
                    panel("gdeh0213b73", "ssd1675b", 122, 250, 4)),
            new Registration(
                    PLAIN, Ssd1608Driver::new, Emulators::ssdWithEmptyOtp, panel("gdeh029a1", "ssd1608", 128, 296, 4)),
            new Registration(
                    PLAIN, Ssd1608Driver::new, Emulators::ssdWithEmptyOtp, panel("gde0213b1", "il3895", 122, 250, 4)),
            new Registration(
                    PLAIN,
                    SmallUcDriver.with("06 17 17 17; 00 BF"),
                    Emulators::ucWithEmptyOtp,
                    panel("gdew029t5", "uc8151", 128, 296, 4),
                    ShopPanels.MAGTAG,
                    ShopPanels.BADGER_2040),
            new Registration(
                    PLAIN,
                    SmallUcDriver.with("06 17 17 17; 00 3F"),
                    Emulators::ucWithEmptyOtp,
                    panel("gdew042t2", "uc8176", 400, 300, 4)),
            new Registration(
                    PLAIN,
                    SmallUcDriver.with("06 07 07 17; 16 00; 00 BF"),
                    Emulators::ucWithEmptyOtp,
                    panel("gdew027w3", "il91874", 176, 264, 1)),
            new Registration(
                    PLAIN,
                    SmallUcDriver.with("00 FF 0E; 4D 55; AA 0F; E9 02; B6 11; F3 0A; 06 C7 0C 0C; 60 00; E3 00"),
                    Emulators::ucWithEmptyOtp,
                    panel("gdew0154m09", "jd79653", 200, 200, 4)),
            new Registration(
                    PLAIN,
                    SmallUcDriver.with("D2 3F; 00 6F; 06 3F; 60 22; E3 33"),
                    Emulators::ucWithEmptyOtp,
                    panel("gdew0102t4", "uc8175", 80, 128, 4)),
            new Registration(
                    PLAIN,
                    SmallUcDriver.with("06 17 17 17; 00 BF"),
                    Emulators::ucWithEmptyOtp,
                    panel("gdew029t5d", "uc8151d", 128, 296, 4)),
            new Registration(
                    PLAIN,
                    Uc8253Driver::new,
                    Emulators::ucWithEmptyOtp,
                    x3("xteink-x3", "uc8253", new Traits(600, List.of(), true, false))),
            new Registration(
                    PLAIN,
                    Uc8279Driver::new,
                    Emulators::uc,
                    x3("xteink-x3-uc8279", "uc8279", Traits.USUAL),
                    X4_UC8279));

    /** For {@link java.util.ServiceLoader}. */
    public Registrations() {}

    private static Panel panel(String id, String controller, int width, int height, int megahertz) {
        return Panel.of(id, Controllers.byId(controller), width, height, megahertz * 1_000_000);
    }

    /** The Xteink X3's glass, which takes its bottom row first. */
    private static Panel x3(String id, String controller, Traits traits) {
        return new Panel(
                id,
                Controllers.byId(controller),
                792,
                528,
                180,
                true,
                List.of(),
                Pins.WAVESHARE_HAT,
                10_000_000,
                traits,
                null);
    }

    @Override
    public List<Panel> panels() {
        return ALL.stream().flatMap(each -> each.panels().stream()).toList();
    }

    @Override
    public Panel defaultPanel(Controller controller) {
        return Registration.of(controller).panels().get(0);
    }

    @Override
    public List<Mode> modes(Controller controller) {
        return Registration.of(controller).modes();
    }

    @Override
    public VirtualPanel emulate(Panel panel, Ink ink) {
        return Registration.of(panel).emulator().apply(panel, ink);
    }
}
