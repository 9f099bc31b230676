package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Panel;
import java.util.List;

/** The SSD1680 and SSD1681. */
public final class Ssd1680Driver extends SsdDriver {
    public Ssd1680Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    @Override
    List<String> ownInit() {
        return afterSoftReset(gates() + " 00", "window", "3C 05", "21 00 80", "18 80");
    }
}
