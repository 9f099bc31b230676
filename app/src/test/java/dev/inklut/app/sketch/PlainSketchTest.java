package dev.inklut.app.sketch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.device.panel.Panel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainSketchTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.ino  | /* GxEPD2_420\\n */ #define DRIVER GxEPD2_154_D67 // GxEPD2_270 | gdey0154d67 (1.54", SSD1680, 200 x 200), since a.ino:2
        a.cpp  | #include "epd2in9_V2.h" | depg0290bs
        a.py   | # epd7in5_V2\\r\\nfrom waveshare_epd import epd2in13_V4 | gdey0213b74
        a.ino  | GxEPD2_420 a;\\nGxEPD2_270 b; | several panels
        a.ino  | GxEPD2_750c_Z08 a; | not among Inklut's panels
        a.ino  | GxEPD2_BW<Mine> a; | names no panel
        """)
    void itsPanelIsTheOneThatItsCodeNames(String name, String code, String said) throws IOException {
        Path file = Files.writeString(folder.resolve(name), code.translateEscapes());
        assertThat(PlainSketch.at(file).orElseThrow().describePanel()).contains(said);
        assertThat(PlainSketch.at(folder).orElseThrow().describePanel()).contains(said);
    }

    @Test
    void aSketchIncludesItsHeadersButNotItsNeighbours() throws IOException {
        Files.writeString(folder.resolve("other.ino"), "GxEPD2_420 a;");
        Files.writeString(folder.resolve("display.h"), "GxEPD2_270 a;");
        Path sketch = Files.writeString(folder.resolve("clock.ino"), "#include \"display.h\"");
        assertThat(PlainSketch.at(sketch).orElseThrow().panel().map(Panel::id)).contains("gdew027w3");
    }

    @Test
    void whatIsNoSourceIsNoSketch() throws IOException {
        assertThat(PlainSketch.at(Files.writeString(folder.resolve("notes.txt"), "GxEPD2_420")))
                .isEmpty();
        assertThat(PlainSketch.at(folder)).isEmpty();
    }
}
