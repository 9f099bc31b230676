package dev.inklut.app.cli;

import dev.inklut.app.core.Analysis;
import dev.inklut.app.core.Outputs;
import dev.inklut.app.core.Solved;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Ref;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = "Find a waveform for the levels you want, a revert, or a balanced table.",
        footer =
                "%nExamples:%n  inklut solve --controller ssd1677 --levels 0,0.33,0.67,1 --max-ms 600 -o g.json%n  inklut solve --revert-of samples/ssd1677.json#overlay -o revert.json")
final class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--levels",
            split = ",",
            paramLabel = "LEVEL",
            description = "The levels, from 0 to 1. With --kind overlay, the revert comes too.")
    private List<Double> levels = new ArrayList<>();

    @Option(names = "--max-ms", paramLabel = "N", description = "The longest that the waveform may last.")
    private double maxMs = Solver.NO_LIMIT_MS;

    @Option(names = "--revert-of", paramLabel = "REF", description = "Find the revert of this overlay.")
    private @Nullable String overlay;

    @Option(
            names = "--balance",
            paramLabel = "REF",
            description = "Remove this waveform's imbalance, and keep its grays.")
    private @Nullable String unbalanced;

    @Option(names = "--nearest", description = "Write the nearest result even if the request cannot be met.")
    private boolean nearest;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.json",
            description = "Where to write it.")
    private Path output = Path.of("");

    @Mixin
    private Reading reading;

    @Mixin
    private ProbedPanel probed;

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        reading.on(probed.get());
        List<String> refs =
                Stream.of(overlay, unbalanced).filter(Objects::nonNull).toList();
        if (refs.size() + (levels.isEmpty() ? 0 : 1) != 1) {
            throw new InputException("give one of --levels, --revert-of and --balance");
        }
        Stream.concat(refs.stream().map(ref -> Ref.parse(ref).file()), Stream.ofNullable(reading.profileFile()))
                .forEach(input -> Outputs.refuseToOverwrite(output, input));
        Solver solver = new Solver(reading.profile(), done -> {});
        Analysis given = refs.isEmpty() ? null : reading.analyse(refs.get(0));
        Solved solved = given == null
                ? Solved.forLevels(
                        solver,
                        chip(),
                        probed.get(),
                        Objects.requireNonNullElse(reading.kind(), Kind.ABSOLUTE),
                        levels,
                        maxMs)
                : overlay != null ? Solved.revert(solver, given, maxMs) : Solved.balanced(solver, given);
        List<Entry> context = Stream.concat(
                        solved.entries().stream(),
                        Stream.ofNullable(given)
                                .flatMap(analysis -> Stream.of(analysis.entry(), analysis.partner()))
                                .filter(entry -> entry != null && Entry.find(solved.entries(), entry.name()) == null))
                .toList();
        solved.entries().forEach(entry -> Reports.summary(Analysis.among(entry, context, reading.profile()), terminal));
        if (solved.shortfall().isEmpty() || nearest) {
            SafeFiles.write(output, Export.document(solved.entries()));
        }
        solved.shortfall()
                .ifPresent(why -> terminal.tell("inklut: " + why + (nearest ? "" : "; --nearest writes it anyway")));
        return solved.shortfall().isEmpty() ? Cli.DONE : Cli.FOUND_OR_FAILED;
    }

    private Controller chip() {
        Profile.Evidence evidence = reading.profile().evidence();
        return Optional.ofNullable(reading.controller())
                .map(Controllers::byId)
                .or(() -> Optional.ofNullable(evidence).map(Profile.Evidence::controller))
                .or(() -> Optional.ofNullable(probed.get()).map(Panel::controller))
                .orElseThrow(() -> new InputException("give --controller, or a --profile"));
    }
}
