package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.stream.Stream;

/** What the SSD1677 and SSD1680 share. */
abstract class SsdDriver extends Driver {
    static final int FULL = 0xF7;
    static final int PARTIAL = 0xFC;
    /** Bit 10 is clear: it would replace the uploaded table with the factory's. */
    static final int CUSTOM_MODE_1 = 0xC7;

    private static final int RAILS_ON = 0x40;
    private static final int MODE_2 = 0x08;
    private static final int RAILS_OFF = 0x02;
    private static final int ALL_OFF = 0x03;
    private static final double POWER_UP_MS = 80;
    private static final double POWER_DOWN_MS = 140;

    private final int sleepCode;

    SsdDriver(Panel panel, Bus bus, Setup setup, int sleepCode) {
        super(panel, bus, setup);
        this.sleepCode = sleepCode;
    }

    /** Selects how the planes are read, and gives the update sequence for a factory mode. */
    abstract int prepare(Mode mode);

    /** Selects how the planes are read, and gives the update sequence for an uploaded table. */
    abstract int prepare(Kind kind);

    @Override
    final double showFactory(Mode mode, Planes image, Window window) {
        ensureAwake();
        byte[] bits = image.newBytes(window);
        write(SsdCommand.NEW_PLANE, window, bits);
        if (mode != Mode.PARTIAL) {
            write(SsdCommand.OLD_PLANE, window, bits);
        }
        activate(prepare(mode));
        double busyMs = awaitRefresh(FACTORY_MS);
        if (mode == Mode.PARTIAL) {
            write(SsdCommand.OLD_PLANE, window, bits);
            write(SsdCommand.NEW_PLANE, window, bits);
        }
        return busyMs;
    }

    @Override
    final void load(Waveform waveform) {
        send(
                SsdCommand.LUT,
                Arrays.copyOf(
                        Bytes.encode(waveform), waveform.controller().lengths().get(0)));
        // What the waveform leaves unset stays as the panel has it.
        if (!waveform.isAssumed(Setting.END_OPTION)) {
            send(SsdCommand.END_OPTION, code(waveform, Setting.END_OPTION));
        }
        if (!waveform.isAssumed(Setting.VGH)) {
            send(SsdCommand.GATE_VOLTAGE, code(waveform, Setting.VGH));
        }
        if (!Stream.of(Setting.VSH1, Setting.VSH2, Setting.VSL).allMatch(waveform::isAssumed)) {
            send(
                    SsdCommand.SOURCE_VOLTAGES,
                    code(waveform, Setting.VSH1),
                    code(waveform, Setting.VSH2),
                    code(waveform, Setting.VSL));
        }
        if (!waveform.isAssumed(Setting.VCOM)) {
            send(SsdCommand.VCOM, code(waveform, Setting.VCOM));
        }
    }

    @Override
    final void writePlanes(Planes planes) {
        Window all = Window.ram(panel);
        write(SsdCommand.NEW_PLANE, all, planes.newBytes(all));
        write(SsdCommand.OLD_PLANE, all, planes.oldBytes(all));
    }

    @Override
    final Refresh play(String what, Waveform waveform) {
        double powerUpMs = railsOn ? 0 : POWER_UP_MS;
        int sequence = activate(prepare(waveform.kind()));
        if ((sequence & MODE_2) != 0) {
            // Mode 2 may exchange the planes; rewriting them gives the same result either way.
            inRam = null;
        }
        double predictedMs = powerUpMs + waveform.durationMs() + (railsOn ? 0 : POWER_DOWN_MS);
        return new Refresh(what, awaitRefresh(predictedMs), predictedMs);
    }

    @Override
    final void switchRails(boolean on) {
        activate(on ? 0xC0 : 0x83);
        settle("while switching the rails");
    }

    @Override
    final void enterSleep() {
        powerOff();
        // BUSY stays high from here on, so there is no wait.
        send(SsdCommand.DEEP_SLEEP, sleepCode);
    }

    private int activate(int wanted) {
        int sequence = setup.sunlightFix() ? wanted | ALL_OFF : wanted;
        send(SsdCommand.UPDATE_SEQUENCE, sequence);
        send(SsdCommand.ACTIVATE);
        railsOn = (railsOn || (sequence & RAILS_ON) != 0) && (sequence & RAILS_OFF) == 0;
        return sequence;
    }

    private void write(SsdCommand plane, Window window, byte[] bits) {
        setWindow(window);
        send(plane, bits);
    }

    /** The argument of command 01 that sets the number of gate lines. */
    final String gateCount() {
        return Figures.hex(panel.height() - 1) + " " + Figures.hex((panel.height() - 1) >> 8);
    }
}
