package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.app.solving.TuningRound;
import dev.inklut.app.storage.PanelProfiles;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.tune.TunePhoto;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Ref;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.solve.GraySet;
import dev.inklut.model.solve.Tuned;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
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
    private ProbedPanel probed;

    TuneCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (photo != null && !measured.isEmpty()) {
            throw new InputException("give --measured or --photo, not both");
        }
        Panel panel = probed.get();
        reading.on(panel, terminal);
        Analysis given = reading.analyse(ref);
        Reports.doubt(given, terminal);
        TuningRound round = new TuningRound(given, reading.ink().celsius().isPresent());
        protectInputs(round.set);
        Stream.of(output, profileOutput).forEach(reading::protectSources);

        TunePhoto.Seen seen = photo == null
                ? new TunePhoto.Seen(measured, List.of())
                : TunePhoto.read(photo, round.set, round.expected());
        Tuned tuned = round.tune(levels, seen.levels());
        if (profileOutput != null) {
            saveProfile(tuned, profileOutput, panel);
        }
        SafeFiles.write(output, Export.document(tuned.set().entries()));
        report(given, round, tuned, !seen.levels().isEmpty());
        Stream.concat(seen.notes().stream(), tuned.notes().stream()).forEach(note -> terminal.say("note: " + note));
        return Cli.DONE;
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

    private void report(Analysis given, TuningRound round, Tuned tuned, boolean wasMeasured) {
        Tuning tuning = tuned.set().tuning().orElseThrow();
        List<Double> before = wasMeasured
                ? TuningRound.levels(tuning.rounds().get(tuning.rounds().size() - 1))
                : round.expected();
        terminal.say(given.played().wholeName() + ": "
                + (tuning.rounds().isEmpty()
                        ? given.profile().label()
                        : "from " + Figures.count(tuning.rounds().size(), "reading") + " of the glass, starting from "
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
            terminal.say("The worst gray was " + Figures.level(TuningRound.worstMiss(before, tuning.targets()))
                    + " from its target.");
        }
        terminal.say(TuningRound.cost(round.set, tuned.set()));
        terminal.say("To see it: inklut trial " + ShellWords.quoted(output) + " --pattern tune");
    }
}
