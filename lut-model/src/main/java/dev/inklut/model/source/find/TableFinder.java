package dev.inklut.model.source.find;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.syntax.ByteArray;
import dev.inklut.model.source.syntax.Declaration;
import dev.inklut.model.source.syntax.Language;
import dev.inklut.model.source.syntax.Numbers;
import dev.inklut.model.source.syntax.Site;
import dev.inklut.model.source.syntax.Span;
import dev.inklut.model.source.syntax.Unit;
import dev.inklut.model.source.syntax.Unreadable;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.SourceText;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides which of a file's declarations are tables. */
public final class TableFinder {
    /** A length this near to a table's is taken for a slip in one. */
    private static final int NEAR_MISS = 4;
    /** Bounds memory and time: no firmware has nearly so many arrays that could be tables. */
    private static final int MAX_CANDIDATES = 200_000;

    private static final int MAX_KEPT = 5000;
    private static final int SHORTEST_STRING = 30;

    public final List<FoundTable> tables = new ArrayList<>();
    public final List<Skipped> skipped = new ArrayList<>();

    private final SourceText text;
    private final Language language;
    private final Set<String> wanted;
    private final List<Declaration> candidates = new ArrayList<>();
    private final List<ByteArray> setMembers = new ArrayList<>();
    private final Map<String, List<Integer>> namesakes = new HashMap<>();

    public TableFinder(SourceText text, Language language, Set<String> wanted) {
        this.text = text;
        this.language = language;
        this.wanted = wanted.stream()
                .map(name -> name.replaceAll("(\\[\\d+])?(@\\d+)?$", ""))
                .collect(Collectors.toSet());
    }

    public void find() {
        Unit unit = new Unit(text, language, null, InitLists::mayLoad, this::consider);
        long allowance = 2_000_000 + 4L * text.units().length;
        for (Declaration declaration : candidates) {
            try {
                classify(unit.array(declaration));
            } catch (Unreadable e) {
                boolean meant = Plausibility.isNamedAsTable(declaration.name)
                        && (e.refusal || declaration.numbers >= TableSets.TABLE_LENGTH);
                skip(declaration, declaration.nameStart, meant, e.reason);
            }
            if (unit.steps() > allowance || tables.size() + setMembers.size() > MAX_KEPT) {
                throw tooMuch(declaration);
            }
        }
        TableSets.gather(
                setMembers,
                this::addSet,
                partial -> add(
                        partial.first().declaration,
                        Skipped.Reason.UNSUPPORTED,
                        "it is part of a UC8179 set, but no array is named for "
                                + Figures.series(partial.missing(), "or")));
        tables.sort(Comparator.comparingInt(table -> table.offset));
        numberTwins();
    }

    private InputException tooMuch(Declaration declaration) {
        return new InputException("line " + text.line(declaration.nameStart)
                + ": too many arrays here could be tables, or their constants expand too far");
    }

    /** The cheap test that keeps fonts and images from being evaluated at all. */
    private void consider(Declaration declaration) {
        boolean named = wanted.contains(declaration.name);
        if (declaration.tokens > Declaration.MAX_TOKENS
                || declaration.bodyEnd - declaration.bodyStart > 50 * Declaration.MAX_TOKENS) {
            if (named) {
                add(declaration, Skipped.Reason.UNLIKELY, Controllers.explainLength(declaration.numbers));
            }
        } else if (named || ((declaration.sequence || declaration.tokens > 2) && isWorthEvaluating(declaration))) {
            if (candidates.size() == MAX_CANDIDATES) {
                throw tooMuch(declaration);
            }
            candidates.add(declaration);
        }
    }

    private boolean isWorthEvaluating(Declaration declaration) {
        if (declaration.mayLoadTable
                || !declaration.marker.isEmpty()
                || Plausibility.isNamedAsTable(declaration.name)) {
            return true;
        }
        boolean braced = language == Language.C || language == Language.JAVA;
        return declaration.sequence
                && (!braced || declaration.initializer || !declaration.dimensions.isEmpty())
                && (mayHaveTableLength(declaration)
                        || (declaration.numbers <= TableSets.LONGEST && TableSets.mayBelong(declaration.name)))
                && !Plausibility.isNamedAsOther(declaration.name);
    }

    private boolean mayHaveTableLength(Declaration declaration) {
        if (!declaration.plain) {
            return declaration.bodyEnd - declaration.bodyStart >= SHORTEST_STRING;
        }
        return Controllers.byLength(declaration.numbers).isPresent()
                || declaration.dimensions.stream().anyMatch(this::mayBeTableSize)
                || (declaration.dimensions.isEmpty() && declaration.tokens > 2 * declaration.numbers + 4);
    }

    private boolean mayBeTableSize(Span size) {
        int value = Numbers.roughValue(text.units(), size.start(), size.end());
        boolean literal = text.slice(size.start(), size.end()).chars().allMatch(Character::isDigit);
        return !literal
                || Controllers.byLength(value).isPresent()
                || (value >= TableSets.TABLE_LENGTH && value <= TableSets.LONGEST);
    }

    private void classify(ByteArray array) {
        Declaration declaration = array.declaration;
        List<Site.Cell> cells = array.cells;
        int inner = array.innerLength;
        int rows = inner == 0 ? 0 : cells.size() / inner;
        if (inner >= TableSets.TABLE_LENGTH
                && inner <= TableSets.LONGEST
                && (rows == Row.COUNT || rows == Row.COUNT + 1)) {
            offer(
                    array,
                    "",
                    IntStream.range(0, Row.COUNT)
                            .boxed()
                            .flatMap(row -> cells.subList(row * inner, row * inner + TableSets.TABLE_LENGTH).stream())
                            .toList(),
                    false);
        } else if (rows > 1 && Controllers.byLength(inner).isPresent()) {
            IntStream.range(0, rows)
                    .forEach(
                            row -> offer(array, "[" + row + "]", cells.subList(row * inner, (row + 1) * inner), false));
        } else if (!addLoaded(array)) {
            if (Controllers.byLength(cells.size()).isPresent()) {
                offer(array, "", cells, false);
            } else if (cells.size() <= TableSets.LONGEST && TableSets.mayBelong(declaration.name)) {
                setMembers.add(array);
            } else {
                wrongLength(array);
            }
        }
    }

    private boolean addLoaded(ByteArray array) {
        // A table's own first bytes may happen to read as a command to load one.
        if (Controllers.byLength(array.cells.size()).isPresent()
                && Plausibility.isNamedAsTable(array.declaration.name)
                && !InitLists.isNamedAsOne(array.declaration.name)) {
            return false;
        }
        boolean wholeByRequest =
                Controllers.byLength(array.cells.size()).isPresent() && !array.declaration.marker.isEmpty();
        List<List<Site.Cell>> loaded = wholeByRequest && !InitLists.isNamedAsOne(array.declaration.name)
                ? List.of()
                : InitLists.find(array.cells);
        for (int index = 0; index < loaded.size(); index++) {
            offer(array, loaded.size() == 1 ? "" : "[" + index + "]", loaded.get(index), true);
        }
        return !loaded.isEmpty();
    }

    private void wrongLength(ByteArray array) {
        Declaration declaration = array.declaration;
        int length = array.cells.size();
        boolean meant = Plausibility.isNamedAsTable(declaration.name) && !Plausibility.isNamedAsOther(declaration.name);
        Optional<Site.Cell> faulty =
                array.cells.stream().filter(cell -> cell.fault != null).findFirst();
        boolean near = IntStream.rangeClosed(length - NEAR_MISS, length + NEAR_MISS)
                .anyMatch(each -> Controllers.byLength(each).isPresent());
        if (faulty.isPresent()) {
            Unreadable fault = requireNonNull(faulty.get().fault);
            skip(declaration, faulty.get().site.span.start(), meant && (near || fault.refusal), fault.reason);
        } else if (meant && Controllers.isUnsupportedLength(length)) {
            add(declaration, Skipped.Reason.UNSUPPORTED, Controllers.explainLength(length));
        } else {
            skip(
                    declaration,
                    declaration.nameStart,
                    (meant && near) || !declaration.marker.isEmpty(),
                    Controllers.explainLength(length));
        }
    }

    private void offer(ByteArray array, String suffix, List<Site.Cell> cells, boolean loaded) {
        Declaration declaration = array.declaration;
        int offset =
                loaded && !cells.get(0).site.padding ? cells.get(0).site.span.start() : declaration.nameStart;
        FoundTable table =
                new FoundTable(declaration.name + suffix, offset, text.line(offset), cells, List.of(declaration));
        boolean sure = wanted.contains(declaration.name) || !declaration.marker.isEmpty();
        namesakes.computeIfAbsent(table.name, unused -> new ArrayList<>()).add(offset);
        if (!isReadable(table, declaration, sure || Plausibility.isNamedAsTable(declaration.name))) {
            return;
        }
        boolean buffer = declaration.numbers <= 2 && cells.stream().allMatch(cell -> cell.value == 0);
        boolean commanded = loaded && InitLists.isNamedAsOne(declaration.name);
        if (sure || (!buffer && (commanded || Plausibility.isTable(declaration.name, table.bytes())))) {
            table.addNote(array.guessed ? "conditionals are taken as if nothing were defined outside this file" : "");
            tables.add(table);
        } else {
            add(
                    declaration,
                    Skipped.Reason.UNLIKELY,
                    "it has a table's length but does not look like one; to open it anyway, name it after a #");
        }
    }

    private void addSet(TableSets.Gathered set) {
        List<Declaration> parts =
                set.members().stream().map(member -> member.declaration).toList();
        int offset = parts.stream().mapToInt(part -> part.nameStart).min().orElseThrow();
        List<Site.Cell> cells = set.members().stream()
                .flatMap(member -> member.withRoom(TableSets.TABLE_LENGTH).stream().limit(TableSets.TABLE_LENGTH))
                .toList();
        FoundTable table = new FoundTable(set.name(), offset, text.line(offset), cells, parts);
        boolean sure = wanted.stream().anyMatch(table::answersTo)
                || !table.marker().isEmpty()
                || Plausibility.isNamedAsTable(set.name());
        boolean worded = parts.get(1).name.toLowerCase(Locale.ROOT).contains("ww");
        if ((sure || worded || Plausibility.isTable(set.name(), table.bytes()))
                && isReadable(table, parts.get(0), sure || worded)) {
            if (set.members().stream()
                    .flatMap(member -> member.cells.stream().skip(TableSets.TABLE_LENGTH))
                    .anyMatch(cell -> cell.value != 0)) {
                table.addNote("an array holds values past its 42nd byte, which are kept but not shown");
            }
            namesakes.computeIfAbsent(table.name, unused -> new ArrayList<>()).add(offset);
            tables.add(table);
        }
    }

    private boolean isReadable(FoundTable table, Declaration declaration, boolean meant) {
        for (Site.Cell cell : table.cells) {
            if (cell.fault != null) {
                int line = text.line(Math.max(0, cell.site.span.start()));
                Skipped.Reason reason =
                        meant || cell.fault.refusal ? Skipped.Reason.UNREADABLE : Skipped.Reason.UNLIKELY;
                keep(new Skipped(
                        table.parts.size() > 1 ? table.name : declaration.name, line, reason, cell.fault.reason));
                return false;
            }
        }
        return true;
    }

    private void skip(Declaration declaration, int offset, boolean meant, String message) {
        keep(new Skipped(
                declaration.name,
                text.line(Math.max(0, offset)),
                meant ? Skipped.Reason.UNREADABLE : Skipped.Reason.UNLIKELY,
                message));
    }

    private void add(Declaration declaration, Skipped.Reason reason, String message) {
        keep(new Skipped(declaration.name, text.line(declaration.nameStart), reason, message));
    }

    private void keep(Skipped array) {
        if (skipped.size() < MAX_KEPT || wanted.contains(array.name())) {
            skipped.add(array);
        }
    }

    /** Twins are numbered among all arrays of their name and length, so that a number does not hang on which are listed. */
    private void numberTwins() {
        Map<String, Integer> shared = new HashMap<>();
        for (FoundTable table : tables) {
            List<Integer> offsets = namesakes.getOrDefault(table.name, List.of());
            if (offsets.size() > 1) {
                int before = (int)
                        offsets.stream().filter(offset -> offset < table.offset).count();
                table.name += "@" + (before + shared.merge(table.name + "@" + table.offset, 1, Integer::sum));
                table.addNote(table.parts.stream()
                        .max(Comparator.comparingInt(part -> part.branch.depth))
                        .orElseThrow()
                        .condition);
            }
        }
    }
}
