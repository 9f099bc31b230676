package dev.inklut.model.storage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.check.Checks;
import dev.inklut.model.cycle.CycleStatement;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.format.CycleJson;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Part;
import dev.inklut.model.format.Storage;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.json.Json;
import dev.inklut.model.json.Node;
import dev.inklut.model.marker.InklutComment;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Inklut's own document. docs/schema/waveforms.schema.json describes it. */
record JsonStorage(List<Entry> entries) implements Storage {
    static final String FORMAT = "inklut-waveforms";
    private static final int VERSION = 5;

    /** A document with only these, in black and white and with no register beside a table, is written as version 1. */
    private static final Set<String> CONTROLLERS_OF_VERSION_1 = Set.of("ssd1677", "ssd1680", "uc8179");

    static JsonStorage read(Node root) {
        root.requireFormat(FORMAT, VERSION);
        root.allow("format", "version", "waveforms", "$schema");
        List<Node> nodes = root.get("waveforms").items(1, Integer.MAX_VALUE);
        List<Entry> entries = new ArrayList<>();
        Set<String> names = new HashSet<>();
        Map<String, Integer> levelCounts = new HashMap<>();
        for (Node node : nodes) {
            String name = node.get("name").text();
            if (name.isBlank() || !names.add(name)) {
                throw node.get("name")
                        .fault(name.isBlank() ? "a waveform needs a name" : "two waveforms are named '" + name + "'");
            }
            entries.add(new Entry(
                    name,
                    WaveformJson.read(node),
                    node.line(),
                    node.find("revert").map(Node::text).orElse(null),
                    node.find("note").map(Node::text).orElse(""),
                    node.find("part").map(part -> part(part, levelCounts)).orElse(null),
                    node.find("allow").map(rules -> rules.items(0, Checks.RULES.size())).orElse(List.of()).stream()
                            .map(rule -> rule.as(InklutComment::rule))
                            .collect(Collectors.toSet()),
                    node.find("tuning").map(TuningJson::read).orElse(null)));
        }
        for (int index = 0; index < nodes.size(); index++) {
            Node node = nodes.get(index);
            entries.set(
                    index,
                    entries.get(index)
                            .withCycle(node.find("cycle")
                                    .map(cycle -> CycleJson.readStatement(cycle, names))
                                    .orElse(null)));
            node.find("revert").filter(revert -> !names.contains(revert.text())).ifPresent(revert -> {
                throw revert.fault("no waveform here is named '" + revert.text() + "'");
            });
        }
        return new JsonStorage(entries);
    }

    private static Part part(Node node, Map<String, Integer> levelCounts) {
        node.allow("of", "temperatureC", "levelRows");
        Part part = new Part(
                node.get("of").text(),
                node.find("temperatureC")
                        .map(degrees -> degrees.number(-50, 100))
                        .orElse(null),
                node.find("levelRows").map(rows -> rows.items(2, Passes.MOST_LEVELS)).orElse(List.of()).stream()
                        .map(row -> row.integer(0, Row.PIXEL_ROWS - 1))
                        .toList());
        if (!part.isPass() && part.temperatureC() == null) {
            throw node.fault("a part has 'levelRows' or a 'temperatureC'");
        }
        if (levelCounts.computeIfAbsent(part.of(), unused -> part.levelRows().size())
                != part.levelRows().size()) {
            throw node.fault("the parts of '" + part.of() + "' give rows for different numbers of levels");
        }
        return part;
    }

    private static void write(Part part, ObjectNode node) {
        node.put("of", part.of());
        if (part.temperatureC() != null) {
            node.put("temperatureC", Figures.rounded(part.temperatureC(), 3));
        }
        part.levelRows().forEach(row -> node.withArrayProperty("levelRows").add(row));
    }

    static String text(List<Entry> entries) {
        ObjectNode root = Json.header(FORMAT, oldestVersion(entries));
        ArrayNode list = root.putArray("waveforms");
        for (Entry entry : entries) {
            ObjectNode node = list.addObject().put("name", entry.name());
            if (!entry.note().isEmpty()) {
                node.put("note", entry.note());
            }
            if (Entry.find(entries, entry.revert()) != null) {
                node.put("revert", entry.revert());
            }
            entry.allowed().stream()
                    .sorted()
                    .forEach(rule -> node.withArrayProperty("allow").add(rule));
            if (entry.part() != null) {
                write(entry.part(), node.putObject("part"));
            }
            cycleOf(entry, entries).ifPresent(cycle -> CycleJson.writeStatement(cycle, node.putObject("cycle")));
            WaveformJson.write(entry.waveform(), node);
            if (entry.tuning() != null) {
                TuningJson.write(entry.tuning(), node.putObject("tuning"));
            }
        }
        return Json.write(root);
    }

    /** A plan is written only with all of its LUTs. */
    private static Optional<CycleStatement> cycleOf(Entry entry, List<Entry> entries) {
        return entry.knownCycle()
                .filter(cycle -> cycle instanceof RowJobs
                        || Cycles.planOf(entry, entries).isPresent());
    }

    /** A document is written in the oldest version that can hold it, so that older releases go on reading it. */
    private static int oldestVersion(List<Entry> entries) {
        if (entries.stream()
                .anyMatch(entry -> cycleOf(entry, entries).isPresent()
                        || (entry.tuning() != null && TuningJson.needsVersion5(entry.tuning())))) {
            return 5;
        }
        if (entries.stream().map(Entry::waveform).anyMatch(JsonStorage::omitsVoltages)) {
            return 4;
        }
        Map<String, Part> passes = new HashMap<>();
        for (Entry entry : entries) {
            if (entry.tuning() != null) {
                return 3;
            }
            Part part = entry.part();
            if (part != null
                    && part.isPass()
                    && !Objects.equals(
                            passes.computeIfAbsent(part.of(), unused -> part).temperatureC(), part.temperatureC())) {
                return 3;
            }
        }
        return entries.stream()
                        .allMatch(entry ->
                                entry.part() == null && entry.allowed().isEmpty() && fitsVersion1(entry.waveform()))
                ? 1
                : 2;
    }

    /** Whether its "voltages" lack one that its bytes have room for. */
    private static boolean omitsVoltages(Waveform waveform) {
        return !waveform.settings().keySet().containsAll(waveform.settingsInBytes());
    }

    private static boolean fitsVersion1(Waveform waveform) {
        return CONTROLLERS_OF_VERSION_1.contains(waveform.controller().id())
                && !waveform.controller().isThreeColour()
                && waveform.beside().isEmpty();
    }

    @Override
    public boolean holdsEverything() {
        return true;
    }

    @Override
    public byte[] write(List<Entry> changed, Consumer<String> notices) {
        return text(changed).getBytes(StandardCharsets.UTF_8);
    }
}
