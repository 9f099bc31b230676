package dev.inklut.model.calibrate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.Internal;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.json.Node;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The way that a measured pixel took, in the files that keep readings: its starts, and the volts and ms of each refresh. */
@Internal
public final class PixelPathJson {
    private static final int DECIMALS = 4;
    private static final double MOST_VOLTS = 100;
    private static final double LONGEST_MS = 1e10;

    private PixelPathJson() {}

    public static void write(GlassReading.Gray gray, ObjectNode node) {
        numbers(gray.starts(), node.putArray("from"));
        ArrayNode refreshes = node.putArray("voltsAndMs");
        gray.refreshes()
                .forEach(pulses -> numbers(
                        pulses.stream()
                                .flatMap(pulse -> Stream.of(pulse.volts(), pulse.durationMs()))
                                .toList(),
                        refreshes.addArray()));
    }

    /** The reading of some gray at some level, with the way that a node describes. */
    public static GlassReading.Gray read(Node node, int gray, double level) {
        return new GlassReading.Gray(
                gray,
                level,
                levels(node.get("from").items(1, 2)),
                node.get("voltsAndMs").items(0, Integer.MAX_VALUE).stream()
                        .map(PixelPathJson::pulses)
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

    public static List<Double> levels(List<Node> items) {
        return items.stream().map(item -> item.number(0, 1)).toList();
    }

    public static void numbers(List<Double> values, ArrayNode into) {
        values.forEach(value -> into.add(Figures.rounded(value, DECIMALS)));
    }
}
