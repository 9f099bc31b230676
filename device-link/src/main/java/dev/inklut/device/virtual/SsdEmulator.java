package dev.inklut.device.virtual;

import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** An SSD chip. What tells one from another is in its description. */
public final class SsdEmulator extends VirtualPanel {
    /** From this written temperature on, the OTP has a faster waveform. */
    private static final int WARM = 0x5A;

    private static final double WARM_SHARE = 0.6;
    private static final double USUAL_FULL_MS = 2000;
    private static final double PARTIAL_MS = 420;

    /** The oldest chips' border floats from power-on, and follows the table when {@link SsdBits#BORDER_FIXED} is clear. */
    private static final int OLDEST_BORDER_AT_POWER_ON = 0x71;

    private static final int X_BYTE_MASK = 0x3F;
    private static final int ADDRESS_MASK = 0x3FF;

    private final Measured times = times(80, 140, 0);

    /** The length of the full waveform in the OTP; 0 if our panels have none. */
    private final double fullMs;

    /** Whether only the new plane can be written, and changes places with the old one at every refresh. */
    private final boolean oneBank;

    private final boolean xInPixels;
    private boolean clockOn;
    private boolean otpLoaded;
    private int column;
    private int line;

    private SsdEmulator(Panel panel, Ink ink, double fullMs) {
        super(panel, ink);
        this.fullMs = fullMs;
        this.oneBank = !chip.has(SsdCommand.OLD_PLANE);
        this.xInPixels = chip.lengthsOf(SsdCommand.X_ADDRESS).contains(2);
    }

    /** Makes emulators of glass whose OTP has a full refresh of some length. */
    public static BiFunction<Panel, Ink, VirtualPanel> withFullRefreshOf(double ms) {
        return (panel, ink) -> new SsdEmulator(panel, ink, ms);
    }

    /** An emulator of glass whose OTP has no waveform to rely on. */
    public static VirtualPanel withEmptyOtp(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, 0);
    }

    /** The same as {@link VirtualPanel#of}, for a panel with an SSD1677. */
    public static VirtualPanel ssd1677(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /** The same as {@link VirtualPanel#of}, for a panel with an SSD1680. */
    public static VirtualPanel ssd1680(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /** The same as {@link VirtualPanel#of}, for a panel with an SSD1683. */
    public static VirtualPanel ssd1683(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /** The same as {@link VirtualPanel#of}, for a panel with an SSD1675. */
    public static VirtualPanel ssd1675(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /** The same as {@link VirtualPanel#of}, for a panel with an SSD1608. */
    public static VirtualPanel ssd1608(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    @Override
    void resetRegisters() {
        super.resetRegisters();
        clockOn = false;
        railsOn = false;
        otpLoaded = false;
        column = 0;
        line = 0;
    }

    @Override
    void execute(int code, byte[] data) {
        SsdCommand.of(code).ifPresent(command -> execute(command, data));
    }

    private void execute(SsdCommand command, byte[] data) {
        switch (command) {
            case DEEP_SLEEP -> sleep(register(command, 0, 0));
            case SOFTWARE_RESET -> {
                resetRegisters();
                busyFor(2);
                quietFor(10);
            }
            case ACTIVATE -> activate(register(SsdCommand.UPDATE_SEQUENCE, 0, SsdBits.SEQUENCE_AT_POWER_ON));
            case NEW_PLANE, OLD_PLANE -> write(command, data);
            case LUT -> otpLoaded = false;
            case FILL_OLD_PLANE -> fill(oldPlane, register(command, 0, 0));
            case FILL_NEW_PLANE -> fill(newPlane, register(command, 0, 0));
            case X_ADDRESS -> column = columnIn(command, 0, 0);
            case Y_ADDRESS -> line = lineIn(command, 0, 0);
            default -> {}
        }
    }

    private void sleep(int mode) {
        asleep = (mode & SsdBits.SLEEP_LOSING_RAM) != 0;
        if (mode == SsdBits.SLEEP_LOSING_RAM) {
            loseRam();
        }
        busyFor(asleep ? Double.POSITIVE_INFINITY : 0);
    }

    private int word(SsdCommand command, int index, int powerOn) {
        int low = register(command, 2 * index, -1);
        return low < 0 ? powerOn : (low | (register(command, 2 * index + 1, 0) << 8)) & ADDRESS_MASK;
    }

    /** One of a command's X addresses, in bytes. */
    private int columnIn(SsdCommand command, int index, int powerOn) {
        return xInPixels ? word(command, index, 8 * powerOn) / 8 : register(command, index, powerOn) & X_BYTE_MASK;
    }

    private int lineIn(SsdCommand command, int index, int powerOn) {
        return chip.lengthsOf(SsdCommand.Y_ADDRESS).contains(2)
                ? word(command, index, powerOn)
                : register(command, index, powerOn);
    }

    /** The 4.26" glass has its gates in reverse order, and its factory settings have mode 2 exchange the planes. Ours is taken to be that one. */
    private boolean isX4() {
        return xInPixels && (witness == null || (panel.width() == 800 && panel.height() == 480));
    }

    /** Squares that start with bit 7, with sides of 8 pixels doubled so often as bits 6 to 4 and 2 to 0 say. */
    private void fill(RamPlane plane, int pattern) {
        int first = pattern >> 7;
        int heightDoublings = (pattern >> 4) & 7;
        int widthDoublings = pattern & 7;
        for (int y = 0; y < panel.height(); y++) {
            for (int x = 0; x < panel.lineBytes(); x++) {
                int square = first + ((y / 8) >> heightDoublings) + (x >> widthDoublings);
                plane.put(x, y, (byte) (square % 2 == 0 ? 0x00 : 0xFF));
            }
        }
        busyFor(5);
    }

    private void write(SsdCommand command, byte[] data) {
        if (!chip.has(command)) {
            mistake(Witness.Mistake.UNUSUAL, command, "does not exist on this chip");
            return;
        }
        int entryMode = register(SsdCommand.DATA_ENTRY_MODE, 0, SsdBits.X_UP | SsdBits.Y_UP);
        // Our own drivers must stay behind the glass, while others may use all of the RAM.
        int columns = witness == null ? panel.lineBytes() : Math.max(chip.ram().width() / 8, panel.lineBytes());
        int lines = witness == null ? panel.height() : chip.ram().height();
        AddressCounter x = new AddressCounter(
                columnIn(SsdCommand.X_WINDOW, 0, 0),
                columnIn(SsdCommand.X_WINDOW, 1, columns - 1),
                SsdBits.has(entryMode, SsdBits.X_UP),
                column);
        AddressCounter y = new AddressCounter(
                lineIn(SsdCommand.Y_WINDOW, 0, 0),
                lineIn(SsdCommand.Y_WINDOW, 1, lines - 1),
                SsdBits.has(entryMode, SsdBits.Y_UP),
                line);
        if (data.length > x.count() * y.count()) {
            mistake(Witness.Mistake.OVERRUN, command, "overran the RAM window with its " + data.length + " bytes");
        }
        RamPlane plane = command == SsdCommand.NEW_PLANE ? newPlane : oldPlane;
        plane.writing(new Window(8 * x.lowest(), y.lowest(), 8 * x.count(), y.count()));
        List<AddressCounter> order = SsdBits.has(entryMode, SsdBits.ALONG_COLUMNS) ? List.of(y, x) : List.of(x, y);
        for (byte value : data) {
            if (!plane.put(x.address(), y.address(), value) && witness == null) {
                mistake(Witness.Mistake.OVERRUN, command, "overran the panel's RAM with its " + data.length + " bytes");
            }
            if (order.get(0).advance()) {
                order.get(1).advance();
            }
        }
        column = x.address();
        line = y.address();
    }

    /** Runs the stages of an update sequence, in their order. */
    private void activate(int sequence) {
        IntPredicate runs = stage -> SsdBits.has(sequence, stage);
        clockOn |= runs.test(SsdBits.CLOCK_ON);
        boolean cold = runs.test(SsdBits.RAILS_ON) && !railsOn;
        if (cold) {
            boolean uploadedPass =
                    runs.test(SsdBits.DISPLAY) && runs.test(SsdBits.MODE_2) && !runs.test(SsdBits.LOAD_OTP);
            lapseIf(xInPixels && uploadedPass, "a pass started together with the rails, before they had settled");
            railsOn = true;
            busyFor(times.powerOnMs());
        }
        if (runs.test(SsdBits.READ_TEMPERATURE)) {
            registers.remove(SsdCommand.WRITE_TEMPERATURE.code());
        }
        if (runs.test(SsdBits.LOAD_OTP)) {
            otpLoaded = fullMs > 0 || witness != null;
            SsdCommand.LOADED_FROM_OTP.forEach(command -> registers.remove(command.code()));
        }
        if (runs.test(SsdBits.DISPLAY)) {
            display(runs.test(SsdBits.MODE_2) && !oneBank, cold);
        }
        if (runs.test(SsdBits.RAILS_OFF) && railsOn) {
            railsOn = false;
            busyFor(times.powerOffMs());
        }
        clockOn &= !runs.test(SsdBits.CLOCK_OFF);
    }

    private void display(boolean mode2, boolean cold) {
        boolean powered = railsOn && clockOn;
        Waveform table = isWritten(SsdCommand.LUT) ? uploaded(Kind.ABSOLUTE) : null;
        if (!powered) {
            mistake(
                    Witness.Mistake.RAILS_OFF,
                    SsdCommand.ACTIVATE,
                    "started a refresh with the rails or the clock off");
        } else if (table == null && !otpLoaded) {
            mistake(Witness.Mistake.NO_TABLE, SsdCommand.ACTIVATE, "started a refresh with no table loaded");
        }

        // On a chip with one bank, the RAM options have other bits.
        int newOption = oneBank ? 0 : register(SsdCommand.RAM_OPTIONS, 0, 0);
        int oldOption = newOption >> SsdBits.OLD_PLANE_SHIFT;
        IntUnaryOperator oldAt = reader(oldPlane, oldOption);
        IntUnaryOperator newAt = reader(newPlane, newOption);
        start(new Witness.Start(
                table,
                mode2,
                cold,
                oldPlane.seen(SsdBits.has(oldOption, SsdBits.READ_AS_ZERO), oldAt),
                newPlane.seen(SsdBits.has(newOption, SsdBits.READ_AS_ZERO), newAt)));

        IntUnaryOperator rowAt =
                pixel -> powered ? 2 * oldAt.applyAsInt(pixel) + newAt.applyAsInt(pixel) : Glass.NOT_DRIVEN;
        if (table != null) {
            playUploaded(table, rowAt);
        } else if (mode2) {
            playPartial(rowAt);
        } else {
            playFull(rowAt);
        }
        if (oneBank || (mode2 && exchangesPlanes())) {
            exchangePlanes();
        }
    }

    private void playUploaded(Waveform table, IntUnaryOperator rowAt) {
        lapseIf(borderFollows() && !isPlainFull(table), BORDER);
        glass.play(table, rowAt);
        busyFor(table.durationMs() + times.overheadMs());
    }

    private void playPartial(IntUnaryOperator rowAt) {
        lapseIf(borderFollows(), BORDER);
        lapseIf(
                !panel.traits().factoryPartial(),
                "a partial refresh ran from the factory's waveform, which this glass lacks");
        playFactoryPartial(rowAt);
        busyFor(PARTIAL_MS);
    }

    private void playFull(IntUnaryOperator rowAt) {
        glass.playFactory(rowAt, 0, 1, 0, 1);
        double ms = fullMs > 0 ? fullMs : USUAL_FULL_MS;
        busyFor(register(SsdCommand.WRITE_TEMPERATURE, 0, 0) >= WARM ? WARM_SHARE * ms : ms);
    }

    private boolean borderFollows() {
        if (oneBank) {
            return !SsdBits.has(register(SsdCommand.BORDER, 0, OLDEST_BORDER_AT_POWER_ON), SsdBits.BORDER_FIXED);
        }
        return register(SsdCommand.BORDER, 0, SsdBits.BORDER_FLOATING) < SsdBits.BORDER_FIXED;
    }

    private boolean exchangesPlanes() {
        return SsdBits.has(
                register(SsdCommand.DISPLAY_OPTIONS, SsdBits.PING_PONG_BYTE, isX4() ? SsdBits.PING_PONG : 0),
                SsdBits.PING_PONG);
    }

    /** Gives a plane's bit for each pixel of the glass, under the plane's RAM option. */
    private IntUnaryOperator reader(RamPlane plane, int option) {
        if (SsdBits.has(option, SsdBits.READ_AS_ZERO)) {
            return pixel -> 0;
        }
        int scanByte = chip.lengthsOf(SsdCommand.Y_ADDRESS).get(0);
        boolean reversed =
                isX4() != SsdBits.has(register(SsdCommand.DRIVER_OUTPUT, scanByte, 0), SsdBits.GATES_REVERSED);
        int inverted = SsdBits.has(option, SsdBits.INVERTED) ? 1 : 0;
        return pixel -> {
            int y = pixel / panel.width();
            return plane.bit(pixel % panel.width(), reversed ? panel.height() - 1 - y : y) ^ inverted;
        };
    }
}
