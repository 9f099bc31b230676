package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipChoice;
import dev.inklut.model.chip.ChipClue;
import dev.inklut.model.chip.DecodedTable;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.source.outline.Site;
import dev.inklut.model.source.outline.Unit;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses a chip for each draft, and decides whether it is a table at all. */
final class Verdicts {
    private static final Pattern MARKER = Pattern.compile("inklut:(.*?)(\\*/)?\\s*\\R[^\\r\\n]*$");

    private final Unit unit;
    private final Request request;
    private final Set<String> wanted;
    private final Skips skips;
    private final Clues clues;

    Verdicts(Unit unit, Request request, Set<String> wanted, Skips skips) {
        this.unit = unit;
        this.request = request;
        this.wanted = wanted;
        this.skips = skips;
        this.clues = new Clues(unit, request.file());
    }

    /** The tables among some drafts. One that leaves several chips open takes the chip that the file's others settle on. */
    List<FoundTable> judge(List<Draft> drafts, Function<Draft, Surroundings> surroundings) {
        Map<Draft, FoundTable> found = new LinkedHashMap<>();
        drafts.forEach(draft ->
                judge(draft, surroundings.apply(draft), List.of()).ifPresent(table -> found.put(draft, table)));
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
                            : judge(draft, surroundings.apply(draft), neighbour).orElse(table));
        }
        return List.copyOf(found.values());
    }

    private Optional<FoundTable> judge(Draft draft, Surroundings surroundings, List<ChipClue> lastClues) {
        String marker = marker(draft);
        String base = draft.name.replaceAll("(\\[\\d+])?(@\\d+)?$", "");
        boolean asked = wanted.contains(base) || wanted.stream().anyMatch(draft::answersTo) || !marker.isEmpty();
        boolean worded = draft.parts.size() == Row.COUNT
                && draft.parts.get(1).name.toLowerCase(Locale.ROOT).contains("ww");
        boolean sure = asked || draft.commanded || worded;
        if (!isReadable(draft, base, sure || (Plausibility.isNamedAsTable(base) && draft.length != 30))) {
            return Optional.empty();
        }
        Map<String, String> words = words(marker);
        Sequence sent = surroundings.all.then(draft.upload);
        ChipChoice choice = request.choose(
                        draft.name,
                        words,
                        sent,
                        draft.length,
                        Stream.concat(clues.of(draft).stream(), lastClues.stream())
                                .toList())
                .orElse(null);
        if (choice == null) {
            return Optional.empty();
        }
        if (!choice.foreign().isEmpty()) {
            skips.add(
                    base,
                    draft.offset,
                    sure || Plausibility.isNamedAsTable(base) ? Skipped.Reason.UNSUPPORTED : Skipped.Reason.UNLIKELY,
                    choice.foreign());
            return Optional.empty();
        }
        boolean buffer = draft.parts.stream().allMatch(part -> part.numbers <= 2)
                && draft.cells().allMatch(cell -> cell.value == 0);
        if (!asked && (buffer || !(sure || Plausibility.isTable(draft.calledWithOwner(base), choice)))) {
            boolean meant = !buffer
                    && Plausibility.isNamedAsTable(draft.calledWithOwner(base))
                    && !Plausibility.isNamedAsOther(base);
            skips.add(
                    base,
                    draft.offset,
                    meant ? Skipped.Reason.UNSUPPORTED : Skipped.Reason.UNLIKELY,
                    "it has a table's length but does not look like one; to open it anyway, name it after a #");
            return Optional.empty();
        }

        DecodedTable decoded = choice.decoded();
        Set<Setting> held = decoded.chip().settingsWithin(decoded.table().size());
        // What the rest of the file sets gives way to what the table itself holds.
        decoded = decoded.without(setting -> held.contains(setting) && isUnset(choice, setting, surroundings.own));
        decoded = draft.inList
                        && decoded.equals(choice.decoded())
                        && choice.rivals().isEmpty()
                        && surroundings.own.equals(surroundings.all)
                ? decoded.lengthened(sent)
                : decoded;
        note(draft, decoded);
        return Optional.of(new FoundTable(draft, unit.text.line(draft.offset), words, choice.with(decoded)));
    }

    private static boolean isUnset(ChipChoice choice, Setting setting, Sequence own) {
        return choice.decoded().chip().wiring().stream()
                .anyMatch(wire -> wire.setting() == setting && wire.codeIn(own).isEmpty());
    }

    private void note(Draft draft, DecodedTable decoded) {
        Set<Datum> read = new HashSet<>(decoded.table());
        if (draft.cells().anyMatch(cell -> cell.value != 0 && !read.contains(cell))) {
            draft.addNote("an array holds values past those that the chip reads, which are kept but not shown");
        }
        draft.addNote(unit.includeTroubles());
    }

    /** A table that is sent in pieces has no declaration; its comment stands above its first command. */
    private String marker(Draft draft) {
        if (draft.parts.isEmpty()) {
            Matcher above = MARKER.matcher(unit.text.slice(Math.max(0, draft.offset - 400), draft.offset));
            return above.find() ? above.group(1).strip() : "";
        }
        return Stream.concat(
                        draft.parts.stream()
                                .flatMap(part -> Stream.ofNullable(part.block == null ? null : part.block.owner)),
                        draft.parts.stream())
                .map(part -> part.marker)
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

    private boolean isReadable(Draft draft, String base, boolean meant) {
        Site.Cell faulty =
                draft.cells().filter(cell -> cell.fault != null).findFirst().orElse(null);
        if (faulty != null && faulty.fault != null) {
            skips.add(
                    base,
                    faulty.site.span.start(),
                    meant || faulty.fault.refusal ? Skipped.Reason.UNREADABLE : Skipped.Reason.UNLIKELY,
                    faulty.fault.reason);
            return false;
        }
        if (draft.upload.commands().stream()
                .flatMap(command -> command.data().stream())
                .anyMatch(datum -> !datum.isKnown())) {
            skips.add(
                    base,
                    draft.offset,
                    Skipped.Reason.UNSUPPORTED,
                    "some of its bytes are worked out at run time, and cannot be read from source");
            return false;
        }
        return true;
    }
}
