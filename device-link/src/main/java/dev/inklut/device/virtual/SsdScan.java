package dev.inklut.device.virtual;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import java.util.function.IntUnaryOperator;

/** Which bit of an SSD chip's RAM each pixel of the glass is driven by. */
record SsdScan(VirtualPanel emulator, SsdAddressing addressing) {

    /** The part of RAM that the glass shows. */
    Window shown() {
        Panel panel = emulator.panel;
        return new Window(0, isReversed() ? scannedLines() - panel.height() : 0, panel.width(), panel.height());
    }

    boolean isX4() {
        return addressing.isXInPixels() && emulator.facts.isLikeX4();
    }
    /** Gives a plane's bit for each pixel of the glass, under the plane's RAM option. */
    IntUnaryOperator reader(RamPlane plane, int option) {
        if (SsdBits.has(option, SsdBits.READ_AS_ZERO)) {
            return pixel -> 0;
        }
        int inverted = SsdBits.has(option, SsdBits.INVERTED) ? 1 : 0;
        IntUnaryOperator lineAt = lineOfPixel();
        return pixel -> plane.bit(pixel % emulator.panel.width(), lineAt.applyAsInt(pixel)) ^ inverted;
    }
    /** Gives the line of RAM behind each pixel of the glass. */
    IntUnaryOperator lineOfPixel() {
        int last = scannedLines() - 1;
        return isReversed() ? pixel -> last - pixel / emulator.panel.width() : pixel -> pixel / emulator.panel.width();
    }

    private boolean isReversed() {
        int scanByte = emulator.chip.lengthsOf(SsdCommand.Y_ADDRESS).get(0);
        return isX4() != SsdBits.has(emulator.register(SsdCommand.DRIVER_OUTPUT, scanByte, 0), SsdBits.GATES_REVERSED);
    }
    /** Where more lines are scanned than the glass has, a reversed scan shows the last of them. */
    private int scannedLines() {
        int gates = addressing.gates();
        return gates > emulator.panel.height() && gates <= emulator.ram.height() ? gates : emulator.panel.height();
    }
}
