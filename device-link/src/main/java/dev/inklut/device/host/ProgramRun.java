package dev.inklut.device.host;

import dev.inklut.device.CancelledException;
import dev.inklut.device.host.build.BuildCache;
import dev.inklut.device.host.build.Launch;
import dev.inklut.device.host.build.ProgramBuilder;
import dev.inklut.device.host.build.Subprocesses;
import dev.inklut.device.host.wires.VirtualBoard;
import dev.inklut.model.InputException;
import dev.inklut.model.command.Event;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Builds a user's program against the stand-ins and runs it, with the user's rights, against an emulator. Nothing else in Inklut runs a user's code. */
public final class ProgramRun implements AutoCloseable {
    /** What every way to a run tells the user. */
    public static final String WARNING =
            "This runs the program's code on this computer, with your rights. Run only code that you trust.";

    private final RunOptions options;
    private final BuildCache cache;
    private final Consumer<String> progress;
    private final Consumer<String> output;
    private final Subprocesses processes = new Subprocesses();

    /**
     * Prepares a run.
     *
     * @param progress hears, on any thread, what is being done
     * @param output hears, on any thread, each line that the program prints
     */
    public ProgramRun(RunOptions options, Path cacheFolder, Consumer<String> progress, Consumer<String> output) {
        this.options = options;
        this.cache = new BuildCache(cacheFolder, BuildCache.MOST_BYTES);
        this.progress = progress;
        this.output = output;
    }

    /**
     * Builds and runs. A program that fails still gives what it did until then.
     *
     * @throws InputException if it cannot be built
     * @throws CancelledException if the run is closed meanwhile
     */
    public RunResult run() {
        try (Launch launch = new ProgramBuilder(cache, processes, progress)
                .prepare(options.program(), options.libraries(), options.defines())) {
            return run(launch);
        } finally {
            cache.trim();
        }
    }

    /** Writes a result's trace into the cache, in place of this program's last, and gives the file. */
    public Path keep(RunResult result) {
        Path trace = cache.folder(List.of(options.program().toAbsolutePath(), "trace"))
                .resolve("run.trace");
        SafeFiles.write(trace, result.trace());
        return trace;
    }

    private RunResult run(Launch launch) {
        VirtualBoard board = new VirtualBoard(options.pins(), options.controller(), options.size(), options.celsius());
        Process process = processes.startMarked(
                new ProcessBuilder(Stream.concat(launch.command().stream(), options.arguments().stream())
                                .toList())
                        .directory(launch.folder().toFile()));
        ProgramLink link;
        RunEnding ending;
        try (ProgramWatch watch = new ProgramWatch(process, processes, output)) {
            link = new ProgramLink(
                    watch.start(),
                    process.getOutputStream(),
                    board,
                    options,
                    seconds -> progress.accept("running: " + Figures.number(seconds, 0) + " s of virtual time"));
            Optional<RunEnding> told = link.serve();
            if (told.filter(RunEnding::failed).isEmpty()) {
                watch.awaitExit();
            }
            board.finish();
            ending = watch.reached()
                    .map(limit -> interrupted(limit, board, link.site()))
                    .or(() -> told)
                    .orElseGet(() -> exited(process));
        }
        processes.requireOpen();
        List<Event> events = board.finish();
        SourceMap sources = SourceMap.of(launch, link.sites, events, board.sites());
        Stream<String> notes =
                link.notes.entrySet().stream().map(note -> place(sources, note.getValue()) + note.getKey());
        Stream<Event> cut =
                link.wasCutOff() ? Stream.of(Event.of(Event.Kind.CUT_OFF, events.size() + 1, 0)) : Stream.empty();
        return new RunResult(
                Stream.concat(events.stream(), cut).toList(),
                sources,
                board.describe(pin -> link.pinNames.getOrDefault(pin, Integer.toString(pin))),
                place(sources, ending.site()) + "the program " + ending.what(),
                ending.failed(),
                Stream.concat(launch.notes().stream(), notes).toList());
    }

    private static String place(SourceMap sources, int site) {
        return sources.originAt(site)
                .map(origin -> origin.own() + ": " + origin.within())
                .orElse("");
    }

    private static RunEnding interrupted(ProgramWatch.Limit limit, VirtualBoard board, int site) {
        String spun = RunLimits.SPIN_SECONDS + " s without a delay or a use of a pin";
        return switch (limit) {
            // Firmware often ends in an empty loop.
            case SPIN ->
                board.refreshes() > 0
                        ? new RunEnding(false, "was stopped at the limit of " + spun, site)
                        : RunEnding.atLimit(spun, "Check what that loop waits for", site);
            case OUTPUT ->
                RunEnding.atLimit(
                        (RunLimits.OUTPUT_BYTES >> 20) + " MB of output",
                        "Have it print less, or give --seconds",
                        site);
            case MEMORY ->
                RunEnding.atLimit(
                        (RunLimits.MEMORY_BYTES >> 20) + " MB of memory",
                        "Look for a leak, or for a size that is wrong",
                        site);
            case REAL_TIME ->
                RunEnding.atLimit(RunLimits.REAL_SECONDS + " s of real time", "Give --seconds to end it sooner", site);
        };
    }

    private static RunEnding exited(Process process) {
        if (process.isAlive()) {
            return new RunEnding(true, "has closed its link to Inklut", -1);
        }
        return process.exitValue() == 0
                ? RunEnding.normal("ended")
                : new RunEnding(true, "ended with status " + process.exitValue(), -1);
    }

    /** May be called from any thread, to cancel the run. No process is left. */
    @Override
    public void close() {
        processes.close();
    }
}
