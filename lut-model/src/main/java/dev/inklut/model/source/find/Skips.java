package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipClue;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.SourceText;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Collects what was looked at and is not listed: one reason for each name on each line. */
final class Skips {
    private static final int MAX_KEPT = 5000;
    private static final int LONGEST_SEARCHED = 100_000;
    private static final Pattern DISPLAY_WORDS =
            Pattern.compile("(?i)(?<![a-z])luts?|(?-i:Lut|LUT)|lut(?![a-z])|waveform|e-?paper|epd|e-?ink");

    private final SourceSet sources;
    private final Set<String> wanted;
    private final Map<String, Skipped> all = new LinkedHashMap<>();

    Skips(SourceSet sources, Set<String> wanted) {
        this.sources = sources;
        this.wanted = wanted;
    }

    static boolean isAboutDisplays(SourceText text) {
        String start = text.slice(0, Math.min(text.units().length, LONGEST_SEARCHED));
        return DISPLAY_WORDS.matcher(start).find()
                || !ChipClue.of("", start).names().isEmpty();
    }

    void add(NamedArray array, Skipped.Reason reason, String message) {
        add(array.name, array.offset(), reason, message);
    }

    void add(NamedArray array, Unknown fault, boolean isMeant) {
        add(array.name, array.offset(), fault, isMeant);
    }

    /** Notes a value that is not known, at its own line if that is in this file. */
    void add(String name, int offset, Unknown fault, boolean isMeant) {
        String excuse = (sources.troubles.isEmpty() ? "" : "; " + String.join("; ", sources.troubles))
                + (sources.missing.isEmpty()
                        ? ""
                        : "; "
                                + Figures.series(
                                        sources.missing.stream().limit(3).toList(), "and") + " could not be found");
        put(
                name,
                offset,
                new Skipped(
                        name,
                        sources.line(sources.isInMain(fault.offset) ? fault.offset : offset),
                        isMeant ? Skipped.Reason.UNREADABLE : Skipped.Reason.UNLIKELY,
                        fault.reason + (fault.isOutside ? excuse : "")));
    }

    void add(String name, int offset, Skipped.Reason reason, String message) {
        put(name, offset, new Skipped(name, sources.line(offset), reason, message));
    }

    private void put(String name, int offset, Skipped skipped) {
        if (all.size() < MAX_KEPT || wanted.contains(name)) {
            all.merge(
                    name + " " + offset,
                    skipped,
                    (earlier, later) -> later.reason().compareTo(earlier.reason()) < 0 ? later : earlier);
        }
    }

    /** Takes back what was said of an array that turned out to hold a table. */
    void withdraw(NamedArray array) {
        withdraw(array.name, array.offset());
    }

    void withdraw(String name, int offset) {
        all.remove(name + " " + offset);
    }

    List<Skipped> all() {
        return all.values().stream()
                .sorted(Comparator.comparingInt(Skipped::line))
                .toList();
    }
}
