package dev.inklut.device.host.build;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A library, as Arduino and PlatformIO lay one out.
 *
 * @param includes the folders that its headers are named from
 */
record ArduinoLibrary(Path folder, List<Path> includes) {
    private static final int DEEPEST = 4;

    static ArduinoLibrary at(Path folder) {
        List<Path> includes = Stream.of(
                        folder.resolve("include"), folder.resolve("src"), folder, folder.resolve("utility"))
                .filter(Files::isDirectory)
                .toList();
        return new ArduinoLibrary(folder, includes);
    }

    /** The library in a folder, or else those below it. */
    static Stream<ArduinoLibrary> under(Path folder) {
        return under(folder, DEEPEST);
    }

    private static Stream<ArduinoLibrary> under(Path folder, int depth) {
        boolean described = Stream.of("library.properties", "library.json")
                .map(folder::resolve)
                .anyMatch(Files::exists);
        ArduinoLibrary own = at(folder);
        boolean hasHeaders = own.includes().stream()
                .flatMap(each -> SourceFiles.in(each).stream())
                .anyMatch(SourceFiles::isHeader);
        // A stray header may lie among libraries, so only a description ends the search.
        Stream<ArduinoLibrary> below = described || depth == 0
                ? Stream.empty()
                : SourceFiles.foldersIn(folder)
                        .filter(each -> !own.includes().contains(each))
                        .flatMap(each -> under(each, depth - 1));
        return described || hasHeaders ? Stream.concat(Stream.of(own), below) : below;
    }

    /** Of the libraries that have a header, the one that is named after it, or else the first. */
    static Optional<ArduinoLibrary> having(String header, List<ArduinoLibrary> libraries) {
        String stem = plain(header.replaceFirst("\\.\\w+$", ""));
        return libraries.stream()
                .filter(library ->
                        library.includes().stream().anyMatch(each -> new File(each.toFile(), header).isFile()))
                .min(Comparator.comparing(
                        library -> !plain(SourceFiles.name(library.folder())).equals(stem)));
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    List<Path> sources() {
        Path src = folder.resolve("src");
        return SourceFiles.under(Files.isDirectory(src) ? src : folder)
                .filter(SourceFiles::isSource)
                .toList();
    }
}
