package dev.inklut.model.source;

import static dev.inklut.model.source.Sources.read;
import static dev.inklut.model.source.Sources.set;
import static dev.inklut.model.source.Sources.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.waveform.Bytes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RewritingTest {
    private static final String SET = "#define T1 30\n"
            + Stream.of("vcom", "ww", "bw", "wb", "bb")
                    .map(role -> "const uint8_t lut_" + role + "[SIZE] = {0x00, T1, 0, 0, 0, 1, // " + role + "\n};\n")
                    .collect(Collectors.joining());

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0x0A|0xAB",
                "0Xa|0Xab",
                "10u|171u",
                "012|0253",
                "0b0000'1010|0b1010'1011",
                "B00001010|B10101011",
                "(uint8_t) 0x0a|(uint8_t) 0xab"
            })
    void aNumberKeepsItsSpelling(String before, String after) {
        Rewrite rewrite = set(read("a.cpp", "uint8_t lut[105] = { 1,\t" + before + " /* é */,3 };\r\n"), 1, 0xAB);
        assertThat(text(rewrite)).isEqualTo("uint8_t lut[105] = { 1,\t" + after + " /* é */,3 };\r\n");
        assertThat(rewrite.notices()).isEmpty();
    }

    @Test
    void aJavaByteGetsTheCastThatItNeeds() {
        String rest = ", 0".repeat(102) + "};";
        assertThat(text(set(read("A.java", "byte[] lut = {0x10, (byte) 0x80, -1" + rest), 0, 0x90, 1, 0x81, 2, 0xFE)))
                .isEqualTo("byte[] lut = {(byte) 0x90, (byte) 0x81, -2" + rest);
    }

    @Test
    void bytesThatAreNotValidInTheFilesEncodingStay() {
        byte[] content = "// \u0081\u00ff\u00fe\nuint8_t lut[105] = {1, 2, 3};".getBytes(StandardCharsets.ISO_8859_1);
        byte[] expected = content.clone();
        expected[expected.length - 3] = '4';
        assertThat(set(Document.of(Path.of("a.c"), content), 2, 4).after().content())
                .isEqualTo(expected);
    }

    @Test
    void aConstantIsReplacedWhereItIsUsedAfterANotice() {
        String source = SET.replace("SIZE", "");
        Rewrite rewrite = set(read("a.c", source), 43, 31);
        assertThat(text(rewrite)).isEqualTo(source.replace("T1, 0, 0, 0, 1, // ww", "0x1F, 0, 0, 0, 1, // ww"));
        assertThat(rewrite.notices())
                .containsExactly("line 4: 'T1' will be replaced by '0x1F', here only; no constant is changed");
    }

    @ParameterizedTest
    @CsvSource({"'',''", "6,12", "8,12"})
    void aShortArrayGrowsByWholeGroupsAfterANotice(String size, String grown) {
        Rewrite rewrite = set(read("a.c", SET.replace("SIZE", size)), 49, 5, 52, 1);
        assertThat(text(rewrite))
                .contains("lut_ww[" + grown + "] = {0x00, T1, 0, 0, 0, 1, 0x00, 0x05, 0x00, 0x00, 0x01, 0x00, // ww");
        assertThat(rewrite.notices()).singleElement().asString().contains("will grow from 6 to 12 bytes");
    }

    @Test
    void aRepeatedPythonListIsWrittenOutOnlyWhereItChanges(@TempDir Path folder) {
        Rewrite rewrite = set(read("a.py", "lut = bytes([1, 2] + [0] * 3) + b'\\x00' * 100\n"), 3, 7);
        assertThat(text(rewrite)).isEqualTo("lut = bytes([1, 2] + [0x00, 0x07, 0x00]) + b'\\x00' * 100\n");
        assertThat(Tools.evaluatedByPython(folder, text(rewrite), "lut"))
                .isEqualTo(Bytes.hex(rewrite.after().only().waveform()));
    }

    @Test
    void aTableForAnotherControllerIsRefused() {
        Document document = read("a.c", "uint8_t lut[] = {BODY};");
        assertThatThrownBy(() ->
                        document.rewrite(List.of(document.only().withWaveform(Project.sample("uc8179", "gray4")))))
                .hasMessageContaining("cannot take one for the UC8179");
    }
}
