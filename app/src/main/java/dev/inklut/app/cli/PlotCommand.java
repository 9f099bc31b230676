package dev.inklut.app.cli;

import dev.inklut.app.plot.PlotFiles;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plot",
        description = "Draw a LUT's pulses over time, into a PNG or SVG file.",
        footer = "%nExample:%n  inklut plot samples/ssd1677.json#gray4 -o gray4.svg")
final class PlotCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "REF", description = "The waveform.")
    private String ref;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.png|svg",
            description = "Where to write it.")
    private Path output = Path.of("");

    @Mixin
    private ReadingOptions reading;

    @Mixin
    private ProbedPanel probed;

    PlotCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        reading.on(probed.get(), terminal);
        PlotFiles.timeline(reading.analyse(ref), output);
        return Cli.DONE;
    }
}
