package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.app.solving.SolveGoal;
import dev.inklut.app.solving.SolvedWaveforms;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Ref;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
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
        description =
                "Find a LUT: for the gray levels you want, for a fast refresh, to revert an overlay, or with DC balance.",
        footer =
                "%nExamples:%n  inklut solve --controller ssd1677 --levels 0,0.33,0.67,1 --max-ms 600 -o g.json%n  inklut solve --like samples/firmware.cpp#lut_gray4 -o like.json%n  inklut solve --controller ssd1677 --kind transition --max-ms 300 -o turn.json%n  inklut solve --revert-of samples/ssd1677.json#overlay -o revert.json")
final class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--levels",
            split = ",",
            paramLabel = "LEVEL",
            description =
                    "The gray levels, from 0 (black) to 1 (white). Five to 16 take several passes. With --kind overlay, the revert comes too. With --kind transition, three make a page turn with a gray in one pass.")
    private List<Double> levels = new ArrayList<>();

    @Option(
            names = "--like",
            paramLabel = "REF",
            description =
                    "Make a LUT, or the LUTs of a cycle, that can replace this in your firmware. Without --levels, it keeps the gray levels too.")
    private @Nullable String like;

    @Option(
            names = "--temperatures",
            split = ",",
            paramLabel = "CELSIUS",
            description =
                    "Solve once for each of these temperatures. It needs no profile, and uses those that are given.")
    private List<Double> temperatures = new ArrayList<>();

    @Option(
            names = "--tolerance",
            paramLabel = "LEVEL",
            description = "How far a gray may be off; 0.03 by default. More gives a shorter LUT with fewer flashes.")
    private @Nullable Double tolerance;

    @Option(
            names = "--max-ms",
            paramLabel = "N",
            description =
                    "The longest that the waveform may last; for an overlay, with its revert. With --like, the original's time by default.")
    private @Nullable Double maxMs;

    @Option(names = "--revert-of", paramLabel = "REF", description = "Find the revert of this overlay.")
    private @Nullable String overlay;

    @Option(
            names = "--balance",
            paramLabel = "REF",
            description = "Give this LUT DC balance, and keep its gray levels.")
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
    private ReadingOptions reading;

    @Mixin
    private ProbedPanel probed;

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        reading.on(probed.get(), terminal);
        List<String> refs =
                Stream.of(like, overlay, unbalanced).filter(Objects::nonNull).toList();
        boolean mends = overlay != null || unbalanced != null;
        if (refs.size() > 1
                || (mends && !levels.isEmpty())
                || (refs.isEmpty() && levels.isEmpty() && reading.kind() != Kind.TRANSITION)) {
            throw new InputException(
                    "give one of --levels, --revert-of and --balance, or --like, or --kind transition");
        }
        if (!temperatures.isEmpty() && reading.ink().celsius().isPresent()) {
            throw new InputException("give --temperature or --temperatures, not both");
        }
        if (mends && !temperatures.isEmpty()) {
            throw new InputException("--temperatures goes with --levels, --like or --kind transition");
        }
        Stream.concat(refs.stream().map(ref -> Ref.parse(ref).file()), reading.ink().files().stream())
                .forEach(input -> OutputGuard.refuseToOverwrite(output, input));
        Climate climate =
                temperatures.isEmpty() ? null : new Climate(reading.ink().profiles());
        if (climate != null) {
            reading.ink().assumeRoomTemperature();
        }
        Solver usual = new Solver(reading.ink().profile(), done -> {});
        Solver solver = tolerance == null ? usual : usual.within(tolerance);
        Analysis given = refs.isEmpty() ? null : reading.analyse(refs.get(0));
        reading.protectSources(output);
        SolvedWaveforms solved = given == null || !mends
                ? forLevels(solver, given, climate)
                : mended(solver, given).within(given);

        List<Entry> context = Stream.concat(
                        solved.entries().stream(),
                        Stream.ofNullable(mends ? given : null)
                                .flatMap(analysis -> analysis.members().stream())
                                .filter(entry -> Entry.find(solved.entries(), entry.name()) == null))
                .toList();
        Reports.solved(solved, context, reading, terminal);
        if (solved.shortfall().isEmpty() || nearest) {
            SafeFiles.write(output, Export.document(solved.entries()));
        }
        solved.shortfall()
                .ifPresent(why -> terminal.tell("inklut: " + why + (nearest ? "" : "; --nearest writes it anyway")));
        return solved.shortfall().isEmpty() ? Cli.DONE : Cli.FOUND_OR_FAILED;
    }

    private SolvedWaveforms mended(Solver solver, Analysis given) {
        return overlay != null
                ? SolvedWaveforms.revert(solver, given, Objects.requireNonNullElse(maxMs, Solver.NO_LIMIT_MS))
                : SolvedWaveforms.balanced(solver, given);
    }

    private SolvedWaveforms forLevels(Solver solver, @Nullable Analysis given, @Nullable Climate climate) {
        if (given != null) {
            Reports.doubt(given, terminal);
        }
        // A table that is solved again for another temperature is to give there what it gives at its own.
        if (given == null
                && probed.get() == null
                && reading.ink().profile().evidence() == null
                && !chip().isThreeColour()) {
            Reports.usualPanel(chip(), terminal);
        }
        SolveGoal goal = new SolveGoal(
                given == null ? null : given.with(reading.ink().ownProfile(given.entry())),
                given == null ? chip() : given.waveform().controller(),
                probed.get(),
                Objects.requireNonNullElse(reading.kind(), Kind.ABSOLUTE),
                levels,
                maxMs,
                given == null ? reading.jobs(Waveform.blank(chip(), Kind.ABSOLUTE)) : null);
        return climate == null ? goal.solve(solver) : goal.solve(solver, climate, temperatures);
    }

    private Controller chip() {
        Profile.Evidence evidence = reading.ink().profile().evidence();
        return Optional.ofNullable(reading.controller())
                .map(Controllers::byId)
                .or(() -> Optional.ofNullable(evidence).map(Profile.Evidence::controller))
                .or(() -> Optional.ofNullable(probed.get()).map(Panel::controller))
                .orElseThrow(() -> new InputException("give --controller, --panel or a --profile"));
    }
}
