package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.json.Json;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        description = "List the LUTs in source files or whole folders.",
        footer = "%nExample:%n  inklut list samples")
final class ListCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files or folders.")
    private List<String> paths;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Mixin
    private ProbedPanel probed = new ProbedPanel();

    ListCommand(Terminal terminal, List<String> paths, boolean json) {
        this.terminal = terminal;
        this.paths = paths;
        this.json = json;
    }

    @Override
    public Integer call() {
        reading.on(probed.get(), terminal);
        ArrayNode all = Json.array();
        FileSurvey survey = new FileSurvey(
                terminal,
                reading,
                (document, entry) -> {
                    Analysis analysis = reading.analyse(entry, document, null);
                    Waveform waveform = analysis.waveform();
                    if (json) {
                        ObjectNode node = reading.ink()
                                .describe(Reports.json(analysis))
                                .put("file", document.file().toString())
                                .put("line", entry.line());
                        all.add(entry.note().isEmpty() ? node : node.put("note", entry.note()));
                    } else {
                        terminal.say(document.file() + ":" + entry.line() + ": " + entry.name() + "  "
                                + waveform.controller().id()
                                + (analysis.provenance().isAmbiguous() ? " (ambiguous)" : "") + " · "
                                + Reports.kind(waveform) + " · " + Bytes.length(waveform) + " bytes · "
                                + analysis.timing() + PartReports.suffix(analysis)
                                + (entry.note().isEmpty() || document.holdsEverything()
                                        ? ""
                                        : "  (" + entry.note() + ")"));
                    }
                },
                notice -> terminal.tell(notice.text()));
        survey.visit(paths);
        if (json) {
            terminal.out().print(Json.write(all));
        }
        return survey.failed() ? Cli.BAD_INPUT : Cli.DONE;
    }
}
