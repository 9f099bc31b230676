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
import org.jspecify.annotations.Nullable;

/**
 * The files of a program in C or C++.
 *
 * @param folder what is under it is the user's own source
 * @param sketches the files that together are an Arduino sketch, the main one first
 * @param starts the other files that are always built
 * @param others the files that are built if something in them is needed
 * @param isArduino false for a project that is built for the Pico's SDK, for ESP-IDF or for Linux
 */
record ProgramLayout(
        Path folder,
        List<Path> sketches,
        List<Path> starts,
        List<Path> others,
        List<Path> includes,
        List<Path> libraryFolders,
        List<String> defines,
        boolean isArduino,
        @Nullable EspIdfProject espIdf) {
    static final List<String> ESP32 = List.of("ESP32", "ARDUINO_ARCH_ESP32");

    static final List<String> LATER_ESP32 = List.of("ESP_ARDUINO_VERSION_MAJOR=3", "ESP32", "ARDUINO_ARCH_ESP32");

    /** Each board that a sketch is built for in turn, until one works. The first is none in particular. */
    static final List<List<String>> BOARDS = List.of(
            List.of(), ESP32, LATER_ESP32, List.of("ESP8266", "ARDUINO_ARCH_ESP8266"), List.of("ARDUINO_AVR_UNO"));

    private static final List<String> BUILD_FILES = List.of(EspIdfProject.FILE, "Makefile", "makefile");
    private static final String EXAMPLES = "examples";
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
        EspIdfProject espIdf = EspIdfProject.around(folder).orElse(null);
        if (espIdf != null && !SourceFiles.isSketch(program)) {
            return of(espIdf, program);
        }
        PlatformIoProject project = Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(each -> Files.isRegularFile(each.resolve(PlatformIoProject.FILE)))
                .limit(1)
                .map(PlatformIoProject::new)
                .filter(found -> found.folder.equals(folder) || folder.startsWith(found.sourceFolder()))
                .findFirst()
                .orElse(null);
        if (!isFile) {
            requireProject(program, folder);
        }
        Optional<Path> root = project == null ? rootAround(folder) : Optional.empty();
        List<Path> files = project == null
                ? filesIn(folder, root.isPresent() && !isFile)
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
        if (project != null) {
            return new ProgramLayout(
                    project.folder,
                    sketches,
                    starts,
                    others,
                    project.includes(),
                    project.libraryFolders(),
                    project.defines(),
                    true,
                    null);
        }
        // Each folder of a project is taken as a library, and so is built only as far as it is needed.
        boolean isProject =
                root.isPresent() && sketches.isEmpty() && starts.stream().noneMatch(ProgramLayout::hasSetup);
        List<Path> folders = isProject ? List.of(root.get(), root.get().resolve(EXAMPLES)) : List.of();
        return new ProgramLayout(
                isProject ? root.get() : folder,
                sketches,
                starts,
                others,
                List.of(folder),
                folders,
                List.of(),
                !isProject,
                null);
    }

    /** Refuses what is neither a project's folder nor its build file. */
    private static void requireProject(Path program, Path folder) {
        boolean isForeign = Stream.of(program, folder.resolve("Cargo.toml"))
                .anyMatch(each ->
                        Files.isRegularFile(each) && SourceFiles.name(each).matches("Cargo.toml|.*\\.(rs|ya?ml)"));
        if (isForeign) {
            throw new InputException(
                    program
                            + ": Inklut runs neither Rust nor ESPHome. Have the driver print its commands on the board, and give that log to 'inklut replay'");
        }
        String name = SourceFiles.name(program);
        if (!Files.isDirectory(program) && !BUILD_FILES.contains(name) && !name.equals(PlatformIoProject.FILE)) {
            throw new InputException(program
                    + ": is no program that Inklut runs; give a .ino, .c, .cpp or .py file, or a project's folder");
        }
    }

    private static ProgramLayout of(EspIdfProject project, Path program) {
        List<Path> starts = SourceFiles.isSource(program) && hasStart(program)
                ? List.of(program)
                : project.mainSources().stream()
                        .filter(SourceFiles::isSource)
                        .filter(ProgramLayout::hasStart)
                        .limit(1)
                        .toList();
        if (starts.isEmpty()) {
            throw new InputException(project.folder + ": its main component has no app_main()");
        }
        List<Path> others =
                project.sources().stream().filter(file -> !hasStart(file)).toList();
        return new ProgramLayout(
                project.folder,
                List.of(),
                starts,
                others,
                project.includes(),
                List.of(),
                List.of("ESP_PLATFORM"),
                false,
                project);
    }

    /** The outermost folder with a build file, of a folder and the one above it. */
    private static Optional<Path> rootAround(Path folder) {
        return Stream.of(folder.getParent(), folder)
                .filter(Objects::nonNull)
                .filter(each -> BUILD_FILES.stream().map(each::resolve).anyMatch(Files::isRegularFile))
                .findFirst();
    }

    /** A vendor's project may keep its main file among its examples. */
    private static List<Path> filesIn(Path folder, boolean orExamples) {
        List<Path> files = Stream.concat(SourceFiles.in(folder).stream(), SourceFiles.under(folder.resolve("src")))
                .toList();
        boolean starts = files.stream()
                .filter(file -> SourceFiles.isSource(file) || SourceFiles.isSketch(file))
                .anyMatch(ProgramLayout::hasStart);
        return starts || !orExamples ? files : SourceFiles.in(folder.resolve(EXAMPLES));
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

    static boolean hasStart(Path file) {
        return START.matcher(SourceFiles.bytesOf(file).replaceFirst("^\\W+", "").replaceAll("[;}]", "$0\n"))
                .find();
    }

    private static boolean hasSetup(Path file) {
        return Pattern.compile("\\bvoid\\s+setup\\s*\\(")
                .matcher(SourceFiles.bytesOf(file))
                .find();
    }
}
