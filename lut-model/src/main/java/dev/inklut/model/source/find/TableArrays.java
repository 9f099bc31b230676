package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.outline.ByteArray;
import dev.inklut.model.source.outline.Declaration;
import dev.inklut.model.source.outline.Language;
import dev.inklut.model.source.outline.Numbers;
import dev.inklut.model.source.outline.Operand;
import dev.inklut.model.source.outline.Site;
import dev.inklut.model.source.outline.Span;
import dev.inklut.model.source.outline.Unit;
import dev.inklut.model.source.outline.Unreadable;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.SourceText;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Picks out the arrays that are tables, or parts of sets, by their own lengths and names. */
final class TableArrays {
    /** A length this near to a table's is taken for a slip in one. */
    private static final int NEAR_MISS = 4;

    private static final int USUAL_OF_SET = 42;
    private static final int SHORTEST_STRING = 30;

    /** The border has a table of its own, which is no part of a waveform. */
    private static final Pattern BORDER = Pattern.compile("(?i)bd|border|25");

    final List<Draft> drafts = new ArrayList<>();
    final List<Script> lists = new ArrayList<>();

    private final Unit unit;
    private final Skips skips;
    private final List<ByteArray> setMembers = new ArrayList<>();

    TableArrays(Unit unit, Skips skips) {
        this.unit = unit;
        this.skips = skips;
    }

    /** The cheap test that keeps fonts and images from being evaluated at all. */
    static boolean isWorthEvaluating(Declaration declaration, SourceText text, Language language) {
        if (!declaration.sequence && declaration.tokens <= 2) {
            return declaration.isAlias()
                    && Plausibility.isNamedAsTable(declaration.name)
                    && TableSets.mayBelong(declaration.name);
        }
        if (declaration.mayLoadTable
                || !declaration.marker.isEmpty()
                || Plausibility.isNamedAsTable(declaration.name)) {
            return true;
        }
        boolean braced = language == Language.C || language == Language.JAVA;
        return declaration.sequence
                && (!braced || declaration.initializer || !declaration.dimensions.isEmpty())
                && (mayHaveTableLength(declaration, text)
                        || (declaration.numbers <= Sent.LONGEST_OF_SET && TableSets.mayBelong(declaration.name)))
                && !Plausibility.isNamedAsOther(declaration.name);
    }

    private static boolean mayHaveTableLength(Declaration declaration, SourceText text) {
        if (!declaration.plain) {
            return declaration.bodyEnd - declaration.bodyStart >= SHORTEST_STRING;
        }
        return Chips.isTableLength(declaration.numbers)
                || Chips.isOneTableLength(declaration.numbers - 1)
                || declaration.dimensions.stream().anyMatch(size -> mayBeTableSize(size, text))
                || (declaration.dimensions.isEmpty()
                        && (declaration.braces > 1 || declaration.tokens > 2 * declaration.numbers + 4));
    }

    private static boolean mayBeTableSize(Span size, SourceText text) {
        int value = Numbers.roughValue(text.units(), size.start(), size.end());
        boolean literal = text.slice(size.start(), size.end()).chars().allMatch(Character::isDigit);
        return !literal || Chips.isTableLength(value) || (value >= USUAL_OF_SET && value <= Sent.LONGEST_OF_SET);
    }

    void classify(Declaration declaration) {
        try {
            ByteArray array = unit.array(declaration);
            classify(array.ragged ? dataOf(declaration).orElse(array) : array);
        } catch (Unreadable e) {
            boolean meant =
                    Plausibility.isNamedAsTable(declaration.name) && (e.refusal || declaration.numbers >= USUAL_OF_SET);
            skips.add(
                    declaration,
                    declaration.nameStart,
                    meant ? Skipped.Reason.UNREADABLE : Skipped.Reason.UNLIKELY,
                    e.reason);
        }
    }

    /** The same, but an array is kept only if its own bytes make sense as a table. Tables are full of zeros, which is quick to see. */
    void sift(Declaration declaration) {
        int before = drafts.size();
        int others = lists.size() + setMembers.size();
        if (!declaration.plain
                || declaration.zeros * 8 >= declaration.numbers
                || TableSets.mayBelong(declaration.name)) {
            classify(declaration);
        }
        drafts.subList(before, drafts.size())
                .removeIf(draft -> Chips.ALL.stream()
                        .filter(chip -> draft.length == 0 || chip.lengths().contains(draft.length))
                        .flatMap(chip -> chip.read(draft.upload).stream())
                        .noneMatch(decoded -> Plausibility.isTable(draft.name, decoded.waveform(), false)));
        if (drafts.size() == before && lists.size() + setMembers.size() == others) {
            unit.forget(declaration);
        }
    }

    /** Of a struct that holds a command, its data and its length, the data. */
    private Optional<ByteArray> dataOf(Declaration struct) {
        return unit.program().valueOf(struct) instanceof Operand.Items step
                        && step.items().size() == 3
                        && step.items().get(1) instanceof Operand.Bytes data
                        && data.array().declaration.name.equals(struct.name)
                ? Optional.of(data.array())
                : Optional.empty();
    }

    private void classify(ByteArray array) {
        Declaration declaration = array.declaration;
        List<Site.Cell> cells = array.cells;
        if (declaration.plain && declaration.marker.isEmpty() && array.isMostlyFaulty()) {
            skips.add(
                    declaration,
                    declaration.nameStart,
                    Skipped.Reason.UNLIKELY,
                    "most of its numbers do not fit in a byte");
            return;
        }
        int inner = array.innerLength;
        int rows = inner == 0 ? 0 : cells.size() / inner;
        if (inner >= (Plausibility.isNamedAsTable(declaration.name) ? 6 : USUAL_OF_SET)
                && inner <= Sent.LONGEST_OF_SET
                && (rows == Row.COUNT || rows == Row.COUNT + 1)
                && !array.ragged) {
            int prefix = IntStream.range(0, Row.COUNT)
                            .allMatch(row -> cells.get(row * inner)
                                    .is(ChipFamily.FIVE_TABLES.tables().get(row)))
                    ? 1
                    : 0;
            add(
                    array,
                    new Draft(
                            declaration.name,
                            declaration.nameStart,
                            List.of(declaration),
                            set(row -> cells.subList(row * inner + prefix, (row + 1) * inner))));
        } else if (rows > 1 && Chips.isTableLength(inner) && !array.ragged) {
            IntStream.range(0, rows)
                    .forEach(row -> flat(array, "[" + row + "]", cells.subList(row * inner, (row + 1) * inner)));
        } else if (!readAsList(array)) {
            boolean commanded = !cells.isEmpty()
                    && cells.get(0).is(ChipFamily.ONE_TABLE.tables().get(0));
            boolean prefixed = commanded && Chips.isOneTableLength(cells.size() - 1);
            if (cells.size() <= Sent.LONGEST_OF_SET && TableSets.mayBelong(declaration.name)) {
                setMembers.add(array);
            } else if (commanded && Controllers.isUnsupportedLength(cells.size() - 1)) {
                wrongLength(array, cells.size() - 1);
            } else if (prefixed && Chips.isOneTableLength(cells.size()) && cells.size() < USUAL_OF_SET) {
                flat(array, "", cells.subList(1, cells.size()));
            } else if ((Chips.isTableLength(cells.size())
                            || (!declaration.marker.isEmpty()
                                    && !Chips.uploadOf(cells).commands().isEmpty()))
                    && !array.ragged) {
                flat(array, "", cells);
            } else if (prefixed && !array.ragged) {
                flat(array, "", cells.subList(1, cells.size()));
            } else if (declaration.plain
                    && declaration.numbers == cells.size() - 1
                    && Chips.isOneTableLength(declaration.numbers)) {
                // Declared with room for the command, and written without it.
                flat(array, "", cells.subList(0, declaration.numbers));
            } else {
                wrongLength(array, cells.size());
            }
        }
    }

    private static Sequence set(IntFunction<List<? extends Datum>> table) {
        return new Sequence(IntStream.range(0, Row.COUNT)
                .mapToObj(index -> new Command(ChipFamily.FIVE_TABLES.tables().get(index), table.apply(index)))
                .toList());
    }

    private void flat(ByteArray array, String suffix, List<Site.Cell> cells) {
        add(
                array,
                Draft.flat(
                        array.declaration.name + suffix,
                        array.declaration.nameStart,
                        List.of(array.declaration),
                        cells));
    }

    private void add(ByteArray array, Draft draft) {
        draft.addNote(array.guessed ? "conditionals are taken as if nothing were defined outside this file" : "");
        drafts.add(draft);
    }

    /** Takes the array as an init list, if it uploads a table. */
    private boolean readAsList(ByteArray array) {
        Declaration declaration = array.declaration;
        // A table's own first bytes may happen to read as a command to load one.
        if (array.ragged
                || (Chips.isTableLength(array.cells.size())
                        && !InitLists.isNamedAsOne(declaration.name)
                        && (Plausibility.isNamedAsTable(declaration.name) || !declaration.marker.isEmpty()))) {
            return false;
        }
        List<Script> scripts = Arrays.stream(ChipFamily.values())
                .flatMap(family -> Tracker.of(
                        family,
                        declaration.name,
                        declaration,
                        new Span(0, unit.text.units().length),
                        InitLists.read(unit, array, family))
                        .stream())
                .filter(Uploads::isWhole)
                .toList();
        lists.addAll(scripts);
        return !scripts.isEmpty();
    }

    private void wrongLength(ByteArray array, int length) {
        Declaration declaration = array.declaration;
        boolean meant = Plausibility.isNamedAsTable(declaration.name) && !Plausibility.isNamedAsOther(declaration.name);
        Site.Cell faulty = array.cells.stream()
                .filter(cell -> cell.fault != null)
                .findFirst()
                .orElse(null);
        boolean near = length > USUAL_OF_SET * 2 + 16
                && IntStream.rangeClosed(length - NEAR_MISS, length + NEAR_MISS).anyMatch(Chips::isTableLength);
        if (faulty != null && faulty.fault != null) {
            skips.add(
                    declaration,
                    faulty.site.span.start(),
                    meant && (near || faulty.fault.refusal) ? Skipped.Reason.UNREADABLE : Skipped.Reason.UNLIKELY,
                    faulty.fault.reason);
        } else if (meant
                && length == USUAL_OF_SET
                && !BORDER.matcher(declaration.name).find()
                && declaration.numbers > 2
                && declaration.marker.isEmpty()) {
            skips.add(
                    declaration,
                    declaration.nameStart,
                    Skipped.Reason.UNSUPPORTED,
                    "it has the length of one table of a set of five, but neither names nor calls here give the others");
        } else {
            boolean unsupported = meant
                    && array.innerLength == 0
                    && !InitLists.isNamedAsOne(declaration.name)
                    && (Controllers.isUnsupportedLength(length)
                            || IntStream.rangeClosed(length - 2, length + 2).anyMatch(Chips::isTableLength));
            skips.add(
                    declaration,
                    declaration.nameStart,
                    (meant && near) || !declaration.marker.isEmpty()
                            ? Skipped.Reason.UNREADABLE
                            : unsupported ? Skipped.Reason.UNSUPPORTED : Skipped.Reason.UNLIKELY,
                    Controllers.explainLength(length));
        }
    }

    /** Makes sets of the short arrays, by their names. */
    void gatherSets() {
        TableSets.gather(
                setMembers,
                set -> {
                    List<Declaration> parts = set.members().stream()
                            .map(member -> member.declaration)
                            .toList();
                    boolean prefixed = IntStream.range(0, Row.COUNT)
                            .allMatch(index -> set.members().get(index).cells.stream()
                                    .limit(1)
                                    .anyMatch(cell -> cell.is(
                                            ChipFamily.FIVE_TABLES.tables().get(index))));
                    drafts.add(new Draft(
                            set.name(),
                            parts.stream()
                                    .mapToInt(part -> part.nameStart)
                                    .min()
                                    .orElseThrow(),
                            parts,
                            set(index -> set.members()
                                    .get(index)
                                    .withRoom(Sent.LONGEST_OF_SET + 1)
                                    .subList(prefixed ? 1 : 0, Sent.LONGEST_OF_SET))));
                },
                partial -> skips.add(
                        partial.first().declaration,
                        partial.first().declaration.nameStart,
                        Skipped.Reason.UNSUPPORTED,
                        "it is part of a set of five tables, but no array is named for "
                                + Figures.series(partial.missing(), "or")));
    }
}
