package dev.inklut.device.virtual;

import dev.inklut.device.panel.Panel;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** The SSD1677 or SSD1680. */
public final class SsdEmulator extends VirtualPanel {
    private static final double POWER_UP_MS = 80;
    private static final double POWER_DOWN_MS = 140;
    private static final int WARM = 0x5A;

    private final Traits traits;
    private final Map<Integer, List<Integer>> lengths = new HashMap<>();
    private boolean clockOn;
    private boolean factoryLut;
    private int column;
    private int line;

    /** What tells the two chips, and their usual panels, apart. */
    private record Traits(boolean xInPixels, boolean gatesReversed, boolean mode2Exchanges, double fullMs) {}

    private SsdEmulator(Panel panel, Ink ink, Traits traits) {
        super(panel, ink);
        this.traits = traits;
        List.of(0x03, 0x10, 0x11, 0x18, 0x22, 0x2C, 0x3C, 0x3F, 0x46, 0x47)
                .forEach(code -> lengths.put(code, List.of(1)));
        lengths.putAll(Map.of(
                0x01,
                List.of(3),
                0x04,
                List.of(3),
                0x0C,
                List.of(traits.xInPixels ? 5 : 4),
                0x12,
                List.of(0),
                0x1A,
                List.of(1, 2),
                0x20,
                List.of(0),
                0x21,
                List.of(1, 2),
                0x32,
                List.of(panel.controller().lengths().get(0))));
        lengths.putAll(Map.of(
                0x44,
                List.of(traits.xInPixels ? 4 : 2),
                0x45,
                List.of(4),
                0x4E,
                List.of(traits.xInPixels ? 2 : 1),
                0x4F,
                List.of(2)));
    }

    /** An SSD1677 on this panel. */
    public static VirtualPanel ssd1677(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(true, true, true, 1480));
    }

    /** An SSD1680 on this panel. */
    public static VirtualPanel ssd1680(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(false, false, false, 1780));
    }

    @Override
    Map<Integer, List<Integer>> dataLengths() {
        return lengths;
    }

    @Override
    void resetRegisters() {
        super.resetRegisters();
        clockOn = false;
        railsOn = false;
        factoryLut = false;
        column = 0;
        line = 0;
    }

    @Override
    void execute(int code, byte[] data) {
        switch (code) {
            case 0x10 -> {
                asleep = data[0] != 0;
                busyFor(asleep ? Double.POSITIVE_INFINITY : 0);
            }
            case 0x12 -> {
                resetRegisters();
                busyFor(2);
            }
            case 0x20 -> activate(register(0x22, 0, 0xFF));
            case 0x24, 0x26 -> write(code, data);
            case 0x32 -> factoryLut = false;
            case 0x46, 0x47 -> {
                Arrays.fill(code == 0x46 ? oldPlane : newPlane, (byte) (data[0] < 0 ? 0xFF : 0));
                busyFor(5);
            }
            case 0x4E, 0x4F -> {
                column = code == 0x4E ? columnIn(0x4E, 0, 0) : column;
                line = code == 0x4F ? word(0x4F, 0, 0) : line;
            }
            default -> {}
        }
    }

    private int word(int code, int index, int powerOn) {
        return registers.containsKey(code)
                ? register(code, 2 * index, 0) | (register(code, 2 * index + 1, 0) << 8)
                : powerOn;
    }

    private int columnIn(int code, int index, int powerOn) {
        return traits.xInPixels ? word(code, index, 8 * powerOn) / 8 : register(code, index, powerOn);
    }

    private void write(int code, byte[] data) {
        int entryMode = register(0x11, 0, 0x03);
        int[] first = {columnIn(0x44, 0, 0), word(0x45, 0, 0)};
        int[] last = {columnIn(0x44, 1, panel.lineBytes() - 1), word(0x45, 1, panel.height() - 1)};
        int[] step = {(entryMode & 1) == 0 ? -1 : 1, (entryMode & 2) == 0 ? -1 : 1};
        int[] at = {column, line};
        int inner = (entryMode & 4) == 0 ? 0 : 1;
        // The counters wrap to the window's start, ready for the other plane.
        boolean windowFull = false;
        for (byte value : data) {
            if (windowFull || at[0] < 0 || at[0] >= panel.lineBytes() || at[1] < 0 || at[1] >= panel.height()) {
                throw mistake(
                        code,
                        "overran " + (windowFull ? "the RAM window" : "the panel's RAM") + " with its " + data.length
                                + " bytes");
            }
            (code == 0x24 ? newPlane : oldPlane)
                    [(traits.gatesReversed ? panel.height() - 1 - at[1] : at[1]) * panel.lineBytes() + at[0]] = value;
            if (at[inner] != last[inner]) {
                at[inner] += step[inner];
            } else {
                at[inner] = first[inner];
                windowFull = at[1 - inner] == last[1 - inner];
                at[1 - inner] = windowFull ? first[1 - inner] : at[1 - inner] + step[1 - inner];
            }
        }
        column = at[0];
        line = at[1];
    }

    private void activate(int sequence) {
        clockOn |= (sequence & 0x80) != 0;
        if ((sequence & 0x40) != 0 && !railsOn) {
            railsOn = true;
            busyFor(POWER_UP_MS);
        }
        if ((sequence & 0x20) != 0) {
            registers.remove(0x1A);
        }
        if ((sequence & 0x10) != 0) {
            factoryLut = true;
            List.of(0x32, 0x03, 0x04, 0x2C).forEach(registers::remove);
        }
        if ((sequence & 0x04) != 0) {
            display((sequence & 0x08) != 0);
        }
        if ((sequence & 0x02) != 0 && railsOn) {
            railsOn = false;
            busyFor(POWER_DOWN_MS);
        }
        clockOn &= (sequence & 0x01) == 0;
    }

    private void display(boolean mode2) {
        byte[] table = registers.get(0x32);
        if (!railsOn || !clockOn || (table == null && !factoryLut)) {
            throw mistake(
                    0x20,
                    "started a refresh with "
                            + (railsOn && clockOn ? "no table loaded" : "the rails or the clock off"));
        }
        countRefresh();
        int options = register(0x21, 0, 0);
        IntUnaryOperator rowAt = index -> 2 * read(oldPlane, index, options >> 4) + read(newPlane, index, options);
        if (table != null) {
            Waveform waveform = Bytes.decode(panel.controller(), Kind.ABSOLUTE, table);
            waveform = withRegister(
                    withRegister(withRegister(waveform, Setting.VSH1, 0x04, 0), Setting.VSH2, 0x04, 1),
                    Setting.VSL,
                    0x04,
                    2);
            glass.play(waveform, rowAt);
            busyFor(waveform.durationMs());
        } else if (mode2) {
            glass.playFactory(rowAt, Double.NaN, 1, 0, Double.NaN);
            busyFor(420);
        } else {
            glass.playFactory(rowAt, 0, 1, 0, 1);
            busyFor(register(0x1A, 0, 0) >= WARM ? 0.6 * traits.fullMs : traits.fullMs);
        }
        if (mode2 && traits.mode2Exchanges) {
            byte[] was = oldPlane;
            oldPlane = newPlane;
            newPlane = was;
        }
    }

    /** In a nibble of command 21, 4 reads a plane as 0 and 8 inverts it. */
    private int read(byte[] plane, int index, int option) {
        return (option & 4) != 0 ? 0 : bit(plane, index) ^ ((option >> 3) & 1);
    }
}
