package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.model.chip.UcBits;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the UC8179 and its relatives share. BUSY is low while they are busy. */
abstract class UcDriver extends Driver {
    static final int TABLE_BYTES = 42;

    /** The overhead is from the one refresh of a UC8179 that is known to have been timed. */
    private static final Measured USUAL_TIMES = new Measured(Map.of(), 80, 40, 120);

    UcDriver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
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

    /** Sends the rails after the two bytes that switch their sources, then the rate and the tables. */
    final void load(Waveform waveform, int sources, int gateLevel) {
        IntStream rails = Stream.of(Setting.VSH1, Setting.VSL, Setting.VSH2)
                .flatMap(rail -> chip.register(rail).stream())
                .mapToInt(waveform::code);
        set(
                UcCommand.POWER_SETTING,
                IntStream.concat(IntStream.of(sources, gateLevel), rails).toArray());
        set(UcCommand.FRAME_RATE, code(waveform, Setting.FRAME_RATE));
        if (!waveform.isAssumed(Setting.VCOM)) {
            set(UcCommand.VCOM, code(waveform, Setting.VCOM));
        }
        byte[] tables = Bytes.encode(waveform);
        int at = 0;
        for (int code : chip.tables()) {
            UcCommand table = UcCommand.of(code).orElseThrow();
            int length = chip.lengthsOf(table).get(0);
            send(table, Arrays.copyOfRange(tables, at, at + length));
            at += length;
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
        send(UcCommand.DEEP_SLEEP, UcBits.SLEEP_CHECK_CODE);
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

    /** The step of init that sets the resolution, in as many bytes as the chip takes. */
    final String resolution() {
        int width = 8 * panel.lineBytes();
        int length = chip.lengthsOf(UcCommand.RESOLUTION).get(0);
        return "61" + (length == 4 ? " " + Figures.hex(width >> 8) : "") + " " + Figures.hex(width)
                + (length >= 3 ? " " + Figures.hex(panel.gates() >> 8) : "") + " " + Figures.hex(panel.gates());
    }
}
