package dev.inklut.model.storage;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.Dialects;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Writes one word of the {@code inklut:} comment above it. */
final class CommentWriter {
    private static final Pattern COMMENT = Pattern.compile("\\s*(//|/\\*|\\*|#\\s*inklut:|# ).*", Pattern.DOTALL);

    /** The value of a word: a list, in which a space may follow a comma. */
    private static final String VALUE = "=[^\\s,*]*(,[ \\t]*[^\\s,*=]++(?!=))*";

    private static final Pattern EMPTIED = Pattern.compile("\\s*(//|#|/\\*)\\s*inklut:\\s*(\\*/)?\\s*");

    private CommentWriter() {}

    /** Each byte is taken as a character, so all that is not touched stays as it is in any encoding that extends ASCII. */
    static Optional<byte[]> write(Document document, Entry entry, String key, String word) {
        Dialect language = Dialects.byExtension(
                        FormatDetector.extension(String.valueOf(document.file().getFileName())))
                .orElse(null);
        String text = new String(document.content(), StandardCharsets.ISO_8859_1);
        List<String> lines = new ArrayList<>(List.of(text.split("(?<=\\n)", -1)));
        String bytes = new String(word.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        int at = entry.line() - 1;
        if (language == null
                || text.indexOf(0) >= 0
                || at >= lines.size()
                || (at > 0 && lines.get(at - 1).stripTrailing().endsWith("\\"))) {
            return Optional.empty();
        }
        int above = at - 1;
        while (above >= 0
                && !lines.get(above).contains("inklut:")
                && (lines.get(above).isBlank()
                        || COMMENT.matcher(lines.get(above)).matches())) {
            above--;
        }
        if (above >= 0
                && lines.get(above).contains("inklut:")
                && COMMENT.matcher(lines.get(above)).matches()) {
            String changed = Pattern.compile("[ \\t]*\\b" + key + VALUE)
                    .matcher(lines.get(above))
                    .replaceAll("")
                    .replaceFirst("(?s)(inklut:.*?)(\\s*(\\*/.*)?)$", "$1" + bytes + "$2");
            lines.set(above, EMPTIED.matcher(changed).matches() ? "" : changed);
        } else {
            // A byte order mark stays first.
            lines.set(
                    at,
                    lines.get(at)
                            .replaceFirst(
                                    "^(\u00EF\u00BB\u00BF)?([ \\t]*)",
                                    "$1$2" + (language.has(Dialect.Trait.HASH_COMMENTS) ? "#" : "//") + " inklut:"
                                            + bytes + (text.contains("\r\n") ? "\r\n" : "\n")
                                            + "$2"));
        }
        return Optional.of(String.join("", lines).getBytes(StandardCharsets.ISO_8859_1));
    }
}
