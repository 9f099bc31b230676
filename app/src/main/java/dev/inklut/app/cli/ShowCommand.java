package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.format.Ref;
import dev.inklut.model.json.Json;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "show",
        description = "Show a LUT's timing, voltages, DC balance and predicted gray levels.",
        footer = "%nExample:%n  inklut show samples/ssd1677.json#gray4")
final class ShowCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "REF", description = "The waveform.")
    private String ref;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private ReadingOptions reading;

    @Mixin
    private ProbedPanel probed;

    ShowCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        reading.on(probed.get(), terminal);
        Analysis analysis = reading.analyse(ref);
        if (json) {
            terminal.out().print(Json.write(reading.ink().describe(Reports.json(analysis))));
        } else {
            if (analysis.entry().isPass()
                    && analysis.entry().name().equals(Ref.parse(ref).name())) {
                Reports.table(analysis, terminal);
            }
            Reports.summary(analysis, terminal);
            Reports.evidence(analysis, terminal);
        }
        Reports.doubt(analysis, terminal);
        analysis.profile().caveat(analysis.waveform()).ifPresent(caveat -> terminal.tell("note: " + caveat.message()));
        return Cli.DONE;
    }
}
