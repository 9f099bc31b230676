package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.List;

/** The UC8253 of the Xteink X3. It is driven from uploaded tables alone. */
public final class Uc8253Driver extends UcDriver {
    // In both, a set bit is white, and the chip copies the new plane to the old one.
    private static final int BORDER_FOLLOWS = 0x29;
    private static final int BORDER_FLOATS = 0xA9;

    public Uc8253Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    @Override
    public boolean hasFactory(Mode mode) {
        return false;
    }

    @Override
    List<String> ownInit() {
        return steps(
                List.of(XTEINK_SETTLING, "00 3F 0A", resolution(), "65 00 00 00 00", "03 20"),
                chip.usualGlass(),
                List.of("06 25 25 3C 37", "30 09", "E1 02"));
    }

    /** It is told of 600 lines, and sent those that show. */
    @Override
    int planeLines() {
        return panel.height();
    }

    @Override
    void write(UcCommand plane, byte[] bits) {
        super.write(plane, bits);
        if (plane == UcCommand.OLD_PLANE) {
            send(UcCommand.DATA_STOP);
        }
    }

    @Override
    void setBorder(boolean follows) {
        set(UcCommand.DATA_INTERVAL, follows ? BORDER_FOLLOWS : BORDER_FLOATS, 0x07);
    }

    /** The first differential refresh after a full one comes out garbled, so a pass that moves no ink is spent on that. */
    @Override
    Refresh play(String what, Waveform waveform) {
        inRam = List.of();
        Refresh refresh = super.play(what, waveform);
        if (waveform.kind() == Kind.ABSOLUTE) {
            Waveform idle = OwnTables.idle(waveform);
            load(idle);
            setBorder(false);
            super.play(what, idle);
        }
        return refresh;
    }

    /** Planes are always written whole. */
    @Override
    void setWindow(Window window) {}
}
