package dev.inklut.device.host;

import dev.inklut.device.host.build.Subprocesses;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes a running program's output on, and interrupts one that spins, floods that output or the memory, or takes too long. */
final class ProgramWatch implements AutoCloseable {
    private static final int LOOK_MS = 100;
    private static final int GRACE_MS = 1000;
    private static final int LONGEST_LINE = 4096;

    private final Process process;
    private final Subprocesses processes;
    private final Consumer<String> output;
    private final Thread copier = daemon(this::copyOutput);
    private final Thread watcher = daemon(this::watch);
    private final long startNanos = System.nanoTime();
    private final AtomicReference<@Nullable Limit> reached = new AtomicReference<>();

    /** Since when we have been waiting for the program's next message; 0 while we are not. */
    private volatile long silentSince;

    /** What a program can be interrupted for. */
    enum Limit {
        SPIN,
        OUTPUT,
        MEMORY,
        REAL_TIME
    }

    ProgramWatch(Process process, Subprocesses processes, Consumer<String> output) {
        this.process = process;
        this.processes = processes;
        this.output = output;
    }

    /** Starts watching, and gives the program's messages. */
    InputStream start() {
        copier.start();
        watcher.start();
        return new BufferedInputStream(
                new FilterInputStream(process.getInputStream()) {
                    @Override
                    public int read(byte[] into, int from, int length) throws IOException {
                        silentSince = System.nanoTime();
                        int count = super.read(into, from, length);
                        silentSince = 0;
                        return count;
                    }
                },
                1 << 16);
    }

    Optional<Limit> reached() {
        return Optional.ofNullable(reached.get());
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "inklut-run");
        thread.setDaemon(true);
        return thread;
    }

    private void copyOutput() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try (InputStream in = process.getErrorStream()) {
            long count = 0;
            for (int value = in.read(); value >= 0; value = in.read()) {
                if (++count > RunLimits.OUTPUT_BYTES) {
                    reached.compareAndSet(null, Limit.OUTPUT);
                } else if (value == '\n') {
                    pass(line);
                } else if (value != '\r') {
                    line.write(value);
                    if (line.size() == LONGEST_LINE) {
                        pass(line);
                    }
                }
            }
        } catch (IOException expected) {
            // The program has been killed.
        }
        if (line.size() > 0) {
            pass(line);
        }
    }

    private void pass(ByteArrayOutputStream line) {
        output.accept(line.toString(StandardCharsets.UTF_8));
        line.reset();
    }

    private void watch() {
        try {
            while (reached.get() == null && !process.waitFor(LOOK_MS, TimeUnit.MILLISECONDS)) {
                processes.noteDescendants();
                long since = silentSince;
                if (since != 0 && isOver(since, RunLimits.SPIN_SECONDS)) {
                    reached.compareAndSet(null, Limit.SPIN);
                } else if (processes.residentBytes() > RunLimits.MEMORY_BYTES) {
                    reached.compareAndSet(null, Limit.MEMORY);
                } else if (isOver(startNanos, RunLimits.REAL_SECONDS)) {
                    reached.compareAndSet(null, Limit.REAL_TIME);
                }
            }
            // On this signal the stand-ins say where the program is. Process.destroy would close the link first.
            process.toHandle().destroy();
            process.waitFor(GRACE_MS, TimeUnit.MILLISECONDS);
            processes.killAll();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean isOver(long sinceNanos, int seconds) {
        return System.nanoTime() - sinceNanos > TimeUnit.SECONDS.toNanos(seconds);
    }

    /** Gives the program a moment to end by itself. */
    void awaitExit() {
        try {
            process.waitFor(GRACE_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Kills what is left, and passes on the last of the output. */
    @Override
    public void close() {
        processes.killAll();
        try {
            watcher.join();
            copier.join(GRACE_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
