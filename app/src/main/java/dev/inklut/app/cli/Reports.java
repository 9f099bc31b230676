package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.solving.SolvedWaveforms;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelNames;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.cycle.RowUse;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.LevelRange;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.json.Json;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.solve.PulseText;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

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
        boolean hasVcom = !waveform.isAssumed(Setting.VCOM) || waveform.leavesToPanel(Setting.VCOM);
        for (Register register : waveform.controller().registers()) {
            OptionalDouble volts = register.scale().value(waveform.code(register));
            boolean known = volts.isPresent() && (register.setting() != Setting.VCOM || hasVcom);
            if (register.setting().isVoltage()) {
                voltages.put(register.name(), known ? Figures.rounded(volts.getAsDouble(), 3) : null);
            }
        }
        node.put("voltagesAssumed", waveform.areVoltagesAssumed())
                .put("rateAssumed", waveform.isRateAssumed())
                .put("rateMeasured", waveform.isRateMeasured())
                .put("uncertain", analysis.provenance().isUncertain())
                .put("colours", waveform.controller().isThreeColour() ? 3 : 2);
        waveform.assumed().stream().map(Register::name).forEach(node.putArray("assumed")::add);
        analysis.evidence().forEach(node.putArray("evidence")::add);
        ArrayNode rows = node.putArray("rows");
        for (Prediction.RowResult row : analysis.prediction().rows()) {
            int index = rows.size();
            ObjectNode item = rows.addObject().put("netVoltMs", Figures.rounded(row.netVoltMs(), 2));
            if (analysis.prediction().hasLevels()) {
                putLevel(item, row.level(), analysis.range(index));
            } else {
                item.putNull("level").putNull("levelRange");
            }
            item.put("pulses", PulseText.of(waveform, index))
                    .put("planeBits", waveform.planeBits(index))
                    .put("role", row.role());
            RowUse use = analysis.use(index);
            boolean hasShades = analysis.prediction().hasLevels();
            (hasShades ? use.from() : List.<String>of()).forEach(item.putArray("from")::add);
            item.put("to", hasShades ? use.gives().orElse(null) : null)
                    .put(
                            "used",
                            hasShades ? use.isUsed() : waveform.controller().hasRow(index));
        }
        PartReports.json(analysis, node);
        Profile.Evidence evidence = analysis.profile().evidence();
        return node.put("temperatureC", Figures.rounded(analysis.profile().celsius(), 1))
                .put("levelError", evidence == null ? null : Figures.rounded(evidence.error(), 4));
    }

    static void putLevel(ObjectNode node, double level, LevelRange range) {
        node.put("level", Figures.rounded(level, 4))
                .putArray("levelRange")
                .add(Figures.rounded(range.low(), 4))
                .add(Figures.rounded(range.high(), 4));
    }

    static String levelsHeading(Analysis analysis) {
        return "Levels, from 0 (black) to 1 (white), and their range on real glass: "
                + analysis.profile().label();
    }

    /** Of a pass, the summary is that of them all. */
    static void summary(Analysis analysis, Terminal terminal) {
        analysis.passes().ifPresentOrElse(passes -> PartReports.passes(analysis, passes, terminal), () -> {
            table(analysis, terminal);
            pulses(analysis.waveform(), terminal);
            rows(analysis, terminal);
        });
    }

    static void table(Analysis analysis, Terminal terminal) {
        Waveform waveform = analysis.waveform();
        Entry partner = analysis.partner();
        terminal.say(analysis.entry().name() + ": " + waveform.controller().displayName() + " · " + kind(waveform)
                + " · " + Bytes.length(waveform) + " bytes · " + analysis.timing() + PartReports.suffix(analysis)
                + (partner == null ? "" : " · paired with " + partner.name()));
        terminal.say("  " + Descriptions.markedSettings(waveform));
        for (int row = 0; row < waveform.controller().timedRows(); row++) {
            for (int group = 0; group < waveform.controller().groups(); group++) {
                if (waveform.controller().hasRow(row) && waveform.framesPlayed(row, group) > 0) {
                    terminal.say("  "
                            + Place.group(waveform.controller().timingOwner(row), group)
                                    .describe() + ": " + Descriptions.timing(waveform, row, group));
                }
            }
        }
    }

    private static void pulses(Waveform waveform, Terminal terminal) {
        terminal.say("Pulses, in frames: B toward black, W toward white, G on ground, b on the weak rail");
        IntStream.range(0, Row.PIXEL_ROWS).filter(waveform.controller()::hasRow).forEach(row -> {
            String pulses = PulseText.of(waveform, row);
            terminal.say("  " + Row.name(row) + ": " + (pulses.isEmpty() ? "none" : pulses));
        });
    }

    private static void rows(Analysis analysis, Terminal terminal) {
        Waveform waveform = analysis.waveform();
        boolean hasLevels = analysis.prediction().hasLevels();
        terminal.say(
                hasLevels
                        ? levelsHeading(analysis)
                        : "A three-colour LUT has no predicted gray levels, and its DC balance is not judged.");
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            Prediction.RowResult result = analysis.prediction().rows().get(row);
            terminal.say(String.format(
                    Locale.ROOT,
                    "  row %d  %-12s %-11s  net %11s  %s",
                    row,
                    hasLevels
                                    && (analysis.cycle().isAssumed()
                                            || analysis.use(row).isUsed())
                            ? result.describeLevel()
                            : "",
                    hasLevels && analysis.hasRange(row)
                            ? "(" + analysis.range(row).describe() + ")"
                            : "",
                    Figures.voltMs(result.netVoltMs()),
                    result.role()
                            + (waveform.planeBits(row) == row
                                    ? ""
                                    : "; picked by old " + waveform.planeBits(row) / 2 + ", new "
                                            + waveform.planeBits(row) % 2)));
        }
    }

    /** Each new waveform, with passes as one, and then the notes. */
    static void solved(SolvedWaveforms solved, List<Entry> context, ReadingOptions reading, Terminal terminal) {
        solved.entries().stream()
                .filter(entry -> Series.leads(entry, solved.entries()))
                .forEach(entry ->
                        summary(Analysis.among(entry, context, reading.ink().profile(entry)), terminal));
        solved.notes().forEach(note -> terminal.say("note: " + note));
    }

    static void findings(Analysis analysis, Path file, Terminal terminal) {
        LocatedFinding.of(analysis, file).forEach(notice -> terminal.say(notice.text()));
        if (analysis.findings().isEmpty()) {
            terminal.say("No findings.");
        }
    }

    static String kind(Waveform waveform) {
        return waveform.controller().isThreeColour()
                ? "three-colour"
                : waveform.kind().id();
    }

    static void evidence(Analysis analysis, Terminal terminal) {
        terminal.say("Evidence:");
        analysis.evidence().forEach(line -> terminal.say("  " + line));
    }

    /** Warns that a waveform is read as one of two layouts, or that its bytes are not sure. */
    static void doubt(Analysis analysis, Terminal terminal) {
        analysis.findings().stream()
                .filter(finding -> finding.rule().equals("ambiguous-layout")
                        || finding.rule().equals(Provenance.UNCERTAIN))
                .forEach(finding -> terminal.tell("warning: " + analysis.entry().name() + ": " + finding.message()));
    }

    /** The panel that stands in when the user has named none, and says which it is. */
    static Panel usualPanel(Controller controller, Terminal terminal) {
        Panel usual = Panels.of(controller);
        terminal.tell("note: this is for the panel " + PanelNames.describe(usual)
                + "; --panel names yours, and 'inklut panels' lists them");
        return usual;
    }
}
