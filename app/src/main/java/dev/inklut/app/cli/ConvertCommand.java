package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.app.solving.SetConverter;
import dev.inklut.app.solving.SolvedWaveforms;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Ref;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.waveform.Controller;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Convert a LUT for another controller. The pulses stay the same.",
        footer = "%nExample:%n  inklut convert samples/ssd1677.json#gray4 --for uc8179 -o moved.json")
final class ConvertCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "REF", description = "The waveform. An overlay takes its revert along.")
    private String ref;

    @Option(
            names = "--for",
            required = true,
            paramLabel = "ID",
            completionCandidates = KnownIds.OfControllers.class,
            description = "The controller to move it to.")
    private String target = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.json",
            description = "Where to write it.")
    private Path output = Path.of("");

    @Mixin
    private ReadingOptions reading;

    ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Controller to = Controllers.byId(target);
        Stream.concat(Stream.of(Ref.parse(ref).file()), reading.ink().files().stream())
                .forEach(input -> OutputGuard.refuseToOverwrite(output, input));
        List<Analysis> given = reading.analyseAll(ref);
        reading.protectSources(output);
        Reports.doubt(given.get(0), terminal);
        SolvedWaveforms moved = SetConverter.of(new Solver(given.get(0).profile(), done -> {}), given, to);
        if (moved.shortfall().isPresent()) {
            terminal.tell("inklut: " + moved.shortfall().get());
            return Cli.FOUND_OR_FAILED;
        }
        Reports.solved(moved, moved.entries(), reading, terminal);
        SafeFiles.write(output, Export.document(moved.entries()));
        return Cli.DONE;
    }
}
