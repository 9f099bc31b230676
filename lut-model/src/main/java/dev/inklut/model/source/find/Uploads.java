package dev.inklut.model.source.find;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.outline.Declaration;
import dev.inklut.model.source.outline.Language;
import dev.inklut.model.source.outline.Site;
import dev.inklut.model.source.outline.Unit;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Matches what scripts upload with the arrays that were found by themselves, and adds the tables that only a script shows. */
final class Uploads {
    private static final int SHORTEST_OF_SET = 6;

    private final Unit unit;
    private final List<Draft> drafts;
    private final Skips skips;
    private final Map<Set<Long>, Draft> byPlaces = new HashMap<>();
    private final Set<Integer> reported = new HashSet<>();

    Uploads(Unit unit, List<Draft> drafts, Skips skips) {
        this.unit = unit;
        this.drafts = drafts;
        this.skips = skips;
        drafts.forEach(draft -> byPlaces.putIfAbsent(draft.places(), draft));
    }

    /** Whether a script uploads as much as makes a waveform. */
    static boolean isWhole(Script script) {
        if (script.family() == ChipFamily.ONE_TABLE) {
            return script.tables().values().stream()
                    .anyMatch(table -> Chips.isOneTableLength(table.data().size())
                            && table.data().stream().anyMatch(Datum::isKnown));
        }
        if (Chips.hasTablesIn(script.tables().keySet())) {
            return script.tables().values().stream().allMatch(Uploads::isOfSet);
        }
        return script.family().tables().stream()
                .allMatch(code -> isOfSet(script.tables().get(code))
                        || (script.family().isOptional(code) && !script.tables().containsKey(code)));
    }

    private static boolean isOfSet(@Nullable Sent table) {
        return table != null
                && table.place() >= 0
                && table.whole().command().length() >= SHORTEST_OF_SET
                && table.whole().command().length() <= Sent.LONGEST_OF_SET;
    }

    void take(List<Script> scripts) {
        List<Script> uploading = scripts.stream().filter(Uploads::isUpload).toList();
        List<Script> unread = new ArrayList<>();
        for (Script script : uploading) {
            if (script.tables().values().stream().allMatch(Sent::isBuffer)
                    || script.tables().values().stream().anyMatch(table -> table.origin() == Sent.Origin.BUILT)
                    || !match(script)) {
                unread.add(script);
            }
        }
        // Arrays that the driver combines in its own way make no further set by their names.
        Set<Long> used = drafts.stream()
                .filter(draft -> draft.commanded)
                .flatMap(draft -> draft.places().stream())
                .collect(Collectors.toSet());
        drafts.removeIf(draft ->
                !draft.commanded && draft.family == ChipFamily.FIVE_TABLES && used.containsAll(draft.places()));
        drafts.stream().filter(draft -> draft.scripts.isEmpty()).forEach(this::adoptTwins);
        unread.forEach(script -> report(script, used));
    }

    private static boolean isUpload(Script script) {
        Sent telling = script.tables().get(script.family().telling());
        return telling != null
                && (script.family() == ChipFamily.ONE_TABLE
                        || (script.tables().size() > 1
                                && (telling.data().size() >= SHORTEST_OF_SET
                                        || telling.origin() != Sent.Origin.WRITTEN)));
    }

    private boolean match(Script script) {
        Draft draft = byPlaces.get(script.places());
        if (draft == null && script.family() == ChipFamily.FIVE_TABLES) {
            // One array of all five may be cut up by the driver.
            draft = drafts.stream()
                    .filter(each -> each.length > 0
                            && each.family == script.family()
                            && each.places()
                                    .contains(requireNonNull(script.tables()
                                                    .values()
                                                    .iterator()
                                                    .next())
                                            .place()))
                    .findFirst()
                    .orElse(null);
        }
        if (draft == null && !isWhole(script)) {
            return false;
        }
        Sequence upload = new Sequence(script.tables().values().stream()
                .map(table -> script.family() == ChipFamily.ONE_TABLE ? table : table.whole())
                .map(Sent::command)
                .toList());
        if (draft == null) {
            draft = draft(script, upload);
            drafts.add(draft);
            byPlaces.put(script.places(), draft);
        } else if (!draft.commanded && draft.family == ChipFamily.FIVE_TABLES && isWhole(script)) {
            draft.upload = upload;
            draft.length = 0;
        }
        if (script.holder() != null
                && script.family() == ChipFamily.FIVE_TABLES
                && draft.name.equalsIgnoreCase("lut")
                && !script.name().isEmpty()) {
            draft.holderName = script.name();
        }
        if (script.holder() != null && unit.language == Language.DEVICETREE) {
            draft.holderName = script.name();
        }
        draft.commanded |= script.holder() == null
                || script.family() == ChipFamily.FIVE_TABLES
                || InitLists.isNamedAsOne(script.name())
                || (script.registers().commands().size() > 1 && !isPickedOut(script))
                || (draft.length == 0 && script.holder().braces > 1);
        draft.scripts.add(script);
        return true;
    }

    /** Whether the commands were picked out of an array that is no list from end to end, where they may stand by chance. */
    private boolean isPickedOut(Script script) {
        return script.tables().values().stream()
                .flatMap(table -> table.arrays().stream())
                .anyMatch(array -> array.declaration == script.holder()
                        && InitLists.whole(unit, array, script.family()).isEmpty());
    }

    private Draft draft(Script script, Sequence upload) {
        List<Declaration> arrays = script.tables().values().stream()
                .flatMap(table -> table.arrays().stream())
                .map(array -> array.declaration)
                .filter(array -> !array.name.isEmpty())
                .distinct()
                .toList();
        Declaration holder = script.holder();
        int written = script.tables().values().stream()
                .mapToInt(table -> table.data().get(0) instanceof Site.Cell cell && cell.site.span.start() >= 0
                        ? cell.site.span.start()
                        : table.offset())
                .min()
                .orElseThrow();
        List<String> names = arrays.stream().map(array -> array.name).toList();
        String name = holder != null && (arrays.size() != 1 || arrays.contains(holder))
                ? script.name()
                : names.size() == 1
                        ? names.get(0)
                        : TableSets.commonName(names)
                                .or(() -> names.stream().findFirst())
                                .orElseGet(() -> routineAt(written, script));
        boolean inList = holder != null && arrays.equals(List.of(holder));
        int offset = inList
                ? written
                : holder != null
                        ? holder.nameStart
                        : arrays.isEmpty()
                                ? script.tables().values().iterator().next().offset()
                                : arrays.stream()
                                        .mapToInt(array -> array.nameStart)
                                        .min()
                                        .orElseThrow();
        Draft draft = new Draft(
                name,
                offset,
                Stream.concat(Stream.ofNullable(holder), arrays.stream())
                        .distinct()
                        .toList(),
                upload);
        draft.inList = inList;
        return draft;
    }

    private String routineAt(int offset, Script script) {
        return unit.program().routines().stream()
                .filter(routine -> !routine.name.isEmpty() && routine.span.contains(offset))
                .map(routine -> routine.name)
                .findFirst()
                .orElse(script.name().isEmpty() ? "lut" : script.name());
    }

    /** A driver is followed through one arm of a conditional; a table of the same name in another arm is sent in the same way. */
    private void adoptTwins(Draft draft) {
        drafts.stream()
                .filter(twin -> twin.commanded
                        && twin.name.equals(draft.name)
                        && draft.parts.stream().anyMatch(part -> part.branch.depth > 0))
                .findFirst()
                .ifPresent(twin -> twin.scripts.stream()
                        .filter(script -> script.holder() == null)
                        .forEach(draft.scripts::add));
    }

    private void report(Script script, Set<Long> used) {
        Sent first = script.tables().values().iterator().next();
        boolean built = script.tables().values().stream()
                .anyMatch(table -> table.isBuffer() || (table.origin() == Sent.Origin.RETURNED && drafts.isEmpty()));
        boolean written = script.tables().values().stream()
                .allMatch(table -> table.place() >= 0
                        && !used.contains(table.place())
                        && table.data().size() >= 12
                        && table.data().get(1).isKnown());
        if (script.holder() != null
                || !(built || written)
                || !reported.add(built ? first.offset() : (int) (first.place() >> 20))) {
            return;
        }
        // Any program may pass 50 and a list to a function.
        if (built && Stream.of("lut", "waveform", "cmd", "command").noneMatch(unit::mentions)) {
            return;
        }
        if (built) {
            skips.add(
                    routineAt(first.offset(), script),
                    first.offset(),
                    Skipped.Reason.UNSUPPORTED,
                    "it sends a table that is built at run time, which cannot be read from source; print its bytes, and open those");
            return;
        }
        skips.withdraw(script.tables().values().stream()
                .map(table -> (int) (table.place() >> 20))
                .collect(Collectors.toCollection(TreeSet::new)));
        String name = first.arrays().stream()
                .map(array -> array.declaration.name)
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElseGet(() -> routineAt(first.offset(), script));
        skips.add(
                name,
                (int) (first.place() >> 20),
                Skipped.Reason.UNSUPPORTED,
                script.family() == ChipFamily.ONE_TABLE
                        ? Controllers.explainLength(first.data().size())
                        : "the driver sends only the tables "
                                + Figures.series(
                                        script.tables().keySet().stream()
                                                .map(Figures::hex)
                                                .toList(),
                                        "and") + ", so it is for a controller that Inklut does not support");
    }
}
