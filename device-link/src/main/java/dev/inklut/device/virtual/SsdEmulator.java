package dev.inklut.device.virtual;

import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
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
     * @param large whether X is in pixels, as on the SSD1677
     * @param oneBank whether only the new plane can be written, and changes places with the old one at every refresh
     * @param fullMs the length of the factory's full waveform; 0 if our panels have none
     * @param columns with {@code lines}, the size of RAM, and so of the window at power-on
     */
    private record Traits(boolean large, boolean oneBank, double fullMs, int columns, int lines) {}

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
        return new SsdEmulator(panel, ink, new Traits(true, false, 1480, 120, 680));
    }

    /** An SSD1680 on this panel. */
    public static VirtualPanel ssd1680(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(false, false, 1780, 22, 296));
    }

    /** An SSD1683 on this panel. */
    public static VirtualPanel ssd1683(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(false, false, 3000, 50, 300));
    }

    /** An SSD1675 or SSD1675B on this panel. */
    public static VirtualPanel ssd1675(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(false, false, 0, 20, 296));
    }

    /** An SSD1608 on this panel. */
    public static VirtualPanel ssd1608(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, new Traits(false, true, 0, 30, 320));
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
                asleep = (register(0x10, 0, 0) & 3) != 0;
                if (register(0x10, 0, 0) == 3) {
                    loseRam();
                }
                busyFor(asleep ? Double.POSITIVE_INFINITY : 0);
            }
            case 0x12 -> {
                resetRegisters();
                busyFor(2);
                quietFor(10);
            }
            case 0x20 -> activate(register(0x22, 0, 0xFF));
            case 0x08, 0x09, 0x2A, 0x30, 0x36, 0x39 -> mistake(Witness.Mistake.ONE_TIME, code, "burnt one-time memory");
            case 0x24, 0x26 -> write(code, data);
            case 0x32 -> factoryLut = false;
            case 0x46, 0x47 -> {
                fill(code == 0x46 ? oldPlane : newPlane, register(code, 0, 0));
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
        int low = register(code, 2 * index, -1);
        return low < 0 ? powerOn : (low | (register(code, 2 * index + 1, 0) << 8)) & 0x3FF;
    }

    private int columnIn(int code, int index, int powerOn) {
        return traits.large ? word(code, index, 8 * powerOn) / 8 : register(code, index, powerOn) & 0x3F;
    }

    /** The 4.26" glass has its gates in reverse order, and its factory settings have mode 2 exchange the planes. Ours is taken to be that one. */
    private boolean isX4() {
        return traits.large && (witness == null || (panel.width() == 800 && panel.height() == 480));
    }

    /** Squares that start with bit 7, with sides of 8 pixels doubled so often as bits 6 to 4 and 2 to 0 say. */
    private void fill(Ram plane, int pattern) {
        for (int y = 0; y < panel.height(); y++) {
            for (int x = 0; x < panel.lineBytes(); x++) {
                plane.put(x, y, (byte)
                        -(((pattern >> 7) + ((y / 8) >> ((pattern >> 4) & 7)) + (x >> (pattern & 7))) & 1));
            }
        }
    }

    private void write(int code, byte[] data) {
        if (code == 0x26 && traits.oneBank) {
            mistake(Witness.Mistake.UNUSUAL, code, "does not exist on this chip");
            return;
        }
        int entryMode = register(0x11, 0, 0x03);
        int[] first = {columnIn(0x44, 0, 0), word(0x45, 0, 0)};
        int[] last = {
            columnIn(
                    0x44, 1, witness == null ? panel.lineBytes() - 1 : Math.max(traits.columns, panel.lineBytes()) - 1),
            word(0x45, 1, (witness == null ? panel.height() : traits.lines) - 1)
        };
        Window window = new Window(
                8 * Math.min(first[0], last[0]),
                Math.min(first[1], last[1]),
                8 * Math.abs(last[0] - first[0]) + 8,
                Math.abs(last[1] - first[1]) + 1);
        if (data.length > window.width() / 8 * window.height()) {
            mistake(Witness.Mistake.OVERRUN, code, "overran the RAM window with its " + data.length + " bytes");
        }
        Ram plane = code == 0x24 ? newPlane : oldPlane;
        plane.writing(window);
        int[] step = {(entryMode & 1) == 0 ? -1 : 1, (entryMode & 2) == 0 ? -1 : 1};
        int[] at = {column, line};
        int inner = (entryMode & 4) == 0 ? 0 : 1;
        for (byte value : data) {
            if (!plane.put(at[0], at[1], value) && witness == null) {
                mistake(Witness.Mistake.OVERRUN, code, "overran the panel's RAM with its " + data.length + " bytes");
            }
            // The counters wrap to the window's start, ready for the other plane.
            if (at[inner] != last[inner]) {
                at[inner] += step[inner];
            } else {
                at[inner] = first[inner];
                at[1 - inner] = at[1 - inner] == last[1 - inner] ? first[1 - inner] : at[1 - inner] + step[1 - inner];
            }
        }
        column = at[0];
        line = at[1];
    }

    private void activate(int sequence) {
        clockOn |= (sequence & 0x80) != 0;
        boolean cold = (sequence & 0x40) != 0 && !railsOn;
        if (cold) {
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
            factoryLut = traits.fullMs > 0 || witness != null;

            List.of(0x32, 0x03, 0x04, 0x2C).forEach(registers::remove);
        }
        if ((sequence & 0x04) != 0) {
            display((sequence & 0x08) != 0 && !traits.oneBank, cold);
        }
        if ((sequence & 0x02) != 0 && railsOn) {
            railsOn = false;
            busyFor(times.powerOffMs());
        }
        clockOn &= (sequence & 0x01) == 0;
    }

    private void display(boolean mode2, boolean cold) {
        byte[] table = registers.get(0x32);
        boolean powered = railsOn && clockOn;
        if (!powered || (table == null && !factoryLut)) {
            mistake(
                    powered ? Witness.Mistake.NO_TABLE : Witness.Mistake.RAILS_OFF,
                    0x20,
                    "started a refresh with " + (powered ? "no table loaded" : "the rails or the clock off"));
        }
        // The SSD1608's command 21 has other bits.
        int options = traits.oneBank ? 0 : register(0x21, 0, 0);
        IntUnaryOperator oldAt = reader(oldPlane, options >> 4);
        IntUnaryOperator newAt = reader(newPlane, options);
        IntUnaryOperator rowAt = index -> powered ? 2 * oldAt.applyAsInt(index) + newAt.applyAsInt(index) : -1;
        Waveform waveform = table == null
                ? null
                : uploaded(Arrays.copyOf(table, panel.controller().lengths().get(0)));
        start(new Witness.Start(
                waveform,
                mode2,
                cold,
                oldPlane.seen((options & 0x40) != 0, oldAt),
                newPlane.seen((options & 0x04) != 0, newAt)));
        boolean borderFollows = traits.oneBank ? (register(0x3C, 0, 0x71) & 0x40) == 0 : register(0x3C, 0, 0xC0) < 0x40;
        if (waveform != null) {
            lapseIf(borderFollows && !isPlainFull(waveform), BORDER);
            glass.play(waveform, rowAt);
            busyFor(waveform.durationMs() + times.overheadMs());
        } else if (mode2) {
            lapseIf(borderFollows, BORDER);
            lapseIf(
                    !panel.traits().factoryPartial(),
                    "a partial refresh ran from the factory's waveform, which this glass lacks");
            playFactoryPartial(rowAt);
            busyFor(420);
        } else {
            glass.playFactory(rowAt, 0, 1, 0, 1);
            busyFor((register(0x1A, 0, 0) >= WARM ? 0.6 : 1) * (traits.fullMs > 0 ? traits.fullMs : 2000));
        }
        if (traits.oneBank || (mode2 && (register(0x37, 5, isX4() ? 0x40 : 0) & 0x40) != 0)) {
            exchangePlanes();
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

    /** Gives a plane's bit for each pixel of the glass. In a nibble of command 21, 4 reads it as 0 and 8 inverts it. */
    private IntUnaryOperator reader(Ram plane, int option) {
        boolean reversed = isX4() != ((register(0x01, 2, 0) & 1) != 0);
        return index -> (option & 4) != 0
                ? 0
                : plane.bit(
                                index % panel.width(),
                                reversed ? panel.height() - 1 - index / panel.width() : index / panel.width())
                        ^ ((option >> 3) & 1);
    }
}
