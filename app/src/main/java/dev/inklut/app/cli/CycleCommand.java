package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.PageSequence;
import dev.inklut.app.saving.CycleFile;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.Picture;
import dev.inklut.model.InputException;
import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Ref;
import dev.inklut.model.ink.PageForecast;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "cycle",
        description =
                "Turn many pages as your firmware does: each shade's level and spread, the worst loop of net drive, and when a full refresh is due.",
        footer =
                "%nExamples:%n  inklut cycle samples/one-pass.json --snapshot ghosts.png%n  inklut cycle samples/firmware.cpp#lut_grayscale --rows rest,unused,black:light,black:dark")
final class CycleCommand implements Callable<Integer> {
    private static final int MOST_PAGES = 10_000;

    private final Terminal terminal;

    @Parameters(paramLabel = "REF|CYCLE", description = "A LUT, or a cycle.")
    private String ref;

    @Option(
            names = "--pages",
            paramLabel = "N",
            description = "How many pages to turn; " + PageForecast.HORIZON + " by default.")
    private int pages = PageForecast.HORIZON;

    @Option(
            names = "--image",
            paramLabel = "FILE",
            description =
                    "A page of your own, as PNG or JPEG. Give several, and they are shown in turn. By default the pages are changing text.")
    private List<Path> images = new ArrayList<>();

    @Option(
            names = "--snapshot",
            paramLabel = "FILE.png",
            description = "Write a picture of a blank page after the last one. Anything that shows on it is a ghost.")
    private @Nullable Path snapshot;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "CYCLE.json",
            description = "Write the cycle as a cycle file.")
    private @Nullable Path output;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private ReadingOptions reading;

    @Mixin
    private ProbedPanel probed;

    CycleCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (pages < 1 || pages > MOST_PAGES) {
            throw new InputException("--pages runs from 1 to " + MOST_PAGES);
        }
        Panel named = probed.get();
        reading.on(named, terminal);
        Analysis lead = reading.analyse(ref).played();
        if (!lead.prediction().hasLevels()) {
            throw new InputException(
                    lead.entry().name() + " is for three-colour glass, whose pages cannot be predicted");
        }
        Path file = Ref.parse(ref).file();
        List<Path> lutFiles = reading.sources().isEmpty() ? List.of(file) : List.copyOf(reading.sources());
        Stream.of(List.of(file), lutFiles, images, reading.ink().files())
                .flatMap(List::stream)
                .forEach(input ->
                        Stream.of(snapshot, output).forEach(written -> OutputGuard.refuseToOverwrite(written, input)));
        Optional.ofNullable(output).ifPresent(CycleFile::requirePlace);
        PageSequence sequence = new PageSequence(
                lead,
                named == null ? Panels.of(lead.waveform().controller()) : named,
                images.stream().map(Picture::of).toList());
        Document document = reading.read(Ref.parse(ref).open());
        CycleReport report = new CycleReport(
                lead,
                PageForecast.of(lead.cycle(), lead.profile().ensemble(), sequence.histories(), pages),
                CycleReport.findings(lead, document));
        if (json) {
            terminal.out().print(Json.write(reading.ink().describe(report.json())));
        } else {
            report.print(terminal, images.isEmpty() ? "changing text" : "your pictures");
        }
        if (snapshot != null) {
            SafeFiles.write(snapshot, sequence.blankPageAfter(pages).toPng());
        }
        if (output != null) {
            CycleFile.write(
                    lead.cycle(),
                    output,
                    lutFiles.stream()
                            .filter(each -> !SafeFiles.isStream(each))
                            .map(each -> Document.open(
                                    each, Set.copyOf(lead.cycle().plan().luts())))
                            .toList());
        }
        return report.findings().stream().anyMatch(finding -> finding.severity() == Severity.ERROR)
                ? Cli.FOUND_OR_FAILED
                : Cli.DONE;
    }
}
