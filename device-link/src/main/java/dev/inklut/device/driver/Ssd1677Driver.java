package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.List;

/** The SSD1677: X in pixels, and gates in reverse order. */
public final class Ssd1677Driver extends SsdDriver {
    /** Whether nothing but absolute tables has run since the last reset, so that the next needs none. */
    private boolean fresh;

    public Ssd1677Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    @Override
    void forget() {
        super.forget();
        fresh = true;
    }

    @Override
    int sleepCode() {
        return SsdBits.SLEEP_LOSING_RAM;
    }

    @Override
    List<String> ownInit() {
        return afterSoftReset(
                "18 80", "0C AE C7 C3 C0 80", gates() + " 02", "3C 01", "window", "46 F7", "wait", "47 F7", "wait");
    }

    @Override
    void setWindow(Window window) {
        int right = window.x() + window.width() - 1;
        int low = panel.height() - window.y() - window.height();
        int high = low + window.height() - 1;
        set(SsdCommand.DATA_ENTRY_MODE, SsdBits.X_UP);
        set(SsdCommand.X_WINDOW, window.x(), window.x() >> 8, right, right >> 8);
        set(SsdCommand.Y_WINDOW, high, high >> 8, low, low >> 8);
        send(SsdCommand.X_ADDRESS, window.x(), window.x() >> 8);
        send(SsdCommand.Y_ADDRESS, high, high >> 8);
    }

    @Override
    int prepare(Mode mode) {
        fresh = false;
        if (mode == Mode.FAST || mode == Mode.HALF) {
            send(SsdCommand.WRITE_TEMPERATURE, 0x5A);
        }
        set(SsdCommand.RAM_OPTIONS, mode == Mode.PARTIAL ? 0x00 : OLD_PLANE_AS_ZERO, 0x00);
        return switch (mode) {
            case PARTIAL -> PARTIAL;
            case FAST -> FAST;
            case HALF -> FROM_OTP;
            default -> FULL;
        };
    }

    @Override
    void prepare(Kind kind) {
        fresh &= kind == Kind.ABSOLUTE;
        set(SsdCommand.RAM_OPTIONS, 0x00, 0x00);
    }

    @Override
    boolean needsReset(Waveform waveform) {
        return waveform.kind() == Kind.ABSOLUTE && !fresh;
    }
}
