package dev.inklut.app.cli;

import dev.inklut.app.saving.CycleFile;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.device.firmware.SeenPanel;
import dev.inklut.device.host.SourceMap;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelNames;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.ImageFiles;
import dev.inklut.device.replay.GlassSize;
import dev.inklut.device.replay.Replay;
import dev.inklut.device.replay.SeenCycle;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.command.Event;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Folders;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that end in a replay. */
final class ReplayOptions {
    /** No glass is larger, so a picture that fits one is not scaled. */
    private static final int LONGEST_START_SIDE = 2048;

    @Option(
            names = "--controller",
            paramLabel = "ID",
            completionCandidates = KnownIds.OfControllers.class,
            description = "${COMPLETION-CANDIDATES}, in place of the one that the commands show.")
    private @Nullable String controller;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            description = "The size of the glass, in place of the one that the commands show.")
    private @Nullable String size;

    @Option(names = "--profile", paramLabel = "PROFILE.json", description = "Draw with a calibrated panel's ink.")
    private @Nullable Path profileFile;

    @Option(
            names = "--temperature",
            paramLabel = "CELSIUS",
            description = "The temperature of the ink, and what the chip's sensor reads.")
    private @Nullable Double celsius;

    @Option(
            names = "--start",
            paramLabel = "FILE.png",
            description = "What the glass shows at the start, as --snapshot writes it. Else that is not known.")
    private @Nullable Path startFile;

    @Option(names = "--snapshot", paramLabel = "FILE.png", description = "Write a picture of the glass at the end.")
    private @Nullable Path snapshot;

    @Option(
            names = "--save-cycle",
            paramLabel = "FILE",
            description =
                    "Write the cycle that the pixels played: their shades, and their rows in each refresh of a page turn.")
    private @Nullable Path cycleFile;

    @Option(
            names = "--save-panel",
            paramLabel = "FILE",
            description = "Write a panel file from what the driver sends: its chip, size, init sequence and voltages.")
    private @Nullable Path panelFile;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    private @Nullable GrayImage start;
    private Profile profile = Profile.UNCALIBRATED;

    /** Finds what is wrong with the options, before any slow work on the input. */
    void check(Path input) {
        OutputGuard.refuseToOverwrite(snapshot, input);
        OutputGuard.refuseToOverwrite(panelFile, input);
        Optional.ofNullable(cycleFile).ifPresent(CycleFile::requirePlace);
        Optional.ofNullable(controller).ifPresent(Controllers::named);
        size();
        profile = profileFile == null ? profile : Profiles.read(profileFile);
        profile = celsius == null ? profile : profile.carriedTo(celsius);
        if (startFile != null) {
            GrayImage light = ImageFiles.luminance(startFile, LONGEST_START_SIDE);
            start = GrayImage.of(light.width(), light.height(), (x, y) -> Lightness.lightness(light.at(x, y)) / 100);
        }
    }

    double celsius() {
        return profile.celsius();
    }

    @Nullable
    String controller() {
        return controller;
    }

    @Nullable
    GlassSize size() {
        return size == null ? null : GlassSize.parse(size);
    }

    /**
     * Replays the events of a file, prints the result, and returns the exit status.
     *
     * @param homes the files and folders that may hold the LUTs, for a cycle file to refer to
     */
    int report(Terminal terminal, List<Event> events, Path file, SourceMap sources, List<Path> homes) {
        ReplayReport report;
        try {
            Recording recording = new Recording(events, controller);
            Replay replay = Replay.of(recording, size(), profile.model(), false, sources::name, start);
            report = new ReplayReport(recording, replay, profile, file, sources);
        } catch (InputException e) {
            throw e.at(file.toString().equals("-") ? "standard input" : file);
        }
        int status = report.print(terminal, json, snapshot);
        if (panelFile != null) {
            savePanel(report, panelFile, terminal);
        }
        if (cycleFile != null) {
            saveCycle(report.replay(), cycleFile, homes, terminal);
        }
        return status;
    }

    private static void savePanel(ReplayReport report, Path file, Terminal terminal) {
        String id = SafeFiles.isStream(file)
                ? "my-panel"
                : String.valueOf(file.getFileName()).replaceFirst("\\.json$", "");
        Panel panel;
        try {
            panel = SeenPanel.of(id, report.recording(), report.replay());
        } catch (InputException e) {
            throw new InputException(file + ": was not written: " + e.getMessage(), e);
        }
        SafeFiles.write(file, Panels.json(panel));
        terminal.tell("wrote " + file + ": " + PanelNames.describe(panel) + ", with "
                + Figures.count(panel.init().size(), "step") + " of init; give it to --panel");
    }

    private static void saveCycle(Replay replay, Path file, List<Path> homes, Terminal terminal) {
        SeenCycle seen = replay.cycles().stream()
                .findFirst()
                .orElseThrow(() ->
                        new InputException(file + ": was not written, since no page was drawn with an uploaded LUT"));
        List<Document> documents = new ArrayList<>();
        for (Path home : homes) {
            if (Files.isDirectory(home)) {
                Folders.scan(home, documents::add, unreadable -> {}, (done, total) -> {});
            } else {
                open(home).ifPresent(documents::add);
            }
        }
        terminal.tell("wrote " + file + ", which plays "
                + Figures.series(CycleFile.write(seen.cycle(), file, documents), "and"));
    }

    /** A trace that needs options to be read is no place to refer to. */
    private static Optional<Document> open(Path file) {
        try {
            return SafeFiles.isStream(file) ? Optional.empty() : Optional.of(Document.open(file));
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
