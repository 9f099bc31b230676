package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelNames;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "panels",
        description = "List the built-in panels, or search them.",
        footer = "%nExamples:%n  inklut panels waveshare 2.9%n  inklut panels --json")
final class PanelsCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "WORD", description = "Part of a name, a size or a chip.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    PanelsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        ArrayNode all = Json.array();
        List<Panel> found = PanelNames.search(String.join(" ", words));
        for (Panel panel : found) {
            List<String> modes = Panels.modes(panel).stream().map(Mode::id).toList();
            if (json) {
                ObjectNode node = all.addObject()
                        .put("id", panel.id())
                        .put("controller", panel.controller().id())
                        .put("width", panel.viewWidth())
                        .put("height", panel.viewHeight());
                modes.forEach(node.putArray("modes")::add);
                PanelNames.soldAs(panel).forEach(node.putArray("names")::add);
            } else {
                terminal.say(String.format(
                        Locale.ROOT,
                        "%-17s %-9s %3d x %-3d  %-27s %s",
                        panel.id(),
                        panel.controller().id(),
                        panel.viewWidth(),
                        panel.viewHeight(),
                        String.join(", ", modes),
                        String.join(", ", PanelNames.soldAs(panel))));
            }
        }
        if (json) {
            terminal.out().print(Json.write(all));
        }
        if (found.isEmpty()) {
            terminal.tell(
                    "no built-in panel has those names; 'inklut run YOUR_SKETCH --save-panel FILE' describes any other");
        }
        return Cli.DONE;
    }
}
