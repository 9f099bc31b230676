package dev.inklut.device.host.build;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Builds a program in C or C++ against the stand-ins. A library is taken in when one of its headers is missing, and a file of it is
 * compiled when the linker lacks something that it defines.
 */
final class NativeBuild {
    private static final List<String> DEFINES = List.of("ARDUINO=10819", "INKLUT_RUN");
    private static final String LEAVE_UNDEFINED = "-Wl,--unresolved-symbols=ignore-all";

    private final ProgramLayout layout;
    private final BuildTools tools;
    private final HostCompiler compiler;
    private final List<ArduinoLibrary> used = new ArrayList<>();
    private final Set<Path> sources = new LinkedHashSet<>();
    private final Map<Path, String> failures = new LinkedHashMap<>();
    private final SymbolSearch search = new SymbolSearch();

    /**
     * What a build works with.
     *
     * @param folder the program's own in the cache
     * @param runtime the objects of the stand-ins
     */
    record BuildTools(
            String compiler,
            Subprocesses processes,
            Path folder,
            Path standIns,
            List<Path> runtime,
            List<ArduinoLibrary> libraries,
            Consumer<String> progress) {}

    NativeBuild(ProgramLayout layout, BuildTools tools, List<String> defines) {
        this.layout = layout;
        this.tools = tools;
        this.compiler = new HostCompiler(
                tools.compiler(),
                tools.processes(),
                tools.folder(),
                Stream.concat(DEFINES.stream(), defines.stream())
                        .map(define -> "-D" + define)
                        .toList());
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
            List<Path> objects = Stream.concat(sources.stream().map(compiler::objectOf), tools.runtime().stream())
                    .toList();
            Subprocesses.Output linked = compiler.link(objects, program);
            if (linked.succeeded()) {
                return;
            }
            List<String> symbols = ToolMessages.undefinedSymbols(linked.text());
            List<Path> untried = pool().filter(file -> !sources.contains(file) && !failures.containsKey(file))
                    .toList();
            List<Path> likely = search.defining(symbols, untried);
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

    private Stream<Path> pool() {
        return Stream.concat(layout.others().stream(), used.stream().flatMap(library -> library.sources().stream()))
                .distinct();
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
        Path file = tools.folder().resolve("sketch.cpp");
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

    /** Runs the compiler again for as long as a library has the header that it lacks. */
    private Subprocesses.Output withLibraries(Function<List<Path>, Subprocesses.Output> job) {
        while (true) {
            List<Path> includes = includes();
            Subprocesses.Output output = job.apply(includes);
            if (!output.succeeded()) {
                ToolMessages.missingHeader(output.text())
                        .flatMap(header -> ArduinoLibrary.having(header, tools.libraries()))
                        .ifPresent(this::use);
            }
            if (output.succeeded() || includes().equals(includes)) {
                return output;
            }
        }
    }

    private synchronized void use(ArduinoLibrary library) {
        if (!used.contains(library)) {
            used.add(library);
        }
    }

    /** The stand-ins come before every library, so that none brings its own SPI. */
    private synchronized List<Path> includes() {
        return Stream.of(
                        layout.sketches().stream().limit(1).map(SourceFiles::folderOf),
                        layout.includes().stream(),
                        Stream.of(tools.standIns().resolve("arduino/include")),
                        used.stream().flatMap(library -> library.includes().stream()))
                .flatMap(folders -> folders)
                .toList();
    }
}
