package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipClue;
import dev.inklut.model.source.outline.Block;
import dev.inklut.model.source.outline.Declaration;
import dev.inklut.model.source.outline.Language;
import dev.inklut.model.source.outline.Span;
import dev.inklut.model.source.outline.Unit;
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
    private static final Pattern OPENING = Pattern.compile(
            "(?:\\s++|//.*+|/\\*(?s:.*?)\\*/|\"\"\"(?s:.*?)\"\"\"|'''(?s:.*?)'''|#(?!\\s*include).*+|package\\s.*+)");

    private final Unit unit;
    private final @Nullable Path file;
    private final List<ChipClue> ofAll = new ArrayList<>();

    Clues(Unit unit, @Nullable Path file) {
        this.unit = unit;
        this.file = file;
        String stem = file == null ? "" : String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        ofAll.add(ChipClue.shared("the opening comment", () -> opening(unit.text)));
        ofAll.add(ChipClue.shared(
                "its header", () -> unit.header(stem).map(Clues::start).orElse("")));
        ofAll.add(ChipClue.shared("the rest of the file", () -> start(unit.text)));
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
        Declaration first = draft.parts.stream()
                .min(Comparator.comparingInt(part -> part.nameStart))
                .orElse(null);
        List<Block> blocks = Stream.iterate(first == null ? null : first.block, Objects::nonNull, block -> block.parent)
                .toList();
        for (Block block : unit.language == Language.DEVICETREE ? blocks : List.<Block>of()) {
            unit.declarations().stream()
                    .filter(each -> each.block == block && each.name.equals("compatible"))
                    .forEach(each -> clues.add(ChipClue.of("its node's compatible", unit.slice(each.body()))));
        }
        clues.add(ChipClue.of(
                "the array's name",
                Stream.concat(Stream.of(draft.name), draft.parts.stream().map(part -> part.name))
                        .collect(Collectors.joining(" "))));
        if (first != null) {
            clues.add(ChipClue.of(
                    "its type", last(unit, new Span(Math.min(first.above.end(), first.nameStart), first.nameStart))));
        }
        blocks.forEach(block -> clues.add(ChipClue.of("its class", last(unit, block.header))));
        if (unit.language == Language.PYTHON) {
            clues.add(new ChipClue(
                    "its class",
                    () -> unit.program().routines().stream()
                            .map(routine -> routine.region)
                            .filter(region ->
                                    region.start() > 3 && region.start() < draft.offset && draft.offset < region.end())
                            .findFirst()
                            .map(region ->
                                    unit.slice(region).lines().findFirst().orElse(""))
                            .orElse(""),
                    false));
        }
        if (file != null) {
            clues.add(name(file));
        }
        if (first != null && first.above.start() > unit.text.start()) {
            clues.add(ChipClue.of("the comment above it", last(unit, first.above)));
        }
        clues.addAll(ofAll);
        return clues;
    }

    private static ChipClue name(Path file) {
        return ChipClue.of("the file's name", String.valueOf(file.getFileName()));
    }

    private static Stream<ChipClue> folders(Path file) {
        return Stream.iterate(file.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent)
                .limit(FOLDERS)
                .map(folder -> ChipClue.of("its folder", String.valueOf(folder.getFileName())));
    }

    private static String last(Unit unit, Span span) {
        return unit.text.slice(
                Math.max(span.start(), span.end() - LONGEST_COMMENT), Math.max(span.start(), span.end()));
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
