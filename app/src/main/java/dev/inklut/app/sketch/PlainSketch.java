package dev.inklut.app.sketch;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program, or a project, that has no LUT of its own.
 *
 * @param program what to run: a folder's one sketch or main file, or else what was named
 * @param mentions the places where its code names a panel
 */
public record PlainSketch(Path program, List<Mention> mentions) {
    private static final Pattern SOURCE = Pattern.compile("(?i).*\\.(ino|c|cc|cpp|h|hpp|py|rs)");
    private static final Pattern C_COMMENT = Pattern.compile("(?s)(\"[^\"\\n]*\")|//[^\\n]*|/\\*.*?\\*/");
    private static final Pattern PYTHON_COMMENT = Pattern.compile("(\"[^\"\\n]*\")|#[^\\n]*");
    private static final Pattern MAIN = Pattern.compile("main\\.(c|cpp|py)|code\\.py");
    private static final Pattern WORD = Pattern.compile("\\w+");
    private static final Pattern GXEPD2_PANEL = Pattern.compile("GxEPD2_\\d{3}\\w*");

    /** A sketch lies near the top of its project, and its panel is named in few and small files. */
    private static final int DEEPEST = 3;

    private static final int MOST_FILES = 200;
    private static final long LARGEST_BYTES = 1 << 20;

    /**
     * A line that names a panel's class or module.
     *
     * @param code the line, without its comments
     */
    public record Mention(Path file, int line, String name, String code) {}

    public PlainSketch {
        mentions = List.copyOf(mentions);
    }

    /** Looks at a source file with the other files of its sketch, or at a folder. Empty if there is no source. */
    public static Optional<PlainSketch> at(Path path) {
        List<Path> sources = sources(path);
        Path program = Files.isDirectory(path) ? programIn(path, sources) : path;
        return sources.isEmpty()
                ? Optional.empty()
                : Optional.of(new PlainSketch(
                        program,
                        sources.stream().flatMap(PlainSketch::mentionsIn).toList()));
    }

    /** The panel that it seems to use; empty if it names none that is known, or several. */
    public Optional<Panel> panel() {
        List<String> names = names();
        List<Panel> panels = names.stream()
                .flatMap(name -> PanelNames.calledInCode(name).stream())
                .distinct()
                .toList();
        boolean allKnown =
                names.stream().allMatch(name -> PanelNames.calledInCode(name).isPresent());
        return allKnown && panels.size() == 1 ? Optional.of(panels.get(0)) : Optional.empty();
    }

    /** The lines that name its GxEPD2 panel class, if it has just one. */
    public List<Mention> gxEpd2Lines() {
        List<Mention> lines = mentions.stream()
                .filter(each -> GXEPD2_PANEL.matcher(each.name()).matches())
                .toList();
        return lines.stream().map(Mention::name).distinct().count() == 1 ? lines : List.of();
    }

    /** What is known of its panel, as a clause. */
    public String describePanel() {
        if (mentions.isEmpty()) {
            return "it names no panel that Inklut knows";
        }
        Mention first = mentions.get(0);
        String place = first.file().getFileName() + ":" + first.line();
        return panel().map(panel ->
                        "it seems to use " + PanelNames.describe(panel) + ", since " + place + " names " + first.name())
                .orElseGet(() -> names().size() == 1
                        ? place + " names " + first.name() + ", which is not among Inklut's panels"
                        : "it names several panels, such as " + names().get(0) + " and " + names().get(1));
    }

    private List<String> names() {
        return mentions.stream().map(Mention::name).distinct().toList();
    }

    private static Path programIn(Path folder, List<Path> sources) {
        List<Path> mains = sources.stream()
                .filter(file -> isSketch(file)
                        || MAIN.matcher(String.valueOf(file.getFileName())).matches())
                .toList();
        return mains.size() == 1 && !Files.exists(folder.resolve("platformio.ini")) ? mains.get(0) : folder;
    }

    private static boolean isSketch(Path file) {
        return file.toString().endsWith(".ino");
    }

    private static List<Path> sources(Path path) {
        boolean isFolder = Files.isDirectory(path);
        Path root = isSketch(path) && !isFolder
                ? Objects.requireNonNull(path.toAbsolutePath().getParent())
                : path;
        try (Stream<Path> found = Files.find(
                root,
                isFolder ? DEEPEST : 1,
                (file, facts) -> facts.isRegularFile() && facts.size() <= LARGEST_BYTES)) {
            return found.filter(file -> SOURCE.matcher(file.toString()).matches())
                    .filter(file ->
                            !("/" + root.relativize(file)).replace('\\', '/').contains("/."))
                    .filter(file -> isFolder || !isSketch(file) || isOfSketch(file, path))
                    .limit(MOST_FILES)
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            // This only adds a hint. What cannot be read has been reported by whoever looked for LUTs.
            return List.of();
        }
    }

    /** Other .ino files are tabs of the same sketch only in a folder that is named after it. */
    private static boolean isOfSketch(Path file, Path sketch) {
        Path folder = Objects.requireNonNull(sketch.toAbsolutePath().getParent());
        return file.equals(sketch.toAbsolutePath()) || sketch.endsWith(folder.getFileName() + ".ino");
    }

    private static Stream<Mention> mentionsIn(Path file) {
        String text;
        try {
            text = Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return Stream.empty();
        }
        List<String> lines = (file.toString().endsWith(".py") ? PYTHON_COMMENT : C_COMMENT)
                .matcher(text)
                .replaceAll(found -> found.group(1) == null ? found.group().replaceAll("[^\\r\\n]", "") : "$1")
                .lines()
                .toList();
        return IntStream.range(0, lines.size())
                .boxed()
                .flatMap(at -> WORD.matcher(lines.get(at))
                        .results()
                        .map(MatchResult::group)
                        .distinct()
                        .filter(word -> GXEPD2_PANEL.matcher(word).matches()
                                || PanelNames.calledInCode(word).isPresent())
                        .map(word ->
                                new Mention(file, at + 1, word, lines.get(at).strip())));
    }
}
