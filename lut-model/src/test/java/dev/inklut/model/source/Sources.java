package dev.inklut.model.source;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Waveform;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** Small source files for tests. {@code BODY} in one stands for the numbers of a sample table. */
final class Sources {
    static final Waveform GRAY = Bytes.resize(Project.sample("ssd1677", "gray4"), 105);

    private Sources() {}

    static String numbers(Waveform waveform) {
        return HexFormat.ofDelimiter(", ").withPrefix("0x").formatHex(Bytes.encode(waveform));
    }

    static Document read(String file, String source) {
        return Document.of(Path.of(file), source.replace("BODY", numbers(GRAY)).getBytes(StandardCharsets.UTF_8));
    }

    static List<String> names(String file, String source) {
        return read(file, source).entries().stream().map(Entry::name).toList();
    }

    /** Sets bytes of the only table, given as offset and value in turn. */
    static Rewrite set(Document document, int... changes) {
        Waveform old = document.only().waveform();
        byte[] table = Bytes.encode(old);
        for (int index = 0; index < changes.length; index += 2) {
            table[changes[index]] = (byte) changes[index + 1];
        }
        return document.rewrite(
                List.of(document.only().withWaveform(Bytes.decode(old.controller(), old.kind(), table))));
    }

    static String text(Rewrite rewrite) {
        return new String(rewrite.after().content(), StandardCharsets.UTF_8);
    }
}
