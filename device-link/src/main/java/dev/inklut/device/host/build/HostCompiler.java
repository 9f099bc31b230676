package dev.inklut.device.host.build;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The computer's C++ compiler, with a folder of objects that are compiled again only when a file that they were made from has changed. */
final class HostCompiler {
    /** Frame pointers and line tables lead from a command back to its line. Firmware expects an unsigned char, and a lenient compiler.
     * With DWARF 5, the addr2line of binutils 2.40 takes a header's lines for those of the file that includes it.
     */
    private static final List<String> FLAGS = List.of(
            "-gdwarf-4",
            "-g1",
            "-fno-omit-frame-pointer",
            "-fno-optimize-sibling-calls",
            "-fno-pie",
            "-ffunction-sections",
            "-fdata-sections",
            "-funsigned-char",
            "-fno-strict-aliasing",
            "-w",
            "-fdiagnostics-color=never");

    private final String tool;
    private final Subprocesses processes;
    private final Path folder;
    private final List<String> options;
    private final String headers;
    private final Map<String, String> digests = new ConcurrentHashMap<>();

    /**
     * The options go into every compilation.
     *
     * @param headers stands for the headers that there are. One that is added may hide another, or be asked for with __has_include
     */
    HostCompiler(String tool, Subprocesses processes, Path folder, List<String> options, String headers) {
        this.headers = headers;
        this.tool = tool;
        this.processes = processes;
        this.folder = folder;
        this.options = options;
    }

    /**
     * The compiler that the variable CXX names, or the usual one.
     *
     * @throws InputException if there is none
     */
    static String find() {
        return Subprocesses.find("CXX", "g++", "clang++", "c++")
                .orElseThrow(
                        () -> new InputException(
                                "no C++ compiler was found. Install g++, as with 'apt install g++', or name one in the variable CXX"));
    }

    Path objectOf(Path source) {
        return folder.resolve(BuildCache.digest(List.of(source, tool, options)) + ".o");
    }

    /** Compiles a file unless its object is up to date. */
    Subprocesses.Output compile(Path source, List<Path> includes) {
        Path object = objectOf(source);
        Path stamp = Path.of(object + ".stamp");
        if (Files.exists(stamp)
                && Files.exists(object)
                && SourceFiles.bytesOf(stamp).equals(stampOf(source))) {
            return new Subprocesses.Output(true, "");
        }
        stamp.toFile().delete();
        Subprocesses.Output output =
                run(source, includes, "-c", "-MMD", "-MT", "object", "-MF", object + ".d", "-o", object.toString());
        if (output.succeeded()) {
            SafeFiles.write(stamp, stampOf(source));
        }
        return output;
    }

    Subprocesses.Output preprocess(Path source, List<Path> includes, Path into) {
        return run(source, includes, "-E", "-o", into.toString());
    }

    /** Only finds the files that a source includes, for {@link #dependencies}. */
    Subprocesses.Output scan(Path source, List<Path> includes) {
        Path.of(objectOf(source) + ".stamp").toFile().delete();
        return run(source, includes, "-M", "-MT", "object", "-MF", objectOf(source) + ".d");
    }

    Subprocesses.Output link(List<Path> objects, Path program, String... moreOptions) {
        return processes.run(
                folder,
                Stream.of(
                                Stream.of(tool, "-no-pie", "-pthread", "-Wl,--gc-sections", "-o", program.toString()),
                                Stream.of(moreOptions),
                                objects.stream().map(Path::toString),
                                Stream.of("-ldl"))
                        .flatMap(words -> words)
                        .toList());
    }

    /** The files that a source was last compiled from, but for the system's. */
    List<String> dependencies(Path source) {
        Path list = Path.of(objectOf(source) + ".d");
        String rule = Files.exists(list) ? new String(SafeFiles.read(list), StandardCharsets.UTF_8) : "";
        return Pattern.compile("(?:\\\\[ #]|\\S)++")
                .matcher(rule.replace("\\\n", " "))
                .results()
                .skip(1)
                .map(name -> name.group().replaceAll("\\\\([ #])", "$1").replace("$$", "$"))
                .toList();
    }

    private String stampOf(Path source) {
        return headers
                + BuildCache.digest(dependencies(source).stream()
                        .map(file -> digests.computeIfAbsent(
                                file,
                                unused -> new File(file).isFile()
                                        ? BuildCache.digest(SafeFiles.read(Path.of(file)))
                                        : "gone"))
                        .toList());
    }

    private Subprocesses.Output run(Path source, List<Path> includes, String... job) {
        List<String> command = new ArrayList<>(List.of(tool));
        command.addAll(
                SourceFiles.name(source).endsWith(".c")
                        ? List.of("-x", "c", "-std=gnu17")
                        : List.of("-x", "c++", "-std=gnu++20", "-fpermissive", "-Wno-narrowing"));
        command.addAll(FLAGS);
        command.addAll(options);
        includes.forEach(include -> command.add("-I" + include));
        command.addAll(List.of(job));
        command.add(source.toString());
        return processes.run(folder, command);
    }
}
