package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipChoice;
import dev.inklut.model.chip.ChipClue;
import dev.inklut.model.chip.DecodedTable;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.source.eval.Definition;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses a chip for each draft, and decides whether it is a table at all, and how sure. */
final class Verdicts {
    private static final Pattern MARKER = Pattern.compile("(?m)(?://|#|/\\*) ?inklut:(.*?)(?:\\*/|$)");
    private static final Pattern NUMBERED = Pattern.compile("(\\[\\d+])*(@\\d+)?$");

    /** Tables of this length are as common for other purposes. */
    private static final int COMMON_LENGTH = 30;

    private final SourceSet sources;
    private final Request request;
    private final Set<String> wanted;
    private final Skips skips;
    private final Clues clues;

    Verdicts(SourceSet sources, Request request, Set<String> wanted, Skips skips) {
        this.sources = sources;
        this.request = request;
        this.wanted = wanted;
        this.skips = skips;
        this.clues = new Clues(sources, request.file());
    }

    /** A name without the numbers of a row or a twin. */
    static String baseName(String name) {
        return NUMBERED.matcher(name).replaceFirst("");
    }

    /** What an {@code inklut:} comment above a definition says. */
    static String marker(SourceSet sources, Definition definition) {
        return marker(sources, definition.tree.start(), Math.max(definition.tree.start(), definition.tree.nameAt()));
    }

    private static String marker(SourceSet sources, int from, int to) {
        String comments = sources.comments(from, to);
        return comments.contains("inklut:")
                ? MARKER.matcher(comments)
                        .results()
                        .map(found -> found.group(1).strip())
                        .reduce((earlier, later) -> later)
                        .orElse("")
                : "";
    }

    /** The tables among some drafts. One that leaves several chips open takes the chip that the file's others settle on. */
    List<FoundTable> judge(List<Draft> drafts) {
        Map<Draft, FoundTable> found = new LinkedHashMap<>();
        drafts.forEach(draft -> judge(draft, List.of()).ifPresent(table -> found.put(draft, table)));
        // Members of one name hold one sort of thing, so what shows one of them to be a table holds for all.
        Set<String> names =
                found.keySet().stream().map(draft -> baseName(draft.name)).collect(Collectors.toSet());
        for (Draft draft : drafts) {
            if (!found.containsKey(draft)
                    && draft.name.contains("@")
                    && names.contains(baseName(draft.name))
                    && !isBuffer(draft)) {
                draft.commanded = true;
                skips.withdraw(baseName(draft.name), draft.offset);
                judge(draft, List.of()).ifPresent(table -> found.put(draft, table));
            }
        }
        List<String> settled = found.values().stream()
                .map(FoundTable::choice)
                .filter(ChipChoice::sole)
                .map(choice -> choice.decoded().chip().id())
                .distinct()
                .toList();
        if (settled.size() == 1) {
            List<ChipClue> neighbour = List.of(ChipClue.of(ChipClue.NEIGHBOUR, settled.get(0)));
            found.replaceAll(
                    (draft, table) -> table.choice().sole() || table.choice().named()
                            ? table
                            : judge(draft, neighbour).orElse(table));
        }
        return drafts.stream().filter(found::containsKey).map(found::get).toList();
    }

    private Optional<FoundTable> judge(Draft draft, List<ChipClue> lastClues) {
        String marker = marker(draft);
        String base = baseName(draft.name);
        boolean asked = wanted.contains(base) || wanted.stream().anyMatch(draft::answersTo) || !marker.isEmpty();
        boolean sure = asked
                || draft.commanded
                || (draft.parts.size() == Row.COUNT
                        && draft.parts.get(1).name.toLowerCase(Locale.ROOT).contains("ww"));
        boolean buffer = isBuffer(draft);
        Unknown fault = draft.bytes().stream()
                .filter(each -> !each.isKnown())
                .map(each -> each.unknown)
                .findFirst()
                .orElse(null);
        if (fault != null) {
            skips.add(
                    base,
                    draft.offset,
                    fault,
                    sure || fault.isRefusal || (Plausibility.isNamedAsTable(base) && draft.length != COMMON_LENGTH));
            return Optional.empty();
        }
        Map<String, String> words = words(marker);
        Sequence sent = draft.registers.all().then(draft.upload);
        ChipChoice choice = request.choose(
                        draft.name,
                        words,
                        sent,
                        draft.length,
                        Stream.concat(clues.of(draft).stream(), lastClues.stream())
                                .toList())
                .orElse(null);
        if (choice == null || !choice.foreign().isEmpty()) {
            skips.add(
                    base,
                    draft.offset,
                    sure || Plausibility.isNamedAsTable(base) ? Skipped.Reason.UNSUPPORTED : Skipped.Reason.UNLIKELY,
                    choice == null ? "no chip that Inklut knows takes what is sent" : choice.foreign());
            return Optional.empty();
        }
        if (!asked
                && (buffer
                        || !(sure
                                || Plausibility.isTable(draft.calledWithOwner(base), choice)
                                || (draft.mayBeHandedOn
                                        && Plausibility.makesSenseAsTable(
                                                base, choice.decoded().waveform()))))) {
            boolean meant = !buffer
                    && Plausibility.isNamedAsTable(draft.calledWithOwner(base))
                    && !Plausibility.isNamedAsOther(base);
            skips.add(
                    base,
                    draft.offset,
                    meant ? Skipped.Reason.UNSUPPORTED : Skipped.Reason.UNLIKELY,
                    "it has a LUT's length but does not look like one; to open it anyway, name it after a #");
            return Optional.empty();
        }
        Set<Setting> held =
                choice.decoded().chip().settingsWithin(choice.decoded().table().size());
        // What the rest of the file sets gives way to what the table itself holds.
        DecodedTable decoded = choice.decoded()
                .without(setting -> held.contains(setting) && isUnset(choice, setting, draft.registers.own()));
        boolean standsAlone = draft.inList
                && decoded.equals(choice.decoded())
                && choice.rivals().isEmpty()
                && draft.registers.own().equals(draft.registers.all());
        decoded = standsAlone ? decoded.lengthened(sent) : decoded;
        return Optional.of(new FoundTable(
                draft, sources.line(draft.offset), words, choice.with(decoded), remarks(draft, decoded)));
    }

    /** Whether it is only room for a table: zeros that are not written out, and that no command sends. */
    private static boolean isBuffer(Draft draft) {
        boolean isImplied = draft.arrays.stream().allMatch(array -> array.written() <= 2)
                || draft.bytes().stream()
                                .map(each -> each.origin.site())
                                .distinct()
                                .count()
                        <= 2;
        return draft.scripts.isEmpty()
                && isImplied
                && draft.bytes().stream()
                        .allMatch(each -> each.value() == 0 && (each.unknown == null || !each.unknown.isRefusal));
    }

    private static boolean isUnset(ChipChoice choice, Setting setting, Sequence own) {
        return choice.decoded().chip().wiring().stream()
                .anyMatch(wire -> wire.setting() == setting && wire.codeIn(own).isEmpty());
    }

    private List<FoundTable.Remark> remarks(Draft draft, DecodedTable decoded) {
        Set<Datum> read = new HashSet<>(decoded.table());
        if (draft.bytes().stream().anyMatch(each -> each.value() != 0 && !read.contains(each))) {
            draft.addNote("an array holds values past those that the chip reads, which are kept but not shown");
        }
        draft.addNote(String.join("; ", sources.troubles));
        int needed = Collections.min(decoded.chip().lengths());
        Unknown doubt = draft.bytes().stream()
                .filter(read::contains)
                .map(each -> each.unknown)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(draft.doubt);
        if (doubt == null
                && draft.sent > 0
                && draft.sent < needed
                && decoded.table().stream().limit(needed).skip(draft.sent).anyMatch(each -> each.value() != 0)) {
            doubt = new Unknown(
                    "the driver sends only " + draft.sent + " of its bytes, and the chip reads " + needed,
                    draft.scripts.get(0).tables().values().iterator().next().offset());
        }
        List<FoundTable.Remark> remarks = new ArrayList<>();
        if (doubt != null) {
            boolean isHere = sources.isInMain(doubt.offset);
            remarks.add(new FoundTable.Remark(
                    true,
                    sources.line(isHere ? doubt.offset : draft.offset),
                    doubt.reason + (isHere || doubt.offset < 0 ? "" : ", at " + sources.place(doubt.offset))));
        }
        draft.scripts.stream()
                .flatMap(script -> script.overwritten().stream())
                .distinct()
                .filter(lost -> sources.isInMain(lost.offset()))
                .filter(lost -> draft.scripts.stream()
                        .allMatch(script -> script.overwritten().contains(lost)))
                .forEach(lost -> remarks.add(new FoundTable.Remark(
                        false,
                        sources.line(lost.offset()),
                        "what command 0x" + Figures.hex(lost.code()) + " sets here is replaced on "
                                + sources.place(lost.laterOffset()) + ", before any refresh")));
        return remarks;
    }

    /** A table that is sent in pieces has no declaration; its comment stands above its first command. */
    private String marker(Draft draft) {
        if (draft.parts.isEmpty()) {
            return marker(sources, draft.offset, draft.offset);
        }
        return Stream.concat(
                        draft.parts.stream().flatMap(part -> Stream.ofNullable(Definition.of(part.holder))),
                        draft.parts.stream())
                .distinct()
                .map(part -> marker(sources, part))
                .collect(Collectors.joining(" "))
                .strip();
    }

    private static Map<String, String> words(String marker) {
        Map<String, String> words = new LinkedHashMap<>();
        for (String word : marker.replaceAll(",\\s+(?![\\w-]+=)", ",").split(",?\\s+", -1)) {
            int equals = word.indexOf('=');
            if (equals > 0) {
                String key = word.substring(0, equals).toLowerCase(Locale.ROOT);
                words.merge(
                        key,
                        word.substring(equals + 1),
                        (earlier, later) -> key.equals("allow") ? earlier + "," + later : later);
            }
        }
        return words;
    }
}
