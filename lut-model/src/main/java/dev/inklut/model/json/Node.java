package dev.inklut.model.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value in a JSON file that knows where it is, so that every complaint can name the line and the path. */
public final class Node {
    private final JsonNode json;
    private final String path;
    private final int line;
    private final Function<JsonNode, @Nullable Integer> lines;

    Node(JsonNode json, String path, int line, Function<JsonNode, @Nullable Integer> lines) {
        this.json = json;
        this.path = path;
        this.line = line;
        this.lines = lines;
    }

    public int line() {
        return line;
    }

    /** The value as Jackson has it. */
    public JsonNode tree() {
        return json;
    }

    public InputException fault(String message) {
        return new InputException("line " + line + ": " + (path.isEmpty() ? "" : path + ": ") + message);
    }

    /** Checks the format's name, and refuses a version newer than {@code known}. */
    public void requireFormat(String format, int known) {
        if (!find("format").map(Node::text).orElse("").equals(format)) {
            throw fault("this is no " + format + " file: it lacks \"format\": \"" + format + "\"");
        }
        int version = get("version").integer(1, Integer.MAX_VALUE);
        if (version > known) {
            throw get("version")
                    .fault("this is version " + version + " of the " + format
                            + " format, and this Inklut reads up to version " + known + "; use a newer Inklut");
        }
    }

    /** Refuses other keys: a misspelled one would be ignored now, and lost at the next save. */
    public Node allow(Collection<String> keys) {
        for (String key : keys()) {
            if (!keys.contains(key)) {
                throw child(json.get(key), path)
                        .fault("'" + key + "' is unknown here; use " + Figures.series(keys, "or"));
            }
        }
        return this;
    }

    public Node allow(String... keys) {
        return allow(List.of(keys));
    }

    public List<String> keys() {
        require(json.isObject(), "an object");
        return json.propertyStream().map(Map.Entry::getKey).toList();
    }

    public boolean has(String key) {
        return json.hasNonNull(key);
    }

    public Optional<Node> find(String key) {
        require(json.isObject(), "an object");
        return has(key) ? Optional.of(child(json.get(key), path.isEmpty() ? key : path + "." + key)) : Optional.empty();
    }

    public Node get(String key) {
        return find(key).orElseThrow(() -> fault("'" + key + "' is missing"));
    }

    public List<Node> items(int fewest, int most) {
        require(json.isArray(), "a list");
        if (json.size() < fewest || json.size() > most) {
            throw fault("found " + Figures.count(json.size(), "item") + "; expected "
                    + (fewest == most ? "" + most : json.size() < fewest ? "at least " + fewest : "at most " + most));
        }
        return IntStream.range(0, json.size())
                .mapToObj(index -> child(json.get(index), path + "[" + index + "]"))
                .toList();
    }

    public String text() {
        require(json.isTextual(), "a string");
        return json.textValue();
    }

    /** Converts a string or a number, and adds the place to the converter's complaints. */
    public <T> T as(Function<String, T> converter) {
        require(json.isTextual() || json.isNumber(), "a string or a number");
        try {
            return converter.apply(json.asText());
        } catch (InputException e) {
            throw fault(e.getMessage());
        }
    }

    public int integer(int lowest, int highest) {
        double value = json.isNumber() ? json.doubleValue() : Double.NaN;
        require(
                value == Math.rint(value) && value >= lowest && value <= highest,
                "a whole number from " + lowest + (highest == Integer.MAX_VALUE ? " up" : " to " + highest));
        return (int) value;
    }

    public double number(double lowest, double highest) {
        require(
                json.isNumber() && json.doubleValue() >= lowest && json.doubleValue() <= highest,
                "a number from " + Figures.number(lowest, 3) + " to " + Figures.number(highest, 3));
        return json.doubleValue();
    }

    public boolean bool() {
        require(json.isBoolean(), "true or false");
        return json.booleanValue();
    }

    private Node child(JsonNode value, String at) {
        Integer known = value.isBoolean() || value.isNull() ? null : lines.apply(value);
        return new Node(value, at, known == null ? line : known, lines);
    }

    private void require(boolean met, String expected) {
        if (!met) {
            String found = json.isContainerNode()
                    ? (json.isArray() ? "a list" : "an object")
                    : json.isTextual() ? "'" + json.asText() + "'" : json.asText();
            throw fault("expected " + expected + ", found " + found);
        }
    }
}
