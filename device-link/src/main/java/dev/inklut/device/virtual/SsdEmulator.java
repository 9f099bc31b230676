package dev.inklut.device.virtual;

import dev.inklut.device.panel.Measured;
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

/** An SSD chip. */
public final class SsdEmulator extends VirtualPanel {

    private static final int WARM = 0x5A;

    private final Traits traits;
    private final Measured times = times(80, 140, 0);
    private final Map<Integer, List<Integer>> lengths = new HashMap<>();
    private boolean clockOn;
    private boolean factoryLut;
    private int column;
    private int line;

    /**
     * What tells the chips, and their usual panels, apart.
     *
     * @param large whether X is in pixels and the gates are reversed, as on the SSD1677, whose planes also change places in mode 2
     * @param oneBank whether only the new plane can be written, and changes places with the old one at every refresh
     * @param fullMs the length of the factory's full waveform; 0 if there is none
     */
    private record Traits(boolean large, boolean oneBank, double fullMs) {}

    private SsdEmulator(Panel panel, Ink ink, Traits traits) {
        super(panel, ink);
        this.traits = traits;
        List.of(0x03, 0x10, 0x11, 0x18, 0x22, 0x2C, 0x3A, 0x3B, 0x3C, 0x3F, 0x46, 0x47)
                .forEach(code -> lengths.put(code, List.of(1)));
        lengths.putAll(Map.of(
                0x01,
                List.of(3),
                0x04,
                List.of(traits.oneBank ? 1 : 3),
                0x0C,
                List.of(traits.large ? 5 : traits.oneBank ? 3 : 4),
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
                List.of(traits.large ? 4 : 2),
                0x45,
                List.of(4),
                0x4E,
                List.of(traits.large ? 2 : 1),
                0x4F,
                List.of(2)));
    }

    /** An SSD1677 on this panel. */
    public static VirtualPanel ssd1677(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(true, false, 1480));
    }

    /** An SSD1680 on this panel. */
    public static VirtualPanel ssd1680(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(false, false, 1780));
    }

    /** An SSD1683 on this panel. */
    public static VirtualPanel ssd1683(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(false, false, 3000));
    }

    /** An SSD1675 or SSD1675B on this panel. */
    public static VirtualPanel ssd1675(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(false, false, 0));
    }

    /** An SSD1608 on this panel. */
    public static VirtualPanel ssd1608(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(false, true, 0));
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
                quietFor(10);
            }
            case 0x20 -> activate(register(0x22, 0, 0xFF));
            case 0x08, 0x09, 0x2A, 0x30, 0x36, 0x39 -> throw mistake(code, "burnt one-time memory");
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
        return traits.large ? word(code, index, 8 * powerOn) / 8 : register(code, index, powerOn);
    }

    private void write(int code, byte[] data) {
        if (code == 0x26 && traits.oneBank) {
            throw mistake(code, "does not exist on this chip");
        }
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
                    [(traits.large ? panel.height() - 1 - at[1] : at[1]) * panel.lineBytes() + at[0]] = value;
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
            lapseIf(
                    traits.large && (sequence & 0x1C) == 0x0C,
                    "a pass started together with the rails, before they had settled");
            railsOn = true;
            busyFor(times.powerOnMs());
        }
        if ((sequence & 0x20) != 0) {
            registers.remove(0x1A);
        }
        if ((sequence & 0x10) != 0) {
            factoryLut = traits.fullMs > 0;
            List.of(0x32, 0x03, 0x04, 0x2C).forEach(registers::remove);
        }
        if ((sequence & 0x04) != 0) {
            display((sequence & 0x08) != 0);
        }
        if ((sequence & 0x02) != 0 && railsOn) {
            railsOn = false;
            busyFor(times.powerOffMs());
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
        boolean borderFollows = traits.oneBank ? (register(0x3C, 0, 0x71) & 0x40) == 0 : register(0x3C, 0, 0xC0) < 0x40;
        if (table != null) {
            Waveform waveform = uploaded(table);
            lapseIf(borderFollows && !isPlainFull(waveform), BORDER);
            glass.play(waveform, rowAt);
            busyFor(waveform.durationMs() + times.overheadMs());
        } else if (mode2) {
            lapseIf(borderFollows, BORDER);
            lapseIf(
                    !panel.traits().factoryPartial(),
                    "a partial refresh ran from the factory's waveform, which this glass lacks");
            glass.playFactory(rowAt, Double.NaN, 1, 0, Double.NaN);
            busyFor(420);
        } else {
            glass.playFactory(rowAt, 0, 1, 0, 1);
            busyFor(register(0x1A, 0, 0) >= WARM ? 0.6 * traits.fullMs : traits.fullMs);
        }
        if ((mode2 && traits.large) || traits.oneBank) {
            byte[] was = oldPlane;
            oldPlane = newPlane;
            newPlane = was;
        }
    }

    private Waveform uploaded(byte[] table) {
        Waveform waveform = Bytes.decode(panel.controller(), Kind.ABSOLUTE, table);
        List<Setting> rails = List.of(Setting.VSH1, Setting.VSH2, Setting.VSL);
        for (int index = 0; index < rails.size(); index++) {
            waveform = withRegister(waveform, rails.get(index), 0x04, index);
        }
        waveform = withRegister(withRegister(waveform, Setting.DUMMY_LINES, 0x3A, 0), Setting.LINE_TIME, 0x3B, 0);
        if (registers.containsKey(0x01)
                && panel.controller().register(Setting.GATES).isPresent()) {
            waveform = waveform.withRegister(Setting.GATES, word(0x01, 0, 0) & 0x1FF);
        }
        return panel.timed(waveform);
    }

    /** In a nibble of command 21, 4 reads a plane as 0 and 8 inverts it. */
    private int read(byte[] plane, int index, int option) {
        return (option & 4) != 0 ? 0 : bit(plane, index) ^ ((option >> 3) & 1);
    }
}
