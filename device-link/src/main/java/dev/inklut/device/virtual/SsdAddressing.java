package dev.inklut.device.virtual;

import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.text.Figures;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Where an SSD chip puts the bytes of a plane, by its windows, its cursor and its data entry mode, and why they go astray. */
final class SsdAddressing {
    /** The codes of the commands that it goes by. */
    static final List<Integer> REGISTERS = Stream.of(
                    SsdCommand.DRIVER_OUTPUT,
                    SsdCommand.DATA_ENTRY_MODE,
                    SsdCommand.X_WINDOW,
                    SsdCommand.Y_WINDOW,
                    SsdCommand.X_ADDRESS,
                    SsdCommand.Y_ADDRESS)
            .map(SsdCommand::code)
            .toList();

    private static final int X_BYTE_MASK = 0x3F;
    private static final int ADDRESS_MASK = 0x3FF;

    private final VirtualPanel emulator;
    private final boolean xInPixels;
    private int column;
    private int line;

    /** The commands that have set the cursor since the last write. */
    private final Set<SsdCommand> freshCursors = EnumSet.noneOf(SsdCommand.class);

    /** The data entry mode of the last write that stayed in its window; -1 before the first. */
    private int provenEntryMode = -1;

    /** One direction of the RAM, with the commands that set it. */
    private record Axis(String name, AddressCounter counter, SsdCommand window, SsdCommand cursor, int pixels) {
        String extent(int addresses) {
            return Figures.count((long) addresses * pixels, pixels == 1 ? "line" : "column");
        }
    }

    SsdAddressing(VirtualPanel emulator) {
        this.emulator = emulator;
        this.xInPixels = emulator.chip.lengthsOf(SsdCommand.X_ADDRESS).contains(2);
    }

    boolean isXInPixels() {
        return xInPixels;
    }

    void reset() {
        column = 0;
        line = 0;
    }

    void takeXAddress() {
        column = columnIn(SsdCommand.X_ADDRESS, 0, 0);
        freshCursors.add(SsdCommand.X_ADDRESS);
    }

    void takeYAddress() {
        line = lineIn(SsdCommand.Y_ADDRESS, 0, 0);
        freshCursors.add(SsdCommand.Y_ADDRESS);
    }

    /** The lines that the chip scans. */
    int gates() {
        return lineIn(SsdCommand.DRIVER_OUTPUT, 0, emulator.panel.height() - 1) + 1;
    }

    void write(SsdCommand command, RamPlane plane, byte[] data) {
        int entryMode = emulator.register(SsdCommand.DATA_ENTRY_MODE, 0, SsdBits.X_UP | SsdBits.Y_UP);
        int columns = (emulator.ram.width() + 7) / 8;
        int lines = emulator.ram.height();
        AddressCounter x = new AddressCounter(
                columnIn(SsdCommand.X_WINDOW, 0, 0),
                columnIn(SsdCommand.X_WINDOW, 1, columns - 1),
                columns,
                SsdBits.has(entryMode, SsdBits.X_UP),
                column);
        AddressCounter y = new AddressCounter(
                lineIn(SsdCommand.Y_WINDOW, 0, 0),
                lineIn(SsdCommand.Y_WINDOW, 1, lines - 1),
                lines,
                SsdBits.has(entryMode, SsdBits.Y_UP),
                line);
        boolean alongLines = !SsdBits.has(entryMode, SsdBits.ALONG_COLUMNS);
        // One line that is aimed outside the Y window is not meant to fill that.
        boolean oneLine = alongLines && data.length <= x.count() && freshCursors.contains(SsdCommand.Y_ADDRESS);
        Window window = oneLine && !y.startsInWindow()
                ? new Window(8 * x.lowest(), y.start(), 8 * x.count(), 1)
                : new Window(8 * x.lowest(), y.lowest(), 8 * x.count(), y.count());
        emulator.writing(
                command,
                plane,
                new Inspector.PlaneWrite(
                        command == SsdCommand.OLD_PLANE,
                        window,
                        SsdCommand.X_WINDOW,
                        x.startsAtFirst() && y.startsAtFirst(),
                        alongLines,
                        data.length));
        AddressCounter fast = alongLines ? x : y;
        AddressCounter slow = alongLines ? y : x;
        boolean beyondGlass = false;
        for (byte value : data) {
            int atColumn = x.use();
            int atLine = y.use();
            beyondGlass |= atColumn >= emulator.panel.lineBytes() || atLine >= emulator.panel.gates();
            plane.put(atColumn, atLine, value);
            if (fast.advance()) {
                slow.advance();
            }
        }
        column = x.address();
        line = y.address();
        if (beyondGlass) {
            emulator.report(
                    ChipProblem.BEYOND_GLASS, command, "overran the panel's RAM with its " + data.length + " bytes");
        }
        judge(new Axis("X", x, SsdCommand.X_WINDOW, SsdCommand.X_ADDRESS, 8), entryMode);
        judge(new Axis("Y", y, SsdCommand.Y_WINDOW, SsdCommand.Y_ADDRESS, 1), entryMode);
        freshCursors.clear();
        if (!x.ranAgainstWindow() && !y.ranAgainstWindow()) {
            provenEntryMode = entryMode;
        }
    }

    private void judge(Axis axis, int entryMode) {
        AddressCounter counter = axis.counter();
        if (freshCursors.contains(axis.cursor()) && counter.stayedInPlace()) {
            // A driver that sets the cursor for each line puts its data where it wants, whatever the window is.
            return;
        }
        String ram = "the " + emulator.chip.displayName() + "'s RAM, which has " + axis.extent(counter.size());
        String reach = "the " + axis.name() + " window ends after " + axis.extent(counter.highest() + 1);
        if (counter.ranAgainstWindow()) {
            // A mode that has worked before, or that was never set, is not what is wrong.
            boolean trusted = entryMode == provenEntryMode || !emulator.isWritten(SsdCommand.DATA_ENTRY_MODE);
            emulator.report(
                    ChipProblem.ENTRY_MODE,
                    trusted ? axis.window() : SsdCommand.DATA_ENTRY_MODE,
                    "the data entry mode counts " + axis.name() + (counter.isUpward() ? " up" : " down")
                            + ", against the direction of the window, which runs " + counter.span());
        } else if (counter.hasLeftRam() && counter.start() >= counter.size() && !counter.startsInWindow()) {
            emulator.report(
                    ChipProblem.OUTSIDE_RAM,
                    axis.cursor(),
                    "the " + axis.name() + " cursor is at " + counter.start() + ", outside " + ram);
        } else if (counter.hasLeftRam() && counter.highest() >= counter.size()) {
            emulator.report(ChipProblem.OUTSIDE_RAM, axis.window(), reach + ", so data goes outside " + ram);
        } else if (!counter.startsInWindow()) {
            emulator.report(
                    counter.hasLeftRam() ? ChipProblem.OUTSIDE_RAM : ChipProblem.CURSOR_OUTSIDE_WINDOW,
                    axis.cursor(),
                    "the " + axis.name() + " cursor is at " + counter.start() + ", outside its window " + counter.span()
                            + (counter.hasLeftRam() ? ", so data goes outside the RAM" : ""));
        } else if (counter.highest() > counter.size()) {
            // Many working drivers give the size where the last address belongs, which is one too far.
            emulator.report(ChipProblem.WINDOW_BEYOND_RAM, axis.window(), reach + ", outside " + ram);
        }
    }

    private int word(SsdCommand command, int index, int powerOn) {
        int low = emulator.register(command, 2 * index, -1);
        return low < 0 ? powerOn : (low | (emulator.register(command, 2 * index + 1, 0) << 8)) & ADDRESS_MASK;
    }

    /** One of a command's X addresses, in bytes. */
    private int columnIn(SsdCommand command, int index, int powerOn) {
        return xInPixels
                ? word(command, index, 8 * powerOn) / 8
                : emulator.register(command, index, powerOn) & X_BYTE_MASK;
    }

    private int lineIn(SsdCommand command, int index, int powerOn) {
        return emulator.chip.lengthsOf(SsdCommand.Y_ADDRESS).contains(2)
                ? word(command, index, powerOn)
                : emulator.register(command, index, powerOn);
    }
}
