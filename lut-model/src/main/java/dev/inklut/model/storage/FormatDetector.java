package dev.inklut.model.storage;

import dev.inklut.model.InputException;
import dev.inklut.model.format.CycleJson;
import dev.inklut.model.format.Storage;
import dev.inklut.model.image.Images;
import dev.inklut.model.json.Json;
import dev.inklut.model.json.Node;
import dev.inklut.model.source.SourceFile;
import dev.inklut.model.source.find.Request;
import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.Dialects;
import dev.inklut.model.text.SourceText;
import dev.inklut.model.trace.Traces;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells which format a file is in. */
final class FormatDetector {
    /** Bare hex for the longest table, with generous comments, is far less. */
    private static final int LONGEST_HEX = 100_000;

    /** A longer binary file is a firmware image. */
    private static final int LONGEST_BARE = 1000;

    private static final Set<String> BINARY = Set.of("bin", "raw");
    private static final Pattern JSON_START = Pattern.compile("\\s*\\{\\s*[\"}]");
    private static final Pattern DECLARES = Pattern.compile("(?m)^[^/#\\r\\n]*(=|\\w\\s*\\{)|#\\s*define");

    private FormatDetector() {}

    static String extension(String fileName) {
        int dot = fileName.lastIndexOf('.');
        return dot < 0 ? "" : fileName.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    static Storage read(String fileName, byte[] content, Request request) {
        String extension = extension(fileName);
        String stem = extension.isEmpty() || fileName.length() == extension.length() + 1
                ? fileName
                : fileName.substring(0, fileName.length() - extension.length() - 1);
        SourceText text = new SourceText(content);
        Optional<Dialect> language = Dialects.byExtension(extension);
        if (language.isPresent() && !text.isBinary()) {
            return new SourceStorage(SourceFile.scan(text, language.get(), request));
        }
        if (content.length == 0) {
            throw new InputException("it is empty");
        }
        if (Images.isContainer(content)) {
            return new ImageStorage(content, request);
        }
        if (!BINARY.contains(extension) && !extension.equals("json") && Traces.isOne(extension, content)) {
            return TraceStorage.read(content, request);
        }
        if (BINARY.contains(extension) || text.isBinary()) {
            return content.length > LONGEST_BARE
                    ? new ImageStorage(content, request)
                    : new BinaryStorage(stem, content, request);
        }
        if (content.length > LONGEST_HEX && !extension.equals("json")) {
            return new SourceStorage(SourceFile.scan(text, Dialects.C, request));
        }
        String decoded = text.decoded();
        if (extension.equals("json") || JSON_START.matcher(decoded).lookingAt()) {
            Node root = Json.parse(decoded);
            if (root.tree().path("format").asText().equals(CycleJson.FORMAT)) {
                return new CycleStorage(root, request);
            }
            return root.has(TkStorage.TELLING_KEY) ? new TkStorage(stem, text, root) : JsonStorage.read(root);
        }
        return new SourceStorage(
                DECLARES.matcher(decoded).find()
                        ? SourceFile.scan(text, Dialects.guess(decoded), request)
                        : SourceFile.ofHex(text, stem, request));
    }
}
