package dev.inklut.device.host.build;

import dev.inklut.model.InputException;
import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/**
 * Kills whatever a program has started, also what has left its family, as a daemon does. Such a process is known by a mark in its
 * environment. The killing is left to a shell that waits for its input to end, so it happens even if Inklut itself is killed.
 */
final class OrphanReaper {
    private static final String MARK = "INKLUT_RUN_MARK";

    /** A process may start another while it is being found, so it looks again. */
    private static final String SCRIPT = """
            trap '' HUP INT TERM
            read -r _
            for _ in 1 2 3 4 5; do
                found=$(grep -lsxzF "$1" /proc/[0-9]*/environ | cut -d/ -f3)
                [ -n "$found" ] || break
                kill -9 $found
            done
            """;

    private final Process shell;

    /** Marks a program that is about to start. */
    OrphanReaper(ProcessBuilder program) {
        String mark = UUID.randomUUID().toString();
        program.environment().put(MARK, mark);
        try {
            shell = new ProcessBuilder("/bin/sh", "-c", SCRIPT, "inklut-reaper", MARK + "=" + mark)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new InputException("/bin/sh could not be started: " + e.getMessage(), e);
        }
    }

    void reap() {
        try {
            shell.getOutputStream().close();
        } catch (IOException gone) {
            return;
        }
        shell.onExit().completeOnTimeout(shell, 2, TimeUnit.SECONDS).join();
    }
}
