package dev.inklut.model.format;

import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStatement;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A named waveform in a document.
 *
 * @param line where it starts in its file, from 1
 * @param revert for an overlay, the name of its revert; when null, names decide
 *  @param note free text about it; may be empty
 * @param part its place among passes or temperatures; null if it stands alone
 * @param allowed the rules whose findings its author accepts
 * @param tuning its targets and what the glass showed; null if it was never tuned. Of passes, the first has it
 * @param cycle what is known of the firmware that plays it; null leaves that to a guess. Of the LUTs in a plan, one has it
 */
public record Entry(
        String name,
        Waveform waveform,
        int line,
        @Nullable String revert,
        String note,
        @Nullable Part part,
        Set<String> allowed,
        @Nullable Tuning tuning,
        @Nullable CycleStatement cycle) {
    public Entry {
        allowed = Set.copyOf(allowed);
    }

    /** An entry whose cycle is left to a guess. */
    public Entry(
            String name,
            Waveform waveform,
            int line,
            @Nullable String revert,
            String note,
            @Nullable Part part,
            Set<String> allowed,
            @Nullable Tuning tuning) {
        this(name, waveform, line, revert, note, part, allowed, tuning, null);
    }

    /** An entry that was never tuned. */
    public Entry(
            String name,
            Waveform waveform,
            int line,
            @Nullable String revert,
            String note,
            @Nullable Part part,
            Set<String> allowed) {
        this(name, waveform, line, revert, note, part, allowed, null);
    }

    /** An entry that stands alone. */
    public Entry(String name, Waveform waveform, int line, @Nullable String revert, String note) {
        this(name, waveform, line, revert, note, null, Set.of());
    }

    /** An entry that is in no file yet. */
    public static Entry of(String name, Waveform waveform) {
        return new Entry(name, waveform, 1, null, "");
    }

    /** This entry with another waveform. The jobs of its rows hold only while it keeps its kind. */
    public Entry withWaveform(Waveform changed) {
        boolean outdated = cycle instanceof RowJobs && changed.kind() != waveform.kind();
        return new Entry(name, changed, line, revert, note, part, allowed, tuning, outdated ? null : cycle);
    }

    /** This entry under another name. */
    public Entry withName(String changed) {
        return new Entry(changed, waveform, line, revert, note, part, allowed, tuning, cycle).following(name, changed);
    }

    /** This entry after its revert, or some LUT of its plan, has got another name. */
    public Entry following(String oldName, String newName) {
        Entry paired = oldName.equals(revert) ? withRevert(newName) : this;
        return cycle instanceof CyclePlan plan
                ? paired.withCycle(plan.renamed(lut -> lut.equals(oldName) ? newName : lut))
                : paired;
    }

    /** This entry paired with the revert of that name; null leaves it to the names. */
    public Entry withRevert(@Nullable String changed) {
        return new Entry(name, waveform, line, changed, note, part, allowed, tuning, cycle);
    }

    /** This entry with another note. */
    public Entry withNote(String changed) {
        return new Entry(name, waveform, line, revert, changed, part, allowed, tuning, cycle);
    }

    /** This entry in another place among passes or temperatures; null has it stand alone. */
    public Entry withPart(@Nullable Part changed) {
        return new Entry(name, waveform, line, revert, note, changed, allowed, tuning, cycle);
    }

    /** This entry with other rules accepted. */
    public Entry withAllowed(Set<String> changed) {
        return new Entry(name, waveform, line, revert, note, part, changed, tuning, cycle);
    }

    /** This entry with other targets and readings; null drops them. */
    public Entry withTuning(@Nullable Tuning changed) {
        return new Entry(name, waveform, line, revert, note, part, allowed, changed, cycle);
    }

    /** This entry with another statement of its cycle, and as the kind that its rows' jobs make it; null drops the statement. */
    public Entry withCycle(@Nullable CycleStatement changed) {
        Waveform taken = changed instanceof RowJobs jobs && jobs.kind() != waveform.kind()
                ? waveform.withKind(jobs.kind())
                : waveform;
        return new Entry(name, taken, line, revert, note, part, allowed, tuning, changed);
    }

    /** Its cycle, unless that is only assumed. A guess can be made again, so no file keeps one. */
    public Optional<CycleStatement> knownCycle() {
        return Optional.ofNullable(cycle).filter(statement -> statement.origin() != CycleOrigin.ASSUMED);
    }

    /** Whether it is one of several passes. */
    public boolean isPass() {
        return part != null && part.isPass();
    }

    /** Whether the two are the same but for where they stand in their files, and for what is assumed of them. */
    public boolean sameAs(@Nullable Entry other) {
        return other != null && asStored().equals(other.asStored());
    }

    private Entry asStored() {
        return new Entry(
                name,
                waveform,
                1,
                revert,
                note,
                part,
                allowed,
                tuning,
                knownCycle().orElse(null));
    }

    /** The entry of this name, or null. */
    public static @Nullable Entry find(List<Entry> entries, @Nullable String name) {
        if (entries instanceof EntryIndex index) {
            int place = index.placeOf(name);
            return place < 0 ? null : index.get(place);
        }
        return entries.stream()
                .filter(entry -> entry.name.equals(name))
                .findFirst()
                .orElse(null);
    }
}
