package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.device.ProbeReport;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "probe",
        description =
                "Check a panel's wiring and its chip's family, and measure its frame rates. The picture does not change.",
        footer = "%nExample:%n  inklut probe --panel weact-213 -o my-panel.json")
final class ProbeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PANEL.json",
            description = "Write a panel file with the results, for --panel.")
    private @Nullable Path output;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private PanelOptions options;

    ProbeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Panel panel = options.panel();
        if (output != null) {
            OutputGuard.requirePanelFile(output);
        }
        // Standard output is for the results alone.
        Terminal aside = terminal.aside();
        options.use(panel, InkModel.UNCALIBRATED, aside, connection -> {
            terminal.tell("timing each rate code; this takes up to a minute or so");
            Measured measured = connection.bench().probe();
            if (json) {
                terminal.out().print(Json.write(json(panel, measured)));
            } else {
                ProbeReport.findings(panel, measured).forEach(terminal::say);
                ProbeReport.rates(panel, measured).forEach(line -> terminal.say("  " + line));
            }
            options.snapshot(connection);
            if (output != null) {
                SafeFiles.write(output, Panels.json(panel.probed(measured)));
                terminal.tell("wrote " + output + "; give it as --panel to use these rates");
            }
        });
        return Cli.DONE;
    }

    private static ObjectNode json(Panel panel, Measured measured) {
        ObjectNode root = Json.object()
                .put("panel", panel.id())
                .put("controller", panel.controller().id());
        ArrayNode rates = root.putArray("rates");
        measured.hz()
                .forEach((code, hz) -> rates.addObject()
                        .put("code", code)
                        .put("hz", Figures.rounded(hz, 2))
                        .put("nominalHz", Figures.rounded(panel.nominalHz(code), 2)));
        return root.put("powerOnMs", Figures.rounded(measured.powerOnMs(), 1))
                .put("powerOffMs", Figures.rounded(measured.powerOffMs(), 1));
    }
}
