package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "panels", description = "List the built-in panels.", footer = "%nExample:%n  inklut panels --json")
final class PanelsCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    PanelsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        ArrayNode all = Json.array();
        for (Panel panel : Panels.ALL) {
            List<String> modes = Panels.modes(panel).stream().map(Mode::id).toList();
            if (json) {
                modes.forEach(all.addObject()
                        .put("id", panel.id())
                        .put("controller", panel.controller().id())
                        .put("width", panel.viewWidth())
                        .put("height", panel.viewHeight())
                        .putArray("modes")::add);
            } else {
                terminal.say(String.format(
                        Locale.ROOT,
                        "%-17s %-9s %3d x %-3d  %s",
                        panel.id(),
                        panel.controller().id(),
                        panel.viewWidth(),
                        panel.viewHeight(),
                        String.join(", ", modes)));
            }
        }
        if (json) {
            terminal.out().print(Json.write(all));
        }
        return Cli.DONE;
    }
}
