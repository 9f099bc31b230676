package dev.inklut.app.storage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.device.chart.Chart;
import dev.inklut.device.chart.ChartKind;
import dev.inklut.device.chart.ChartName;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.chart.Patch;
import dev.inklut.device.chart.PatchReading;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.PixelPathJson;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.json.Node;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The chart of a trial, and what was last read from it.
 *
 * @param celsius the temperature that it was predicted for
 * @param reading null until a photo of it is measured
 */
public record StoredChart(
        Chart chart, double celsius, @Nullable ChartReading reading) {
    private static final int DECIMALS = 4;
    private static final double FAR_OUT = 1000;

    /** The sound readings with their histories, as an ink is fitted to them. */
    public GlassReading forFitting() {
        List<GlassReading.Gray> grays = new ArrayList<>();
        for (PatchReading seen : reading == null ? List.<PatchReading>of() : reading.sound()) {
            kept(seen.patch(), grays.size(), seen.level())
                    .filter(gray -> !gray.refreshes().isEmpty())
                    .ifPresent(grays::add);
        }
        return new GlassReading(celsius, grays, reading != null && reading.simulated());
    }

    void write(ObjectNode node) {
        ChartName name = chart.name();
        node.put("kind", name.kind().name().toLowerCase(Locale.ROOT)).put("celsius", celsius);
        IntStream.of(name.width(), name.height(), name.first(), name.second(), name.checksum())
                .forEach(node.putArray("name")::add);
        PixelPathJson.numbers(List.of(chart.dark(), chart.light()), node.putArray("references"));
        if (reading != null) {
            node.put("simulated", reading.simulated());
            reading.notes().forEach(node.putArray("notes")::add);
        }
        ArrayNode patches = node.putArray("patches");
        for (int at = 0; at < chart.patches().size(); at++) {
            Patch patch = chart.patches().get(at);
            ObjectNode item = patches.addObject().put("label", patch.label());
            if (patch.change() != null) {
                item.putArray("change")
                        .add(patch.change().from())
                        .add(patch.change().to());
            }
            kept(
                            patch,
                            at,
                            Optional.ofNullable(patch.history())
                                    .map(Patch.History::predicted)
                                    .orElse(0.0))
                    .ifPresent(gray -> PixelPathJson.write(gray, item.put("predicted", gray.level())));
            if (reading != null) {
                PatchReading seen = reading.patches().get(at);
                item.put("level", Figures.rounded(seen.level(), DECIMALS))
                        .put("error", Figures.rounded(seen.error(), DECIMALS));
                PixelPathJson.numbers(List.of(seen.spot().x(), seen.spot().y()), item.putArray("spot"));
            }
        }
    }

    static StoredChart read(Node node) {
        List<Integer> numbers = node.get("name").items(5, 5).stream()
                .map(item -> item.integer(Integer.MIN_VALUE, Integer.MAX_VALUE))
                .toList();
        ChartKind kind = node.get("kind")
                .as(text -> Arrays.stream(ChartKind.values())
                        .filter(each -> each.name().equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> new InputException("'" + text + "' is no kind of chart")));
        List<Double> references = PixelPathJson.levels(node.get("references").items(2, 2));
        List<Node> items = node.get("patches").items(1, Integer.MAX_VALUE);
        Chart chart = new Chart(
                new ChartName(kind, numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3), numbers.get(4)),
                items.stream().map(StoredChart::patch).toList(),
                references.get(0),
                references.get(1));
        ChartReading reading = node.find("simulated")
                .map(simulated -> new ChartReading(
                        chart,
                        IntStream.range(0, items.size())
                                .mapToObj(at ->
                                        reading(items.get(at), chart.patches().get(at)))
                                .toList(),
                        node.get("notes").items(0, Integer.MAX_VALUE).stream()
                                .map(Node::text)
                                .toList(),
                        simulated.bool()))
                .orElse(null);
        return new StoredChart(chart, node.get("celsius").number(-FAR_OUT, FAR_OUT), reading);
    }

    private static Patch patch(Node item) {
        return new Patch(
                item.get("label").text(),
                item.find("change")
                        .map(change -> change.items(2, 2))
                        .map(shades -> new Patch.Change(
                                shades.get(0).text(), shades.get(1).text()))
                        .orElse(null),
                item.find("predicted")
                        .map(level ->
                                new Patch.History(PixelPathJson.read(item, 0, 0).path(), level.number(0, 1)))
                        .orElse(null));
    }

    private static PatchReading reading(Node item, Patch patch) {
        List<Double> spot = PixelPathJson.levels(item.get("spot").items(2, 2));
        return new PatchReading(
                patch,
                item.get("level").number(-FAR_OUT, FAR_OUT),
                item.get("error").number(0, 1),
                new ImagePoint(spot.get(0), spot.get(1)));
    }

    /** A patch's history as a file holds it; empty if it is not known, or has too many pulses. */
    private static Optional<GlassReading.Gray> kept(Patch patch, int number, double level) {
        try {
            return Optional.ofNullable(patch.history())
                    .map(history -> GlassReading.Gray.of(number, Math.max(0, Math.min(1, level)), history.path()));
        } catch (InputException tooManyPulses) {
            return Optional.empty();
        }
    }
}
