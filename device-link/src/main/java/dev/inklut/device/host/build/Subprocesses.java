package dev.inklut.device.host.build;

import dev.inklut.device.CancelledException;
import dev.inklut.model.InputException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The processes of one run. None outlives it, nor Inklut itself. */
public final class Subprocesses implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Subprocesses.class.getName());
    private static final int MOST_TOOL_OUTPUT = 64 << 20;
    private static final Pattern RESIDENT = Pattern.compile("RssAnon:\\s*(\\d+) kB");
    private static final Set<Subprocesses> OPEN = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Subprocesses::close), "inklut-run-exit"));
    }

    private final Set<ProcessHandle> started = new HashSet<>();
    private final List<OrphanReaper> reapers = new ArrayList<>();
    private boolean closed;

    /** What a tool printed, on both of its streams. */
    record Output(boolean succeeded, String text) {}

    public Subprocesses() {
        OPEN.add(this);
    }

    /** The first of some programs that is on the PATH, unless a variable of the environment names another. */
    static Optional<String> find(String variable, String... names) {
        String chosen = Objects.requireNonNullElse(System.getenv(variable), "").strip();
        List<String> folders =
                List.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1));
        return (chosen.isEmpty() ? Stream.of(names) : Stream.of(chosen))
                .flatMap(name -> name.contains(File.separator)
                        ? Stream.of(new File(name))
                        // A relative folder would run whatever came with the user's project under that name.
                        : folders.stream().map(folder -> new File(folder, name)).filter(File::isAbsolute))
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::getAbsolutePath)
                .findFirst();
    }

    public synchronized Process start(ProcessBuilder builder) {
        requireOpen();
        LOG.log(System.Logger.Level.DEBUG, "starting {0}", builder.command());
        try {
            Process process = builder.start();
            started.removeIf(earlier -> !earlier.isAlive());
            started.add(process.toHandle());
            return process;
        } catch (IOException e) {
            throw new InputException(builder.command().get(0) + " could not be started: " + e.getMessage(), e);
        }
    }

    /** The same for a user's program, which may start others that leave its family. */
    public synchronized Process startMarked(ProcessBuilder builder) {
        requireOpen();
        reapers.add(new OrphanReaper(builder));
        return start(builder);
    }

    /** How much RAM the processes hold that are known by now. */
    public synchronized long residentBytes() {
        return started.stream().mapToLong(Subprocesses::residentBytes).sum();
    }

    private static long residentBytes(ProcessHandle process) {
        try {
            Matcher size = RESIDENT.matcher(
                    Files.readString(Path.of("/proc/" + process.pid() + "/status"), StandardCharsets.ISO_8859_1));
            return size.find() ? Long.parseLong(size.group(1)) << 10 : 0;
        } catch (IOException ended) {
            return 0;
        }
    }

    /** Runs a tool to its end, with its messages in English. */
    Output run(Path folder, List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("LC_ALL", "C");
        Process process = start(builder);
        try (InputStream in = process.getInputStream()) {
            process.getOutputStream().close();
            String text = new String(in.readNBytes(MOST_TOOL_OUTPUT), StandardCharsets.UTF_8);
            in.transferTo(OutputStream.nullOutputStream());
            boolean succeeded = process.onExit().join().exitValue() == 0;
            requireOpen();
            return new Output(succeeded, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Remembers what the processes have started by now, which would be lost from sight once they end. */
    public synchronized void noteDescendants() {
        List.copyOf(started).forEach(process -> process.descendants().forEach(started::add));
    }

    /** Kills every process. More may be started. */
    public synchronized void killAll() {
        noteDescendants();
        started.forEach(ProcessHandle::destroyForcibly);
        started.clear();
        reapers.forEach(OrphanReaper::reap);
        reapers.clear();
    }

    /**
     * Checks that the run goes on.
     *
     * @throws CancelledException if it has been closed
     */
    public synchronized void requireOpen() {
        if (closed) {
            throw new CancelledException();
        }
    }

    /** May be called from any thread, to cancel the run. */
    @Override
    public synchronized void close() {
        closed = true;
        killAll();
        OPEN.remove(this);
    }
}
