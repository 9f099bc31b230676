package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.analysis.Analysis;
import dev.inklut.device.host.SourceMap;
import dev.inklut.device.replay.Replay;
import dev.inklut.device.replay.ReplayFindings;
import dev.inklut.device.replay.ReplayedRefresh;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Document;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Prints a replay, for {@code replay} and for {@code run}.
 *
 * @param file where a finding is placed if the sources know nothing of its line
 */
record ReplayReport(Recording recording, Replay replay, Profile profile, Path file, SourceMap sources) {

    /** Prints it, writes the picture if there is a file for one, and returns the exit status. */
    int print(Terminal terminal, boolean json, @Nullable Path snapshot) {
        if (json) {
            terminal.out().print(Json.write(json()));
        } else {
            terminal.say(recording.controller().displayName() + " (" + String.join("; ", recording.reasons()) + "), "
                    + replay.size() + ", " + replay.steps().size()
                    + (replay.steps().size() == 1 ? " refresh" : " refreshes"));
            replay.steps().forEach(step -> terminal.say("  " + sources.name(step.line()) + ": " + step.describe()));
            replay.cycles().stream().findFirst().ifPresent(seen -> terminal.say("Cycle seen: " + seen.describe()));
            replay.remarks().forEach(remark -> terminal.say(located(remark).text()));
        }
        if (snapshot != null) {
            SafeFiles.write(snapshot, replay.glass().toPng());
            terminal.tell("wrote " + snapshot + "; its grays are from: " + profile.label());
            if (replay.steps().size() > 1 && replay.glass().isBlank()) {
                terminal.tell("it is blank, as the last refresh leaves the glass. The editor shows each refresh, and"
                        + " 'inklut run --seconds N' ends before the last");
            }
        }
        return replay.remarks().stream().anyMatch(remark -> remark.finding().severity() == Severity.ERROR)
                ? Cli.FOUND_OR_FAILED
                : Cli.DONE;
    }

    private LocatedFinding located(ReplayFindings.Remark remark) {
        Finding finding = remark.finding();
        SourceMap.Origin origin = sources.originOf(remark.line()).orElse(null);
        if (origin == null) {
            return new LocatedFinding(
                    finding.severity(), finding.rule(), finding.message(), file, remark.line(), List.of());
        }

        return new LocatedFinding(
                finding.severity(),
                finding.rule(),
                origin.within() + finding.message(),
                origin.own().shortFile(),
                origin.own().line(),
                List.of());
    }

    private ObjectNode json() {
        Document tables = Document.ofTrace(file, recording);
        ObjectNode root = Json.object()
                .put("controller", recording.controller().id())
                .put("width", replay.size().width())
                .put("height", replay.size().height());
        ArrayNode refreshes = root.putArray("refreshes");
        Map<String, ObjectNode> shown = new HashMap<>();
        for (ReplayedRefresh step : replay.steps()) {
            Recording.Table table = step.table();
            ObjectNode refresh = refreshes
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
                                    : Figures.rounded(step.measuredMs().getAsDouble(), 3));
            refresh.set(
                    "waveform",
                    table == null
                            ? null
                            : shown.computeIfAbsent(
                                    table.name(),
                                    name -> Reports.json(Analysis.in(
                                            replay.cycleOf(name)
                                                    .orElseGet(() -> Cycles.of(
                                                            tables.named(name), tables.entries(), profile.model())),
                                            tables.named(name),
                                            tables.entries(),
                                            profile,
                                            tables.provenance(name)))));
            if (step.otp() != null) {
                refresh.put("mayBePartial", step.otp().mayBePartial());
                step.otp().forcedCelsius().ifPresent(celsius -> refresh.put("forcedTemperatureC", celsius));
            }
            sources.originOf(step.line())
                    .ifPresent(origin -> refresh.put("source", origin.sender().toString()));
        }
        ArrayNode findings = root.putArray("findings");
        for (ReplayFindings.Remark remark : replay.remarks()) {
            ObjectNode finding = located(remark).json();
            sources.originOf(remark.line())
                    .ifPresent(origin ->
                            finding.put("source", origin.sender().toString()).put("traceLine", remark.line()));
            findings.add(finding);
        }
        return root;
    }
}
