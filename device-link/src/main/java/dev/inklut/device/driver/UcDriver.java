package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.GlassVoltages;
import dev.inklut.model.chip.UcBits;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the UC8179 and its relatives share. BUSY is low while they are busy. */
abstract class UcDriver extends Driver {
    static final int TABLE_BYTES = 42;

    /** The Xteinks' drivers wait this much longer after a reset. */
    static final String XTEINK_SETTLING = "pause 50";

    /** The overhead is from the one refresh of a UC8179 that is known to have been timed. */
    private static final Measured USUAL_TIMES = new Measured(Map.of(), 80, 40, 120);

    UcDriver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    @Override
    final void sentInInit(int code, byte[] data) {
        railsOn |= code == UcCommand.POWER_ON.code();
    }

    /** Sends the rails, unless they are left to the OTP, and then the rate and the tables. */
    @Override
    void load(Waveform waveform) {
        List<Register> rails = Stream.of(Setting.VSH1, Setting.VSL, Setting.VSH2)
                .flatMap(rail -> chip.register(rail).stream())
                .toList();
        if (!rails.stream().allMatch(rail -> waveform.isAssumed(rail.setting()))) {
            // The first two bytes switch the supplies and set the gates, which are the panel's.
            GlassVoltages own = PanelVoltages.of(panel);
            GlassVoltages usual = GlassVoltages.usual(chip);
            IntStream panels = IntStream.of(0, 1)
                    .map(index -> own.byteOf(UcCommand.POWER_SETTING, index)
                            .orElse(usual.byteOf(UcCommand.POWER_SETTING, index).orElseThrow()));
            set(
                    UcCommand.POWER_SETTING,
                    IntStream.concat(panels, rails.stream().mapToInt(waveform::code))
                            .toArray());
        }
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
    void write(UcCommand plane, byte[] bits) {
        byte[] all = new byte[panel.lineBytes() * planeLines()];
        Arrays.fill(all, (byte) 0xFF);
        System.arraycopy(bits, 0, all, panel.lineBytes() * chip.firstLine(panel.gates(), panel.height()), bits.length);
        send(plane, all);
    }

    /** The lines that a plane is sent with. */
    int planeLines() {
        return panel.gates();
    }

    /** In the form of the chips that take their X in two bytes. */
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
    Refresh play(String what, Waveform waveform) {
        double predictedMs = waveform.durationMs()
                + Objects.requireNonNullElse(panel.measured(), USUAL_TIMES).overheadMs();
        return new Refresh(what, refresh(predictedMs, waveform), predictedMs, waveform.durationMs());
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

    /** Comes once the rails are on. */
    void beforeRefresh() {}

    /** A null table is the OTP's. */
    final double refresh(double expectedMs, @Nullable Waveform table) {
        if (!railsOn) {
            switchRails(true);
        }
        beforeRefresh();
        send(UcCommand.REFRESH);
        double busyMs = awaitRefresh(expectedMs, table);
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
