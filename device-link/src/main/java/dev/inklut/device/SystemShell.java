package dev.inklut.device;

import dev.inklut.model.Internal;
import java.io.File;
import java.util.List;

/** Runs the command lines that a user gives for a link or a camera. */
@Internal
public final class SystemShell {
    private SystemShell() {}

    /**
     * A command line in the system's shell. What it says on standard error is passed on.
     *
     * @param outlivesCtrlC whether it is still needed after Ctrl-C, which a terminal sends to all its processes
     */
    public static ProcessBuilder command(String line, boolean outlivesCtrlC) {
        List<String> shell = File.separatorChar == '\\'
                ? List.of("cmd", "/c", line)
                : List.of("sh", "-c", (outlivesCtrlC ? "trap '' INT; " : "") + line);
        return new ProcessBuilder(shell).redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    /** Stops a command, and whatever it has started. */
    public static void stop(Process process) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
    }
}
