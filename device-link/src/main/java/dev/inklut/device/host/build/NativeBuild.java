package dev.inklut.device.host.build;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.Figures;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds a program in C or C++ against the stand-ins. A library is taken in when one of its headers is missing, and a file of it is
 * compiled when the linker lacks something that it defines.
 */
final class NativeBuild {
    /** So many of the program's other files are searched for what else it lacks. */
    private static final int MOST_SCANNED = 60;

    private static final String SKETCH = "sketch.cpp";
    private static final String LEAVE_UNDEFINED = "-Wl,--unresolved-symbols=ignore-all";

    private final ProgramLayout layout;
    private final BuildTools tools;
    private final HostCompiler compiler;
    private final SubstituteHeaders substitutes;
    private final Path generated;
    private final List<ArduinoLibrary> used = new ArrayList<>();
    private final Set<Path> sources = new LinkedHashSet<>();
    private final Map<Path, String> failures = new LinkedHashMap<>();
    private final SymbolSearch search = new SymbolSearch();

    /**
     * What a build works with.
     *
     * @param folder the program's own in the cache
     * @param runtime the objects of the stand-ins, by their sources
     */
    record BuildTools(
            String compiler,
            Subprocesses processes,
            Path folder,
            Path standIns,
            Map<Path, Path> runtime,
            List<ArduinoLibrary> libraries,
            Consumer<String> progress) {}

    NativeBuild(ProgramLayout layout, BuildTools tools, List<String> defines) {
        this.layout = layout;
        this.tools = tools;
        // ESP-IDF optimizes even its builds for debugging, and code counts on that to inline C's inline functions.
        Stream<String> platform = layout.isArduino()
                ? Stream.of("-DARDUINO=10819")
                : Stream.ofNullable(layout.espIdf()).map(unused -> "-Og");
        List<String> options = Stream.concat(
                        platform,
                        Stream.concat(Stream.of("INKLUT_RUN"), defines.stream()).map(define -> "-D" + define))
                .toList();
        String headers = SourceFiles.headerNames(Stream.of(
                        Stream.of(layout.folder()),
                        layout.includes().stream(),
                        tools.libraries().stream()
                                .flatMap(library -> library.includes().stream().limit(1)))
                .flatMap(folders -> folders));
        this.compiler = new HostCompiler(tools.compiler(), tools.processes(), tools.folder(), options, headers);
        this.generated = tools.folder().resolve(BuildCache.digest(List.of(headers, options)));
        this.substitutes = new SubstituteHeaders(generated);
        if (layout.espIdf() != null) {
            generated.toFile().mkdirs();
            SafeFiles.write(generated.resolve("sdkconfig.h"), layout.espIdf().settingsHeader(defines));
        }
    }

    /** A build that did not work, and its first error. */
    record Failure(NativeBuild build, String why) {
        /** The error with all that is missing, and a way on. */
        String explain(String how) {
            List<Path> own = build.ownFiles();
            List<String> missing = build.missingHeaders(own);
            if (missing.isEmpty()) {
                return why + how;
            }
            List<Path> texts = Stream.of(
                            build.layout.sketches().stream(),
                            own.stream(),
                            own.stream()
                                    .flatMap(file -> build.compiler.dependencies(file).stream())
                                    .map(Path::of)
                                    .filter(file -> file.startsWith(build.layout.folder())))
                    .flatMap(files -> files)
                    .filter(file -> !file.startsWith(build.tools.folder()))
                    .distinct()
                    .toList();
            return why + how + "\nNot found: " + Figures.series(missing, "and")
                    + ". Give a library's folder with --lib. Wi-Fi, Bluetooth and SD cards have no stand-in: leave such parts out under #ifndef INKLUT_RUN"
                    + DriverAdvice.among(texts);
        }
    }

    /** What the user should know of a build that worked. */
    List<String> notes() {
        return substitutes
                .emptyAmong(sources.stream().flatMap(source -> compiler.dependencies(source).stream()))
                .stream()
                .map(header -> header + " was not found. Nothing that it does is needed, so it is taken as empty")
                .toList();
    }

    /** The files that the build has tried, and in a program that has no others to choose from, the rest of its own. */
    private List<Path> ownFiles() {
        Stream<Path> beside = layout.others().stream()
                .filter(file -> layout.isArduino()
                        || layout.starts().stream()
                                .anyMatch(start -> SourceFiles.folderOf(start).equals(SourceFiles.folderOf(file))))
                .limit(MOST_SCANNED);
        Stream<Path> sketch =
                layout.sketches().stream().limit(1).map(unused -> tools.folder().resolve(SKETCH));
        return Stream.of(sketch, layout.starts().stream(), sources.stream(), failures.keySet().stream(), beside)
                .flatMap(files -> files)
                .distinct()
                .toList();
    }

    private List<String> missingHeaders(List<Path> files) {
        files.parallelStream()
                .filter(file -> !sources.contains(file))
                .forEach(file -> withLibraries(includes -> compiler.scan(file, includes)));
        return substitutes.emptyAmong(files.stream().flatMap(file -> compiler.dependencies(file).stream()));
    }

    /** Starts from the libraries and the files that an earlier build needed, as {@link #needs} gave them. */
    void expect(List<Path> earlier) {
        tools.libraries().stream()
                .filter(library -> earlier.contains(library.folder()))
                .forEach(used::add);
        pool().filter(earlier::contains).forEach(sources::add);
    }

    /** The libraries that were included, and the files that were linked. */
    List<Path> needs() {
        return Stream.concat(used.stream().map(ArduinoLibrary::folder), sources.stream())
                .toList();
    }

    /** Whether a library that was expected is no longer included by anything outside it. */
    boolean hasStaleLibrary() {
        return used.stream()
                .anyMatch(library -> sources.stream()
                        .filter(source -> !source.startsWith(library.folder())
                                || layout.folder().startsWith(library.folder()))
                        .flatMap(source -> compiler.dependencies(source).stream())
                        .noneMatch(header -> Path.of(header).normalize().startsWith(library.folder())));
    }

    /**
     * Builds the program.
     *
     * @throws InputException with the user's line, if it cannot be built
     */
    void build(Path program) {
        List<Path> starts =
                Stream.concat(sketch().stream(), layout.starts().stream()).toList();
        compile(Stream.concat(starts.stream(), sources.stream()).toList());
        requireCompiled(starts);
        while (true) {
            List<Path> objects = Stream.concat(sources.stream().map(compiler::objectOf), runtime())
                    .toList();
            Subprocesses.Output linked = compiler.link(objects, program);
            if (linked.succeeded()) {
                return;
            }
            List<String> symbols = ToolMessages.undefinedSymbols(linked.text());
            List<Path> untried = pool().filter(
                            file -> !sources.contains(file) && !failures.containsKey(file) && !isAnotherProgram(file))
                    .toList();
            List<Path> likely = likeliest(symbols, untried);
            if (likely.isEmpty()) {
                requireCompiled(search.defining(symbols, List.copyOf(failures.keySet())));
                if (lacksOnlyClassTables(symbols)
                        && compiler.link(objects, program, LEAVE_UNDEFINED).succeeded()) {
                    return;
                }
            }
            if (symbols.isEmpty() || untried.isEmpty()) {
                throw ToolMessages.linkError(linked.text(), layout.folder());
            }
            // A macro may hide a definition from the search.
            compile(likely.isEmpty() ? untried : likely);
        }
    }

    /**
     * A base class may declare a virtual function that nothing defines, and then it has no vtable. A board's build never notices, since
     * it optimizes the use of that table away, and has no run-time type information.
     */
    private boolean lacksOnlyClassTables(List<String> symbols) {
        return !symbols.isEmpty()
                && symbols.stream()
                        .allMatch(symbol -> SymbolSearch.isClassTable(symbol)
                                && !search.defining(List.of(symbol), List.copyOf(sources))
                                        .isEmpty());
    }

    /** Arduino's part of the stand-ins is left out unless it is included, since other platforms' code brings classes of the same names. */
    private Stream<Path> runtime() {
        Path own = tools.standIns().resolve("arduino/include");
        boolean usesArduino = layout.isArduino()
                || included()
                        .anyMatch(file ->
                                file.startsWith(own) && SourceFiles.name(file).matches("(Arduino|Print|WString)\\.h"));
        return tools.runtime().entrySet().stream()
                .filter(each -> usesArduino || !SourceFiles.name(each.getKey()).startsWith("arduino"))
                .map(Map.Entry::getValue)
                .sorted();
    }

    private Stream<Path> included() {
        return sources.stream()
                .flatMap(source -> compiler.dependencies(source).stream())
                .map(name -> Path.of(name).normalize());
    }

    /** A library's header may also have been reached by a relative path. */
    private Stream<Path> pool() {
        Set<Path> reached = included().map(SourceFiles::folderOf).collect(Collectors.toSet());
        tools.libraries().stream()
                .filter(library -> library.includes().stream().anyMatch(reached::contains)
                        && !library.folder().equals(layout.folder()))
                .forEach(this::use);
        return Stream.concat(layout.others().stream(), used.stream().flatMap(library -> library.sources().stream()))
                .distinct();
    }

    /** Vendors keep several versions of a driver side by side. The one that is meant has the name of a header that was included. */
    private List<Path> likeliest(List<String> symbols, List<Path> files) {
        Set<String> headers = included().map(SourceFiles::stem).collect(Collectors.toSet());
        return symbols.stream()
                .flatMap(symbol -> {
                    List<Path> all = search.defining(List.of(symbol), files);
                    List<Path> named = all.stream()
                            .filter(file -> headers.contains(SourceFiles.stem(file)))
                            .toList();
                    return (named.isEmpty() ? all : named).stream();
                })
                .distinct()
                .toList();
    }

    private boolean isAnotherProgram(Path file) {
        return !layout.isArduino() && ProgramLayout.hasStart(file);
    }

    private void requireCompiled(List<Path> files) {
        for (Path file : files) {
            if (failures.containsKey(file)) {
                throw ToolMessages.compileError(failures.get(file), layout.folder());
            }
        }
    }

    private Optional<Path> sketch() {
        if (layout.sketches().isEmpty()) {
            return Optional.empty();
        }
        SketchText text = new SketchText(layout.sketches());
        Path file = tools.folder().resolve(SKETCH);
        SafeFiles.write(file, text.plain());
        if (text.mayNeedPrototypes()) {
            Path preprocessed = tools.folder().resolve("sketch.ii");
            Subprocesses.Output expanded = withLibraries(includes -> compiler.preprocess(file, includes, preprocessed));
            if (!expanded.succeeded()) {
                throw ToolMessages.compileError(expanded.text(), layout.folder());
            }
            SafeFiles.write(
                    file, text.withPrototypes(new String(SafeFiles.read(preprocessed), StandardCharsets.UTF_8)));
        }
        return Optional.of(file);
    }

    private void compile(List<Path> files) {
        List<Subprocesses.Output> outputs = files.parallelStream()
                .map(file -> {
                    tools.progress().accept("compiling " + SourceFiles.name(file));
                    return withLibraries(includes -> compiler.compile(file, includes));
                })
                .toList();
        for (int index = 0; index < files.size(); index++) {
            if (outputs.get(index).succeeded()) {
                sources.add(files.get(index));
            } else {
                sources.remove(files.get(index));
                failures.put(files.get(index), outputs.get(index).text());
            }
        }
    }

    /** Runs the compiler again for as long as it lacks a header that a library has, or that a substitute can stand for. */
    private Subprocesses.Output withLibraries(Function<List<Path>, Subprocesses.Output> job) {
        Set<String> sought = new HashSet<>();
        while (true) {
            List<Path> includes = includes();
            Subprocesses.Output output = job.apply(includes);
            Optional<String> header = output.succeeded() ? Optional.empty() : ToolMessages.missingHeader(output.text());
            boolean isSupplied = header.filter(sought::add).filter(this::supply).isPresent();
            if (output.succeeded() || (!isSupplied && includes().equals(includes))) {
                return output;
            }
        }
    }

    private boolean supply(String header) {
        Optional<ArduinoLibrary> library = ArduinoLibrary.having(header, tools.libraries());
        library.ifPresent(this::use);
        Stream<Path> folders = Stream.concat(
                includes().stream(), tools.libraries().stream().flatMap(each -> each.includes().stream()));
        return library.isPresent() || substitutes.supply(header, SubstituteHeaders.ignoringCase(header, folders));
    }

    private synchronized void use(ArduinoLibrary library) {
        if (!used.contains(library)) {
            used.add(library);
        }
    }

    /** The stand-ins come before every library, so that none brings its own SPI. */
    private synchronized List<Path> includes() {
        return Stream.of(
                        Stream.of(generated),
                        layout.sketches().stream().limit(1).map(SourceFiles::folderOf),
                        layout.includes().stream(),
                        Stream.of(tools.standIns().resolve("arduino/include")),
                        used.stream().flatMap(library -> library.includes().stream()),
                        substitutes.includes().stream())
                .flatMap(folders -> folders)
                .toList();
    }
}
