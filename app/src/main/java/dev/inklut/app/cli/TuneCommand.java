package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.lab.CameraLab;
import dev.inklut.app.lab.CameraTuning;
import dev.inklut.app.lab.PlannedChart;
import dev.inklut.app.lab.PracticeInk;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.app.solving.TuningRound;
import dev.inklut.app.storage.PanelProfiles;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Ref;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.solve.EarlierRounds;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Tuned;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tune",
        description =
                "Change a LUT as little as possible, so that it shows the gray levels you want. Tell it what the glass showed, and it corrects for that.",
        footer =
                "%nExamples:%n  inklut tune samples/firmware.cpp#lut_grayscale --levels 0.3,0.6,0.9 -o tuned.json%n  inklut trial tuned.json --pattern tune --snapshot glass.png%n  inklut tune tuned.json --photo glass.png -o tuned.json")
final class TuneCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "REF|CYCLE", description = "The LUT, or a cycle. An overlay takes its revert along.")
    private String ref;

    @Option(
            names = "--levels",
            split = ",",
            paramLabel = "LEVEL",
            description =
                    "The targets, darkest first, one for each gray, or for each shade of a cycle. By default, those of the last round, or even steps.")
    private List<Double> levels = new ArrayList<>();

    @Option(
            names = "--measured",
            split = ",",
            paramLabel = "LEVEL",
            description = "What REF really showed, in the same order.")
    private List<Double> measured = new ArrayList<>();

    @Option(
            names = "--photo",
            paramLabel = "FILE",
            description =
                    "A photo of the chart that 'inklut trial REF --pattern tune' draws. The gray levels are read from it.")
    private @Nullable Path photo;

    @Option(
            names = "--camera",
            paramLabel = "COMMAND",
            description = "Draw, look and correct until the gray levels are near enough. " + ChartOptions.CAMERA_HELP)
    private @Nullable String camera;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "With --camera, the most corrections; " + CameraTuning.USUAL_ROUNDS + " by default.")
    private @Nullable Integer rounds;

    @Option(
            names = "--practice",
            description = "With --camera virtual, give the virtual glass an ink that the tuner does not know.")
    private boolean practice;

    @Option(
            names = "--take-back",
            description = "Go back to the LUT before the last correction, and drop the reading that led to it.")
    private boolean takeBack;

    @Option(names = "--best", description = "Go back to the LUT of the round that came nearest.")
    private boolean best;

    @Option(
            names = "--save-profile",
            paramLabel = "FILE",
            description = "Keep what the readings taught about the ink. A panel named by --panel remembers it.")
    private @Nullable Path profileOutput;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.json",
            description = "Where to write it. It may be the result of the round before.")
    private Path output = Path.of("");

    @Mixin
    private ReadingOptions reading;

    @Mixin
    private PanelOptions options;

    TuneCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        requireOptionsThatFit();
        Panel named = options.named();
        reading.on(
                options.link().isVirtual()
                        ? named
                        : options.panel(reading.analyse(ref).waveform().controller()),
                terminal);
        Analysis given = reading.analyse(ref);
        Reports.doubt(given, terminal);
        TuningRound round = new TuningRound(given, reading.ink().celsius().isPresent());
        protectInputs(round.set);
        Stream.of(output, profileOutput).forEach(reading::protectSources);
        Outcome outcome = camera == null ? byHand(round) : byCamera(round, camera);
        Tuned tuned = outcome.tuned();
        if (profileOutput != null) {
            saveProfile(tuned, profileOutput, named);
        }
        write(tuned.set());
        report(given, round, outcome);
        Stream.concat(outcome.notes().stream(), tuned.notes().stream()).forEach(note -> terminal.say("note: " + note));
        return Cli.DONE;
    }

    /** The result, and the levels that were measured for it; none if the glass was not read. */
    private record Outcome(Tuned tuned, List<Double> measured, List<String> notes) {}

    private void requireOptionsThatFit() {
        if (photo != null && !measured.isEmpty()) {
            throw new InputException("give --measured or --photo, not both");
        }
        if (Stream.of(photo != null || !measured.isEmpty(), camera != null, takeBack, best)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new InputException("give one of --measured, --photo, --camera, --take-back and --best");
        }
        if (camera == null && (rounds != null || options.asksForPanel())) {
            throw new InputException("--rounds, --link, --trace and --snapshot go with --camera");
        }
        if (rounds != null && rounds < 1) {
            throw new InputException("--rounds must be at least 1");
        }
        if (practice && !CameraLab.VIRTUAL.equals(camera)) {
            throw new InputException("--practice goes with --camera virtual");
        }
    }

    private Outcome byHand(TuningRound round) {
        if (takeBack || best) {
            GraySet aimed = round.tuner(false).record(round.set, levels, List.of());
            return new Outcome(
                    round.unchanged(takeBack ? EarlierRounds.takenBack(aimed) : EarlierRounds.best(aimed)),
                    List.of(),
                    List.of());
        }
        if (photo == null) {
            return corrected(round, measured, false, List.of());
        }
        return ChartPhoto.read(photo, found -> {
            ChartReading seen = round.read(found);
            Outcome outcome = corrected(round, round.levels(seen), seen.simulated(), seen.notes());
            ChartOptions.notebook(terminal).keep(seen, found.image());
            return outcome;
        });
    }

    private Outcome corrected(TuningRound round, List<Double> seen, boolean simulated, List<String> notes) {
        Tuned tuned = round.tuner(simulated).tune(round.set, levels, seen);
        if (seen.isEmpty()) {
            return new Outcome(tuned, seen, notes);
        }
        Tuning tuning = tuned.set().tuning().orElseThrow();
        List<Double> all = tuning.rounds().get(tuning.rounds().size() - 1).levels();
        Optional<String> offer = EarlierRounds.betterThan(tuning, all)
                .map(
                        better -> "an earlier round came nearer, within "
                                + Figures.level(tuning.worstMiss(
                                        tuning.rounds().get(better).levels())) + "; to have its LUT back: inklut tune "
                                + ShellWords.quoted(output) + " --best -o " + ShellWords.quoted(output));
        return new Outcome(
                tuned, all, Stream.concat(notes.stream(), offer.stream()).toList());
    }

    /** The result is written after every look, so that Ctrl-C loses nothing. */
    private Outcome byCamera(TuningRound round, String command) {
        CameraLab.require(command, options.link());
        round.analysis().requireFitFor(options.link());
        Path file = Ref.parse(ref).file();
        Stream.concat(Stream.of(file, output), reading.sources().stream()).forEach(options::protect);
        List<Tuned> result = new ArrayList<>();
        Set<String> notes = new LinkedHashSet<>();
        Ink glass = practice
                ? PracticeInk.any(new Random())
                : round.analysis().profile().model();
        options.use(
                options.panel(round.set.table().controller()),
                glass,
                terminal,
                connection -> result.add(CameraTuning.run(
                        new CameraLab(connection, command, ChartOptions.notebook(terminal)),
                        round,
                        file.toAbsolutePath().normalize().toString(),
                        levels,
                        Objects.requireNonNullElse(rounds, CameraTuning.USUAL_ROUNDS),
                        new CameraTuning.Listener() {
                            @Override
                            public void planned(PlannedChart chart) {
                                chart.cost().ifPresent(terminal::say);
                            }

                            @Override
                            public void shown() {
                                options.snapshot(connection);
                            }

                            @Override
                            public void looked(int look, GraySet recorded, ChartReading seen, List<Double> shown) {
                                notes.addAll(seen.notes());
                                terminal.say("Look " + look + ": "
                                        + shown.stream().map(Figures::level).collect(Collectors.joining(" ")) + ". "
                                        + TuningRound.verdict(recorded.tuning().orElseThrow(), shown));
                                if (!SafeFiles.isStream(output)) {
                                    write(EarlierRounds.best(recorded));
                                }
                            }
                        })));
        Tuning tuning = result.get(0).set().tuning().orElseThrow();
        return new Outcome(
                result.get(0),
                tuning.rounds().get(tuning.bestRound().orElseThrow()).levels(),
                List.copyOf(notes));
    }

    private void write(GraySet set) {
        SafeFiles.write(output, Export.document(set.entries()));
    }

    /** A document that holds nothing but these tables loses nothing when the result takes its place. */
    private void protectInputs(GraySet set) {
        Ref source = Ref.parse(ref);
        Document document = source.open();
        if (!document.holdsEverything()
                || document.entries().size() != set.entries().size()) {
            OutputGuard.refuseToOverwrite(output, source.file());
        }
        Stream.concat(Stream.ofNullable(photo), reading.ink().files().stream())
                .forEach(input -> OutputGuard.refuseToOverwrite(output, input));
        Stream.concat(Stream.ofNullable(photo), Stream.of(source.file()))
                .forEach(input -> OutputGuard.refuseToOverwrite(profileOutput, input));
        if (profileOutput != null
                && profileOutput
                        .toAbsolutePath()
                        .normalize()
                        .equals(output.toAbsolutePath().normalize())) {
            throw new InputException("--save-profile and -o name the same file");
        }
    }

    private void saveProfile(Tuned tuned, Path file, @Nullable Panel panel) {
        Controller controller = tuned.set().table().controller();
        Profile learned = tuned.ink()
                .profile(panel == null ? "a panel with the " + controller.displayName() : panel.id(), controller);
        Profiles.write(learned, file);
        terminal.say(file + ": " + learned.label());
        if (panel != null) {
            new PanelProfiles().remember(panel, List.of(file));
        }
    }

    private void report(Analysis given, TuningRound round, Outcome outcome) {
        Tuned tuned = outcome.tuned();
        boolean wasMeasured = !outcome.measured().isEmpty();
        Tuning tuning = tuned.set().tuning().orElseThrow();
        List<Double> before = wasMeasured ? outcome.measured() : round.expected();
        terminal.say(given.played().wholeName() + ": "
                + (tuning.rounds().isEmpty()
                        ? given.profile().label()
                        : "from " + Figures.count(tuning.readings().size(), "reading")
                                + (tuning.isPractice() ? " of the virtual glass" : " of the glass") + ", starting from "
                                + (given.profile().evidence() == null ? "the default ink" : "the profile")));
        terminal.say(String.format(
                Locale.ROOT,
                "  %-10s %-7s %-9s %s",
                "",
                "target",
                wasMeasured ? "measured" : "before",
                "expected now"));
        for (int rank = 0; rank < before.size(); rank++) {
            terminal.say(String.format(
                    Locale.ROOT,
                    "  %-10s %-7s %-9s %s",
                    round.set.name(tuning.grays().get(rank)),
                    Figures.level(tuning.targets().get(rank)),
                    Figures.level(before.get(rank)),
                    Figures.level(tuned.expected().get(rank))));
        }
        if (wasMeasured) {
            terminal.say(TuningRound.verdict(tuning, before));
        }
        terminal.say(TuningRound.cost(round.set, tuned.set()));
        terminal.say("To see it: inklut trial " + ShellWords.quoted(output) + " --pattern tune");
    }
}
