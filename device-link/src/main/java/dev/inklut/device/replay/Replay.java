package dev.inklut.device.replay;

import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Pairs;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a trace does to the glass. It runs on an emulator, and has no way to a real panel.
 *
 * @param remarks the findings about the sequence and about its tables, in the order of their lines
 */
public record Replay(
        GlassSize size, List<ReplayedRefresh> steps, List<ReplayFindings.Remark> remarks, GrayImage glass) {
    /**
     * Plays a trace.
     *
     * @param given the size of the glass; null to work it out
     * @param withPictures whether each step keeps its planes and its glass
     * @throws dev.inklut.model.InputException if the size is not given and cannot be worked out
     */
    public static Replay of(Recording recording, @Nullable GlassSize given, InkModel model, boolean withPictures) {
        GlassSize size = GlassSize.of(recording, given);
        ReplayFindings remarks = new ReplayFindings();
        TracePlayer player = new TracePlayer(recording, size, model, remarks, withPictures);
        player.play();
        for (Recording.Use use : recording.uses()) {
            if (use.replaced()) {
                remarks.add(
                        ReplayRule.TABLE_REPLACED,
                        use.line(),
                        "this loads the factory's waveform, and " + use.table().name() + " of line "
                                + use.table().line() + " has not run");
            } else if (!use.ran()) {
                remarks.add(
                        ReplayRule.TABLE_UNUSED,
                        use.uploadLine(),
                        use.table().name() + " is uploaded here, and never runs");
            }
        }
        check(recording, model, remarks);
        return new Replay(
                size,
                List.copyOf(player.steps),
                remarks.all(),
                size.crop(player.chip.glass().snapshot()));
    }

    /** A table that never runs does no harm. */
    private static void check(Recording recording, InkModel model, ReplayFindings remarks) {
        List<Entry> entries = Document.ofTrace(Path.of("trace"), recording).entries();
        for (Entry entry : entries) {
            if (recording.tables().stream()
                    .anyMatch(table -> table.name().equals(entry.name()) && table.onlySetsOldPlane())) {
                continue;
            }
            Waveform partner =
                    Pairs.partner(entry, entries).map(Entry::waveform).orElse(null);
            boolean runs = recording.uses().stream()
                    .anyMatch(use -> use.ran() && use.table().name().equals(entry.name()));
            for (Finding finding :
                    Checks.of(Prediction.of(entry.waveform(), partner, model), partner, recording.rivals())) {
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
}
