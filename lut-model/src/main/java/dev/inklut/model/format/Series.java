package dev.inklut.model.format;

import dev.inklut.model.ink.Passes;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the waveforms that are parts of one whole. */
public final class Series {
    private Series() {}

    /** The parts of the whole that an entry belongs to, in order; just the entry if it belongs to none. */
    public static List<Entry> of(Entry entry, List<Entry> entries) {
        Part part = entry.part();
        List<Entry> parts = entries.stream()
                .map(each -> each.name().equals(entry.name()) ? entry : each)
                .filter(each -> part != null
                        && each.part() != null
                        && each.part().of().equals(part.of())
                        && each.part().levelRows().size() == part.levelRows().size()
                        && each.waveform().controller().equals(entry.waveform().controller()))
                .toList();
        return parts.contains(entry) ? parts : List.of(entry);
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
        return entries.stream()
                .filter(entry -> entry.part() != null
                        && Entry.find(entries, name) == null
                        && (name == null
                                ? of(entry, entries).size()
                                                == entries.stream()
                                                        .filter(each ->
                                                                each.waveform().kind() != Kind.REVERT)
                                                        .count()
                                        && entry.waveform().kind() != Kind.REVERT
                                : entry.part().of().equals(name)))
                .findFirst();
    }

    /** The passes as entries, named after the whole. */
    public static List<Entry> entries(String name, Passes passes) {
        return IntStream.range(0, passes.tables().size())
                .mapToObj(pass -> Entry.of(
                                name + "_pass" + (pass + 1), passes.tables().get(pass))
                        .withPart(new Part(name, null, passes.rows().get(pass))))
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
