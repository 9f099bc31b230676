package dev.inklut.device.bus.bridge;

import dev.inklut.device.DeviceException;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A child process as a wire. */
public final class ProcessWire {
    private ProcessWire() {}

    /** Runs a command line in the system's shell. What it says on standard error is passed on. */
    public static BridgeWire open(String command) {
        List<String> shell = File.separatorChar == '\\' ? List.of("cmd", "/c", command) : List.of("sh", "-c", command);
        try {
            Process process = new ProcessBuilder(shell)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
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
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
    }
}
