package dev.inklut.model.storage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.calibrate.PixelPathJson;
import dev.inklut.model.format.ShownLut;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.json.Node;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import java.util.HexFormat;
import java.util.List;

/** The "tuning" of a waveform in the JSON document. */
final class TuningJson {
    private static final int DECIMALS = 4;

    private TuningJson() {}

    /** Whether it holds what only version 5 has room for. */
    static boolean needsVersion5(Tuning tuning) {
        return tuning.rounds().stream().anyMatch(GlassReading::simulated)
                || tuning.shown().stream().anyMatch(luts -> !luts.isEmpty());
    }

    static void write(Tuning tuning, ObjectNode node) {
        tuning.grays().forEach(node.putArray("grays")::add);
        PixelPathJson.numbers(tuning.targets(), node.putArray("targets"));
        ArrayNode rounds = node.putArray("rounds");
        for (int index = 0; index < tuning.rounds().size(); index++) {
            GlassReading round = tuning.rounds().get(index);
            ObjectNode item = rounds.addObject().put("temperatureC", Figures.rounded(round.celsius(), DECIMALS));
            if (round.simulated()) {
                item.put("simulated", true);
            }
            ArrayNode readings = item.putArray("measured");
            round.grays()
                    .forEach(gray -> PixelPathJson.write(
                            gray,
                            readings.addObject()
                                    .put("gray", gray.gray())
                                    .put("level", Figures.rounded(gray.level(), DECIMALS))));
            for (ShownLut lut : tuning.shown().get(index)) {
                ObjectNode kept = item.withArrayProperty("luts")
                        .addObject()
                        .put("kind", lut.kind().id())
                        .put("hex", lut.hex());
                lut.levelRows()
                        .forEach(row -> kept.withArrayProperty("levelRows").add(row));
            }
        }
    }

    static Tuning read(Node node) {
        node.allow("grays", "targets", "rounds");
        List<Integer> grays = node.get("grays").items(1, Passes.MOST_LEVELS).stream()
                .map(TuningJson::gray)
                .toList();
        List<Node> rounds = node.get("rounds").items(0, Tuning.MOST_ROUNDS);
        return new Tuning(
                grays,
                PixelPathJson.levels(node.get("targets").items(grays.size(), grays.size())),
                rounds.stream().map(TuningJson::round).toList(),
                rounds.stream()
                        .map(round -> round.find("luts").stream()
                                .flatMap(luts -> luts.items(1, Integer.MAX_VALUE).stream())
                                .map(lut -> shown(lut, grays.size()))
                                .toList())
                        .toList());
    }

    private static GlassReading round(Node node) {
        node.allow("temperatureC", "simulated", "measured", "luts");
        return new GlassReading(
                node.get("temperatureC").number(-50, 100),
                node.get("measured").items(1, Passes.MOST_LEVELS).stream()
                        .map(TuningJson::reading)
                        .toList(),
                node.find("simulated").map(Node::bool).orElse(false));
    }

    private static GlassReading.Gray reading(Node node) {
        node.allow("gray", "level", "from", "voltsAndMs");
        return PixelPathJson.read(
                node, gray(node.get("gray")), node.get("level").number(0, 1));
    }

    private static ShownLut shown(Node node, int grays) {
        node.allow("kind", "hex", "levelRows");
        String hex = node.get("hex").text();
        if (hex.length() % 2 != 0 || !hex.chars().allMatch(HexFormat::isHexDigit)) {
            throw node.get("hex").fault("expected two hex digits for each byte");
        }
        return new ShownLut(
                node.get("kind").as(Kind::byId),
                hex,
                node.find("levelRows").stream()
                        .flatMap(rows -> rows.items(grays, grays).stream())
                        .map(row -> row.integer(0, Row.PIXEL_ROWS - 1))
                        .toList());
    }

    private static int gray(Node node) {
        return node.integer(0, Passes.MOST_LEVELS - 1);
    }
}
