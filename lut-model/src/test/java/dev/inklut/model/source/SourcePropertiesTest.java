package dev.inklut.model.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.source.Spellings.Language;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Waveform;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcePropertiesTest {
    private static final List<Integer> LENGTHS = List.of(105, 110, 111, 112, 153, 159);

    @Property(seed = "31", tries = 400)
    void aRandomTableInARandomSpellingReadsBackAndTakesNewBytes(@ForAll long seed, @ForAll Language language) {
        Random random = new Random(seed);
        byte[] table = table(random);
        Spellings spellings = new Spellings(random, language);
        byte[] content = spellings.saved(spellings.source(table));
        Document document = Document.of(spellings.file(), content);
        assertThat(Bytes.encode(document.named("lut_x").waveform())).isEqualTo(table);
        assertThat(document.rewrite(document.entries()).after().content()).isEqualTo(content);

        byte[] changed = RandomTables.bytes(random, table.length);
        changed[0] = 1;
        assertThat(Bytes.encode(Document.of(spellings.file(), rewritten(document, changed))
                        .only()
                        .waveform()))
                .isEqualTo(changed);
    }

    @Property(seed = "32", tries = 1500)
    void mutatedSourceIsReadOrRefusedButNeverCrashes(@ForAll long seed, @ForAll Language language) {
        Random random = new Random(seed);
        Spellings spellings = new Spellings(random, language);
        StringBuilder source = new StringBuilder(spellings.source(table(random)));
        List<String> junk = List.of(
                "\"",
                "'",
                "/*",
                "\\",
                "(",
                ")",
                "[",
                "]",
                "{",
                "}",
                ",",
                ";",
                "=",
                "*",
                "-",
                "\n#if T0\n",
                "\n#else\n",
                "\n#endif\n",
                "\n#define T0(",
                "\n#ifdef\n",
                "enum {",
                "b'",
                "R\"",
                "r#",
                "0x",
                "99999999999999999999",
                "<",
                "?",
                ":",
                "é",
                "\"\"\"",
                "[3] = ",
                "array<",
                "bytes(",
                "array('B'",
                " as ",
                "new ");
        for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
            int at = random.nextInt(source.length() + 1);
            source.replace(
                    at,
                    random.nextInt(20) == 0 ? source.length() : at + random.nextInt(3),
                    junk.get(random.nextInt(junk.size())));
        }
        try {
            Document document = Document.of(spellings.file(), spellings.saved(source.toString()));
            for (Entry entry : document.entries()) {
                assertThat(entry.line()).isPositive();
                document.rewrite(List.of(
                        entry.withWaveform(entry.waveform().withTiming(0, 3, timing -> timing.withFrames(1, 201)))));
            }
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith(spellings.file() + ": ");
        }
    }

    @Test
    void gccAndPythonAgreeWithWhatIsReadAndWritten(@TempDir Path folder) {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed * 7919L);
            Language language = seed % 2 == 0 ? Language.C : Language.PYTHON;
            UnaryOperator<String> oracle = text -> language == Language.C
                    ? Tools.compiledByGcc(folder, text, "lut_x")
                    : Tools.evaluatedByPython(folder, text, "lut_x");
            Spellings spellings = new Spellings(random, language);
            String source = spellings.source(table(random));
            Document document = Document.of(spellings.file(), source.getBytes(StandardCharsets.UTF_8));
            assertThat(Bytes.hex(document.only().waveform())).isEqualTo(oracle.apply(source));
            byte[] changed =
                    RandomTables.bytes(random, Bytes.length(document.only().waveform()));
            assertThat(oracle.apply(new String(rewritten(document, changed), StandardCharsets.UTF_8)))
                    .isEqualTo(HexFormat.of().formatHex(changed));
        }
    }

    private static byte[] table(Random random) {
        byte[] table = RandomTables.bytes(random, LENGTHS.get(random.nextInt(LENGTHS.size())));
        table[0] |= 1;
        return table;
    }

    private static byte[] rewritten(Document document, byte[] table) {
        Waveform old = document.only().waveform();
        return document.rewrite(
                        List.of(document.only().withWaveform(Bytes.decode(old.controller(), old.kind(), table))))
                .after()
                .content();
    }
}
