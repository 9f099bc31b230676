package dev.inklut.app.storage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.json.Node;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A small versioned JSON file of remembered values. One that cannot be read, as a newer one, is never written over. */
public final class ValueStore {
    private final Path file;
    private final String format;
    private final Map<String, String> values = new TreeMap<>();
    private @Nullable InputException fault;

    public ValueStore(Path file, String format) {
        this.file = file;
        this.format = format;
        load();
    }

    public synchronized String get(String key, String otherwise) {
        return values.getOrDefault(key, otherwise);
    }

    public double number(String key, double otherwise) {
        String text = get(key, "");
        return text.matches("-?\\d{1,15}(\\.\\d+)?") ? Double.parseDouble(text) : otherwise;
    }

    /** Remembers values, among whatever another running Inklut has stored meanwhile. */
    public synchronized void put(Map<String, String> changes) {
        load();
        boolean changed = !values.entrySet().containsAll(changes.entrySet());
        values.putAll(changes);
        if (fault == null && changed) {
            ObjectNode root = Json.header(format, 1);
            values.forEach(root.putObject("values")::put);
            try {
                HomeFolder.write(file, Json.write(root));
            } catch (InputException e) {
                fault = e;
            }
        }
    }

    /** Why nothing is being remembered, if so. */
    public synchronized Optional<String> fault() {
        return Optional.ofNullable(fault).map(InputException::getMessage);
    }

    private void load() {
        try {
            if (fault == null && Files.exists(file)) {
                values.putAll(Json.<Map<String, String>>read(file, SafeFiles.MEGABYTE, "what it remembers", root -> {
                    root.requireFormat(format, 1);
                    Node all = root.get("values");
                    return all.keys().stream()
                            .collect(Collectors.toMap(
                                    key -> key, key -> all.get(key).text()));
                }));
            }
        } catch (InputException e) {
            fault = e;
        }
    }
}
