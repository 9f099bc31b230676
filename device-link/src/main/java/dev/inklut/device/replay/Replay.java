package dev.inklut.device.replay;

import static java.util.Objects.requireNonNull;

import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Controller;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a trace does to the glass. It runs on an emulator, and has no way to a real panel.
 *
 * @param remarks the findings about the sequence and about its tables, in the order of their lines
 * @param cycles the ways in which its pages were turned with a LUT, the main one first
 */
public record Replay(
        GlassSize size,
        List<ReplayedRefresh> steps,
        List<ReplayFindings.Remark> remarks,
        GlassPicture glass,
        List<SeenCycle> cycles) {

    /**
     * Plays a trace.
     *
     * @param given the size of the glass; null to work it out
     * @param withPictures whether each step keeps its planes and its glass
     * @throws dev.inklut.model.InputException if the size is not given and cannot be worked out
     */
    public static Replay of(Recording recording, @Nullable GlassSize given, InkModel model, boolean withPictures) {
        return of(recording, given, model, withPictures, line -> "line " + line, null);
    }

    /** The same, where findings have other words for a line of the trace, and the glass may start on a picture's levels. */
    public static Replay of(
            Recording recording,
            @Nullable GlassSize given,
            InkModel model,
            boolean withPictures,
            IntFunction<String> lineNames,
            @Nullable GrayImage start) {
        GlassSize size = GlassSize.of(recording, given);
        ReplayFindings remarks = new ReplayFindings(lineNames);
        TracePlayer player = new TracePlayer(recording, size, model, remarks, withPictures, start);
        player.play();
        Set<String> running = recording.uses().stream()
                .filter(Recording.Use::ran)
                .map(use -> use.table().name())
                .collect(Collectors.toSet());
        for (Recording.Use use : recording.uses()) {
            // Drivers upload a table at every init, whether or not the next refresh is the one that needs it.
            boolean runs = running.contains(use.table().name());
            if (use.replaced() && (recording.isSsd() || !runs)) {
                remarks.add(
                        ReplayRule.TABLE_REPLACED,
                        use.line(),
                        "this loads the OTP's waveform, and " + use.table().name() + " of "
                                + remarks.name(use.table().line()) + " has not run");
            } else if (!runs) {
                remarks.add(
                        ReplayRule.TABLE_UNUSED,
                        use.uploadLine(),
                        use.table().name() + " is uploaded here, and never runs");
            }
        }
        List<SeenCycle> cycles = CycleFinder.find(player.played, model);
        check(recording, running, cycles, model, remarks);
        recording.foreign().ifPresent(why -> {
            remarks.keepOnly(ReplayRule.ONE_TIME_MEMORY, ReplayRule.WHILE_BUSY, ReplayRule.WHILE_ASLEEP);
            remarks.add(ReplayRule.UNSUPPORTED, recording.events().get(0).line, why);
        });
        return new Replay(
                size, List.copyOf(player.steps), remarks.all(), GlassPicture.of(player.chip.glass(), size), cycles);
    }

    /** The main cycle that a LUT was seen in, if any. */
    public Optional<Cycle> cycleOf(String lut) {
        return seenWith(lut, cycles).map(SeenCycle::cycle);
    }

    private static Optional<SeenCycle> seenWith(String lut, List<SeenCycle> cycles) {
        return cycles.stream()
                .filter(seen -> seen.cycle().luts().containsKey(lut))
                .findFirst();
    }

    /** A table that never runs does no harm. */
    private static void check(
            Recording recording, Set<String> running, List<SeenCycle> cycles, InkModel model, ReplayFindings remarks) {
        List<Entry> entries = Document.ofTrace(Path.of("trace"), recording).entries();
        Map<String, Recording.Table> tables =
                recording.tables().stream().collect(Collectors.toMap(Recording.Table::name, table -> table));
        for (Entry entry : entries) {
            Recording.Table table = requireNonNull(tables.get(entry.name()));
            boolean runs = running.contains(entry.name());
            Controller owner = recording.ownerOf(table).orElse(null);
            if (owner != null) {
                remarks.add(
                        ReplayRule.TABLE_FOREIGN.finding(
                                runs ? Severity.ERROR : Severity.WARNING,
                                entry.name() + " is a LUT for another chip, the " + owner.displayName()
                                        + ", and is sent to the "
                                        + recording.controller().displayName()),
                        table.line());
            }
            if (owner != null || table.isIdlePass()) {
                continue;
            }
            Cycle assumed = Cycles.of(entry, entries, model);
            Function<Cycle, List<Finding>> checks =
                    cycle -> Checks.of(cycle, entry.name(), recording.rivals(), Ensemble.of(model));
            Optional<SeenCycle> seen = seenWith(entry.name(), cycles);
            // A firmware with more shades than a cycle holds means them to lie close together.
            boolean isCrowded = seen.filter(each -> each.shadesLeftOut() > 0).isPresent();
            List<Finding> findings = checks.apply(seen.map(SeenCycle::cycle).orElse(assumed)).stream()
                    .filter(finding -> !isCrowded || !finding.rule().equals("close-grays"))
                    .toList();
            // A trace may show only a part of a page turn, so what was seen makes no error that the LUT by itself does
            // not have.
            boolean mayFail = runs && Checks.hasError(findings) && Checks.hasError(checks.apply(assumed));
            for (Finding finding : findings) {
                remarks.add(
                        new Finding(
                                mayFail || finding.severity() != Severity.ERROR ? finding.severity() : Severity.WARNING,
                                finding.rule(),
                                finding.place(),
                                entry.name() + ": " + finding.what(),
                                finding.why(),
                                finding.mend()),
                        entry.line());
            }
        }
    }
}
