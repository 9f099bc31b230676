package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What the UC8179 and its relatives share. BUSY is low while they are busy. */
abstract class UcDriver extends Driver {
    static final int TABLE_BYTES = 42;

    /** The overhead is from the one refresh of a UC8179 that is known to have been timed. */
    private static final Measured USUAL_TIMES = new Measured(Map.of(), 80, 40, 120);

    private static final List<UcCommand> PIXEL_TABLES =
            List.of(UcCommand.LUT_WW, UcCommand.LUT_KW, UcCommand.LUT_WK, UcCommand.LUT_KK);

    UcDriver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    @Override
    final OneTimeMemory family() {
        return OneTimeMemory.UC;
    }

    @Override
    final void sentInInit(int code, byte[] data) {
        railsOn |= code == UcCommand.POWER_ON.code();
    }

    /** Init raises the rails above their power-on values, so the assumed ones are sent too. */
    @Override
    final boolean isAlwaysSent(Setting setting) {
        return setting != Setting.VCOM;
    }

    /** Sends the rails after the two bytes that switch their sources, then the rate and the five tables. */
    final void load(Waveform waveform, int sources, int gateLevel) {
        set(
                UcCommand.POWER_SETTING,
                sources,
                gateLevel,
                code(waveform, Setting.VSH1),
                code(waveform, Setting.VSL),
                code(waveform, Setting.VSH2));
        set(UcCommand.FRAME_RATE, code(waveform, Setting.FRAME_RATE));
        if (!waveform.isAssumed(Setting.VCOM)) {
            set(UcCommand.VCOM, code(waveform, Setting.VCOM));
        }
        byte[] tables = Bytes.encode(waveform);
        int at = tables.length - PIXEL_TABLES.size() * TABLE_BYTES;
        send(UcCommand.LUT_VCOM, Arrays.copyOf(tables, at));
        for (UcCommand table : PIXEL_TABLES) {
            send(table, Arrays.copyOfRange(tables, at, at + TABLE_BYTES));
            at += TABLE_BYTES;
        }
    }

    @Override
    final void writePlanes(Planes planes, List<Planes> were) {
        for (boolean old : List.of(true, false)) {
            if (were.isEmpty() || !were.stream().allMatch(was -> Arrays.equals(was.bits(old), planes.bits(old)))) {
                write(old ? UcCommand.OLD_PLANE : UcCommand.NEW_PLANE, planes.bits(old));
            }
        }
    }

    /** Writes a whole plane. Lines that do not show are white. */
    final void write(UcCommand plane, byte[] bits) {
        byte[] all = Arrays.copyOf(bits, panel.lineBytes() * panel.gates());
        Arrays.fill(all, bits.length, all.length, (byte) 0xFF);
        send(plane, all);
    }

    @Override
    Refresh play(String what, Waveform waveform) {
        double predictedMs = waveform.durationMs()
                + Objects.requireNonNullElse(panel.measured(), USUAL_TIMES).overheadMs();
        return new Refresh(what, refresh(predictedMs), predictedMs);
    }

    @Override
    final void startRails(boolean on) {
        send(on ? UcCommand.POWER_ON : UcCommand.POWER_OFF);
    }

    /** The border floats first. */
    @Override
    final void enterSleep() {
        send(UcCommand.DATA_INTERVAL, 0xF7);
        switchRails(false);
        send(UcCommand.DEEP_SLEEP, 0xA5);
    }

    final double refresh(double expectedMs) {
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

    /** Command 61, with the width in one byte or two. */
    final String resolution(boolean wide) {
        int width = 8 * panel.lineBytes();
        return "61 " + (wide ? Figures.hex(width >> 8) + " " : "") + Figures.hex(width) + " "
                + Figures.hex(panel.gates() >> 8) + " " + Figures.hex(panel.gates());
    }
}
