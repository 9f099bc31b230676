package dev.inklut.app.cli;

import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Entry;
import dev.inklut.model.json.Json;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description =
                "Check LUTs for DC balance, undefined codes and ghosting. Findings are printed as a compiler prints them.",
        footer = "%nExamples:%n  inklut check samples%n  inklut check samples/firmware.cpp#lut_grayscale --json")
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "1..*", paramLabel = "PATH|REF", description = "Files, folders, cycles or single LUTs.")
    private List<String> paths;

    @Option(names = "--revert", paramLabel = "REF", description = "The revert to judge an overlay with.")
    private @Nullable String revertRef;

    @Option(
            names = "--fail-on",
            paramLabel = "SEVERITY",
            description = "The mildest finding that makes the exit status 1: info, warning or error (the default).")
    private Severity failOn = Severity.ERROR;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Mixin
    private ProbedPanel probed = new ProbedPanel();

    CheckCommand(Terminal terminal, List<String> paths, boolean json) {
        this.terminal = terminal;
        this.paths = paths;
        this.json = json;
    }

    @Override
    public Integer call() {
        reading.on(probed.get(), terminal);
        Entry revert = revertRef == null ? null : reading.revert(revertRef);
        GroupedFindings causes = new GroupedFindings();

        FileSurvey survey = new FileSurvey(
                terminal,
                reading,
                (document, entry) -> {
                    // In a file of many tables, the revert is for the overlays alone.
                    boolean singled = document.entries().size() == 1
                            || paths.stream().anyMatch(path -> path.endsWith("#" + entry.name()));
                    causes.add(
                            reading.analyse(
                                    entry,
                                    document,
                                    singled || entry.waveform().kind() == Kind.OVERLAY ? revert : null),
                            document.file());
                },
                causes::add);
        survey.visit(paths);

        List<LocatedFinding> notices = causes.notices();
        long errors = count(notices, Severity.ERROR);
        if (json) {
            terminal.out()
                    .print(Json.write(Json.array()
                            .addAll(notices.stream().map(LocatedFinding::json).toList())));
        } else {
            notices.forEach(notice -> terminal.say(notice.text()));
            if (survey.count() > 0) {
                terminal.tell(Figures.count(survey.count(), "waveform") + " checked: " + Figures.count(errors, "error")
                        + ", "
                        + Figures.count(count(notices, Severity.WARNING), "warning"));
            }
        }
        return survey.failed()
                ? Cli.BAD_INPUT
                : notices.stream().anyMatch(notice -> notice.severity().compareTo(failOn) >= 0)
                        ? Cli.FOUND_OR_FAILED
                        : Cli.DONE;
    }

    private static long count(List<LocatedFinding> notices, Severity severity) {
        return notices.stream().filter(notice -> notice.severity() == severity).count();
    }
}
