package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import java.util.List;

/** The SSD1608. It has no command for the old plane: that is whatever the last refresh showed. */
public final class Ssd1608Driver extends SsdDriver {
    private static final int TABLE_BYTES = 30;
    private static final int FIRST_FRAMES = 20;

    public Ssd1608Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    @Override
    boolean hasFactory(Mode mode) {
        return false;
    }

    @Override
    List<String> ownInit() {
        return List.of(gates() + " 00", "0C D7 D6 9D", "2C A8", "window");
    }

    /** Bit 08 is no mode here, but a second, initial refresh. */
    @Override
    int passSequence() {
        return 0x04;
    }

    @Override
    int railsOffSequence() {
        return 0xC3;
    }

    /** The old plane is "shown" with one frame on ground, which moves no ink. */
    @Override
    void writePlanes(Planes planes, List<Planes> were) {
        confirm();
        Window all = Window.ram(panel);
        byte[] idle = new byte[TABLE_BYTES];
        idle[FIRST_FRAMES] = 1;
        write(SsdCommand.NEW_PLANE, all, planes.oldBytes(all));
        send(SsdCommand.LUT, idle);
        if (!railsOn) {
            switchRails(true);
        }
        activate(passSequence());
        settle("while setting the old plane");
        played();
        write(SsdCommand.NEW_PLANE, all, planes.newBytes(all));
    }

    /** Every refresh sets both planes anew. */
    @Override
    public void restore(Planes image) {}

    /** It floats from power-on. */
    @Override
    void setBorder(boolean follows) {}

    @Override
    void played() {
        send(SsdCommand.END_OF_FRAME);
    }
}
