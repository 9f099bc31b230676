package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.chip.SsdBits;
import java.util.List;

/** The SSD1675 and SSD1675B. Their glass has no factory waveform to rely on, so init sets its voltages. */
public final class Ssd1675Driver extends SsdDriver {
    private final String vcom;

    private Ssd1675Driver(Panel panel, Bus bus, Setup setup, String vcom) {
        super(panel, bus, setup);
        this.vcom = vcom;
    }

    public static Driver revisionA(Panel panel, Bus bus, Setup setup) {
        return new Ssd1675Driver(panel, bus, setup, "55");
    }

    public static Driver revisionB(Panel panel, Bus bus, Setup setup) {
        return new Ssd1675Driver(panel, bus, setup, "50");
    }

    @Override
    boolean hasFactory(Mode mode) {
        return false;
    }

    @Override
    List<String> ownInit() {
        return afterSoftReset(
                "74 54", "7E 3B", gates() + " 00", "window", "3C 03", "2C " + vcom, "03 15", "04 41 A8 32");
    }

    @Override
    int passSequence() {
        return SsdBits.DISPLAY;
    }

    @Override
    int railsOffSequence() {
        return ALL_ON | ALL_OFF;
    }
}
