package dev.inklut.model.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Ways in which published drivers write and send their tables, each in a small driver of our own. */
class DriverHabitsTest {
    private static final String PULSE = "0x00, 0x0A, 0x0A, 0x00, 0x00, 0x01";
    private static final String UP = PULSE.replaceFirst("0x00", "0x60");
    private static final String DOWN = PULSE.replaceFirst("0x00", "0x90");
    private static final String REST = ", 0".repeat(36);
    private static final String THIRTY = "0x10, 0x18, 0x08" + ", 0x00".repeat(17) + ", 0x23, 0x04" + ", 0x00".repeat(8);

    private static String set(String suffix) {
        return Stream.of("vcom " + PULSE, "ww " + PULSE, "bw " + UP, "wb " + DOWN, "bb " + PULSE)
                .map(each -> "const uint8_t lut_" + each.replaceFirst(" ", suffix + "[] = {") + REST + "};\n")
                .collect(Collectors.joining());
    }

    private static String load(String suffix) {
        return "send(0x20, lut_vcom#, 42); send(0x21, lut_ww#, 42); send(0x22, lut_bw#, 42); send(0x23, lut_wb#, 42); send(0x24, lut_bb#, 42);"
                .replace("#", suffix);
    }

    @Test
    void aRateThatTwoTablesShareIsNamedBeforeItIsSaved() {
        Document document = Sources.read(
                "uc8151.c",
                set("_a") + set("_b") + "void init(void) { command(0x00); data(0x3F); command(0x30); data(0x3A); }\n"
                        + "void first(void) { " + load("_a") + " }\nvoid second(void) { " + load("_b") + " }\n");
        Entry first = document.named("lut_a");

        Rewrite rewrite = document.rewrite(List.of(
                first.withWaveform(first.waveform().withRegister(Setting.FRAME_RATE, 0x3C)), document.named("lut_b")));

        assertThat(rewrite.notices()).containsExactly("the setting of PLL is shared with lut_b, which will change too");
        assertThat(rewrite.after().named("lut_b").waveform().hz(0)).isEqualTo(50);
    }

    @Test
    void sendFunctionsAreKnownByHowTheyAreCalled() {
        Entry table = Sources.read(
                        "uc8151.c",
                        set("")
                                + "void go(void) { ping(0x01); pong(0x03); pong(0x00); pong(0x26); pong(0x26); ping(0x30); pong(0x39); "
                                + load("") + " }")
                .only();

        assertThat(table.waveform().hz(0)).isEqualTo(200);
        assertThat(table.waveform().value(Setting.VSH1)).isEqualTo(10);
    }

    @Test
    void anArrayOfASetMayBeAnotherNameForOne() {
        Entry table = Sources.read("uc8151.py", """
class Panel:
    LUT_VCOM = bytes([%s])
    LUT_WW = bytes([%s])
    LUT_BW = LUT_WW
    LUT_BB = bytes([%s])
    LUT_WB = LUT_BB
""".formatted(PULSE + REST, UP + REST, DOWN + REST))
                .only();

        assertThat(table.waveform().frames()).isEqualTo(20);
        assertThat(table.waveform().rows().stream().distinct()).hasSize(3);
    }

    @Test
    void aStructOfCommandDataAndLengthIsFollowedWithoutItsDefinition() {
        List<String> names = List.of("common", "first", "second", "third", "fourth");
        String source = IntStream.range(0, 5)
                        .mapToObj(index -> "const step_t Epd::%s = {0x2%d, {%s}, 42};\n"
                                .formatted(names.get(index), index, index == 2 ? UP : PULSE))
                        .collect(Collectors.joining())
                + names.stream()
                        .map(name -> "io.cmd(#.cmd); io.data(#.data, #.databytes);".replace("#", name))
                        .collect(Collectors.joining(" ", "void Epd::load() { ", " }"));

        Waveform table = Sources.read("uc8176.cpp", source).only().waveform();

        assertThat(table.frames()).isEqualTo(20);
        assertThat(Bytes.hex(table)).doesNotContainIgnoringCase("2a");
    }

    @Test
    void aListOfMacrosIsReadWhetherOrNotTheyAreDefined() {
        String list = "static const uint8_t show_seq[] = { X_START(), X_C(0x32), "
                + THIRTY.replaceAll("(0x\\w+)", "X_A($1)") + ", X_C(0x3A), X_A(0x1A), X_C(0x20), X_END() };\n"
                + "void play(void) { send_cmd(0x24); send_cmd(0x44); }\n";
        String macros = "#define X_C(c) 21, (c)\n#define X_A(a) 22, (a)\n#define X_START() 24\n#define X_END() 255\n";

        assertThat(List.of(list, macros + list)).allSatisfy(source -> {
            Waveform table = Sources.read("il3820.c", source).only().waveform();
            assertThat(table.frames()).isEqualTo(9);
            assertThat(table.value(Setting.DUMMY_LINES)).isEqualTo(0x1A);
        });
    }

    @Test
    void aTableWhoseFirstByteIsAnotherChipsLengthIsNotCutToIt() {
        byte[] bytes = Bytes.encode(Bytes.resize(Project.sample("ssd1680", "gray4"), 153));
        bytes[0] = 100;
        String list = "const uint8_t glass_init[] = { 1, 0x12, WAIT, 2, 0x3C, 0x80, WAIT, 154, 0x32, "
                + HexFormat.ofDelimiter(", ").withPrefix("0x").formatHex(bytes) + ", 2, 0x2C, 0x28, WAIT, 0 };";

        Waveform table = Sources.read("panels.c", list).only().waveform();

        assertThat(Bytes.encode(table)).isEqualTo(bytes);
        assertThat(table.value(Setting.VCOM)).isEqualTo(-1);
    }

    @Test
    void anArrayMayBeDeclaredWithRoomForItsCommand() {
        assertThat(Sources.read("ssd1608.c", "const uint8_t lut_full[31] = {" + THIRTY + "};")
                        .only()
                        .waveform()
                        .frames())
                .isEqualTo(9);
    }

    @Test
    void otherKindsOfTableAndOtherCallsGetNoNotice() {
        assertThat(
                        List.of(
                                Sources.read(
                                        "graphics.c", "const uint16_t rgb_lut[] = {" + "2118, ".repeat(105) + "};"),
                                Sources.read(
                                        "oled.c",
                                        "const uint8_t oled_ws_init_seq[] = {" + "0xAE, ".repeat(71)
                                                + "};\nconst uint8_t lut_nibble[16][2] = {" + "{0, 15}, ".repeat(16)
                                                + "};"),
                                Sources.read(
                                        "lights.py",
                                        "solution = [step for step in range(9)]\nstrip.set_hsv(50, solution)\nstrip.set_hsv(1, solution)\n"),
                                Sources.read(
                                        "usage.go",
                                        "package main\nvar lutHelp = []byte(`no quotes in\nthis text at all, which is long enough for a table`)\n")))
                .allSatisfy(document -> {
                    assertThat(document.entries()).isEmpty();
                    assertThat(document.problems()).isEmpty();
                });
    }

    @Test
    void whatATerminalOrACrashAddsToTextIsPassedOver() {
        String source = "const uint8_t lut[] = {" + Sources.numbers(Sources.GRAY) + "};\n";
        String coloured =
                source.replace("const", "\u001b[1;32mconst\u001b[0m").replaceAll("0x\\w+", "\u001b[35m$0\u001b[m");

        assertThat(Stream.of(coloured, source + "\0")).allSatisfy(text -> {
            Document document = Sources.read("pasted.c", text);
            assertThat(Bytes.hex(document.only().waveform())).isEqualTo(Bytes.hex(Sources.GRAY));
            assertThat(Sources.text(Sources.set(document, 0, 0x11))).isEqualTo(text.replaceFirst("0x\\w+", "0x11"));
        });
    }

    @Test
    void anArrayThatNestsTooDeepIsNamedWithItsLine() {
        Document document = Sources.read(
                "deep.c",
                "\n\nconst uint8_t table[] = {" + "(".repeat(30_000) + "0" + ")".repeat(30_000) + ", 1".repeat(104)
                        + "};");

        assertThatThrownBy(document::only).hasMessageContainingAll("deep.c:3", "more than 200 deep");
    }

    @Test
    void anInitListTakesNothingFromAnotherPanelsList() {
        String tables = IntStream.range(0, 5)
                .mapToObj(index -> "43, 0x2" + index + ", " + (index == 2 ? UP : PULSE) + REST + ", ")
                .collect(Collectors.joining());
        String source = "const uint8_t large_init[] = { 2, 0x00, 0x1F, 5, 0x61, 3, 0x20, 1, 0xE0, 2, 0x30, 0x06, 0 };\n"
                + "const uint8_t small_init[] = { 2, 0x00, 0x3F, 1, 0x04, 0xFF, 4, 0x61, 0x80, 1, 0x28, " + tables
                + "0 };\n";

        Waveform table = Sources.read("panels.c", source).only().waveform();

        assertThat(table.controller().id()).isEqualTo("uc8151");
        assertThat(table.isRateAssumed()).isTrue();
    }

    @Test
    void stepsMayNameTheirFields() {
        String steps = IntStream.range(0, 5)
                .mapToObj(index -> "Step(cmd: 0x2" + index + ", data: Uint8List.fromList([" + (index == 2 ? UP : PULSE)
                        + REST + "])),\n")
                .collect(Collectors.joining());

        Entry table = Sources.read(
                        "uc8176.dart", "class Brisk extends Mode {\n List<Step> get steps => [\n" + steps + "];\n}\n")
                .only();

        assertThat(table.name()).isEqualTo("Brisk");
        assertThat(table.waveform().frames()).isEqualTo(20);
    }

    @Test
    void aDictionarysNameSpeaksForItsShortTables() {
        assertThat(Sources.names("ssd1608.py", "luts = {\n 'black': [" + THIRTY + "],\n}\n"))
                .containsExactly("black");
    }

    @Test
    void aLoneTableOfASetIsNotPassedOverInSilence() {
        assertThat(Sources.read("tables.rs", "const LUT_WHITE: [u8; 42] = [" + UP + REST + "];")
                        .problems())
                .singleElement()
                .satisfies(problem -> assertThat(problem.message()).contains("one LUT of a set"));
    }

    @Test
    void aTableAmongThousandsOfGlyphsOfItsLengthIsStillFound() {
        String glyphs = IntStream.range(0, 5200)
                .mapToObj(index -> "const uint8_t g" + index + "[] = {" + "0, 0, 0x7E, ".repeat(10) + "};\n")
                .collect(Collectors.joining());

        assertThat(Sources.names("data.c", glyphs + "const uint8_t shades[] = {BODY};"))
                .containsExactly("shades");
    }

    @Test
    void aRateThatEveryModeSetsAlikeIsSavedInEachOfThem() {
        String source = set("") + "void cold(void) { command(0x30); data(0x3A); " + load("")
                + " }\nvoid warm(void) { command(0x30); data(0x3A); " + load("") + " }\n";
        Document document = Sources.read("uc8151.c", source);

        Rewrite rewrite = document.rewrite(List.of(
                document.only().withWaveform(document.only().waveform().withRegister(Setting.FRAME_RATE, 0x3C))));

        assertThat(Sources.text(rewrite)).isEqualTo(source.replace("0x3A", "0x3C"));
    }
}
