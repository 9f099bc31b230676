package dev.inklut.device.replay;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Pairs;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a trace does to the glass. It runs on an emulator, and has no way to a real panel.
 *
 * @param remarks the findings about the sequence and about its tables, in the order of their lines
 */
public record Replay(
        GlassSize size, List<ReplayedRefresh> steps, List<ReplayFindings.Remark> remarks, GlassPicture glass) {
    /** The rules that take each row of a grayscale LUT for a gray of its own, whatever was there before. */
    private static final Set<String> ABOUT_OWN_LEVELS = Set.of("ghosting", "close-grays");

    /**
     * Plays a trace.
     *
     * @param given the size of the glass; null to work it out
     * @param withPictures whether each step keeps its planes and its glass
     * @throws dev.inklut.model.InputException if the size is not given and cannot be worked out
     */
    public static Replay of(Recording recording, @Nullable GlassSize given, InkModel model, boolean withPictures) {
        return of(recording, given, model, withPictures, line -> "line " + line);
    }

    /** The same, where findings have other words for a line of the trace. */
    public static Replay of(
            Recording recording,
            @Nullable GlassSize given,
            InkModel model,
            boolean withPictures,
            IntFunction<String> lineNames) {
        GlassSize size = GlassSize.of(recording, given);
        ReplayFindings remarks = new ReplayFindings(lineNames);
        TracePlayer player = new TracePlayer(recording, size, model, remarks, withPictures);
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
        check(recording, running, model, remarks);
        recording.foreign().ifPresent(why -> {
            remarks.keepOnly(ReplayRule.ONE_TIME_MEMORY, ReplayRule.WHILE_BUSY, ReplayRule.WHILE_ASLEEP);
            remarks.add(ReplayRule.UNSUPPORTED, recording.events().get(0).line, why);
        });
        return new Replay(size, List.copyOf(player.steps), remarks.all(), GlassPicture.of(player.chip.glass(), size));
    }

    /** A table that never runs does no harm. */
    private static void check(Recording recording, Set<String> running, InkModel model, ReplayFindings remarks) {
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
            Waveform partner =
                    Pairs.partner(entry, entries).map(Entry::waveform).orElse(null);

            for (Finding finding :
                    Checks.of(Prediction.of(entry.waveform(), partner, model), partner, recording.rivals())) {
                if (ABOUT_OWN_LEVELS.contains(finding.rule()) && addsToThePicture(entry.waveform())) {
                    continue;
                }
                remarks.add(
                        new Finding(
                                runs || finding.severity() != Severity.ERROR ? finding.severity() : Severity.WARNING,
                                finding.rule(),
                                finding.place(),
                                entry.name() + ": " + finding.what(),
                                finding.why(),
                                finding.mend()),
                        entry.line());
            }
        }
    }

    /**
     * Whether a LUT that looks like a grayscale one is a pass, of those that build many grays on a cleared page. It leaves some pixels
     * alone, and pushes all the others one way, so it is not meant to hide what was there.
     */
    private static boolean addsToThePicture(Waveform table) {
        List<Row> rows = table.rows().subList(0, Row.PIXEL_ROWS);
        boolean lightens = rows.stream().anyMatch(row -> row.uses(Rail.VSL));
        boolean darkens = rows.stream().anyMatch(row -> row.uses(Rail.VSH1) || row.uses(Rail.VSH2));
        return table.kind() == Kind.ABSOLUTE && rows.stream().anyMatch(Row::isIdle) && lightens != darkens;
    }
}
