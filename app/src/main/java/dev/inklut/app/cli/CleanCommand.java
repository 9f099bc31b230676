package dev.inklut.app.cli;

import dev.inklut.model.ink.InkModel;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "clean",
        description =
                "Flash the panel black and white, to clear ghosting. Its running total of net drive starts again.",
        footer = "%nExample:%n  inklut clean --panel gdey075t7")
final class CleanCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private PanelOptions options;

    CleanCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        options.use(options.panel(), InkModel.UNCALIBRATED, terminal, connection -> {
            connection.bench().clean();
            options.snapshot(connection);
        });
        return Cli.DONE;
    }
}
