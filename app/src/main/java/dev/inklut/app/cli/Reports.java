package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.core.Analysis;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.json.Json;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;

/** Waveforms and findings, as text and as JSON. */
final class Reports {
    private Reports() {}

    static ObjectNode json(Analysis analysis) {
        Waveform waveform = analysis.waveform();
        ObjectNode node = Json.object()
                .put("name", analysis.entry().name())
                .put("controller", waveform.controller().id())
                .put("kind", waveform.kind().id())
                .put("hex", Bytes.hex(waveform))
                .put("frames", waveform.frames())
                .put("durationMs", Figures.rounded(waveform.durationMs(), 3));
        ObjectNode voltages = node.putObject("voltages");
        for (Register register : waveform.controller().registers()) {
            OptionalDouble volts = register.scale().value(waveform.code(register));
            boolean known = volts.isPresent()
                    && (register.setting() != Setting.VCOM
                            || !waveform.settings().isEmpty());
            if (register.setting().isVoltage()) {
                voltages.put(register.name(), known ? Figures.rounded(volts.getAsDouble(), 3) : null);
            }
        }
        node.put("voltagesAssumed", waveform.settings().isEmpty());
        ArrayNode rows = node.putArray("rows");
        for (Prediction.RowResult row : analysis.prediction().rows()) {
            rows.addObject()
                    .put("netVoltMs", Figures.rounded(row.netVoltMs(), 2))
                    .put("level", Figures.rounded(row.level(), 4))
                    .put("role", row.role());
        }
        Profile.Evidence evidence = analysis.profile().evidence();
        return node.put("levelError", evidence == null ? null : Figures.rounded(evidence.error(), 4));
    }

    static void summary(Analysis analysis, Terminal terminal) {
        Waveform waveform = analysis.waveform();
        Entry partner = analysis.partner();
        terminal.say(analysis.entry().name() + ": " + waveform.controller().displayName() + " · "
                + waveform.kind().id() + " · " + Bytes.length(waveform) + " bytes · " + analysis.timing()
                + (partner == null ? "" : " · paired with " + partner.name()));
        terminal.say("  " + Descriptions.settings(waveform)
                + (waveform.settings().isEmpty() ? " (assumed: the table holds none)" : ""));
        for (int row = 0; row < waveform.controller().timedRows(); row++) {
            for (int group = 0; group < waveform.controller().groups(); group++) {
                if (waveform.timing(row, group).framesPlayed() > 0) {
                    terminal.say("  "
                            + Place.group(waveform.controller().timingOwner(row), group)
                                    .describe() + ": " + Descriptions.timing(waveform, row, group));
                }
            }
        }
        terminal.say(
                "Levels, from 0 (black) to 1 (white): " + analysis.profile().label());
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            Prediction.RowResult result = analysis.prediction().rows().get(row);
            terminal.say(String.format(
                    Locale.ROOT,
                    "  row %d  %-12s  net %11s  %s",
                    row,
                    result.describeLevel(),
                    Figures.voltMs(result.netVoltMs()),
                    result.role()));
        }
    }

    static void findings(Analysis analysis, Path file, Terminal terminal) {
        Notice.of(analysis, file).forEach(notice -> terminal.say(notice.text()));
        if (analysis.findings().isEmpty()) {
            terminal.say("No findings.");
        }
    }
}
