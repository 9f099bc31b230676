package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.chart.Patch;
import dev.inklut.device.chart.PatchReading;
import dev.inklut.model.json.Json;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Prints what a photo of a chart showed. A refused patch has no level, and goes to standard error with its place. */
final class ReadingReport {
    private static final int DECIMALS = 4;
    private static final int MOST_FAULTS = 5;

    private ReadingReport() {}

    static void print(ChartReading reading, Terminal terminal) {
        reading.verdict().ifPresent(terminal::say);
        String line = "  %-"
                + reading.patches().stream()
                        .mapToInt(seen -> seen.patch().label().length())
                        .max()
                        .orElse(1) + "s  %-8s  %-5s  %s";
        terminal.say(String.format(Locale.ROOT, line, "", "measured", "error", "predicted"));
        for (PatchReading seen : reading.patches()) {
            terminal.say(String.format(
                            Locale.ROOT,
                            line,
                            seen.patch().label(),
                            seen.isSound() ? Figures.level(seen.level()) : "refused",
                            Figures.level(seen.error()),
                            Optional.ofNullable(seen.patch().history())
                                    .map(history -> Figures.level(history.predicted()))
                                    .orElse(""))
                    .stripTrailing());
        }
        remarks(reading, terminal);
    }

    static void printJson(ChartReading reading, Terminal terminal) {
        ArrayNode patches = Json.array();
        for (PatchReading seen : reading.sound()) {
            Patch patch = seen.patch();
            ObjectNode node = patches.addObject()
                    .put("label", patch.label())
                    .put("level", Figures.rounded(seen.level(), DECIMALS))
                    .put("error", Figures.rounded(seen.error(), DECIMALS));
            if (patch.change() != null) {
                node.put("from", patch.change().from()).put("to", patch.change().to());
            }
            if (patch.history() != null) {
                node.put("predicted", Figures.rounded(patch.history().predicted(), DECIMALS));
            }
        }
        terminal.out().print(Json.write(patches));
        remarks(reading, terminal);
    }

    private static void remarks(ChartReading reading, Terminal terminal) {
        reading.notes().forEach(note -> terminal.tell("note: " + note));
        List<PatchReading> refused = reading.refused();
        refused.stream().limit(MOST_FAULTS).forEach(seen -> terminal.tell("refused: " + seen.fault()));
        if (refused.size() > MOST_FAULTS) {
            terminal.tell("refused: " + (refused.size() - MOST_FAULTS) + " more");
        }
    }
}
