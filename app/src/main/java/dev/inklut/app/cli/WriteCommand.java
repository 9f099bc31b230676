package dev.inklut.app.cli;

import dev.inklut.app.core.Analysis;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Ref;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.waveform.Waveform;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "write",
        description = "Change a table where it stands, and nothing else in its file.",
        footer =
                "%nExample:%n  inklut write samples/ssd1677.json#gray4 --into samples/firmware.cpp#lut_gray4 --dry-run")
final class WriteCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "REF", description = "The waveform to write.")
    private String ref;

    @Option(names = "--into", required = true, paramLabel = "FILE#NAME", description = "The table to change.")
    private String into = "";

    @Option(names = "--dry-run", description = "Say what would happen, and write nothing.")
    private boolean dryRun;

    @Option(
            names = {"-y", "--yes"},
            description = "On a terminal, do not ask before replacing constants or leaving edits out.")
    private boolean yes;

    @Mixin
    private Reading reading;

    WriteCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Analysis given = reading.analyse(ref);
        given.provenance().requireCertain(given.entry(), "nothing was written");
        Waveform waveform = given.waveform();
        Ref target = Ref.parse(into);
        Document document = reading.read(target.open());
        Entry old = target.in(document);
        document.provenance(old.name()).requireCertain(old, "nothing was written");
        Rewrite rewrite = document.rewrite(document.entries().stream()
                .map(entry -> entry.equals(old) ? old.withWaveform(waveform) : entry)
                .toList());
        rewrite.notices().forEach(notice -> terminal.tell(document.file() + ": note: " + notice));
        rewrite.leftOut().forEach(notice -> terminal.tell(document.file() + ": warning: not written: " + notice));
        if (!rewrite.changesFile()) {
            terminal.say(target + ": nothing to change");
            return Cli.DONE;
        }
        boolean asks = !dryRun
                && !yes
                && terminal.interactive()
                && !(rewrite.notices().isEmpty() && rewrite.leftOut().isEmpty());
        if (asks && !terminal.ask("Write it? [y/N] ").toLowerCase(Locale.ROOT).startsWith("y")) {
            terminal.tell("nothing was written");
            return Cli.FOUND_OR_FAILED;
        }
        if (!dryRun) {
            rewrite.save();
        }
        terminal.say(target + (dryRun ? ": would be changed" : ": written"));
        return Cli.DONE;
    }
}
