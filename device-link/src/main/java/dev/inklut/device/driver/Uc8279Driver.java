package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.UcBits;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.waveform.Waveform;
import java.util.List;

/**
 * The UC8279. In the Xteink X3 its OTP is empty, and a partial window stands in for the resolution. In the X4 the OTP has the voltages and
 * a full refresh, and the glass shows the last 480 of 600 lines.
 */
public final class Uc8279Driver extends UcDriver {
    // In both, a set bit is white.
    private static final int BORDER_FOLLOWS = 0x97;
    private static final int BORDER_FLOATS = 0xD7;

    // The X4's panel setting, without the bit for uploaded tables.
    private static final int X4_SETTING = UcBits.BLACK_AND_WHITE | 0x07;
    private static final int X4_OPTIONS = 0x4D;
    private static final int X4_FULL_TEMPERATURE = 0x1E;

    private boolean uploaded;

    public Uc8279Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    private boolean isX4() {
        return panel.gates() > panel.height();
    }

    @Override
    public boolean hasFactory(Mode mode) {
        return isX4() && mode == Mode.FULL;
    }

    @Override
    List<String> ownInit() {
        return steps(
                List.of(XTEINK_SETTLING, "00 3F 4A", "91", "window", "03 20"), chip.usualGlass(), List.of("E1 02"));
    }

    @Override
    double showFactory(Mode mode, Planes image, Window window) {
        if (uploaded) {
            wake();
        }
        ensureAwake();
        // The OTP's waveform starts from white.
        writePlanes(image.map(row -> 2 | (row & 1)), List.of());
        setBorder(true);
        send(UcCommand.CASCADE, UcBits.USE_FORCED_TEMPERATURE);
        send(UcCommand.FORCE_TEMPERATURE, X4_FULL_TEMPERATURE);
        return refresh(FACTORY_MS, null);
    }

    @Override
    void forget() {
        super.forget();
        uploaded = false;
    }

    @Override
    void load(Waveform waveform) {
        uploaded = true;
        super.load(waveform);
    }

    /** Switching the rails on loads the X4's panel setting from the OTP again. */
    @Override
    void beforeRefresh() {
        if (isX4()) {
            send(UcCommand.PANEL_SETTING, X4_SETTING | (uploaded ? UcBits.UPLOADED_TABLES : 0), X4_OPTIONS);
        }
    }

    @Override
    void setBorder(boolean follows) {
        set(UcCommand.DATA_INTERVAL, follows ? BORDER_FOLLOWS : BORDER_FLOATS);
    }

    /** It may copy the new plane to the old one after a refresh. */
    @Override
    Refresh play(String what, Waveform waveform) {
        inRam = List.of();
        return super.play(what, waveform);
    }
}
