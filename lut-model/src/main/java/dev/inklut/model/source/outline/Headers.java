package dev.inklut.model.source.outline;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.SourceText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The headers that a file includes in quotes, read when a name is first missed in it. System headers are never read. */
final class Headers {
    private static final int MAX_FILES = 300;
    private static final int MAX_BYTES = 32 << 20;
    private static final Pattern HEADER = Pattern.compile("(?i).*\\.(h|hh|hpp|hxx|inc|inl|dtsi)");

    /** Where a header is looked for, from the file that includes it. No build file is read, so these are the usual places. */
    private static final List<String> FOLDERS =
            List.of("", "include", "inc", "..", "../include", "../inc", "../Inc", "../..", "../../include");

    private final @Nullable Path file;
    private final Definitions main;
    private final Map<Path, Definitions> read = new LinkedHashMap<>();
    private final Set<String> missing = new LinkedHashSet<>();
    private final Set<String> troubles = new LinkedHashSet<>();
    private boolean loaded;
    private long bytes;

    /** With no file, as for pasted text, there are no headers. */
    Headers(@Nullable Path file, Definitions main) {
        this.file = file;
        this.main = main;
    }

    /** All of them, each before those that it includes. */
    Collection<Definitions> all() {
        if (!loaded && file != null) {
            loaded = true;
            follow(main, new ArrayList<>(List.of(file.toAbsolutePath().normalize())));
        }
        return read.values();
    }

    Optional<SourceText> named(String stem) {
        all();
        return read.entrySet().stream()
                .filter(each -> String.valueOf(each.getKey().getFileName()).startsWith(stem + "."))
                .map(each -> each.getValue().text)
                .findFirst();
    }

    /** What went wrong in following them, other than that some are missing. */
    String troubles() {
        return String.join("; ", troubles);
    }

    /** Why a name was found in none of them; empty if there is nothing to add. */
    String excuse() {
        return (read.isEmpty() ? "" : " or its headers do")
                + (troubles.isEmpty() ? "" : "; " + troubles())
                + (missing.isEmpty()
                        ? ""
                        : "; " + Figures.series(missing.stream().limit(3).toList(), "and") + " could not be found");
    }

    private void follow(Definitions from, List<Path> chain) {
        for (Span include : from.includes) {
            String name = from.text.slice(include.start(), include.end());
            Path header = locate(chain.get(chain.size() - 1), name);
            if (header == null) {
                missing.add("the header " + name);
            } else if (chain.contains(header)) {
                noteCycle(header, chain);
            } else if (!read.containsKey(header)) {
                load(header, chain);
            }
        }
    }

    private void noteCycle(Path header, List<Path> chain) {
        Definitions again = read.getOrDefault(header, main);
        String start = again.text.slice(0, Math.min(again.text.units().length, 8192));
        if (!start.contains("pragma once") && !start.contains("ifndef") && !start.contains("!defined")) {
            troubles.add("the includes form a cycle: "
                    + Stream.concat(chain.subList(chain.indexOf(header), chain.size()).stream(), Stream.of(header))
                            .map(each -> String.valueOf(each.getFileName()))
                            .collect(Collectors.joining(" includes ")));
        }
    }

    private void load(Path header, List<Path> chain) {
        bytes += header.toFile().length();
        if (read.size() >= MAX_FILES || bytes > MAX_BYTES) {
            troubles.add("it includes more than " + MAX_FILES + " headers or " + (MAX_BYTES >> 20)
                    + " MB, too many to follow");
            return;
        }
        try {
            Definitions definitions = new Definitions(new SourceText(SafeFiles.read(header)));
            new Outline(definitions.text, Language.C, definitions, (first, second, third) -> false, array -> {}).read();
            read.put(header, definitions);
            chain.add(header);
            follow(definitions, chain);
            chain.remove(chain.size() - 1);
        } catch (InputException e) {
            troubles.add("the header " + header.getFileName() + " cannot be read: " + e.getMessage());
        }
    }

    private static @Nullable Path locate(Path from, String name) {
        try {
            if (!HEADER.matcher(name).matches() || Path.of(name).isAbsolute()) {
                return null;
            }
            return FOLDERS.stream()
                    .map(folder -> from.resolveSibling(folder).resolve(name).normalize())
                    .filter(path -> path.toFile().isFile())
                    .findFirst()
                    .orElse(null);
        } catch (InvalidPathException e) {
            return null;
        }
    }
}
