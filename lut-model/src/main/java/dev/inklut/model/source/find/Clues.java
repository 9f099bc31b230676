package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipClue;
import dev.inklut.model.source.eval.Definition;
import dev.inklut.model.source.eval.Scope;
import dev.inklut.model.source.eval.TextValue;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.text.SourceText;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The texts around a table that may name its chip, the nearest first. */
public final class Clues {
    private static final int LONGEST_TEXT = 200_000;
    private static final int LONGEST_COMMENT = 6000;
    private static final int FOLDERS = 3;
    private static final int NESTING = 8;
    private static final Pattern OPENING = Pattern.compile(
            "(?:\\s++|//.*+|/\\*(?s:.*?)\\*/|\"\"\"(?s:.*?)\"\"\"|'''(?s:.*?)'''|#(?!\\s*include).*+|package\\s.*+)");

    private final SourceSet sources;
    private final @Nullable Path file;
    private final List<ChipClue> ofAll = new ArrayList<>();

    Clues(SourceSet sources, @Nullable Path file) {
        this.sources = sources;
        this.file = file;
        String stem = file == null ? "" : SourceSet.stemOf(file);
        ofAll.add(ChipClue.shared("the opening comment", () -> opening(sources.main.text())));
        ofAll.add(ChipClue.shared(
                "its header", () -> sources.header(stem).map(Clues::start).orElse("")));
        ofAll.add(ChipClue.shared("the rest of the file", () -> start(sources.main.text())));
        if (file != null) {
            folders(file).forEach(ofAll::add);
        }
    }

    /** For a file that is nothing but a table. */
    public static List<ChipClue> ofFile(@Nullable Path file) {
        return file == null
                ? List.of()
                : Stream.concat(Stream.of(name(file)), folders(file)).toList();
    }

    List<ChipClue> of(Draft draft) {
        List<ChipClue> clues = new ArrayList<>();
        Definition first = draft.parts.stream()
                .min(Comparator.comparingInt(part -> part.tree.start()))
                .orElse(null);
        List<Definition> around = Stream.iterate(first, Objects::nonNull, part -> Definition.of(part.holder))
                .limit(NESTING)
                .toList();
        for (Definition node : around) {
            if (node.value instanceof Scope fields
                    && fields.values().get("compatible") instanceof TextValue compatible) {
                clues.add(ChipClue.of("its node's compatible", compatible.text()));
            }
        }
        clues.add(ChipClue.of(
                "the array's name",
                Stream.concat(Stream.of(draft.name), draft.parts.stream().map(part -> part.name))
                        .collect(Collectors.joining(" "))));
        around.forEach(part -> clues.add(ChipClue.of(
                part == first ? "its type" : ChipClue.CLASS,
                sources.slice(part.tree.start(), part.tree.nameAt()) + " " + part.name)));
        Stream.concat(
                        around.stream().map(part -> part.owner),
                        draft.scripts.stream().map(script -> script.source().owner()))
                .distinct()
                .forEach(owner -> clues.add(ChipClue.of(ChipClue.CLASS, owner)));
        if (file != null) {
            clues.add(name(file));
        }
        if (first != null && first.tree.start() > sources.main.tokens().get(0).start()) {
            clues.add(ChipClue.of("the comment above it", sources.comments(first.tree.start(), first.tree.start())));
        }
        clues.addAll(ofAll);
        return clues;
    }

    private static ChipClue name(Path file) {
        return ChipClue.of(ChipClue.FILE, String.valueOf(file.getFileName()));
    }

    private static Stream<ChipClue> folders(Path file) {
        return Stream.iterate(file.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent)
                .limit(FOLDERS)
                .map(folder -> ChipClue.of("its folder", String.valueOf(folder.getFileName())));
    }

    private static String start(SourceText text) {
        return new String(text.units(), 0, Math.min(text.units().length, LONGEST_TEXT), StandardCharsets.ISO_8859_1);
    }

    private static String opening(SourceText text) {
        String start = text.slice(text.start(), Math.max(text.start(), Math.min(text.units().length, LONGEST_COMMENT)));
        Matcher piece = OPENING.matcher(start);
        int end = 0;
        while (piece.region(end, start.length()).lookingAt()) {
            end = piece.end();
        }
        return start.substring(0, end);
    }
}
