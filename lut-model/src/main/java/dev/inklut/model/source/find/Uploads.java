package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.eval.Definition;
import dev.inklut.model.source.eval.ListValue;
import dev.inklut.model.source.eval.Program;
import dev.inklut.model.source.eval.Scope;
import dev.inklut.model.source.eval.Site;
import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.syntax.Expression;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Matches what scripts upload with the arrays that were found by themselves, and adds the tables that only a script shows. */
final class Uploads {

    private final SourceSet sources;
    private final Program program;
    private final ArrayCatalog catalog;
    private final List<Draft> drafts;
    private final Skips skips;
    private final Set<NamedArray> used = new HashSet<>();

    /** Where the commands stand that entries send tables with. */
    private final Set<Integer> served = new HashSet<>();

    Uploads(SourceSet sources, Program program, ArrayCatalog catalog, List<Draft> drafts, Skips skips) {
        this.sources = sources;
        this.program = program;
        this.catalog = catalog;
        this.drafts = drafts;
        this.skips = skips;
    }

    /** Entries come first: a routine by itself counts only for what no entry does with it. */
    void take(List<Script> scripts) {
        List<Runnable> reports = new ArrayList<>();
        Set<Draft> ofEntries = new HashSet<>();
        UnfollowedUploads unfollowed = new UnfollowedUploads(sources);
        for (Script script : scripts.stream()
                .filter(Script::isUpload)
                .sorted(Comparator.comparing(each -> !each.source().isEntry()))
                .toList()) {
            List<UploadedTable> pieces = script.tables().values().stream()
                    .map(table -> UploadedTable.of(table, script.family(), catalog))
                    .toList();
            int offset = pieces.get(pieces.size() - 1).command().offset();
            boolean isEntry = script.source().isEntry();
            boolean isAsWritten = pieces.stream()
                    .allMatch(piece -> !piece.bytes().isEmpty()
                            && (catalog.isAsWritten(piece.bytes())
                                    || (piece.array() == null
                                            && piece.bytes().stream().allMatch(each -> each.unknown == null))));
            served.addAll(isEntry ? Set.of(offset) : Set.of());
            if (isEntry || isAsWritten || !served.contains(offset)) {
                boolean isOwn = isOwn(script, pieces, isAsWritten);
                boolean isReadable = isReadable(script, pieces);
                if (!isReadable) {
                    unfollowed.note(script, bytesOf(pieces));
                }
                if (isOwn && !isReadable) {
                    reports.add(() -> report(script, pieces));
                } else if (isOwn) {
                    match(script, pieces, ofEntries);
                }
            }
        }
        // An array that the driver sends in its own way makes no further table by its name.
        drafts.removeIf(draft -> draft.scripts.isEmpty() && used.containsAll(draft.arrays));
        drafts.removeIf(draft -> !draft.inList
                && !draft.arrays.isEmpty()
                && !ofEntries.contains(draft)
                && ofEntries.stream().anyMatch(sent -> sent.arrays.equals(draft.arrays)));
        reports.forEach(Runnable::run);
        drafts.forEach(unfollowed::castDoubt);
    }

    /** A header lists its own table, unless this file is seen to change it. So does a file next door. */
    private boolean isOwn(Script script, List<UploadedTable> pieces, boolean isAsWritten) {
        List<NamedArray> arrays = arraysOf(pieces);
        boolean isWrittenHere = arrays.stream().anyMatch(array -> sources.isInMain(array.offset()));
        if (sources.isInNeighbour(script.source().offset())) {
            return isWrittenHere
                    || (arrays.isEmpty() && bytesOf(pieces).stream().anyMatch(each -> sources.isInMain(each.offset())));
        }
        boolean mayBeAnother =
                bytesOf(pieces).stream().anyMatch(each -> each.unknown != null && each.unknown.isOutside);
        return isWrittenHere || arrays.size() < pieces.size() || (!isAsWritten && !mayBeAnother);
    }

    private static List<SourceByte> bytesOf(List<UploadedTable> pieces) {
        return pieces.stream().flatMap(piece -> piece.bytes().stream()).toList();
    }

    private static List<NamedArray> arraysOf(List<UploadedTable> pieces) {
        return pieces.stream()
                .map(UploadedTable::array)
                .filter(Objects::nonNull)
                .toList();
    }

    /** A table needs a length that some chip takes, and numbers that are written somewhere: a fill pattern has one, and a buffer none. */
    private static boolean isReadable(Script script, List<UploadedTable> pieces) {
        List<SourceByte> all = bytesOf(pieces);
        boolean hasLength =
                script.isWhole() || (script.family() == ChipFamily.ONE_TABLE && Chips.isOneTableLength(all.size()));
        boolean isWritten = pieces.stream()
                .anyMatch(piece -> piece.array() != null
                        && piece.array().written() > 2
                        && piece.array().bytes.stream()
                                        .map(each -> each.origin.site())
                                        .distinct()
                                        .count()
                                > Math.min(
                                        NamedArray.SHORTEST_OF_SET,
                                        piece.array().written() - 1)
                        && (piece.array().content.memory().end != Site.NOWHERE || piece.array().definition.isLasting));
        boolean isSure = all.stream().allMatch(each -> each.unknown == null)
                && pieces.stream().allMatch(piece -> piece.command().doubt() == null);
        boolean isInline = all.stream()
                                .filter(each -> each.unknown == null && each.isWritten())
                                .map(each -> each.origin.site())
                                .distinct()
                                .count()
                        * 2
                > all.size();
        return hasLength
                && (isWritten
                        || isInline
                        || (isSure
                                && all.stream()
                                                .map(SourceByte::value)
                                                .distinct()
                                                .count()
                                        > 1));
    }

    private void match(Script script, List<UploadedTable> pieces, Set<Draft> ofEntries) {
        Sequence upload = new Sequence(pieces.stream()
                .map(piece -> new Command(piece.command().code(), piece.bytes()))
                .toList());
        List<NamedArray> arrays = arraysOf(pieces);
        Draft draft = drafts.stream()
                .filter(each -> !each.scripts.isEmpty() && each.hasBytesOf(upload))
                .findFirst()
                .orElse(null);
        boolean isOfEntry = draft == null
                ? ofEntries.stream().anyMatch(each -> !arrays.isEmpty() && each.arrays.equals(arrays))
                : ofEntries.contains(draft);
        if (!script.source().isEntry() && isOfEntry) {
            return;
        }
        draft = draft == null ? draft(script, pieces, arrays, upload) : draft;
        if (script.source().isEntry() && script.holder() == null) {
            ofEntries.add(draft);
        }
        Definition holder = script.holder();
        if (holder != null
                && (holder.tree instanceof Expression.Property
                        || (script.family() == ChipFamily.FIVE_TABLES && draft.name.equalsIgnoreCase("lut")))) {
            draft.holderName = script.name();
        }
        draft.commanded |= holder == null
                || script.family() == ChipFamily.FIVE_TABLES
                || InitLists.isNamedAsOne(script.name())
                || (script.registers().size() > 1 && !isPickedOut(script, arrays))
                || (draft.length == 0
                        && arrays.stream().noneMatch(array -> array.content.memory() == memoryOf(holder)));
        draft.scripts.add(script);
        used.addAll(arrays);
        for (UploadedTable piece : pieces) {
            draft.doubt = draft.doubt == null ? piece.command().doubt() : draft.doubt;
            draft.addNote(
                    piece.command().isLengthAssumed()
                            ? "a loop whose count is not known is taken to send all of it"
                            : "");
        }
    }

    private static ListValue.@Nullable Memory memoryOf(Definition definition) {
        return definition.value instanceof ListValue list ? list.memory : null;
    }

    /** Whether the commands were picked out of an array that is no list from end to end, where they may stand by chance. */
    private static boolean isPickedOut(Script script, List<NamedArray> arrays) {
        return arrays.stream()
                .anyMatch(array -> array.definition == script.holder()
                        && InitLists.whole(array.content, script.family()).isEmpty());
    }

    /** A new draft, under the name that its arrays would have by themselves. */
    private Draft draft(Script script, List<UploadedTable> pieces, List<NamedArray> arrays, Sequence upload) {
        List<NamedArray> distinct = arrays.stream().distinct().toList();
        Definition struct = structAround(pieces);
        Draft listed = drafts.stream()
                .filter(each -> !each.inList
                        && !distinct.isEmpty()
                        && Set.copyOf(each.arrays).equals(Set.copyOf(distinct)))
                .findFirst()
                .orElse(null);
        Definition holder = script.holder();
        List<Definition> parts = Stream.concat(
                        Stream.ofNullable(holder),
                        struct == null ? distinct.stream().map(array -> array.definition) : Stream.of(struct))
                .distinct()
                .toList();
        int written = pieces.stream()
                .mapToInt(piece -> distinct.isEmpty() || !piece.bytes().get(0).isWritten()
                        ? piece.command().offset()
                        : piece.bytes().get(0).offset())
                .min()
                .orElseThrow();
        boolean inList = listed == null
                && holder != null
                && distinct.size() == 1
                && distinct.get(0).bytes.size()
                        > pieces.stream()
                                        .mapToInt(piece -> piece.bytes().size())
                                        .sum()
                                + 1
                && catalog.isAsWritten(pieces.get(0).bytes());
        int offset = inList || parts.isEmpty()
                ? written
                : parts.stream()
                        .mapToInt(part -> Math.max(part.tree.nameAt(), part.tree.start()))
                        .filter(sources::isInMain)
                        .min()
                        .orElse(pieces.get(0).command().offset());
        Draft draft = listed == null
                ? new Draft(struct == null ? nameOf(script, distinct, written) : struct.name, offset, parts, upload)
                : new Draft(listed.name, listed.offset, listed.parts, upload);
        draft.inList = inList;
        draft.isRearranged = listed != null && !listed.arrays.equals(arrays);
        draft.sent = script.family() == ChipFamily.ONE_TABLE ? pieces.get(0).sent() : 0;
        draft.length = listed != null
                        && listed.family == ChipFamily.ONE_TABLE
                        && listed.length == pieces.get(0).bytes().size()
                ? listed.length
                : 0;
        drafts.add(draft.from(arrays));
        return draft;
    }

    /** The struct that is sent whole as one table, if that is so. */
    private @Nullable Definition structAround(List<UploadedTable> pieces) {
        NamedArray most = pieces.get(0).array();
        List<SourceByte> written =
                pieces.get(0).bytes().stream().filter(SourceByte::isWritten).toList();
        Predicate<Definition> holdsAll =
                each -> written.stream().allMatch(one -> each.tree.span().contains(one.offset()));
        return pieces.size() > 1 || most == null || holdsAll.test(most.definition)
                ? null
                : program.definitions().stream()
                        .filter(each -> each.value instanceof Scope && holdsAll.test(each))
                        .max(Comparator.comparingInt(each -> each.tree.start()))
                        .orElse(null);
    }

    private String nameOf(Script script, List<NamedArray> arrays, int offset) {
        Definition holder = script.holder();
        if (holder != null && (arrays.size() != 1 || arrays.get(0).definition == holder)) {
            return script.name();
        }
        Definition struct = arrays.isEmpty() ? null : Definition.of(arrays.get(0).definition.holder);
        if (arrays.size() > 1
                && struct != null
                && arrays.stream().allMatch(array -> Definition.of(array.definition.holder) == struct)) {
            return struct.name;
        }
        List<String> names = arrays.stream().map(array -> array.name).toList();
        return names.isEmpty()
                ? routineAt(offset, script)
                : TableSets.commonName(names).filter(name -> names.size() > 1).orElse(names.get(0));
    }

    private String routineAt(int offset, Script script) {
        return Stream.of(program.functionAt(offset), script.name(), "lut")
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElseThrow();
    }

    /** Says why what a driver sends is not listed. A table that comes from an argument or another file is that file's to list. */
    private void report(Script script, List<UploadedTable> pieces) {
        UploadedTable first = pieces.get(0);
        List<SourceByte> all = bytesOf(pieces);
        boolean isElsewhere = pieces.stream()
                .anyMatch(piece -> piece.bytes().stream()
                        .allMatch(each -> each.unknown != null && each.unknown.isOutside && !each.isKnown()));
        boolean isBuffer = all.stream().allMatch(UploadedTable::isRoom) && all.size() >= NamedArray.SHORTEST_OF_SET;
        Unknown unknown = all.stream()
                .map(each -> each.unknown)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        boolean isWritten = pieces.stream()
                        .allMatch(piece ->
                                piece.bytes().size() >= 2 * NamedArray.SHORTEST_OF_SET && !used.contains(piece.array()))
                && all.stream().map(SourceByte::value).distinct().count() > 1;
        // Any program may pass 50 and a list to a function.
        if (script.holder() != null
                || isElsewhere
                || !Skips.isAboutDisplays(sources.main.text())
                || !sources.isInMain(first.command().offset())) {
            return;
        }
        if (unknown != null || isBuffer) {
            String cause = unknown == null || unknown.offset < 0
                    ? ""
                    : " (" + sources.place(unknown.offset) + ": " + unknown.reason + ")";
            skips.add(
                    routineAt(first.command().offset(), script),
                    first.command().offset(),
                    Skipped.Reason.UNSUPPORTED,
                    "it sends a LUT that is built at run time, which cannot be read from source" + cause
                            + "; print its bytes, and open those");
        } else if (isWritten) {
            arraysOf(pieces).forEach(skips::withdraw);
            NamedArray array = first.array();
            skips.add(
                    array == null ? routineAt(first.command().offset(), script) : array.name,
                    array == null ? first.command().offset() : array.offset(),
                    Skipped.Reason.UNSUPPORTED,
                    script.family() == ChipFamily.ONE_TABLE
                            ? Controllers.explainLength(all.size())
                            : "the driver sends only the LUTs "
                                    + Figures.series(
                                            script.tables().keySet().stream()
                                                    .map(Figures::hex)
                                                    .toList(),
                                            "and")
                                    + ", so it is for a controller that Inklut does not support");
        }
    }
}
