package dev.inklut.app.cli;

import dev.inklut.app.core.Analysis;
import dev.inklut.app.core.Outputs;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Ref;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write a waveform as JSON, source code, hex or binary.",
        footer = "%nExample:%n  inklut export samples/ssd1677.json#gray4 --to c --length 112")
final class ExportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "REF", description = "The waveform.")
    private String ref;

    @Option(names = "--to", required = true, paramLabel = "FORM", description = "json, c, rust, python, hex or bin.")
    private Export form = Export.JSON;

    @Option(names = "--length", paramLabel = "N", description = "Another of the controller's table lengths.")
    private @Nullable Integer length;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write it, in place of standard output.")
    private @Nullable Path output;

    @Mixin
    private Reading reading;

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Outputs.refuseToOverwrite(output, Ref.parse(ref).file());
        Analysis analysis = reading.analyse(ref);
        Reports.doubt(analysis, terminal);
        Entry entry = analysis.entry();
        Waveform before = entry.waveform();
        Waveform waveform = length == null ? before : Bytes.resize(before, length);
        String filled = Descriptions.settings(
                waveform, register -> before.isAssumed(register.setting()) && !waveform.isAssumed(register.setting()));
        String lost = Descriptions.settings(
                before, register -> !before.isAssumed(register.setting()) && waveform.isAssumed(register.setting()));
        if (!filled.isEmpty()) {
            terminal.tell(
                    "warning: the table had no voltages, so these are filled in; VCOM in particular must suit your panel: "
                            + filled);
        }
        if (!lost.isEmpty()) {
            terminal.tell("warning: " + length + " bytes have no room for the voltages; have the firmware set " + lost);
        }
        form.leftOut(waveform).ifPresent(note -> terminal.tell("warning: " + note));
        byte[] content = form.write(entry.withWaveform(waveform));
        if (output != null) {
            SafeFiles.write(output, content);
        } else if (form == Export.BIN && terminal.interactive()) {
            throw new InputException("raw bytes would garble the terminal; give -o FILE, or redirect the output");
        } else {
            terminal.out().writeBytes(content);
        }
        return Cli.DONE;
    }
}
