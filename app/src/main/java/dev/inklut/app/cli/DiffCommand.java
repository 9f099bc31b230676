package dev.inklut.app.cli;

import dev.inklut.model.check.Differences;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Compare two LUTs, in phases, milliseconds and gray levels.",
        footer = "%nExample:%n  inklut diff samples/ssd1677.json#overlay samples/firmware.cpp#lut_grayscale")
final class DiffCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "OLD", description = "The waveform before.")
    private String before;

    @Parameters(index = "1", paramLabel = "NEW", description = "The waveform after.")
    private String after;

    @Mixin
    private ReadingOptions reading;

    DiffCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        List<String> lines = Differences.between(
                reading.analyseOne(before).prediction(),
                reading.analyseOne(after).prediction());
        lines.forEach(terminal::say);
        return lines.isEmpty() ? Cli.DONE : Cli.FOUND_OR_FAILED;
    }
}
