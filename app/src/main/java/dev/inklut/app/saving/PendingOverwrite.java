package dev.inklut.app.saving;

import dev.inklut.model.calibrate.LearnedInk;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Replacement;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Pairs;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Edited waveforms on their way into a file, and what that will change for someone who looks at the panel. */
public final class PendingOverwrite {
    public final List<Entry> entries;
    public final Rewrite rewrite;

    private final Document document;
    private final InkModel model;

    /** For each table that changes, the one in the file and the one that will be read back from it. */
    private final Map<String, Replacement> replacements = new LinkedHashMap<>();

    public PendingOverwrite(Document document, List<Entry> entries, InkModel model) {
        this.document = document;
        this.entries = entries;
        this.model = model;
        this.rewrite = document.rewrite(entries);
        for (Entry entry : entries) {
            Entry old = Entry.find(document.entries(), entry.name());
            Entry written = Entry.find(rewrite.after().entries(), entry.name());
            if (old != null && written != null && !old.waveform().equals(entry.waveform())) {
                replacements.put(
                        entry.name(),
                        new Replacement(
                                old.waveform(),
                                written.waveform().withKind(entry.waveform().kind()),
                                model));
            }
        }
    }

    /** The ink to judge some tables by. One that was tuned on real glass is not meant for the profile's ink. */
    public static InkModel inkFor(List<Entry> entries, Profile profile) {
        List<GlassReading> rounds = entries.stream()
                .flatMap(entry -> Stream.ofNullable(entry.tuning()))
                .map(tuning -> tuning.rounds().stream()
                        .filter(round -> !round.simulated())
                        .toList())
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElse(List.of());
        return new LearnedInk(profile, rounds).model();
    }

    /** LUTs that come from practice, grays that change places, other kinds and other voltages, a sentence each. */
    public List<String> forViewer() {
        Stream<String> practised = entries.stream()
                .filter(entry -> replacements.containsKey(entry.name()) && losesPractice(entry))
                .map(entry -> entry.name()
                        + ": it was tuned on a simulated ink, for practice, which says nothing about your panel");
        return Stream.concat(
                        practised,
                        replacements.entrySet().stream()
                                .flatMap(each -> each.getValue().notices().stream()
                                        .map(notice -> each.getKey() + ": " + notice)))
                .toList();
    }

    /** Whether a LUT comes from practice, and goes into a file that cannot say so. */
    private boolean losesPractice(Entry entry) {
        Entry written = Entry.find(rewrite.after().entries(), entry.name());
        return entry.tuning() != null && entry.tuning().isPractice() && (written == null || written.tuning() == null);
    }

    /** Why the file cannot hold some edits, a sentence each. LUTs that have the same reason share one. */
    public List<String> leftOut() {
        Map<String, List<String>> namesByReason = new LinkedHashMap<>();
        for (String line : rewrite.leftOut()) {
            String name = entries.stream()
                    .map(Entry::name)
                    .filter(each -> line.startsWith(each + ": "))
                    .findFirst()
                    .orElse("");
            String reason = name.isEmpty() ? line : line.substring(name.length());
            namesByReason.computeIfAbsent(reason, unused -> new ArrayList<>()).add(name);
        }
        return namesByReason.entrySet().stream()
                .map(each -> Figures.series(each.getValue(), "and") + each.getKey())
                .toList();
    }

    /** The LUTs that the file will not hold as they are. Of passes, and of tables for temperatures, that is the whole set. */
    public List<Entry> unheld() {
        List<Entry> lacking = entries.stream()
                .filter(entry -> rewrite.leftOut().stream().anyMatch(line -> line.startsWith(entry.name() + ": ")))
                .flatMap(entry -> Series.whole(entry, entries).stream())
                .toList();
        return entries.stream().filter(lacking::contains).toList();
    }

    /** Whether there are LUTs for which the file has no array. */
    public boolean addsTables() {
        return entries.stream().anyMatch(entry -> Entry.find(document.entries(), entry.name()) == null);
    }

    public boolean canReorder() {
        return replacements.values().stream().anyMatch(Replacement::canReorder);
    }

    public boolean changesVoltages() {
        return replacements.values().stream().anyMatch(Replacement::changesVoltages);
    }

    /** With each gray on the row that it had. A revert that is written too follows its overlay. */
    public PendingOverwrite reordered() {
        List<Entry> changed = mapped(replacement -> replacement.canReorder() ? replacement.reordered() : replacement);
        return new PendingOverwrite(
                document,
                IntStream.range(0, entries.size())
                        .mapToObj(index -> {
                            Entry entry = entries.get(index);
                            Entry overlay = Pairs.partner(entry, entries)
                                    .filter(each -> each.waveform().kind() == Kind.OVERLAY
                                            && replacements.containsKey(each.name()))
                                    .orElse(null);
                            if (overlay == null || !replacements.containsKey(entry.name())) {
                                return changed.get(index);
                            }
                            Controller chip = entry.waveform().controller();
                            return changed.contains(overlay)
                                    ? entry
                                    : entry.withWaveform(entry.waveform()
                                            .withRowsFrom(row -> chip.revertRow(row) < 2
                                                    ? row
                                                    : chip.revertRow(5 - chip.revertRow(row))));
                        })
                        .toList(),
                model);
    }

    public PendingOverwrite keepingVoltages() {
        return new PendingOverwrite(document, mapped(Replacement::keepingVoltages), model);
    }

    private List<Entry> mapped(UnaryOperator<Replacement> change) {
        return entries.stream()
                .map(entry -> {
                    Replacement old = replacements.get(entry.name());
                    Replacement next = old == null ? null : change.apply(old);
                    return next == null || next.equals(old) ? entry : entry.withWaveform(next.after());
                })
                .toList();
    }
}
