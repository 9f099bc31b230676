package dev.inklut.model.source.syntax;

import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.SourceText;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A file near the one that is read, which belongs to the same driver: it uses that file, or that file builds on it.
 *
 * @param isBuiltOn whether it gives that file something, such as a base class or its commands' codes
 */
public record Neighbour(Path path, SourceText text, boolean isBuiltOn) {

    private static final Pattern TEST = Pattern.compile("^test_|(_test|Tests?)\\.");

    private static final int MOST_TAKEN = 12;
    private static final int MOST_LOOKED_AT = 300;

    /** A driver is far shorter. Longer files are pictures and fonts. */
    private static final int LONGEST = 200_000;

    /**
     * The neighbours of a file.
     *
     * @param names what the file defines that others may use
     * @param matters whether some code could bear on a LUT at all
     */
    public static List<Neighbour> of(SourceSet sources, Set<String> names, Predicate<String> matters) {
        Path main = sources.main.path();
        if (main == null) {
            return List.of();
        }
        Linking linking = sources.dialect.linking();
        Set<String> knownAs = new HashSet<>(names);
        knownAs.add(SourceSet.stemOf(main));
        List<Path> left = candidates(main, sources.dialect);
        List<Neighbour> taken = new ArrayList<>();
        Deque<String> needy = new ArrayDeque<>(List.of(codeOf(sources.main.text())));
        for (boolean isMain = true; !needy.isEmpty(); isMain = false) {
            String whole = needy.removeFirst();
            String needing = whole.substring(0, Math.min(whole.length(), linking.reach()));
            for (Path path : List.copyOf(left)) {
                boolean isNeeded = linking.refersTo(needing, List.of(SourceSet.stemOf(path)));
                if (taken.size() < MOST_TAKEN
                        && (isNeeded || (isMain && linking.refersTo(start(path, linking.reach()), knownAs)))) {
                    left.remove(path);
                    SourceText text = new SourceText(SafeFiles.read(path));
                    String code = codeOf(text);
                    if (matters.test(code)) {
                        taken.add(new Neighbour(path, text, isNeeded && isMain));
                        needy.add(code);
                    }
                }
            }
        }
        return taken;
    }

    private static String codeOf(SourceText text) {
        return new String(text.units(), text.start(), text.units().length - text.start(), StandardCharsets.ISO_8859_1);
    }

    private static String start(Path file, int bytes) {
        try (InputStream in = Files.newInputStream(file)) {
            return codeOf(new SourceText(in.readNBytes(bytes)));
        } catch (IOException e) {
            throw SafeFiles.fault(file, "read", e);
        }
    }

    /** The files of the same language around a file, without its tests. One that cannot be read is no part of the driver. */
    private static List<Path> candidates(Path main, Dialect dialect) {
        return dialect.linking().foldersAround(main).stream()
                .flatMap(folder -> Stream.ofNullable(folder.toFile().listFiles())
                        .flatMap(Stream::of)
                        .sorted())
                .filter(file -> dialect.extensions.contains(
                        file.getName().substring(file.getName().lastIndexOf('.') + 1)))
                .filter(file -> !TEST.matcher(file.getName()).find()
                        && file.isFile()
                        && file.length() <= LONGEST
                        && file.canRead())
                .map(File::toPath)
                .filter(path -> !path.equals(main))
                .limit(MOST_LOOKED_AT)
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
