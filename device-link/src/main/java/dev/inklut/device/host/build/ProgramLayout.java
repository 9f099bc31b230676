package dev.inklut.device.host.build;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files of a program in C or C++.
 *
 * @param folder what is under it is the user's own source
 * @param sketches the files that together are an Arduino sketch, the main one first
 * @param starts the other files that are always built
 * @param others the files that are built if something in them is needed
 */
record ProgramLayout(
        Path folder,
        List<Path> sketches,
        List<Path> starts,
        List<Path> others,
        List<Path> includes,
        List<Path> libraryFolders,
        List<String> defines) {
    static final List<String> ESP32 = List.of("ESP32", "ARDUINO_ARCH_ESP32");

    private static final Pattern START = Pattern.compile(
            "(?m)^[\\w \\t\"]*\\b(?:void|int)\\s+(?:setup|loop|main|app_main)\\s*\\([^;{}]*\\)\\s*(?://.*\\s*)?\\{");

    /**
     * Reads the layout around a file, or in a folder.
     *
     * @throws InputException if there is no program
     */
    static ProgramLayout of(Path program) {
        Path folder = Files.isDirectory(program) ? program : SourceFiles.folderOf(program);
        boolean isFile = SourceFiles.isSource(program) || SourceFiles.isSketch(program);
        PlatformIoProject project = Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(each -> Files.isRegularFile(each.resolve(PlatformIoProject.FILE)))
                .limit(1)
                .map(PlatformIoProject::new)
                .filter(found -> found.folder.equals(folder) || folder.startsWith(found.sourceFolder()))
                .findFirst()
                .orElse(null);
        if (!isFile && !Files.isDirectory(program) && !SourceFiles.name(program).equals(PlatformIoProject.FILE)) {
            throw new InputException(program
                    + ": is no program that Inklut runs; give a .ino, .c, .cpp or .py file, or a PlatformIO project");
        }
        List<Path> files = project == null
                ? Stream.concat(SourceFiles.in(folder).stream(), SourceFiles.under(folder.resolve("src")))
                        .toList()
                : SourceFiles.under(project.sourceFolder()).toList();
        List<Path> sketches = SourceFiles.isSource(program) ? List.of() : sketches(program, files);
        Map<Boolean, List<Path>> byStart = files.stream()
                .filter(SourceFiles::isSource)
                .collect(Collectors.partitioningBy(ProgramLayout::hasStart));
        List<Path> starts = requireNonNull(byStart.get(true));
        if (SourceFiles.isSource(program) && (starts.contains(program) || starts.size() != 1)) {
            starts = List.of(program);
        } else if (sketches.stream().anyMatch(ProgramLayout::hasStart)) {
            starts = List.of();
        }
        if (Stream.concat(sketches.stream(), starts.stream()).noneMatch(ProgramLayout::hasStart)) {
            throw new InputException(
                    program + ": has no setup() and no main(). To run a driver, give a sketch that calls it");
        }
        List<Path> others = requireNonNull(byStart.get(false));
        return project == null
                ? new ProgramLayout(folder, sketches, starts, others, List.of(folder), List.of(), List.of())
                : new ProgramLayout(
                        project.folder,
                        sketches,
                        starts,
                        others,
                        project.includes(),
                        project.libraryFolders(),
                        project.defines());
    }

    /** The main file, and then the other tabs by name. A file with a setup() of its own is another sketch. */
    private static List<Path> sketches(Path program, List<Path> files) {
        List<Path> all = files.stream().filter(SourceFiles::isSketch).toList();
        Optional<Path> main = SourceFiles.isSketch(program)
                ? Optional.of(program)
                : all.stream().min(Comparator.comparing(file -> !hasSetup(file)));
        return main.map(first -> Stream.concat(
                                Stream.of(first),
                                all.stream().filter(tab -> !tab.equals(first) && !(hasSetup(tab) && hasSetup(first))))
                        .toList())
                .orElse(List.of());
    }

    private static boolean hasStart(Path file) {
        return START.matcher(SourceFiles.bytesOf(file).replaceFirst("^\\W+", "").replaceAll("[;}]", "$0\n"))
                .find();
    }

    private static boolean hasSetup(Path file) {
        return Pattern.compile("\\bvoid\\s+setup\\s*\\(")
                .matcher(SourceFiles.bytesOf(file))
                .find();
    }
}
