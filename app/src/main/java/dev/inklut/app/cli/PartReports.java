package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.format.Part;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.LevelRange;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Passes, and tables for a temperature, as text and as JSON. */
final class PartReports {
    private PartReports() {}

    /** What follows a table's time in its line. */
    static String suffix(Analysis analysis) {
        return analysis.entry().part() == null ? "" : " · " + Series.describe(analysis.entry(), analysis.parts());
    }

    static void json(Analysis analysis, ObjectNode into) {
        Part part = analysis.entry().part();
        if (part == null) {
            return;
        }
        ObjectNode node = into.putObject("part").put("of", part.of()).put("temperatureC", part.temperatureC());
        analysis.passes().ifPresent(passes -> {
            node.put("pass", analysis.parts().indexOf(analysis.entry()) + 1)
                    .put("passes", passes.tables().size())
                    .put("durationMs", Figures.rounded(passes.durationMs(), 3));
            ArrayNode levels = node.putArray("levels");
            List<LevelRange> ranges = analysis.profile().ensemble().ranges(passes);
            for (double level : passes.levels(analysis.profile().model())) {
                int index = levels.size();
                ObjectNode item = levels.addObject().put("row", part.levelRows().get(index));
                Reports.putLevel(item, level, ranges.get(index));
                item.put("netVoltMs", Figures.rounded(passes.netVoltMs(index), 2));
            }
        });
    }

    static void passes(Analysis analysis, Passes passes, Terminal terminal) {
        terminal.say(analysis.wholeName() + ": "
                + analysis.waveform().controller().displayName() + " · " + passes.describe());
        terminal.say("  " + Descriptions.markedSettings(analysis.waveform()));
        analysis.parts()
                .forEach(pass -> terminal.say(
                        "  " + pass.name() + ": " + Figures.ms(pass.waveform().durationMs())));
        terminal.say(Reports.levelsHeading(analysis));
        List<LevelRange> ranges = analysis.profile().ensemble().ranges(passes);
        List<Double> levels = passes.levels(analysis.profile().model());
        for (int level = 0; level < levels.size(); level++) {
            int index = level;
            terminal.say(String.format(
                    Locale.ROOT,
                    "  level %2d  %s (%s)  net %11s  rows %s",
                    level,
                    Figures.level(levels.get(level)),
                    ranges.get(level).describe(),
                    Figures.voltMs(passes.netVoltMs(level)),
                    passes.rows().stream()
                            .map(rows -> rows.get(index).toString())
                            .collect(Collectors.joining(" "))));
        }
    }
}
