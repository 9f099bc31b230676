package dev.inklut.model.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.SourceText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.function.Function;

/** Reads and writes the JSON of all of Inklut's files. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Json() {}

    public static ObjectNode object() {
        return NODES.objectNode();
    }

    public static ArrayNode array() {
        return NODES.arrayNode();
    }

    /** The start of a versioned file. */
    public static ObjectNode header(String format, int version) {
        return object().put("format", format).put("version", version);
    }

    /**
     * Parses a text. The tree is built here and not by a mapper, which would take longer to load than a check takes.
     *
     * @throws InputException with the line and the column, if it is not JSON
     */
    public static Node parse(String text) {
        IdentityHashMap<JsonNode, Integer> lines = new IdentityHashMap<>();
        try (JsonParser parser = FACTORY.createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
            if (parser.nextToken() == null) {
                throw new InputException("it is empty");
            }
            JsonNode root = read(parser, lines);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more follows the end of the document");
            }
            return new Node(root, "", lines.getOrDefault(root, 1), lines::get);
        } catch (StreamConstraintsException e) {
            throw new InputException(
                    "it is nested far deeper, or has a far longer number, name or text, than any file of Inklut's", e);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String cause = String.valueOf(e.getOriginalMessage())
                    .replaceAll("(?s) *\\((start marker|for \\w+ starting) at .*|: enable `.*|\\R.*", "");
            throw new InputException(
                    (at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ")
                            + "broken JSON: " + cause,
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a file, in any usual encoding, and puts its name in front of any complaint. */
    public static <T> T read(Path file, Function<Node, T> reader) {
        return read(file, SafeFiles.MAX_BYTES, "any file", reader);
    }

    /** The same, for a kind of file that is never large. */
    public static <T> T read(Path file, int mostBytes, String kind, Function<Node, T> reader) {
        String text = new SourceText(SafeFiles.read(file, mostBytes, kind)).decoded();
        try {
            return reader.apply(parse(text));
        } catch (InputException e) {
            throw e.at(file);
        }
    }

    /** A streaming parser over ASCII or UTF-8, for those who need to know where each value lies. */
    public static JsonParser parser(byte[] bytes, int from) throws IOException {
        return FACTORY.createParser(new String(bytes, from, bytes.length - from, StandardCharsets.ISO_8859_1));
    }

    /** Indented text with each list of plain values on one line, so that a diff shows one line for one change. */
    public static String write(JsonNode root) {
        StringBuilder out = new StringBuilder();
        write(root, "", out);
        return out.append('\n').toString();
    }

    private static JsonNode read(JsonParser parser, IdentityHashMap<JsonNode, Integer> lines) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        JsonNode node =
                switch (parser.currentToken()) {
                    case START_OBJECT -> {
                        ObjectNode object = object();
                        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                            parser.nextToken();
                            object.set(name, read(parser, lines));
                        }
                        yield object;
                    }
                    case START_ARRAY -> {
                        ArrayNode array = array();
                        while (parser.nextToken() != JsonToken.END_ARRAY) {
                            array.add(read(parser, lines));
                        }
                        yield array;
                    }
                    case VALUE_STRING -> new TextNode(parser.getText());
                    case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new DecimalNode(parser.getDecimalValue());
                    case VALUE_TRUE, VALUE_FALSE -> BooleanNode.valueOf(parser.getBooleanValue());
                    default -> NullNode.getInstance();
                };
        lines.put(node, line);
        return node;
    }

    private static void write(JsonNode node, String indent, StringBuilder out) {
        if (node.isTextual()) {
            quote(node.textValue(), out);
        } else if (!node.isContainerNode()) {
            out.append(node.isBigDecimal() ? node.decimalValue().toPlainString() : node.asText());
        } else {
            boolean flat =
                    node.isEmpty() || (node.isArray() && node.valueStream().noneMatch(JsonNode::isContainerNode));
            Iterator<String> names = node.fieldNames();
            out.append(node.isArray() ? '[' : '{');
            String separator = flat ? "" : "\n  " + indent;
            for (JsonNode child : node) {
                out.append(separator);
                if (node.isObject()) {
                    quote(names.next(), out);
                    out.append(": ");
                }
                write(child, indent + "  ", out);
                separator = flat ? ", " : ",\n  " + indent;
            }
            out.append(flat ? "" : "\n" + indent).append(node.isArray() ? ']' : '}');
        }
    }

    private static void quote(String text, StringBuilder out) {
        out.append('"')
                .append(JsonStringEncoder.getInstance().quoteAsString(text))
                .append('"');
    }
}
