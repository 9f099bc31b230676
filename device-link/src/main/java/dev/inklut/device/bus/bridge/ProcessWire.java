package dev.inklut.device.bus.bridge;

import dev.inklut.device.DeviceException;
import dev.inklut.device.SystemShell;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** A child process as a wire. */
public final class ProcessWire {
    private ProcessWire() {}

    /** Runs a command line in the system's shell. It outlives Ctrl-C, so that the panel can be left as it was. */
    public static BridgeWire open(String command) {

        try {
            Process process =
                    SystemShell.command(command, /* outlivesCtrlC= */ true).start();
            return new BridgeWire(
                    "the bridge '" + command + "'",
                    process.getInputStream(),
                    process.getOutputStream(),
                    () -> end(process));
        } catch (IOException e) {
            throw new DeviceException("'" + command + "' could not be started: " + e.getMessage(), e);
        }
    }

    /** A bridge leaves by itself when its input ends, and puts its panel to rest first; anything else is stopped. */
    private static void end(Process process) {
        try {
            process.getOutputStream().close();
            process.waitFor(1, TimeUnit.SECONDS);
        } catch (IOException expected) {
            // It has gone already.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        SystemShell.stop(process);
    }
}
