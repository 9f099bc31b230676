package dev.inklut.device.virtual;

import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.UcCommand;
import java.util.List;

/** The part of a UC chip's RAM that a command works on: by the resolution, the partial window, or a window that the command brings. */
final class UcAddressing {

    private final VirtualPanel emulator;

    /** Whether a window may have more lines than the glass has gates. */
    private final boolean mayPassTheGates;

    /** Whether the partial window is in use. */
    boolean partial;

    UcAddressing(VirtualPanel emulator, boolean mayPassTheGates) {
        this.emulator = emulator;
        this.mayPassTheGates = mayPassTheGates;
    }

    /** A number within a register, with its high byte first. */
    private int number(UcCommand command, int offset, int bytes) {
        int high = bytes == 2 ? emulator.register(command, offset, 0) << 8 : 0;
        return high | emulator.register(command, offset + bytes - 1, 0);
    }

    Window ownWindow(UcCommand command) {
        return new Window(
                number(command, 0, 2) & 0x1F8,
                number(command, 2, 2) & 0x1FF,
                Math.max(8, number(command, 4, 2) & 0x1F8),
                Math.max(1, number(command, 6, 2) & 0x1FF));
    }
    /** The part of RAM that a command works on. */
    Window window(UcCommand command) {
        Window window = windowOfRegisters();
        boolean empty = window.width() < 8 || window.height() < 1;
        int lines = emulator.ram.height();
        int right = window.x() + window.width();
        int bottom = window.y() + window.height();
        if (empty
                || right > 8 * emulator.panel.lineBytes()
                || bottom > (mayPassTheGates ? lines : emulator.panel.gates())) {
            emulator.report(
                    empty ? ChipProblem.UNUSUAL : ChipProblem.BEYOND_GLASS,
                    command,
                    "came with the resolution or the window at " + window + ", which is not within the panel");
        }
        if (!empty && (right > 8 * ((emulator.ram.width() + 7) / 8) || bottom > lines)) {
            // Many working drivers give the size where the last address belongs, which is one too far.
            boolean barely = right <= emulator.ram.width() + 8 && bottom <= lines + 1;
            emulator.report(
                    barely ? ChipProblem.WINDOW_BEYOND_RAM : ChipProblem.OUTSIDE_RAM,
                    windowCommand(),
                    "the window ends at " + right + " x " + bottom
                            + " pixels, outside the " + emulator.chip.displayName() + "'s RAM, which has "
                            + emulator.ram.width() + " x " + lines);
        }
        return empty ? Window.ram(emulator.panel) : window;
    }

    UcCommand windowCommand() {
        return partial && emulator.isWritten(UcCommand.PARTIAL_WINDOW)
                ? UcCommand.PARTIAL_WINDOW
                : UcCommand.RESOLUTION;
    }

    private Window windowOfRegisters() {
        List<Integer> forms = emulator.chip.lengthsOf(UcCommand.RESOLUTION);
        int sent = emulator.registers.get(UcCommand.RESOLUTION.code()).length;
        int both = forms.contains(sent) ? sent : forms.get(0);
        int xBytes = both / 2;
        int yBytes = both - xBytes;
        if (windowCommand() == UcCommand.PARTIAL_WINDOW) {
            int left = number(UcCommand.PARTIAL_WINDOW, 0, xBytes) & ~7;
            int right = number(UcCommand.PARTIAL_WINDOW, xBytes, xBytes) | 7;
            int top = number(UcCommand.PARTIAL_WINDOW, 2 * xBytes, yBytes);
            int bottom = number(UcCommand.PARTIAL_WINDOW, 2 * xBytes + yBytes, yBytes);
            return new Window(left, top, right - left + 1, bottom - top + 1);
        }
        if (emulator.isWritten(UcCommand.RESOLUTION)) {
            return new Window(
                    0, 0, number(UcCommand.RESOLUTION, 0, xBytes) & ~7, number(UcCommand.RESOLUTION, xBytes, yBytes));
        }
        return Window.ram(emulator.panel);
    }
}
