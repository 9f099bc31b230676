package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.waveform.Kind;
import java.util.List;

/** The SSD1683. */
public final class Ssd1683Driver extends SsdDriver {
    public Ssd1683Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    @Override
    List<String> ownInit() {
        return afterSoftReset(gates() + " 00", "window", "3C 01", "18 80");
    }

    @Override
    int prepare(Mode mode) {
        if (mode == Mode.FAST) {
            send(SsdCommand.WRITE_TEMPERATURE, 0x6E);
        }
        set(SsdCommand.RAM_OPTIONS, mode == Mode.PARTIAL ? 0x00 : OLD_PLANE_AS_ZERO, 0x00);
        return mode == Mode.FAST ? FAST : super.prepare(mode);
    }

    /** Without mode 2 this chip plays a table in its layout for three colours. */
    @Override
    int wholeSequence() {
        return super.wholeSequence() | SsdBits.MODE_2;
    }

    @Override
    void prepare(Kind kind) {
        set(SsdCommand.RAM_OPTIONS, 0x00, 0x00);
    }
}
