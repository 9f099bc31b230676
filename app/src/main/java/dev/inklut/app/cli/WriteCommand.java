package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.saving.PendingOverwrite;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Ref;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "write",
        description = "Write a LUT into your source file. Only the numbers that differ are changed.",
        footer =
                "%nExample:%n  inklut write samples/ssd1677.json#gray4 --into samples/firmware.cpp#lut_gray4 --dry-run")
final class WriteCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "REF", description = "The waveform to write.")
    private String ref;

    @Option(names = "--into", required = true, paramLabel = "FILE#NAME", description = "The LUT to change.")
    private String into = "";

    @Option(names = "--dry-run", description = "Say what would happen, and write nothing.")
    private boolean dryRun;

    @Option(
            names = {"-y", "--yes"},
            description = "On a terminal, do not ask anything.")
    private boolean yes;

    @Option(names = "--force", description = "Write even if Inklut is not sure that the driver sends these bytes.")
    private boolean force;

    @Option(names = "--reorder-rows", description = "Put each gray on the row that the old LUT has it on.")
    private boolean reorder;

    @Option(names = "--keep-voltages", description = "Keep the old LUT's voltages.")
    private boolean keepVoltages;

    @Mixin
    private ReadingOptions reading;

    WriteCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Analysis given = reading.analyseOne(ref);
        given.provenance().requireCertain(given.entry(), "nothing was written");

        Ref target = Ref.parse(into);
        Document document = reading.read(target.open());
        Entry old = target.in(document);
        document.provenance(old.name()).requireCertain(old, "nothing was written");
        PendingOverwrite plan = settle(
                new PendingOverwrite(
                        force ? document.trusted() : document,
                        document.entries().stream()
                                .map(entry -> entry.equals(old) ? written(old, given) : entry)
                                .toList(),
                        PendingOverwrite.inkFor(List.of(given.played().entry()), given.profile())),
                target);
        Rewrite rewrite = plan.rewrite;
        rewrite.notices().forEach(notice -> terminal.tell(document.file() + ": note: " + notice));
        rewrite.leftOut().forEach(notice -> terminal.tell(document.file() + ": warning: not written: " + notice));
        if (!rewrite.changesFile()) {
            terminal.say(target + ": nothing to change");
            return Cli.DONE;
        }
        if (asks()
                && !(rewrite.notices().isEmpty()
                        && rewrite.leftOut().isEmpty()
                        && plan.forViewer().isEmpty())
                && !agrees("Write it?")) {
            terminal.tell("nothing was written");
            return Cli.FOUND_OR_FAILED;
        }
        if (!dryRun) {
            rewrite.save();
        }
        terminal.say(target + (dryRun ? ": would be changed" : ": written"));
        return Cli.DONE;
    }

    /** Says what will change for the viewer, and offers the remedies. */
    private PendingOverwrite settle(PendingOverwrite asGiven, Ref target) {
        PendingOverwrite plan = keepVoltages ? asGiven.keepingVoltages() : asGiven;
        plan = reorder ? reordered(plan, target) : plan;
        plan.forViewer().forEach(notice -> terminal.tell(target.file() + ": warning: " + notice));
        if (plan.changesVoltages() && offer("Keep the old voltages?", "--keep-voltages keeps the old voltages")) {
            plan = plan.keepingVoltages();
        }
        if (plan.canReorder()
                && offer(
                        "Reorder the rows, so that each gray stays where it was?",
                        "--reorder-rows puts each gray where it was")) {
            plan = reordered(plan, target);
        }
        if (keepVoltages && asGiven.changesVoltages()) {
            terminal.tell("note: at the old voltages the grays may differ. To solve for them: inklut solve --like "
                    + ShellWords.quoted(target));
        }
        return plan;
    }

    private PendingOverwrite reordered(PendingOverwrite plan, Ref target) {
        PendingOverwrite next = plan.reordered();
        if (next.entries.stream()
                .anyMatch(entry -> entry.waveform().kind() == Kind.OVERLAY && !plan.entries.contains(entry))) {
            terminal.tell("note: the reordered overlay needs a revert of its own: inklut solve --revert-of "
                    + ShellWords.quoted(target));
        }
        return next;
    }

    private boolean offer(String question, String option) {
        if (!asks()) {
            terminal.tell("note: " + option);
        }
        return asks() && agrees(question);
    }

    private boolean asks() {
        return !dryRun && !yes && terminal.interactive();
    }

    private boolean agrees(String question) {
        return terminal.ask(question + " [y/N] ").toLowerCase(Locale.ROOT).startsWith("y");
    }

    /** Practice on the virtual glass goes along with the LUT, so that it is either kept or warned of. */
    private static Entry written(Entry old, Analysis given) {
        Tuning tuning = given.played().members().get(0).tuning();
        Entry changed = old.withWaveform(given.waveform());
        return tuning != null && tuning.isPractice() ? changed.withTuning(tuning) : changed;
    }
}
