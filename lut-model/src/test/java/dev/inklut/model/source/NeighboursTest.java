package dev.inklut.model.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Setting;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A LUT in one file, and its rate in the file next door. The LUT has 40 frames, which last 226.2 ms at that rate, and 798.1 ms at the usual one. */
class NeighboursTest {
    private static final String NUMBERS =
            "0, ".repeat(7) + "0x80, " + "0, ".repeat(6) + "0x40, " + "0, ".repeat(20) + "0x28" + ", 0".repeat(34);
    private static final String C_RATE =
            "command(0x01); data(249); data(0); data(0); command(0x3A); data(7); command(0x3B); data(4);";
    private static final String C_DRIVER =
            "void refresh(void) { RATE command(0x32); for (int i = 0; i < 70; i++) data(quick_lut[i]); command(0x22); data(0xC7); command(0x20); }";
    private static final String HEADER = "#pragma once\nstatic const uint8_t quick_lut[] = {NUMBERS};";

    @TempDir
    Path folder;

    /** Writes files, given as name and text in turn, and opens the first. */
    private Document open(String... files) throws IOException {
        for (int index = 0; index < files.length; index += 2) {
            Path file = folder.resolve(files[index]);
            Files.createDirectories(file.getParent());
            Files.writeString(file, files[index + 1].replace("NUMBERS", NUMBERS).replace("RATE", C_RATE) + "\n");
        }
        return Document.open(folder.resolve(files[0]));
    }

    static Stream<List<String>> drivers() {
        return Stream.of(
                List.of("luts.h", HEADER, "epd.c", "#include \"luts.h\"\n" + C_DRIVER),
                List.of("include/luts.h", HEADER, "src/epd.c", "#include \"luts.h\"\n" + C_DRIVER),
                List.of(
                        "luts.c",
                        "const uint8_t quick_lut[] = {NUMBERS};",
                        "epd.c",
                        "extern const uint8_t quick_lut[];\n" + C_DRIVER),
                List.of(
                        "panel.cpp",
                        "#include \"base.h\"\nconst uint8_t quick_lut[] = {NUMBERS};\nstruct Panel : Base { void show() { start(); command(0x32); data(quick_lut, 70); } };",
                        "base.h",
                        "#pragma once\nstruct Base { void start(); };",
                        "base.cpp",
                        "#include \"base.h\"\nvoid Base::start() { RATE }"),
                List.of(
                        "luts.py",
                        "QUICK_LUT = [NUMBERS]",
                        "epd.py",
                        "from luts import QUICK_LUT\ndef refresh():\n    RATE\n    command(0x32); data(QUICK_LUT)"),
                List.of(
                        "panel.py",
                                "from base import Base\nclass Panel(Base):\n    LUT = [NUMBERS]\n    def show(self):\n        command(0x32); data(self.LUT)",
                        "base.py", "class Base:\n    def init(self):\n        RATE"),
                List.of(
                        "luts.js",
                        "export const QUICK_LUT = [NUMBERS];",
                        "epd.js",
                        "import {QUICK_LUT} from './luts.js';\nexport function refresh() { RATE command(0x32); data(QUICK_LUT); }"),
                List.of(
                        "lut.go",
                        "package epd\nvar quickLUT = []byte{NUMBERS}",
                        "codes.go",
                        "package epd\nconst load = 0x32",
                        "epd.go",
                        "package epd\nfunc Refresh() { RATE command(load); data(quickLUT) }"),
                List.of(
                        "src/small/tables.rs",
                        "pub const QUICK_LUT: [u8; 70] = [NUMBERS];",
                        "src/lib.rs",
                        "mod small;",
                        "src/small/mod.rs",
                        "mod tables;\nuse crate::small::tables::*;\npub fn refresh() { RATE command(0x32); data(&QUICK_LUT); }"),
                List.of(
                        "small/Panel.java",
                                "class Panel extends Base { static final int[] LUT = {NUMBERS}; void show() { command(0x32); data(LUT); } }",
                        "Base.java", "class Base { Base() { RATE } }"),
                List.of(
                        "Luts.cs",
                                "namespace Epd { static class Luts { public static readonly byte[] QuickLut = {NUMBERS}; } }",
                        "Panel.cs",
                                "namespace Epd { class Panel { void Show() { RATE command(0x32); data(Luts.QuickLut); } } }"));
    }

    @ParameterizedTest
    @MethodSource("drivers")
    void theRateIsTakenFromNextDoor(List<String> files) throws IOException {
        Document document = open(files.toArray(String[]::new));

        assertThat(document.only().waveform().durationMs()).isCloseTo(226.2, within(0.1));
        assertThat(document.only().waveform().isAssumed(Setting.LINE_TIME)).isFalse();
        Provenance provenance = document.provenance(document.only().name());
        assertThat(provenance.isUncertain()).isFalse();
        assertThat(String.join("\n", provenance.evidence())).containsPattern("set on line \\d of \\w+\\.\\w+");
        assertThat(Document.open(folder.resolve(files.get(files.size() - 2))).entries())
                .isEmpty();
    }

    @Test
    void anotherPanelsDriverInTheFolderLendsNoRate() throws IOException {
        Document document = open(
                "lut.go",
                "package epd\nvar quickLUT = []byte{NUMBERS}\nfunc Load() { command(0x32); data(quickLUT) }",
                "other.go",
                "package epd\nvar slowLUT = []byte{NUMBERS}\nfunc InitOther() { RATE command(0x32); data(slowLUT) }");

        assertThat(document.only().waveform().isAssumed(Setting.LINE_TIME)).isTrue();
    }

    @Test
    void twoUsersThatDisagreeLeaveTheRateAssumed() throws IOException {
        String user = "#include \"luts.h\"\n" + C_DRIVER;
        Document document = open(
                "luts.h", HEADER, "one.c", user, "other.c", user.replace("RATE", C_RATE.replace("data(4)", "data(9)")));

        assertThat(document.only().waveform().isAssumed(Setting.LINE_TIME)).isTrue();
        assertThat(document.only().waveform().isAssumed(Setting.DUMMY_LINES)).isFalse();
    }

    @Test
    void aPatchNextDoorCountsAndIsNotSavedOver() throws IOException {
        Document document = open(
                "luts.h",
                HEADER,
                "epd.c",
                "#include \"luts.h\"\n"
                        + C_DRIVER.replace("RATE", "RATE uint8_t copy[70]; memcpy(copy, quick_lut, 70); copy[35] = 20;")
                                .replace("quick_lut[i]", "copy[i]"));

        assertThat(Bytes.encode(document.only().waveform())[35]).isEqualTo((byte) 20);
        assertThat(document.only().note()).contains("template", "line 2 of epd.c");
        assertThatThrownBy(() -> Sources.set(document, 35, 9))
                .hasMessageContainingAll("line 2 of epd.c", "another file");
    }

    @Test
    void aSaveChangesTheLutAndRefusesTheRate() throws IOException {
        Document document = open("luts.h", HEADER, "epd.c", "#include \"luts.h\"\n" + C_DRIVER);
        Entry slower = document.only().withWaveform(document.only().waveform().withRegister(Setting.LINE_TIME, 9));

        assertThat(Sources.text(Sources.set(document, 35, 9))).contains("0x09");
        assertThatThrownBy(() -> document.rewrite(List.of(slower)))
                .hasMessageContainingAll("line 2 of epd.c", "another file");
    }

    @Test
    void whatAFunctionElsewhereFillsIsNotTakenForZeros() throws IOException {
        Document document = open(
                "lut.go",
                "package epd\nvar quickLUT = []byte{NUMBERS}\nfunc Show(lines uint16) { size := [3]byte{}; binary.LittleEndian.PutUint16(size[:], lines);"
                        + " command(0x01); data(size[:]); command(0x32); data(quickLUT) }");

        assertThat(document.only().waveform().isAssumed(Setting.GATES)).isTrue();
    }

    @Test
    void aFaultNextDoorLeavesTheFileReadable() throws IOException {
        Document document = open("luts.h", HEADER, "epd.c", "#include \"luts.h\"\n" + "#if 1\n".repeat(300) + C_DRIVER);

        assertThat(document.only().waveform().isAssumed(Setting.LINE_TIME)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileNextDoorMayBeSavedAsWindowsDoes(String charset) throws IOException {
        Files.writeString(
                folder.resolve("epd.py"),
                "\uFEFFfrom luts import LUT\r\ndef show():\r\n    " + C_RATE + " command(0x32); data(LUT)\r\n",
                Charset.forName(charset));

        assertThat(open("luts.py", "LUT = [NUMBERS]").only().waveform().durationMs())
                .isCloseTo(226.2, within(0.1));
    }
}
