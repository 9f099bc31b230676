package dev.inklut.model.format;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.ink.Passes;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the waveforms that are parts of one whole. */
public final class Series {
    private Series() {}

    /** The parts of the whole that an entry belongs to, in order, and of passes those for its temperature; just the entry if it belongs to none. */
    public static List<Entry> of(Entry entry, List<Entry> entries) {
        return whole(entry, entries).stream()
                .filter(each -> !entry.isPass() || Objects.equals(celsius(each), celsius(entry)))
                .toList();
    }

    /** The same, with the passes for every temperature. */
    public static List<Entry> whole(Entry entry, List<Entry> entries) {
        Part part = entry.part();
        if (part == null) {
            return List.of(entry);
        }
        EntryIndex index = EntryIndex.of(entries);
        List<Entry> parts = index.placesOf(new EntryIndex.Whole(part.of())).stream()
                .map(index::get)
                .map(each -> each.name().equals(entry.name()) ? entry : each)
                .filter(each -> requireNonNull(each.part()).levelRows().size()
                                == part.levelRows().size()
                        && each.waveform().controller().equals(entry.waveform().controller()))
                .toList();
        return parts.contains(entry) ? parts : List.of(entry);
    }

    /** Whether an entry stands alone, is the table for a temperature, or is the first of its passes. */
    public static boolean leads(Entry entry, List<Entry> entries) {
        return !entry.isPass() || of(entry, entries).get(0).name().equals(entry.name());
    }

    private static @Nullable Double celsius(Entry entry) {
        return entry.part() == null ? null : entry.part().temperatureC();
    }

    /** The passes that some parts make; empty if they are no passes. */
    public static Optional<Passes> passes(List<Entry> parts) {
        List<List<Integer>> rows = parts.stream()
                .flatMap(entry -> Stream.ofNullable(entry.part()))
                .filter(Part::isPass)
                .map(Part::levelRows)
                .toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new Passes(parts.stream().map(Entry::waveform).toList(), rows));
    }

    /** The first part of the whole with this name; with no name, of the whole that is all that there is beside reverts. */
    public static Optional<Entry> first(@Nullable String name, List<Entry> entries) {
        if (name != null) {
            return Entry.find(entries, name) != null
                    ? Optional.empty()
                    : entries.stream()
                            .filter(entry ->
                                    entry.part() != null && entry.part().of().equals(name))
                            .findFirst();
        }
        List<Entry> drawing = entries.stream()
                .filter(entry -> entry.waveform().kind() != Kind.REVERT)
                .toList();
        return drawing.stream()
                .findFirst()
                .filter(first -> first.part() != null && whole(first, entries).size() == drawing.size());
    }

    /** The passes as entries, named after the whole. */
    public static List<Entry> entries(String name, Passes passes) {
        return IntStream.range(0, passes.tables().size())
                .mapToObj(pass -> Entry.of(
                                name + "_pass" + (pass + 1), passes.tables().get(pass))
                        .withPart(new Part(name, null, passes.rows().get(pass))))
                .toList();
    }

    /** New passes in the place of old ones, for the same temperature. If there are as many, each keeps its name and its note. */
    public static List<Entry> replacing(List<Entry> old, Passes passes) {
        Part part = requireNonNull(old.get(0).part());
        String stem = old.get(0).name().replaceFirst("_pass1$", "");
        return IntStream.range(0, passes.tables().size())
                .mapToObj(pass -> {
                    Waveform table = passes.tables().get(pass);
                    Entry entry = old.size() == passes.tables().size()
                            ? old.get(pass).withWaveform(table)
                            : Entry.of(stem + "_pass" + (pass + 1), table);
                    return entry.withPart(new Part(
                            part.of(), part.temperatureC(), passes.rows().get(pass)));
                })
                .toList();
    }

    /** Such as "pass 2 of 5 of gray16" or "for 5 °C"; empty for a waveform that stands alone. */
    public static String describe(Entry entry, List<Entry> parts) {
        Part part = entry.part();
        if (part == null) {
            return "";
        }
        String pass =
                part.isPass() ? "pass " + (parts.indexOf(entry) + 1) + " of " + parts.size() + " of " + part.of() : "";
        return (pass + (part.temperatureC() == null ? "" : " for " + Figures.celsius(part.temperatureC()))).strip();
    }
}
