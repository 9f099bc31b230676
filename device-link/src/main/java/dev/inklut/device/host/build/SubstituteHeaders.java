package dev.inklut.device.host.build;

import dev.inklut.model.io.SafeFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Headers that stand in for those which no folder has. One that differs from a real one only in its case or its slashes, as code from
 * Windows does, leads to that. Any other is empty, which serves as long as nothing from it is used.
 */
final class SubstituteHeaders {
    /** These are empty but for the calls that switch the radio off. */
    private static final Set<String> RADIO = Set.of("WiFi.h", "ESP8266WiFi.h");

    private final Path leading;
    private final Path empty;

    SubstituteHeaders(Path folder) {
        this.leading = folder.resolve("leading");
        this.empty = folder.resolve("empty");
    }

    /** The folders to search, after all others. */
    List<Path> includes() {
        return List.of(leading, empty);
    }

    /** The file in some folders that a header's name means to a system which ignores case. */
    static Optional<Path> ignoringCase(String header, Stream<Path> folders) {
        return folders.flatMap(folder -> {
                    Stream<Path> found = Stream.of(folder);
                    for (String part : header.split("[/\\\\]", -1)) {
                        found = found.flatMap(each -> part.startsWith(".")
                                        && part.replace(".", "").isEmpty()
                                ? Stream.of(each.resolve(part))
                                : SourceFiles.in(each).stream()
                                        .filter(file -> SourceFiles.name(file).equalsIgnoreCase(part)));
                    }
                    return found;
                })
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Makes a header, and returns whether it is there now. A name that leads out of our folder gets none. */
    synchronized boolean supply(String header, Optional<Path> meant) {
        Path folder = meant.isPresent() ? leading : empty;
        Path file = folder.resolve(header).normalize();
        if (file.startsWith(folder) && !Files.exists(file)) {
            file.toFile().getParentFile().mkdirs();
            SafeFiles.write(
                    file,
                    meant.map(real -> "#include \"" + real + "\"\n")
                            .orElse(RADIO.contains(header) ? "#include <inklut_radio.h>\n" : "/* Missing. */\n"));
        }
        return file.startsWith(folder);
    }

    /** The names of the empty headers among some files. */
    List<String> emptyAmong(Stream<String> files) {
        return files.map(Path::of)
                .filter(file -> file.startsWith(empty))
                .map(file -> empty.relativize(file).toString())
                .distinct()
                .toList();
    }
}
