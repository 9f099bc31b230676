package dev.inklut.app.cli;

import dev.inklut.app.saving.OutputGuard;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.device.host.ProgramRun;
import dev.inklut.device.host.RunOptions;
import dev.inklut.device.host.RunResult;
import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = {
            "Run your display driver, in a sketch, C, C++ or Python, against an emulated panel: what it draws, and what is wrong with it.",
            ProgramRun.WARNING
        },
        footer = "%nExample:%n  inklut run samples/reader/reader.ino --snapshot glass.png")
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            index = "0",
            paramLabel = "PROGRAM",
            description =
                    "A .ino, .c, .cpp or .py file; or the folder of a sketch, or of a PlatformIO, ESP-IDF, CMake or make project.")
    private Path program;

    @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "For the program's own command line, after --.")
    private List<String> arguments = new ArrayList<>();

    @Option(
            names = "--lib",
            paramLabel = "DIR",
            description = "A library, or a folder of libraries. Only those that are included are built.")
    private List<Path> libraries = new ArrayList<>();

    @Option(names = "-D", paramLabel = "NAME[=VALUE]", description = "Define a macro.")
    private List<String> defines = new ArrayList<>();

    @Option(
            names = "--pins",
            split = ",",
            paramLabel = "NAME=N",
            description =
                    "dc, reset and busy, as the program numbers them; -1 if not wired. Else each is found by its behaviour.")
    private Map<String, Integer> pins = new LinkedHashMap<>();

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "End after so much virtual time. Else a loop that no longer touches the panel ends the run.")
    private @Nullable Double seconds;

    @Option(
            names = "--wakes",
            paramLabel = "N",
            description = "How often its timer starts the program again after deep sleep; ${DEFAULT-VALUE} by default.")
    private int wakes = RunOptions.USUAL_WAKES;

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "Write every command that is sent. Its LUTs open with 'inklut show FILE'.")
    private @Nullable Path trace;

    @Mixin
    private ReplayOptions replaying;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        OutputGuard.refuseToOverwrite(trace, program);
        replaying.check(program);
        RunOptions options = new RunOptions(
                program,
                libraries,
                defines,
                pins,
                seconds,
                replaying.controller(),
                replaying.size(),
                wakes,
                replaying.celsius(),
                arguments);
        ScanProgress progress = new ScanProgress(terminal);
        RunResult result;
        try (ProgramRun run =
                new ProgramRun(options, HomeFolder.runCache(), doing -> show(progress, doing), terminal::tell)) {
            result = run.run();
        }
        result.notes().forEach(note -> terminal.tell("note: " + note));
        if (!result.wiring().isEmpty()) {
            terminal.tell("pins: " + result.wiring());
        }
        terminal.tell((result.failed() ? "inklut: " : "") + result.ending());
        if (trace != null) {
            SafeFiles.write(trace, result.trace());
        }
        if (!result.hasCommands()) {
            if (!result.failed()) {
                terminal.tell("inklut: it sent no command to a panel. If it does, give --pins dc=N");
            }
            return Cli.FOUND_OR_FAILED;
        }
        try {
            Path folder = Files.isDirectory(program)
                    ? program
                    : program.toAbsolutePath().resolveSibling("");
            int status = replaying.report(
                    terminal,
                    result.events(),
                    program,
                    result.sources(),
                    Stream.concat(Stream.of(folder), libraries.stream()).toList());
            return result.failed() ? Cli.FOUND_OR_FAILED : status;
        } catch (InputException e) {
            // A program that failed may not have come far enough to show its controller.
            if (result.failed()) {
                return Cli.FOUND_OR_FAILED;
            }
            throw e;
        }
    }

    private static synchronized void show(ScanProgress progress, String doing) {
        progress.now(() -> doing);
    }
}
