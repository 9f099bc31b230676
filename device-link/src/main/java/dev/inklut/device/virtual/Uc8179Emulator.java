package dev.inklut.device.virtual;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The UC8179. */
public final class Uc8179Emulator extends VirtualPanel {
    private static final double OVERHEAD_MS = 120;
    private static final Map<Integer, List<Integer>> LENGTHS = new HashMap<>();

    static {
        List.of(0x02, 0x04, 0x12, 0x91, 0x92).forEach(code -> LENGTHS.put(code, List.of(0)));
        List.of(0x00, 0x07, 0x30, 0x82, 0xE0, 0xE5).forEach(code -> LENGTHS.put(code, List.of(1)));
        IntStream.rangeClosed(0x20, 0x25).forEach(code -> LENGTHS.put(code, List.of(42)));
        LENGTHS.putAll(
                Map.of(0x01, List.of(4, 5), 0x06, List.of(4), 0x50, List.of(1, 2), 0x61, List.of(4), 0x90, List.of(9)));
    }

    private boolean partial;

    /** A UC8179 on this panel. */
    public Uc8179Emulator(Panel panel, Ink ink) {
        super(panel, ink);
    }

    @Override
    Map<Integer, List<Integer>> dataLengths() {
        return LENGTHS;
    }

    @Override
    void resetRegisters() {
        super.resetRegisters();
        partial = false;
    }

    @Override
    void execute(int code, byte[] data) {
        switch (code) {
            case 0x02, 0x04 -> {
                railsOn = code == 0x04;
                busyFor(railsOn ? 80 : 40);
            }
            case 0x07 -> asleep = (data[0] & 0xFF) == 0xA5;
            case 0x10, 0x13 -> write(code, data);
            case 0x12 -> refresh();
            case 0x91, 0x92 -> partial = code == 0x91;
            default -> {}
        }
    }

    private int word(int code, int index) {
        return (register(code, 2 * index, 0) << 8) | register(code, 2 * index + 1, 0);
    }

    private Window window(int code) {
        Window window = partial
                ? new Window(
                        word(0x90, 0) & ~7,
                        word(0x90, 2),
                        (word(0x90, 1) | 7) - (word(0x90, 0) & ~7) + 1,
                        word(0x90, 3) - word(0x90, 2) + 1)
                : new Window(0, 0, word(0x61, 0), word(0x61, 1));
        if (window.width() < 8
                || window.height() < 1
                || window.x() + window.width() > 8 * panel.lineBytes()
                || window.y() + window.height() > panel.height()) {
            throw mistake(
                    code, "came with the resolution or the window at " + window + ", which is not within the panel");
        }
        return window;
    }

    private void write(int code, byte[] data) {
        Window window = window(code);
        int bytes = window.width() / 8;
        if (data.length > bytes * window.height()) {
            throw mistake(code, "overran the RAM window with its " + data.length + " bytes");
        }
        for (int at = 0; at < data.length; at++) {
            (code == 0x10 ? oldPlane : newPlane)
                            [(window.y() + at / bytes) * panel.lineBytes() + window.x() / 8 + at % bytes] =
                    data[at];
        }
    }

    private void refresh() {
        if (!railsOn) {
            throw mistake(0x12, "started a refresh with the rails off");
        }
        Window window = window(0x12);
        countRefresh();
        // With bit 0 of command 50 clear, a set bit is black, in both planes.
        int inverted = (register(0x50, 0, 1) & 1) == 0 ? 3 : 0;
        IntUnaryOperator rowAt = index -> window.contains(index % panel.width(), index / panel.width())
                ? (2 * bit(oldPlane, index) + bit(newPlane, index)) ^ inverted
                : -1;
        int temperature = (register(0xE0, 0, 0) & 0x02) == 0 ? 0 : register(0xE5, 0, 0);
        if ((register(0x00, 0, 0) & 0x20) != 0) {
            Waveform waveform = uploaded();
            glass.play(waveform, rowAt);
            busyFor(waveform.durationMs() + OVERHEAD_MS);
        } else if (temperature == 0x5F) {
            glass.playFactory(rowAt, 0, 2 / 3.0, 1 / 3.0, 1);
            busyFor(2000);
        } else if (temperature == 0x6E) {
            glass.playFactory(rowAt, Double.NaN, 1, 0, Double.NaN);
            busyFor(450);
        } else {
            glass.playFactory(rowAt, 0, 1, 0, 1);
            busyFor(temperature == 0x5A ? 1500 : 3000);
        }
        // Bit 3 of command 50 copies the new plane to the old one after a refresh.
        if ((register(0x50, 0, 0) & 0x08) != 0) {
            oldPlane = newPlane.clone();
        }
    }

    private Waveform uploaded() {
        ByteArrayOutputStream tables = new ByteArrayOutputStream();
        for (int code = 0x20; code <= 0x24; code++) {
            byte[] table = registers.get(code);
            if (table == null) {
                throw mistake(0x12, "started a refresh from registers with table " + Figures.hex(code) + " not loaded");
            }
            tables.writeBytes(table);
        }
        Waveform waveform = withRegister(
                Bytes.decode(panel.controller(), Kind.ABSOLUTE, tables.toByteArray()), Setting.FRAME_RATE, 0x30, 0);
        return withRegister(
                withRegister(withRegister(waveform, Setting.VSH1, 0x01, 2), Setting.VSL, 0x01, 3),
                Setting.VSH2,
                0x01,
                4);
    }
}
