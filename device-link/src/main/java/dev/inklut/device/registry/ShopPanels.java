package dev.inklut.device.registry;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.panel.Traits;
import dev.inklut.model.layout.Controllers;
import java.util.List;

/** Panels and boards that differ from their controller's usual one. Each init sequence has the registers that its vendor's driver sets. */
final class ShopPanels {
    private static final int CLOCK_HZ = 4_000_000;
    private static final Traits NO_OTP_PARTIAL = new Traits(0, List.of(), false, false);

    /** Its drivers all upload their own LUTs, and fill its RAM from the top. */
    static final Panel ED037TC1 = panel(
            "ed037tc1",
            "ssd1677",
            280,
            480,
            180,
            true,
            "12; pause 10; wait; 01 DF 01 00; 03 00; 04 41 A8 32; 0C AE C7 C3 C0 C0; 18 80; 2C 44; 3C 01; window",
            new Traits(0, List.of(), false, false, false));

    static final Panel MAGTAG_2025 = panel(
            "magtag-2025",
            "ssd1680",
            128,
            296,
            270,
            false,
            "12; pause 10; wait; 01 27 01 00; 21 00 80; 3C 05; 03 17; 04 41 00 32; 2C 36; window",
            NO_OTP_PARTIAL);

    static final Panel WATCHY = ssd1681("watchy", "0C F4 F4 F4 00; ");

    /** Its driver leaves the rails at their power-on voltages. */
    static final Panel MAGTAG =
            panel("magtag", "uc8151", 128, 296, 270, false, "06 17 17 17; 00 3F 0D; 61 80 01 28", Traits.USUAL);

    /** Its driver scans the gates downward, which shows the same picture as this turn does. */
    static final Panel BADGER_2040 = panel(
            "badger2040",
            "uc8151",
            128,
            296,
            270,
            false,
            "00 BF; 01 03 00 2B 2B 2B; 06 17 17 17; 03 00; 41 00; 60 22",
            Traits.USUAL);

    private ShopPanels() {}

    /** Glass on the SSD1680 whose OTP has no partial refresh, as DKE's has not. */
    static Panel withoutOtpPartial(String id, int width, int height) {
        return panel(id, "ssd1680", width, height, 0, false, "", NO_OTP_PARTIAL);
    }

    /**
     * The SSD1681 is an SSD1680 with 200 sources, none of which is left out.
     *
     * @param booster the step that sets the booster, with its semicolon; empty for none
     */
    static Panel ssd1681(String id, String booster) {
        String init = "12; pause 10; wait; 01 C7 00 00; " + booster + "3C 05; 18 80; window";
        return panel(id, "ssd1680", 200, 200, 0, false, init, Traits.USUAL);
    }

    private static Panel panel(
            String id,
            String controller,
            int width,
            int height,
            int rotation,
            boolean mirrored,
            String init,
            Traits traits) {
        return new Panel(
                id,
                Controllers.byId(controller),
                width,
                height,
                rotation,
                mirrored,
                init.isEmpty() ? List.of() : List.of(init.split("; ", -1)),
                Pins.WAVESHARE_HAT,
                CLOCK_HZ,
                traits,
                null);
    }
}
