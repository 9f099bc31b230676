package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.model.waveform.Kind;
import java.util.List;

/** The SSD1680 and SSD1681: X in bytes. */
public final class Ssd1680Driver extends SsdDriver {
    public Ssd1680Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup, 0x01);
    }

    @Override
    void resetPulse() {
        bus.reset(10, 10);
    }

    @Override
    List<String> ownInit() {
        return List.of("12", "wait", "01 " + gateCount() + " 00", "window", "3C 05", "21 00 80", "18 80");
    }

    @Override
    void setWindow(Window window) {
        int bottom = window.y() + window.height() - 1;
        send(SsdCommand.DATA_ENTRY_MODE, 0x03);
        send(SsdCommand.X_RANGE, window.x() / 8, (window.x() + window.width()) / 8 - 1);
        send(SsdCommand.Y_RANGE, window.y(), window.y() >> 8, bottom, bottom >> 8);
        send(SsdCommand.X_COUNTER, window.x() / 8);
        send(SsdCommand.Y_COUNTER, window.y(), window.y() >> 8);
    }

    @Override
    int prepare(Mode mode) {
        return mode == Mode.PARTIAL ? PARTIAL : FULL;
    }

    @Override
    int prepare(Kind kind) {
        return kind == Kind.ABSOLUTE ? CUSTOM_MODE_1 : 0xCF;
    }
}
