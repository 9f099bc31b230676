package dev.inklut.app.cli;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the commands that give times or predictions, and open no panel. */
final class ProbedPanel {
    @Option(
            names = "--panel",
            paramLabel = "ID",
            description =
                    "A panel or its JSON file: use its profile, and the frame rates that 'inklut probe' measured on it.")
    private @Nullable String name;

    @Nullable
    Panel get() {
        return name == null ? null : Panels.byIdOrFile(name);
    }
}
