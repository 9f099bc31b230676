package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.EntryLists;
import dev.inklut.app.saving.DriverExport;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.trial.UnsafeTableException;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Ref;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description =
                "Write LUTs as JSON, an array, hex or binary; or as code that plays them in your GxEPD2 sketch, in your own driver, or by itself.",
        footer =
                "%nExamples:%n  inklut export samples/ssd1677.json#gray4 --to c --length 112%n  inklut export samples/ssd1677.json#overlay --to c-driver -o epd.c%n  inklut export samples/ssd1680.json#fast_bw samples/ssd1680.json#gray4 --to gxepd2 -o InklutPanel.h")
final class ExportCommand implements Callable<Integer> {
    private static final String FORMS = "json, c, rust, python, hex, bin, gxepd2, sender-c, sender-python or c-driver";

    private final Terminal terminal;

    @Parameters(paramLabel = "REF|CYCLE", arity = "1..*", description = "The LUTs, or cycles.")
    private List<String> refs = List.of();

    @Option(names = "--to", required = true, paramLabel = "FORM", description = FORMS + ".")
    private String to = "";

    @Option(
            names = "--panel",
            paramLabel = "ID",
            completionCandidates = KnownIds.OfPanels.class,
            description = "For code that plays a LUT: a panel or its JSON file, in place of the controller's default.")
    private @Nullable String panel;

    @Option(names = "--force", description = "For code that plays a LUT: write it though the checks find an error.")
    private boolean force;

    @Option(
            names = "--length",
            paramLabel = "N",
            description = "The length in bytes, where the controller's LUT has several.")
    private @Nullable Integer length;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write it, in place of standard output.")
    private @Nullable Path output;

    @Mixin
    private ReadingOptions reading;

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        refs.forEach(ref -> OutputGuard.refuseToOverwrite(output, Ref.parse(ref).file()));
        DriverExport driver = Arrays.stream(DriverExport.values())
                .filter(each -> each.id.equalsIgnoreCase(to))
                .findFirst()
                .orElse(null);
        Export form = Arrays.stream(Export.values())
                .filter(each -> each.name().equalsIgnoreCase(to))
                .findFirst()
                .orElse(null);
        if (form == null && driver == null) {
            throw new InputException("'" + to + "' is not a form for --to; use " + FORMS);
        }
        if (form == null ? length != null : panel != null) {
            throw new InputException(
                    form == null
                            ? "--length does not go with " + to + ", which sends what the chip reads"
                            : "--panel goes with --to c-driver, gxepd2 and the senders");
        }
        List<List<Analysis>> given = refs.stream().map(reading::analyseAll).toList();
        reading.protectSources(output);
        given.forEach(whole -> Reports.doubt(whole.get(0), terminal));
        byte[] content = driver != null ? code(given, driver) : tables(given, Objects.requireNonNull(form));
        if (output != null) {
            SafeFiles.write(output, content);
        } else if (form == Export.BIN && terminal.interactive()) {
            throw new InputException("raw bytes would garble the terminal; give -o FILE, or redirect the output");
        } else {
            terminal.out().writeBytes(content);
        }
        return Cli.DONE;
    }

    private byte[] code(List<List<Analysis>> given, DriverExport driver) {
        if (panel != null) {
            OutputGuard.refuseToOverwrite(output, Path.of(panel));
        }
        if (driver == DriverExport.C_DRIVER
                && given.stream()
                        .map(whole -> whole.get(0))
                        .anyMatch(first -> first.waveform().kind() == Kind.OVERLAY
                                && first.partner() == null
                                && first.cycle().isAssumed())) {
            terminal.tell(
                    "warning: the overlay has no revert, so the driver takes it back with a full refresh; 'inklut solve --revert-of' finds one");
        }
        Panel chosen = panel == null
                ? Reports.usualPanel(given.get(0).get(0).waveform().controller(), terminal)
                : Panels.byIdOrFile(panel);
        try {
            String text = driver.write(given, chosen, force);
            if (output != null && !SafeFiles.isStream(output)) {
                driver.usage(output, text, chosen, List.of()).lines().forEach(terminal::tell);
            }
            return text.getBytes(StandardCharsets.UTF_8);
        } catch (UnsafeTableException e) {
            throw new DeviceException(e.offering("give --force"), e);
        }
    }

    private byte[] tables(List<List<Analysis>> given, Export form) {
        Set<String> warnings = new LinkedHashSet<>();
        List<Entry> entries = List.of();
        for (List<Analysis> whole : given) {
            entries = entries.isEmpty() ? Analysis.entries(whole) : EntryLists.added(entries, Analysis.entries(whole));
        }
        byte[] content = form.write(
                entries.stream().map(entry -> resized(entry, form, warnings)).toList());
        warnings.forEach(warning -> terminal.tell("warning: " + warning));
        return content;
    }

    private Entry resized(Entry entry, Export form, Set<String> warnings) {
        Waveform before = entry.waveform();
        Waveform waveform = length == null ? before : Bytes.resize(before, length);
        String filled = Descriptions.settings(
                waveform, register -> before.isAssumed(register.setting()) && !waveform.isAssumed(register.setting()));
        String lost = Descriptions.settings(
                before, register -> !before.isAssumed(register.setting()) && waveform.isAssumed(register.setting()));
        if (!filled.isEmpty()) {
            warnings.add("the LUT had no voltages, so these are filled in; VCOM in particular must suit your panel: "
                    + filled);
        }
        if (!lost.isEmpty()) {
            warnings.add(length + " bytes have no room for the voltages; have the firmware set " + lost);
        }
        form.leftOut(waveform).ifPresent(warnings::add);
        return entry.withWaveform(waveform);
    }
}
