package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.device.replay.GlassSize;
import dev.inklut.device.replay.Replay;
import dev.inklut.device.replay.ReplayedRefresh;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.capture.Capture;
import dev.inklut.model.check.Severity;
import dev.inklut.model.command.Event;
import dev.inklut.model.format.Document;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.trace.Traces;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Play a trace or a capture on an emulator: what it draws, and what is wrong with it.",
        footer = "%nExample:%n  inklut replay samples/no-grays.trace --snapshot glass.png")
final class ReplayCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE|-", description = "A trace, gzipped or not, or a capture; - for standard input.")
    private Path file;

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

    @Option(names = "--snapshot", paramLabel = "FILE.png", description = "Write a picture of the glass at the end.")
    private @Nullable Path snapshot;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private ChannelOptions channels;

    ReplayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        OutputGuard.refuseToOverwrite(snapshot, file);
        Optional.ofNullable(controller).ifPresent(Controllers::named);
        GlassSize given = size == null ? null : GlassSize.parse(size);
        Profile profile = profileFile == null ? Profile.UNCALIBRATED : Profiles.read(profileFile);
        Capture.Options options = channels.options(terminal);
        boolean piped = file.toString().equals("-");
        List<Event> events = piped ? null : Traces.open(file, options);
        Recording recording;
        Replay replay;
        try {
            recording = new Recording(events == null ? Traces.read(terminal.in(), null, options) : events, controller);
            replay = Replay.of(recording, given, profile.model(), false);
        } catch (InputException e) {
            throw e.at(piped ? "standard input" : file);
        }
        List<LocatedFinding> notices = replay.remarks().stream()
                .map(remark -> new LocatedFinding(
                        remark.finding().severity(),
                        remark.finding().rule(),
                        remark.finding().message(),
                        file,
                        remark.line(),
                        List.of()))
                .toList();
        if (json) {
            terminal.out().print(Json.write(json(recording, replay, profile, notices)));
        } else {
            terminal.say(recording.controller().displayName() + " (" + String.join("; ", recording.reasons()) + "), "
                    + replay.size() + ", " + replay.steps().size()
                    + (replay.steps().size() == 1 ? " refresh" : " refreshes"));
            replay.steps().forEach(step -> terminal.say("  line " + step.line() + ": " + step.describe()));
            notices.forEach(notice -> terminal.say(notice.text()));
        }
        if (snapshot != null) {
            SafeFiles.write(snapshot, replay.glass().toPng());
            terminal.tell("wrote " + snapshot + "; its grays are from: " + profile.label());
        }
        return notices.stream().anyMatch(notice -> notice.severity() == Severity.ERROR)
                ? Cli.FOUND_OR_FAILED
                : Cli.DONE;
    }

    private ObjectNode json(Recording recording, Replay replay, Profile profile, List<LocatedFinding> notices) {
        Document tables = Document.ofTrace(file, recording);
        ObjectNode root = Json.object()
                .put("controller", recording.controller().id())
                .put("width", replay.size().width())
                .put("height", replay.size().height());
        ArrayNode refreshes = root.putArray("refreshes");
        Map<String, ObjectNode> shown = new HashMap<>();
        for (ReplayedRefresh step : replay.steps()) {
            Recording.Table table = step.table();
            refreshes
                    .addObject()
                    .put("line", step.line())
                    .put(
                            "durationMs",
                            table == null
                                    ? null
                                    : Figures.rounded(table.waveform().durationMs(), 3))
                    .put("predictedBusyMs", table == null ? null : Figures.rounded(step.predictedBusyMs(), 3))
                    .put(
                            "measuredBusyMs",
                            step.measuredMs().isEmpty()
                                    ? null
                                    : Figures.rounded(step.measuredMs().getAsDouble(), 3))
                    .set(
                            "waveform",
                            table == null
                                    ? null
                                    : shown.computeIfAbsent(
                                            table.name(),
                                            name -> Reports.json(Analysis.among(
                                                    tables.named(name),
                                                    tables.entries(),
                                                    profile,
                                                    tables.provenance(name)))));
        }
        root.putArray("findings")
                .addAll(notices.stream().map(LocatedFinding::json).toList());
        return root;
    }
}
