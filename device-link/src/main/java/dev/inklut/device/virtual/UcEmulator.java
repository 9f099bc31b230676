package dev.inklut.device.virtual;

import dev.inklut.device.panel.Measured;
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

/** The UC8179, or one of its small relatives, whose glass has no factory waveform. */
public final class UcEmulator extends VirtualPanel {
    private static final int TABLE_BYTES = 42;

    /** A UC8179 may be told of more lines than show. */
    private static final int MOST_GATES = 600;

    private final boolean large;
    private final boolean wide;
    private final Measured times = times(80, 40, 120);
    private final Map<Integer, List<Integer>> lengths = new HashMap<>();
    private boolean partial;

    private UcEmulator(Panel panel, Ink ink, boolean large, boolean wide) {
        super(panel, ink);
        this.large = large;
        this.wide = wide;
        List.of(0x02, 0x04, 0x12, 0x91, 0x92).forEach(code -> lengths.put(code, List.of(0)));
        List.of(0x07, 0x30, 0x82, 0xE0, 0xE5).forEach(code -> lengths.put(code, List.of(1)));
        IntStream.rangeClosed(0x21, 0x25).forEach(code -> lengths.put(code, List.of(TABLE_BYTES)));
        lengths.putAll(Map.of(
                0x00,
                List.of(1, 2),
                0x01,
                List.of(4, 5),
                0x06,
                List.of(large ? 4 : 3),
                0x20,
                List.of(panel.controller().usualLength() - 4 * TABLE_BYTES),
                0x50,
                large ? List.of(1, 2) : List.of(1),
                0x61,
                List.of(wide ? 4 : 3),
                0x90,
                List.of(9)));
    }

    /** A UC8179 on this panel. */
    public static VirtualPanel uc8179(Panel panel, Ink ink) {
        return new UcEmulator(panel, ink, true, true);
    }

    /** A relative that takes its width in two bytes. */
    public static VirtualPanel wide(Panel panel, Ink ink) {
        return new UcEmulator(panel, ink, false, true);
    }

    /** A relative that takes its width in one byte. */
    public static VirtualPanel narrow(Panel panel, Ink ink) {
        return new UcEmulator(panel, ink, false, false);
    }

    @Override
    Map<Integer, List<Integer>> dataLengths() {
        return lengths;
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
                busyFor(railsOn ? times.powerOnMs() : times.powerOffMs());
            }
            case 0x07 -> asleep = (data[0] & 0xFF) == 0xA5;
            case 0x10, 0x13 -> write(code, data);
            case 0x12 -> refresh();
            case 0x91, 0x92 -> partial = code == 0x91;
            case 0xA0, 0xA1 -> throw mistake(code, "burnt one-time memory");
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
                : !registers.containsKey(0x61)
                        ? Window.ram(panel)
                        : wide
                                ? new Window(0, 0, word(0x61, 0), word(0x61, 1))
                                : new Window(
                                        0, 0, register(0x61, 0, 0), (register(0x61, 1, 0) << 8) | register(0x61, 2, 0));
        if (window.width() < 8
                || window.height() < 1
                || window.x() + window.width() > 8 * panel.lineBytes()
                || window.y() + window.height() > (large ? MOST_GATES : panel.gates())) {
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
        oldPlaneSet |= code == 0x10;
        for (int at = 0; at < data.length && window.y() + at / bytes < panel.height(); at++) {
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
        lapseIf(!oldPlaneSet, "a refresh read the old plane, which was never written and holds anything");
        lapseIf(!partial && window.height() != panel.gates(), "the resolution is not that of the glass's gates");
        // With the polarity bit of command 50 clear, a set bit is black, in both planes.
        int interval = register(0x50, 0, large ? 0x31 : 0xD7);
        int inverted = (interval & (large ? 0x01 : 0x10)) == 0 ? 3 : 0;
        IntUnaryOperator rowAt = index -> window.contains(index % panel.width(), index / panel.width())
                ? (2 * bit(oldPlane, index) + bit(newPlane, index)) ^ inverted
                : -1;
        int temperature = (register(0xE0, 0, 0) & 0x02) == 0 ? 0 : register(0xE5, 0, 0);
        if ((register(0x00, 0, 0) & 0x20) != 0) {
            Waveform waveform = uploaded();
            lapseIf(borderFollows(interval) && !isPlainFull(waveform), BORDER);
            glass.play(waveform, rowAt);
            busyFor(waveform.durationMs() + times.overheadMs());
        } else if (!large) {
            throw mistake(0x12, "started a refresh from the factory's waveform, which this glass lacks");
        } else if (temperature == 0x5F) {
            glass.playFactory(rowAt, 0, 2 / 3.0, 1 / 3.0, 1);
            busyFor(2000);
        } else if (temperature == 0x6E) {
            lapseIf(interval < 0x80, BORDER);
            glass.playFactory(rowAt, Double.NaN, 1, 0, Double.NaN);
            busyFor(450);
        } else {
            glass.playFactory(rowAt, 0, 1, 0, 1);
            busyFor(temperature == 0x5A ? 1500 : 3000);
        }
        // Bit 3 of the UC8179's command 50 copies the new plane to the old one after a refresh. Its relatives are taken
        // to do so always.
        if (!large || (interval & 0x08) != 0) {
            oldPlane = newPlane.clone();
        }
    }

    /** The UC8179's border floats or has a table of its own; its relatives' floats or follows a pixel's. */
    private boolean borderFollows(int interval) {
        byte[] own = registers.getOrDefault(0x25, new byte[0]);
        return large
                ? interval < 0x80 && IntStream.range(0, own.length / 6).anyMatch(group -> own[6 * group] != 0)
                : interval >= 0x40 && interval < 0xC0;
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
        return panel.timed(withRegister(
                withRegister(withRegister(waveform, Setting.VSH1, 0x01, 2), Setting.VSL, 0x01, 3),
                Setting.VSH2,
                0x01,
                4));
    }
}
