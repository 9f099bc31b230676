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
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
            case 0x07 -> {
                asleep = register(0x07, 0, 0) == 0xA5;
                if (asleep) {
                    loseRam();
                }
            }
            case 0x10, 0x13 -> write(code, window(code), data);
            case 0x12 -> refresh(window(code));
            case 0x14, 0x15, 0x16 -> inOwnWindow(code, data);
            case 0x17 -> {
                // Power on, refresh, power off; and for A7, deep sleep.
                execute(0x04, data);
                refresh(window(code));
                execute(0x02, data);
                asleep = register(0x17, 0, 0) == 0xA7;
            }
            case 0x91, 0x92 -> partial = code == 0x91;
            case 0xA0, 0xA1 -> mistake(Witness.Mistake.ONE_TIME, code, "burnt one-time memory");
            default -> {}
        }
    }

    private int word(int code, int index) {
        return (register(code, 2 * index, 0) << 8) | register(code, 2 * index + 1, 0);
    }

    /** The IL91874 gives a window with each partial command: X, Y, width and height. On the others these commands are short, and mean other things. */
    private void inOwnWindow(int code, byte[] data) {
        if (!large && data.length >= 8) {
            Window window = new Window(
                    word(code, 0) & 0x1F8,
                    word(code, 1) & 0x1FF,
                    Math.max(8, word(code, 2) & 0x1F8),
                    Math.max(1, word(code, 3) & 0x1FF));
            if (code == 0x16) {
                refresh(window);
            } else {
                write(code == 0x14 ? 0x10 : 0x13, window, Arrays.copyOfRange(data, 8, data.length));
            }
        }
    }

    private Window window(int code) {
        int[] edges = IntStream.range(0, 4)
                .map(edge -> wide
                        ? word(0x90, edge)
                        : edge < 2
                                ? register(0x90, edge, 0)
                                : (register(0x90, 2 * edge - 2, 0) << 8) | register(0x90, 2 * edge - 1, 0))
                .toArray();
        Window window = partial && registers.containsKey(0x90)
                ? new Window(edges[0] & ~7, edges[2], (edges[1] | 7) - (edges[0] & ~7) + 1, edges[3] - edges[2] + 1)
                : !registers.containsKey(0x61)
                        ? Window.ram(panel)
                        : wide
                                ? new Window(0, 0, word(0x61, 0) & ~7, word(0x61, 1))
                                : new Window(
                                        0,
                                        0,
                                        register(0x61, 0, 0) & ~7,
                                        (register(0x61, 1, 0) << 8) | register(0x61, 2, 0));
        boolean empty = window.width() < 8 || window.height() < 1;
        if (empty
                || (witness == null
                        && (window.x() + window.width() > 8 * panel.lineBytes()
                                || window.y() + window.height() > (large ? MOST_GATES : panel.gates())))) {
            mistake(
                    Witness.Mistake.UNUSUAL,
                    code,
                    "came with the resolution or the window at " + window + ", which is not within the panel");
        }
        return empty ? Window.ram(panel) : window;
    }

    private void write(int code, Window window, byte[] data) {
        int bytes = window.width() / 8;
        if (data.length > (long) bytes * window.height()) {
            mistake(Witness.Mistake.OVERRUN, code, "overran the RAM window with its " + data.length + " bytes");
        }
        Ram plane = code == 0x10 ? oldPlane : newPlane;
        plane.writing(window);
        for (int at = 0; at < data.length && at / bytes < window.height(); at++) {
            plane.put(window.x() / 8 + at % bytes, window.y() + at / bytes, data[at]);
        }
    }

    /** Bits 3 and 2 of command 00, when clear, turn the scan of the gates and of the sources round. Gives the pixel of RAM for one of the glass. */
    private int inRam(int index) {
        int setting = register(0x00, 0, 0x0F);
        int x = index % panel.width();
        int y = index / panel.width();
        return ((setting & 0x08) == 0 ? panel.height() - 1 - y : y) * panel.width()
                + ((setting & 0x04) == 0 ? panel.width() - 1 - x : x);
    }

    private void refresh(Window window) {
        boolean powered = railsOn;
        if (!powered) {
            mistake(Witness.Mistake.RAILS_OFF, 0x12, "started a refresh with the rails off");
        }
        lapseIf(!oldPlane.isWritten(), "a refresh read the old plane, which was never written and holds anything");
        lapseIf(!partial && window.height() != panel.gates(), "the resolution is not that of the glass's gates");
        int interval = register(0x50, 0, large ? 0x31 : 0xD7);
        // With the polarity bit clear, a set bit is black, in both planes. The UC8179's next bit has it go by the new
        // plane alone.
        int inverted = (interval & (large ? 0x01 : 0x10)) == 0 ? 1 : 0;
        boolean newOnly = large && (interval & 0x02) != 0;
        int[] places = IntStream.range(0, panel.width() * panel.height())
                .map(this::inRam)
                .toArray();
        Function<Ram, IntUnaryOperator> reader =
                plane -> index -> plane.bit(places[index] % panel.width(), places[index] / panel.width()) ^ inverted;
        IntUnaryOperator oldAt = reader.apply(oldPlane);
        IntUnaryOperator newAt = reader.apply(newPlane);
        IntUnaryOperator rowAt = index -> !powered
                        || !window.contains(places[index] % panel.width(), places[index] / panel.width())
                ? -1
                : 2 * (newOnly ? 1 - newAt.applyAsInt(index) : oldAt.applyAsInt(index)) + newAt.applyAsInt(index);
        int temperature = (register(0xE0, 0, 0) & 0x02) == 0 || !large ? 0 : register(0xE5, 0, 0);
        Waveform waveform = (register(0x00, 0, 0) & 0x20) == 0 ? null : uploaded();
        start(new Witness.Start(
                waveform, temperature == 0x6E, false, oldPlane.seen(newOnly, oldAt), newPlane.seen(false, newAt)));
        if (waveform != null) {
            lapseIf(borderFollows(interval) && !isPlainFull(waveform), BORDER);
            glass.play(waveform, rowAt);
            busyFor(waveform.durationMs() + times.overheadMs());
        } else {
            playFactory(rowAt, temperature, interval);
        }
        // Bit 3 of the UC8179's command 50 copies the new plane to the old one after a refresh. Its relatives are taken
        // to do so always.
        if (!large || (interval & 0x08) != 0) {
            oldPlane.copy(newPlane);
        }
    }

    private void playFactory(IntUnaryOperator rowAt, int temperature, int interval) {
        if (!large && witness == null) {
            mistake(
                    Witness.Mistake.NO_TABLE,
                    0x12,
                    "started a refresh from the factory's waveform, which this glass lacks");
        }
        if (temperature == 0x5F) {
            glass.playFactory(rowAt, 0, 2 / 3.0, 1 / 3.0, 1);
            busyFor(2000);
        } else if (temperature == 0x6E) {
            lapseIf(interval < 0x80, BORDER);
            playFactoryPartial(rowAt);
            busyFor(450);
        } else {
            glass.playFactory(rowAt, 0, 1, 0, 1);
            busyFor(temperature == 0x5A ? 1500 : 3000);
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
            if (!registers.containsKey(code)) {
                mistake(
                        Witness.Mistake.NO_TABLE,
                        0x12,
                        "started a refresh from registers with table " + Figures.hex(code) + " not loaded");
            }
            tables.writeBytes(Arrays.copyOf(
                    registers.getOrDefault(code, new byte[0]), Collections.max(lengths.getOrDefault(code, List.of()))));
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
