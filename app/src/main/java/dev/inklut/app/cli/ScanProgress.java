package dev.inklut.app.cli;

import dev.inklut.model.format.Folders;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Says how far a long scan has come: every second to a person, and seldom to a log. */
final class ScanProgress implements Folders.Progress {
    private final Terminal terminal;
    private final long everyNanos;
    private long last = System.nanoTime();

    ScanProgress(Terminal terminal) {
        this.terminal = terminal;
        this.everyNanos = TimeUnit.SECONDS.toNanos(terminal.interactive() ? 1 : 3);
    }

    @Override
    public void at(int done, int total) {
        if (done < total) {
            now(() -> "scanning: " + done + " of " + total + " files");
        }
    }

    /** Tells of progress, if it has not for a while. */
    void now(Supplier<String> line) {
        if (System.nanoTime() - last >= everyNanos) {
            last = System.nanoTime();
            terminal.tell(line.get());
        }
    }
}
