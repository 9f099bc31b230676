package dev.inklut.device.testing;

import dev.inklut.device.bus.CommandAssembler;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.registry.Registration;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;

/** The emulator as its pins show it, with a clock that moves only when the other side sleeps. */
public final class PinPanel {
    public final VirtualPanel chip;
    /** When set, BUSY stays at this level. */
    public volatile Boolean stuck;

    /** How long BUSY takes to rise after a command. */
    public volatile int riseMs;

    /** The longest run of bytes that came with CS held low. */
    public int longestTransfer;

    private double writtenMs;
    private final boolean busyHigh;
    private final CommandAssembler commands;
    private boolean resetHigh = true;
    private int dataBytes;

    public PinPanel(Panel panel) {
        chip = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        busyHigh = Registration.of(panel).busyHigh();
        commands = new CommandAssembler(chip);
    }

    public synchronized void write(boolean isData, byte[] bytes) {
        writtenMs = chip.elapsedMs();
        longestTransfer = Math.max(longestTransfer, bytes.length);
        dataBytes = isData ? dataBytes + bytes.length : 0;
        for (byte value : bytes) {
            if (isData) {
                commands.data(value);
            } else {
                commands.command(value);
            }
        }
    }

    public synchronized void setReset(boolean high) {
        if (!high) {
            commands.flush().holdReset();
        } else if (!resetHigh) {
            chip.reset(0, 0);
        }
        resetHigh = high;
    }

    public synchronized void sleep(int ms) {
        commands.flush().pause(ms);
    }

    public synchronized boolean busyIsHigh() {
        if (stuck != null) {
            // A real chip would drop the commands that come too early; here the brief jobs of init get to finish.
            commands.flush().awaitIdle(stuck == busyHigh ? 0 : 10);
            return stuck;
        }
        return (commands.flush().awaitIdle(0).isEmpty() && chip.elapsedMs() - writtenMs >= riseMs) == busyHigh;
    }

    /** Nothing follows the command to sleep and its one byte, so that is ended here. Any other may still be arriving. */
    public synchronized boolean isAtRest() {
        if (dataBytes == 1) {
            commands.flush();
        }
        return chip.isAtRest();
    }
}
