package dev.inklut.model.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    private static final List<String> AWKWARD =
            List.of("int", "4 grays", "a */ b\n#error x\\", "coding: rot13 ??/", "灰度", "x\u202e\r\u2028y");

    @TempDir
    Path folder;

    @Property(seed = "12", tries = 100)
    void everyFormReadsBack(@ForAll long seed, @ForAll Export form) {
        Waveform waveform = RandomTables.waveform(new Random(seed));
        Waveform read = Document.of(Path.of("lut." + form.extension()), form.write(Entry.of("anything", waveform)))
                .only()
                .waveform();
        assertThat(Bytes.hex(read)).isEqualTo(Bytes.hex(waveform));
        if (form != Export.HEX && form != Export.BIN) {
            assertThat(read).isEqualTo(waveform);
            assertThat(Document.paste(form.text(Entry.of("anything", waveform)))
                            .get(0)
                            .waveform())
                    .isEqualTo(waveform);
        }
    }

    @Test
    void gccAndPythonGetTheSameBytesWhateverTheName() {
        Random random = new Random(3);
        for (String name : AWKWARD) {
            Entry entry = Entry.of(name, RandomTables.waveform(random));
            String c = Export.C.text(entry);
            String python = Export.PYTHON.text(entry);
            assertThat(Tools.compiledByGcc(folder, c, names(c, "char (\\w+)\\[")))
                    .isEqualTo(Bytes.hex(entry.waveform()));
            assertThat(Tools.evaluatedByPython(folder, python, names(python, "(?m)^(\\w+) = ")))
                    .isEqualTo(Bytes.hex(entry.waveform()));
        }
    }

    @Test
    void rustcAcceptsTheRustForm() {
        Tools.require("rustc");
        SafeFiles.write(
                folder.resolve("lut.rs"),
                AWKWARD.stream()
                        .map(name -> Export.RUST.text(Entry.of(name, Project.sample("ssd1680", "gray4"))))
                        .collect(Collectors.joining()));
        assertThat(Tools.run(folder, "rustc", "--crate-type=lib", "--emit=metadata", "-Dwarnings", "lut.rs"))
                .isEmpty();
    }

    @Test
    void commentsFollowTheBytes() {
        Waveform gray = Project.sample("ssd1677", "gray4").withTiming(0, 0, timing -> timing.withFrames(0, 6));
        assertThat(Export.C.text(Entry.of("gray", gray)))
                .contains("// group 0: 6+4+0+0 frames x 3 at 200 Hz = 150 ms", "// row 2: net +450 V ms", "VSH2 +5 V");
    }

    @Test
    void settingsOutsideTheBytesSurviveInAComment() {
        Entry entry = Project.sampleEntry("uc8179", "gray4");
        assertThat(Document.paste(Export.C.text(entry)).get(0).waveform()).isEqualTo(entry.waveform());
        assertThat(Export.BIN.leftOut(entry.waveform()).orElseThrow()).contains("PLL 100 Hz");
    }

    @Test
    void hexIsPastedInAnyUsualSpelling() {
        byte[] table = Bytes.encode(Project.sample("ssd1677", "gray4"));
        String decimal = IntStream.range(0, table.length)
                .mapToObj(index -> "" + (table[index] & 0xFF))
                .collect(Collectors.joining(", "));
        for (String text : List.of(
                HexFormat.of().formatHex(table),
                HexFormat.ofDelimiter(":").formatHex(table),
                HexFormat.of().withPrefix("\\x").formatHex(table),
                "{ // rails\n" + HexFormat.ofDelimiter(",\r\n").withPrefix("0x").formatHex(table) + "};",
                "[" + decimal + "]")) {
            assertThat(Bytes.encode(Document.paste(text).get(0).waveform())).isEqualTo(table);
        }
        assertThatThrownBy(() -> Document.paste("00 11 22"))
                .hasMessageContaining("found 3 bytes; expected 105, 110, 111 or 112 (SSD1677)");
        assertThatThrownBy(() -> Document.paste("00\n1G"))
                .hasMessageContaining("line 2: '1G' is not pairs of hex digits");
    }

    private static String[] names(String source, String pattern) {
        return Pattern.compile(pattern)
                .matcher(source)
                .results()
                .map(match -> match.group(1))
                .toArray(String[]::new);
    }
}
