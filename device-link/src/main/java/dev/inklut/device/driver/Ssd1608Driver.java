package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.List;

/** The SSD1608, and the chips like it. It has no command for the old plane: that is whatever the last refresh showed. */
public final class Ssd1608Driver extends SsdDriver {

    public Ssd1608Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    @Override
    public boolean hasFactory(Mode mode) {
        return false;
    }

    @Override
    List<String> ownInit() {
        return List.of(gates() + " 00", "0C D7 D6 9D", "2C A8", "window");
    }

    /** Bit 08 is no mode here, but a second, initial refresh. */
    @Override
    int passSequence() {
        return SsdBits.DISPLAY;
    }

    @Override
    int railsOffSequence() {
        return ALL_ON | ALL_OFF;
    }

    /** The old plane is "shown" with one frame on ground, which moves no ink. */
    @Override
    void writePlanes(Planes planes, List<Planes> were) {
        confirm();
        Window all = Window.ram(panel);
        byte[] idle =
                Bytes.encode(Waveform.blank(chip, Kind.ABSOLUTE).withTiming(0, 0, timing -> timing.withFrames(0, 1)));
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
