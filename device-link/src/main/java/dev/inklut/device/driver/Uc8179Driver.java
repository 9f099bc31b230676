package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** The UC8179. BUSY is low while busy, and a factory mode is picked by feigning a temperature. */
public final class Uc8179Driver extends Driver {
    private static final int MAX_FAST = 5;
    private static final Duration MAX_WITHOUT_FULL = Duration.ofHours(24);
    /** What BUSY lasts beyond the waveform, from the one refresh known to have been timed. */
    private static final double OVERHEAD_MS = 120;

    private static final int TABLE = 42;
    private static final List<UcCommand> TABLES =
            List.of(UcCommand.LUT_VCOM, UcCommand.LUT_WW, UcCommand.LUT_KW, UcCommand.LUT_WK, UcCommand.LUT_KK);

    /** Whether the registers are as init left them. */
    private boolean pristine;

    private boolean custom;
    private int fastSinceFull;
    private Instant lastFull = Instant.EPOCH;

    public Uc8179Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    /** What the panel did before this driver had it is unknown, so the first fast refresh follows a full one too. */
    @Override
    public boolean needsFullFirst(Mode mode) {
        boolean overdue = Duration.between(lastFull, setup.clock().instant()).compareTo(MAX_WITHOUT_FULL) >= 0;
        return super.needsFullFirst(mode)
                || (mode == Mode.FAST && fastSinceFull >= MAX_FAST)
                || ((mode == Mode.FAST || mode == Mode.PARTIAL) && overdue);
    }

    @Override
    void resetPulse() {
        bus.reset(10, 10);
        pristine = true;
        custom = false;
    }

    @Override
    List<String> ownInit() {
        String size = HexFormat.ofDelimiter(" ")
                .formatHex(ByteBuffer.allocate(4)
                        .putShort((short) (8 * panel.lineBytes()))
                        .putShort((short) panel.height())
                        .array());
        return List.of(
                "01 07 07 3F 3F", "06 17 17 28 17", "04", "pause 100", "wait", "00 1F", "61 " + size, "50 29 07");
    }

    @Override
    void sentInInit(int code) {
        railsOn |= code == UcCommand.POWER_ON.code();
    }

    @Override
    void setWindow(Window window) {
        int right = window.x() + window.width() - 1;
        int bottom = window.y() + window.height() - 1;
        send(
                UcCommand.PARTIAL_WINDOW,
                window.x() >> 8,
                window.x(),
                right >> 8,
                right,
                window.y() >> 8,
                window.y(),
                bottom >> 8,
                bottom,
                0x01);
    }

    @Override
    double showFactory(Mode mode, Planes image, Window window) {
        if (custom || (mode == Mode.FULL && !pristine)) {
            wake();
        }
        ensureAwake();
        if (mode == Mode.FAST || mode == Mode.GRAY4) {
            send(UcCommand.BOOSTER, 0x27, 0x27, 0x18, 0x17);
        }
        if (mode != Mode.FULL) {
            pristine = false;
            send(UcCommand.CASCADE, 0x02);
            send(UcCommand.FORCE_TEMPERATURE, mode == Mode.FAST ? 0x5A : mode == Mode.GRAY4 ? 0x5F : 0x6E);
        }
        if (mode == Mode.PARTIAL) {
            send(UcCommand.PARTIAL_IN);
            setWindow(window);
        }
        if (mode == Mode.GRAY4) {
            // Under init's polarity, black is 0,0, dark gray 1,0, light gray 0,1 and white 1,1.
            writePlanes(image.map(shade -> shade == 1 || shade == 2 ? 3 - shade : shade));
        } else {
            send(UcCommand.NEW_PLANE, image.newBytes(window));
        }
        double busyMs = refresh(FACTORY_MS);
        if (mode == Mode.PARTIAL) {
            send(UcCommand.PARTIAL_OUT);
        }
        fastSinceFull = mode == Mode.FULL ? 0 : fastSinceFull + (mode == Mode.FAST ? 1 : 0);
        lastFull = mode == Mode.FULL ? setup.clock().instant() : lastFull;
        return busyMs;
    }

    @Override
    void load(Waveform waveform) {
        custom = true;
        // Init raises the rails above their power-on values, so the assumed ones are sent too.
        send(
                UcCommand.POWER_SETTING,
                0x07,
                0x07,
                code(waveform, Setting.VSH1),
                code(waveform, Setting.VSL),
                code(waveform, Setting.VSH2));
        send(UcCommand.PANEL_SETTING, 0x3F);
        send(UcCommand.DATA_INTERVAL, 0x31, 0x07);
        send(UcCommand.FRAME_RATE, code(waveform, Setting.FRAME_RATE));
        send(UcCommand.VCOM, code(waveform, Setting.VCOM));
        byte[] tables = Bytes.encode(waveform);
        for (int index = 0; index < TABLES.size(); index++) {
            send(TABLES.get(index), Arrays.copyOfRange(tables, index * TABLE, (index + 1) * TABLE));
        }
        send(UcCommand.LUT_BORDER, Arrays.copyOfRange(tables, TABLE, 2 * TABLE));
    }

    @Override
    void writePlanes(Planes planes) {
        send(UcCommand.OLD_PLANE, planes.oldBytes(Window.ram(panel)));
        send(UcCommand.NEW_PLANE, planes.newBytes(Window.ram(panel)));
    }

    @Override
    Refresh play(String what, Waveform waveform) {
        double predictedMs = waveform.durationMs() + OVERHEAD_MS;
        return new Refresh(what, refresh(predictedMs), predictedMs);
    }

    @Override
    void switchRails(boolean on) {
        send(on ? UcCommand.POWER_ON : UcCommand.POWER_OFF);
        railsOn = on;
        settle("while switching the rails");
    }

    @Override
    void enterSleep() {
        send(UcCommand.DATA_INTERVAL, 0xF7);
        switchRails(false);
        send(UcCommand.DEEP_SLEEP, 0xA5);
    }

    private double refresh(double expectedMs) {
        if (!railsOn) {
            switchRails(true);
        }
        send(UcCommand.REFRESH);
        double busyMs = awaitRefresh(expectedMs);
        if (setup.sunlightFix()) {
            powerOff();
        }
        return busyMs;
    }
}
