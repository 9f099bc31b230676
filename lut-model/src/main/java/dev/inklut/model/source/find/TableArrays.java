package dev.inklut.model.source.find;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.eval.Definition;
import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Picks out the arrays that are tables, or parts of sets, by their own lengths and names. */
final class TableArrays {
    /** A length this near to a table's is taken for a slip in one. */
    private static final int NEAR_MISS = 4;

    private static final int USUAL_OF_SET = 42;
    private static final int SHORTEST_WITH_SLIPS = 100;

    /** The border has a table of its own, which is no part of a waveform. */
    private static final Pattern BORDER = Pattern.compile("(?i)bd|border|25");

    final List<Draft> drafts = new ArrayList<>();

    /** The scripts of the arrays that are init lists. */
    final List<Script> lists = new ArrayList<>();

    private final SourceSet sources;
    private final Skips skips;
    private final List<NamedArray> setMembers = new ArrayList<>();
    private final List<Integer> tags;

    TableArrays(SourceSet sources, ArrayCatalog catalog, Skips skips) {
        this.sources = sources;
        this.skips = skips;
        this.tags = catalog.flat.stream()
                .map(array -> InitLists.tags(array.bytes))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        for (List<NamedArray> rows : catalog.grids) {
            if (sources.isInMain(rows.get(0).offset()) && !readAsSet(rows)) {
                rows.stream()
                        .filter(row -> rows.size() == 1 || row.bytes.size() > NamedArray.SHORTEST_OF_SET * 4)
                        .forEach(this::classify);
            }
        }
        catalog.flat.stream().filter(array -> sources.isInMain(array.offset())).forEach(this::classify);
        TableSets.gather(
                setMembers,
                this::addSet,
                partial -> skips.add(
                        partial.first(),
                        Skipped.Reason.UNSUPPORTED,
                        "it is part of a set of five LUTs, but no array is named for "
                                + Figures.series(partial.missing(), "or")));
    }

    private boolean readAsSet(List<NamedArray> rows) {
        Definition definition = rows.get(0).definition;
        String name = rows.get(0).name.replaceFirst("\\[0]$", "");
        int shortest = Plausibility.isNamedAsTable(name) ? NamedArray.SHORTEST_OF_SET : USUAL_OF_SET;
        boolean isSet = (rows.size() == Row.COUNT || rows.size() == Row.COUNT + 1)
                && rows.stream()
                        .allMatch(row -> row.bytes.size() >= shortest && row.bytes.size() <= NamedArray.LONGEST_OF_SET);
        if (isSet) {
            drafts.add(set(name, List.of(definition), rows.subList(0, Row.COUNT)));
        }
        return isSet;
    }

    private void addSet(TableSets.Gathered set) {
        drafts.add(set(
                set.name(),
                set.members().stream().map(member -> member.definition).toList(),
                set.members()));
    }

    private static Draft set(String name, List<Definition> parts, List<NamedArray> members) {
        List<Integer> codes = ChipFamily.FIVE_TABLES.tables();
        boolean prefixed = IntStream.range(0, Row.COUNT)
                .allMatch(index -> members.get(index).bytes.get(0).is(codes.get(index)));
        Sequence upload = new Sequence(IntStream.range(0, Row.COUNT)
                .mapToObj(index -> new Command(
                        codes.get(index), NamedArray.withRoom(members.get(index).content, prefixed ? 1 : 0)))
                .toList());
        return new Draft(
                        name,
                        members.stream().mapToInt(NamedArray::offset).min().orElseThrow(),
                        parts,
                        upload)
                .from(members);
    }

    private void classify(NamedArray array) {
        List<SourceByte> bytes = array.bytes;
        int size = bytes.size();
        boolean isMarked = !Verdicts.marker(sources, array.definition).isEmpty();
        if (2
                                * bytes.stream()
                                        .filter(each -> !each.isKnown() && !requireNonNull(each.unknown).isRefusal)
                                        .count()
                        > size
                && !isMarked) {
            skips.add(array, Skipped.Reason.UNLIKELY, "most of its elements are not known as bytes");
            return;
        }
        if (readAsList(array, isMarked)) {
            return;
        }
        boolean commanded = bytes.get(0).is(ChipFamily.ONE_TABLE.telling());
        boolean prefixed = commanded && Chips.isOneTableLength(size - 1);
        if (size <= NamedArray.LONGEST_OF_SET
                && size >= NamedArray.SHORTEST_OF_SET
                && TableSets.mayBelong(array.name)) {
            setMembers.add(array);
        }
        if (commanded && Controllers.isUnsupportedLength(size - 1)) {
            wrongLength(array, size - 1, isMarked);
        } else if (prefixed && (size < USUAL_OF_SET || !Chips.isTableLength(size))) {
            flat(array, bytes.subList(1, size));
        } else if (Chips.isTableLength(size)
                || (isMarked && !Chips.uploadOf(bytes).commands().isEmpty())) {
            flat(array, bytes);
        } else if (array.written() == size - 1 && Chips.isOneTableLength(size - 1)) {
            // It is declared with room for the command, and written without it.
            flat(array, bytes.subList(0, size - 1));
        } else if (!setMembers.contains(array)) {
            wrongLength(array, size, isMarked);
        }
    }

    private void flat(NamedArray array, List<SourceByte> bytes) {
        drafts.add(Draft.flat(array.name, array.offset(), List.of(array.definition), bytes)
                .from(List.of(array)));
    }

    /** Takes the array as an init list, if it uploads a table. One that only sets registers is noted too. */
    private boolean readAsList(NamedArray array, boolean isMarked) {
        boolean isNamed = InitLists.isNamedAsOne(array.name);
        // A table's own first bytes may happen to read as a command to load one.
        if (Chips.isTableLength(array.bytes.size())
                && !isNamed
                && (isMarked || Plausibility.isNamedAsTable(array.name))) {
            return false;
        }
        List<Script> scripts = new ArrayList<>();
        for (ChipFamily family : ChipFamily.values()) {
            boolean isTagged = !tags.isEmpty()
                    && array.bytes.stream().limit(NamedArray.SHORTEST_OF_SET).anyMatch(each -> each.is(tags.get(0)));
            scripts.addAll(ChipTracker.of(
                    Script.Source.of(family, array.name, array.definition),
                    isTagged ? InitLists.tagged(array, tags) : InitLists.read(array, family)));
        }
        boolean uploads = scripts.stream().anyMatch(Script::isWhole);
        scripts.stream()
                .filter(script ->
                        uploads ? script.isWhole() : isNamed && script.tables().isEmpty())
                .forEach(lists::add);
        return uploads;
    }

    private void wrongLength(NamedArray array, int length, boolean isMarked) {
        boolean isBuffer = array.bytes.stream().allMatch(each -> each.is(0));
        boolean meant =
                Plausibility.isNamedAsTable(array.name) && !Plausibility.isNamedAsOther(array.name) && !isBuffer;
        Unknown fault = array.bytes.stream()
                .filter(each -> !each.isKnown())
                .map(each -> each.unknown)
                .findFirst()
                .orElse(null);
        boolean near = length > SHORTEST_WITH_SLIPS
                && IntStream.rangeClosed(length - NEAR_MISS, length + NEAR_MISS).anyMatch(Chips::isTableLength);
        if (fault != null) {
            skips.add(array, fault, meant && (near || (fault.isRefusal && !fault.reason.equals(SourceSet.TOO_LONG))));
        } else if (meant
                && length == USUAL_OF_SET
                && !BORDER.matcher(array.name).find()
                && array.written() > 2
                && !isMarked) {
            skips.add(
                    array,
                    Skipped.Reason.UNSUPPORTED,
                    "it has the length of one LUT of a set of five, but neither names nor calls here give the others");
        } else if ((meant && near) || isMarked) {
            skips.add(array, Skipped.Reason.UNREADABLE, Controllers.explainLength(length));
        } else {
            boolean unsupported = meant
                    && !array.name.endsWith("]")
                    && !InitLists.isNamedAsOne(array.name)
                    && (Controllers.isUnsupportedLength(length)
                            || IntStream.rangeClosed(length - 2, length + 2).anyMatch(Chips::isTableLength));
            skips.add(
                    array,
                    unsupported ? Skipped.Reason.UNSUPPORTED : Skipped.Reason.UNLIKELY,
                    Controllers.explainLength(length));
        }
    }
}
