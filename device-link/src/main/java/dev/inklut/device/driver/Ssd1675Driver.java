package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.chip.SsdBits;
import java.util.List;

/** The SSD1675 and SSD1675B. Their glass has no factory waveform to rely on, so init sets its voltages. */
public final class Ssd1675Driver extends SsdDriver {
    public Ssd1675Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    @Override
    public boolean hasFactory(Mode mode) {
        return false;
    }

    @Override
    List<String> ownInit() {
        return steps(afterSoftReset("74 54", "7E 3B", gates() + " 00", "window", "3C 03"), chip.usualGlass());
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
