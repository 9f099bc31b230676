package dev.inklut.device.host.build;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gets a user's program ready to run against the stand-ins. It writes only into the cache. */
public final class ProgramBuilder {
    private static final Pattern NAMES_A_BOARD = Pattern.compile("ESP32|ESP8266|ARDUINO_(ARCH|AVR)_\\w+|__AVR\\w*");

    private static final int ADDRESSES_AT_ONCE = 2000;

    private final BuildCache cache;
    private final Subprocesses processes;
    private final Consumer<String> progress;

    public ProgramBuilder(BuildCache cache, Subprocesses processes, Consumer<String> progress) {
        this.cache = cache;
        this.processes = processes;
        this.progress = progress;
    }

    /**
     * Builds a program, if its language needs that.
     *
     * @param defines each as NAME or NAME=VALUE
     * @throws InputException if it cannot be built
     */
    public Launch prepare(Path given, List<Path> libraries, List<String> defines) {
        for (Path path : Stream.concat(Stream.of(given), libraries.stream()).toList()) {
            if (!Files.exists(path)) {
                throw new InputException(path + ": no such file or folder");
            }
        }
        for (String define : defines) {
            if (!define.matches("(?s)[A-Za-z_]\\w*(\\([\\w\\s,.]*\\))?(=.*)?")) {
                throw new InputException(
                        "'" + define + "' is not a macro; give NAME, NAME=VALUE or NAME(ARGUMENTS)=VALUE");
            }
        }
        if (File.separatorChar == '\\') {
            throw new InputException("programs cannot be run on Windows itself; use Inklut under WSL");
        }
        Path program = given.toAbsolutePath().normalize();
        List<Path> folders = libraries.stream()
                .map(path -> path.toAbsolutePath().normalize())
                .toList();
        Path script = Stream.of(program, program.resolve("code.py"), program.resolve("main.py"))
                .filter(file -> SourceFiles.isPython(file) && Files.isRegularFile(file))
                .findFirst()
                .orElse(null);
        return script == null ? compiled(program, folders, defines) : python(script, folders);
    }

    private Launch python(Path script, List<Path> libraries) {
        String python = Subprocesses.find("INKLUT_PYTHON", "python3")
                .orElseThrow(() -> new InputException(
                        "python3 was not found. Install it, or name one in the variable INKLUT_PYTHON"));
        Path standIns = StandIns.unpack(cache);
        // A folder may be a package, or hold modules, or hold the checkouts of several libraries.
        Stream<Path> searched = libraries.stream()
                .flatMap(folder -> Files.isRegularFile(folder) || Files.exists(folder.resolve("__init__.py"))
                        ? Stream.of(SourceFiles.folderOf(folder))
                        : Stream.concat(
                                Stream.of(folder),
                                SourceFiles.foldersIn(folder)
                                        .filter(each -> !Files.exists(each.resolve("__init__.py")))));
        // With -B, Python leaves no compiled modules in the user's tree.
        return new Launch(
                Stream.concat(
                                Stream.of(
                                        python,
                                        "-B",
                                        "-u",
                                        standIns.resolve("python/inklut_main.py")
                                                .toString(),
                                        script.toString()),
                                Stream.concat(searched.map(Path::toString), Stream.of("--")))
                        .toList(),
                SourceFiles.folderOf(script),
                standIns,
                frames -> frames.stream().collect(Collectors.toMap(frame -> frame, frame -> frame)),
                List.of(),
                () -> {});
    }

    private Launch compiled(Path program, List<Path> libraries, List<String> given) {
        ProgramLayout layout = ProgramLayout.of(program);
        String compiler = HostCompiler.find();
        Path standIns = StandIns.unpack(cache);
        List<String> defines =
                Stream.concat(layout.defines().stream(), given.stream()).toList();
        Path folder = cache.folder(List.of(program, libraries, standIns));
        NativeBuild.BuildTools tools = new NativeBuild.BuildTools(
                compiler,
                processes,
                folder,
                standIns,
                BuildCache.locked(standIns, () -> runtime(compiler, standIns)),
                Stream.concat(libraries.stream(), layout.libraryFolders().stream())
                        .flatMap(ArduinoLibrary::under)
                        .distinct()
                        .toList(),
                progress);
        // Each run has a program of its own, which another run of the same sketch does not touch.
        Path built = folder.resolve("program-" + UUID.randomUUID());
        List<String> notes = BuildCache.locked(folder, () -> build(layout, tools, defines, built));
        return new Launch(
                List.of(built.toString()),
                layout.folder(),
                standIns,
                addresses -> lines(built, addresses),
                notes,
                () -> built.toFile().delete());
    }

    private Map<Path, Path> runtime(String tool, Path standIns) {
        HostCompiler compiler = new HostCompiler(tool, processes, standIns, List.of("-O1"), "");
        return SourceFiles.in(standIns.resolve("arduino/runtime")).parallelStream()
                .filter(SourceFiles::isSource)
                .collect(Collectors.toMap(source -> source, source -> {
                    progress.accept("compiling the stand-ins");
                    Subprocesses.Output output = compiler.compile(source, List.of(standIns.resolve("arduino/include")));
                    if (!output.succeeded()) {
                        throw new InputException(
                                tool + " cannot compile Inklut's stand-ins, which need C++20 and Linux: "
                                        + output.text()
                                                .lines()
                                                .filter(line -> line.contains("error"))
                                                .findFirst()
                                                .orElse(""));
                    }
                    return compiler.objectOf(source);
                }));
    }

    /** Goes by what the last build needed. If that fails it starts afresh, for one board after another. Gives the build's notes. */
    private static List<String> build(
            ProgramLayout layout, NativeBuild.BuildTools tools, List<String> defines, Path program) {
        Path plan = tools.folder().resolve(BuildCache.digest(defines) + ".needs");
        List<String> earlier = Files.exists(plan)
                ? new String(SafeFiles.read(plan), StandardCharsets.UTF_8)
                        .lines()
                        .toList()
                : List.of();
        List<List<String>> attempts = new ArrayList<>(earlier.isEmpty() ? List.of() : List.of(earlier));
        attempts.addAll(layout.isArduino() ? boardsFor(defines) : List.of(List.of()));
        Map<List<String>, NativeBuild.Failure> failures = new LinkedHashMap<>();
        for (List<String> attempt : attempts) {
            List<String> board = ProgramLayout.BOARDS.stream()
                    .filter(each -> !each.isEmpty() && attempt.indexOf(each.get(0)) == 0)
                    .findFirst()
                    .orElse(List.of());
            NativeBuild build = new NativeBuild(
                    layout,
                    tools,
                    Stream.concat(board.stream(), defines.stream()).toList());
            build.expect(attempt.stream().map(Path::of).toList());
            try {
                build.build(program);
            } catch (InputException e) {
                failures.put(board, new NativeBuild.Failure(build, String.valueOf(e.getMessage())));
                continue;
            }
            if (ProgramLayout.BOARDS.contains(attempt) || !build.hasStaleLibrary()) {
                SafeFiles.write(
                        plan,
                        Stream.concat(
                                        board.stream().limit(1),
                                        build.needs().stream().map(Path::toString))
                                .collect(Collectors.joining("\n")));
                return build.notes();
            }
        }
        NativeBuild.Failure plain = requireNonNull(failures.get(List.<String>of()));
        NativeBuild.Failure forEsp32 = failures.getOrDefault(ProgramLayout.ESP32, plain);
        // Where the two differ, the program has parts for the ESP32, and that build came further.
        throw new InputException(
                forEsp32.why().equals(plain.why()) ? plain.explain("") : forEsp32.explain(" (built with -D ESP32)"));
    }

    /** Macros that name an ESP32 still leave the version of its core open. */
    private static List<List<String>> boardsFor(List<String> defines) {
        if (defines.stream().noneMatch(NAMES_A_BOARD.asPredicate())) {
            return ProgramLayout.BOARDS;
        }
        return defines.contains("ESP32") ? List.of(List.of(), ProgramLayout.LATER_ESP32) : List.of(List.of());
    }

    /** Without addr2line, which comes with the compiler's binutils, no line is known. */
    private Map<String, String> lines(Path program, Set<String> addresses) {
        Map<String, String> lines = new HashMap<>();
        String tool =
                Subprocesses.find("ADDR2LINE", "addr2line", "llvm-addr2line").orElse(null);
        List<String> all = addresses.stream()
                .filter(address -> address.matches("0x\\p{XDigit}+"))
                .toList();
        for (int from = 0; tool != null && from < all.size(); from += ADDRESSES_AT_ONCE) {
            List<String> asked = all.subList(from, Math.min(all.size(), from + ADDRESSES_AT_ONCE));
            List<String> found = processes
                    .run(
                            SourceFiles.folderOf(program),
                            Stream.concat(Stream.of(tool, "-e", program.toString()), asked.stream())
                                    .toList())
                    .text()
                    .lines()
                    .filter(line -> !line.startsWith(tool))
                    .toList();
            for (int index = 0; found.size() == asked.size() && index < asked.size(); index++) {
                lines.put(asked.get(index), found.get(index).replaceFirst(" \\(discriminator.*", ""));
            }
        }
        return lines;
    }
}
