package dev.inklut.model.storage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.json.Node;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The "tuning" of a waveform in the JSON document. */
final class TuningJson {
    private static final int DECIMALS = 4;
    private static final double MOST_VOLTS = 100;
    private static final double LONGEST_MS = 1e10;

    private TuningJson() {}

    static void write(Tuning tuning, ObjectNode node) {
        tuning.grays().forEach(node.putArray("grays")::add);
        numbers(tuning.targets(), node.putArray("targets"));
        ArrayNode rounds = node.putArray("rounds");
        for (GlassReading round : tuning.rounds()) {
            ArrayNode readings = rounds.addObject()
                    .put("temperatureC", Figures.rounded(round.celsius(), DECIMALS))
                    .putArray("measured");
            for (GlassReading.Gray gray : round.grays()) {
                ObjectNode item = readings.addObject()
                        .put("gray", gray.gray())
                        .put("level", Figures.rounded(gray.level(), DECIMALS));
                numbers(gray.starts(), item.putArray("from"));
                ArrayNode refreshes = item.putArray("voltsAndMs");
                gray.refreshes()
                        .forEach(pulses -> numbers(
                                pulses.stream()
                                        .flatMap(pulse -> Stream.of(pulse.volts(), pulse.durationMs()))
                                        .toList(),
                                refreshes.addArray()));
            }
        }
    }

    static Tuning read(Node node) {
        node.allow("grays", "targets", "rounds");
        List<Integer> grays = node.get("grays").items(1, Passes.MOST_LEVELS).stream()
                .map(TuningJson::gray)
                .toList();
        return new Tuning(
                grays,
                levels(node.get("targets").items(grays.size(), grays.size())),
                node.get("rounds").items(0, Tuning.MOST_ROUNDS).stream()
                        .map(TuningJson::round)
                        .toList());
    }

    private static GlassReading round(Node node) {
        node.allow("temperatureC", "measured");
        return new GlassReading(
                node.get("temperatureC").number(-50, 100),
                node.get("measured").items(1, Passes.MOST_LEVELS).stream()
                        .map(TuningJson::reading)
                        .toList());
    }

    private static GlassReading.Gray reading(Node node) {
        node.allow("gray", "level", "from", "voltsAndMs");
        return new GlassReading.Gray(
                gray(node.get("gray")),
                node.get("level").number(0, 1),
                levels(node.get("from").items(1, 2)),
                node.get("voltsAndMs").items(0, Integer.MAX_VALUE).stream()
                        .map(TuningJson::pulses)
                        .toList());
    }

    private static List<Drive.Pulse> pulses(Node node) {
        List<Node> items = node.items(2, Integer.MAX_VALUE);
        if (items.size() % 2 != 0) {
            throw node.fault("each pulse is two numbers, its volts and its milliseconds");
        }
        return IntStream.range(0, items.size() / 2)
                .mapToObj(pulse -> new Drive.Pulse(
                        items.get(2 * pulse).number(-MOST_VOLTS, MOST_VOLTS),
                        items.get(2 * pulse + 1).number(0, LONGEST_MS),
                        Place.WHOLE))
                .toList();
    }

    private static int gray(Node node) {
        return node.integer(0, Passes.MOST_LEVELS - 1);
    }

    private static List<Double> levels(List<Node> items) {
        return items.stream().map(item -> item.number(0, 1)).toList();
    }

    private static void numbers(List<Double> values, ArrayNode into) {
        values.forEach(value -> into.add(Figures.rounded(value, DECIMALS)));
    }
}
