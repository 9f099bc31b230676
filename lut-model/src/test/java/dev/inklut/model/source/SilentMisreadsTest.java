package dev.inklut.model.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways of writing a driver that must not be read wrongly, or passed over, without a word. */
class SilentMisreadsTest {
    private static final String SEND = "void show(void) { command(0x32); data(lut, 105); }";
    private static final String UC_DRIVER = """
            // UC8151
            const uint8_t lut_vcom[44] = {0, 60, 0, 0, 0, 1}, lut_ww[42] = {0, 60, 0, 0, 0, 1}, lut_bw[42] = {0x80, 60, 0, 0, 0, 1};
            const uint8_t lut_wb[42] = {0x40, 60, 0, 0, 0, 1}, lut_bb[42] = {0, 60, 0, 0, 0, 1};
            static void send(int c, const uint8_t *d, int n) { command(c); data(d, n); }
            static void load(void) { send(0x20, lut_vcom, 44); send(0x21, lut_ww, 42); send(0x22, lut_bw, 42); send(0x23, lut_wb, 42); send(0x24, lut_bb, 42); command(0x12); }
            static void usual(void) { command(0x30); data(0x3A); }
            static void fast(void) { command(0x30); data(0x39); }
            """;
    private static final String THIRTY = "0x10, 0x18, 0x08" + ", 0x00".repeat(17) + ", 0x23, 0x04" + ", 0x00".repeat(8);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "struct ops { void (*rate)(void); }; const struct ops quick = {fast}; void go(const struct ops *o) { usual(); o->rate(); load(); }",
                "static void (*const rates[2])(void) = {usual, fast}; void go(int mode) { usual(); rates[mode](); load(); }",
                "void go(void (*rate)(void)) { usual(); rate(); load(); } void start(void) { later(fast); }",
                "struct P { void quick() { fast(); } void go() { void (P::*m)() = &P::quick; usual(); (this->*m)(); load(); } };"
            })
    void aPointerThatMaySetTheRateLeavesItAssumed(String code) {
        assertThat(Sources.read("a.cpp", UC_DRIVER + code).only().waveform().isAssumed(Setting.FRAME_RATE))
                .isTrue();
    }

    @Test
    void aPointerThatCanReachNothingHereLeavesTheRateAlone() {
        Waveform read = Sources.read("a.c", UC_DRIVER + "void go(void (*idle)(void)) { fast(); idle(); load(); }")
                .only()
                .waveform();

        assertThat(read.durationMs()).isEqualTo(300);
    }

    @ParameterizedTest
    @ValueSource(strings = {"((uint8_t[]){BODY})", "(const uint8_t[]){BODY}", "{BODY}", "BODY"})
    void aMacroIsALut(String text) {
        Document document = Sources.read("a.h", "#define QUICK_LUT " + text + "\n");

        assertThat(Bytes.hex(document.only().waveform())).isEqualTo(Bytes.hex(Sources.GRAY));
        assertThat(Bytes.encode(Sources.set(document, 50, 0x2B).after().only().waveform())[50])
                .isEqualTo((byte) 0x2B);
    }

    @Test
    void aMacroThatFillsAnArrayIsNoSecondLut() {
        assertThat(Sources.names("a.c", "#define LUT_BYTES BODY\nconst uint8_t lut[] = {LUT_BYTES};\n"))
                .containsExactly("lut");
    }

    @Test
    void aRangeOfIndicesGivesThemAllItsValue() {
        Document document = Sources.read(
                "a.c", "const uint8_t lut[105] = {[10] = 0x80, [50] = 9, [100 ... 103] = 0x22, 0x44};" + SEND);

        assertThat(Bytes.hex(document.only().waveform())).endsWith("002222222244");
    }

    @ParameterizedTest
    @ValueSource(strings = {"HZ_200", "HZ", "HZ_200 + 0"})
    void aRateThatAMacroPassesOnIsSavedInItsArgument(String rate) {
        String driver = UC_DRIVER
                + "enum { HZ_200 = 0x39 };\n#define HZ 0x39\n#define SEND(c, ...) do { uint8_t b[] = {__VA_ARGS__}; send(c, b, sizeof b); } while (0)\n"
                + "#define SET(...) SEND(__VA_ARGS__)\nvoid go(void) { SET(0x30, " + rate + "); load(); }";
        Document document = Sources.read("a.c", driver);
        Entry slower = document.only().withWaveform(document.only().waveform().withRegister(Setting.FRAME_RATE, 0x3C));

        assertThat(Sources.text(document.rewrite(List.of(slower))))
                .isEqualTo(driver.replace("SET(0x30, " + rate, "SET(0x30, 0x3C"));
    }

    @Test
    void aStructThatIsSentWholeHasItsOwnNameAndItsMissingMembersAreWrittenOut() {
        Document document = Sources.read("a.c", """
            struct group { uint8_t frames[4], repeats; };
            struct lut { uint8_t rails[5][10]; struct group groups[10]; uint8_t rates[5]; };
            const struct lut quick = {
              .rails = {{0}, {0x80}, {0x40}},
              .groups = {{.frames = {9}}, {{1, 2, 3, 4}}, {.repeats = 1}},
              .rates = {0x22, 0x22, 0x22, 0x22, 0x22}};
            void show(void) { command(0x32); data((const uint8_t *) &quick, sizeof quick); }
            """);

        assertThat(document.only().name()).isEqualTo("quick");
        assertThat(Sources.text(Sources.set(document, 30, 0x40, 54, 2, 59, 3, 70, 7)))
                .contains(
                        "{0x40}, {0x40, 0x00,",
                        "{.frames = {9}, .repeats = 0x02}, {{1, 2, 3, 4}, 0x03}",
                        "{{0x00, 0x00, 0x00, 0x00}, 0x00}, {{0x07, 0x00, 0x00, 0x00}, 0x00}},");
        assertThatThrownBy(() -> Sources.set(document, 60, 3))
                .hasMessageContainingAll("line 5", "byte 60", "leaves its member out");
    }

    @Test
    void aVariableWithNoInitializerIsNamedAsWhatStandsInTheWayOfASave() {
        Document document = Sources.read("a.c", """
            static const uint8_t head[104] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x80, [50] = 9, [100] = 0x22, 0x22, 0x22, 0x22};
            static uint8_t last;
            void show(void) { command(0x32); data(head, sizeof head); data(last); }
            """);

        assertThatThrownBy(() -> Sources.set(document, 104, 0x22))
                .hasMessageContainingAll("byte 104", "a variable that has no initializer");
    }

    @Test
    void aFunctionThatIsNotAtHandMayChangeTheLutThatItIsGiven() {
        Document document = Sources.read(
                "a.c", "uint8_t lut[] = {BODY};\nvoid show(void) { closest(lut); command(0x32); data(lut, 105); }");

        assertThat(document.provenance("lut").isUncertain()).isTrue();
    }

    @Test
    void aLengthThatStandsInTheWayOfASaveIsNamed() {
        Document document = Sources.read("a.c", """
                // UC8151
                const uint8_t lut_vcom[] = {0, 9, 0, 0, 0, 1}, lut_ww[] = {0, 9, 0, 0, 0, 1}, lut_bw[] = {0x80, 9, 0, 0, 0, 1};
                const uint8_t lut_wb[] = {0x40, 9, 0, 0, 0, 1}, lut_bb[] = {0, 9, 0, 0, 0, 1};
                static void send(int c, const uint8_t *d, int n) { command(c); for (int i = 0; i < 42; i++) data(i < n ? d[i] : 0); }
                void load(void) { send(0x20, lut_vcom, 6);
                  send(0x21, lut_ww, 6); send(0x22, lut_bw, 6); send(0x23, lut_wb, 6); send(0x24, lut_bb, 6); }
                """);

        assertThatThrownBy(() -> Sources.set(document, 51, 5, 55, 1))
                .hasMessageContainingAll("line ", "command 0x21", "too little of lut_ww");
    }

    @Test
    void aTemplateSaysSo() {
        Document document = Sources.read(
                "a.py",
                "LUT = [BODY]\nSLOW_LUT = list(LUT)\nSLOW_LUT[50] = 99\ndef show():\n    command(0x32); data(SLOW_LUT)\n");

        assertThat(document.entries())
                .filteredOn(entry -> entry.name().equals("LUT"))
                .singleElement()
                .satisfies(template -> assertThat(template.note()).contains("only the template for SLOW_LUT"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type LUT []byte\nvar Small = Options{Quick: LUT{THIRTY}} // SSD1608",
                "var Small = Options{Quick: []byte{THIRTY}}\nfunc Load(lut []byte) { command(0x32); data(lut) }",
                "var Small = Options{Quick: []byte{THIRTY}}\nvar Large = Options{Quick: []byte{BODY}}"
            })
    void aShortLutIsKnownByItsTypeItsSenderOrItsNamesake(String code) {
        Document document = Sources.read("a.go", "package epd\n" + code.replace("THIRTY", THIRTY) + "\n");

        assertThat(document.entries()).anyMatch(entry -> Bytes.length(entry.waveform()) == 30);
    }

    @Test
    void aLutThatIsBuiltInALocalVariableGetsANotice() {
        Document document = Sources.read(
                "a.go",
                "package epd\nfunc Load(speed int) { var lut Table\n lut.Build(speed)\n sendCommand(0x32)\n sendData(lut.Bytes) }\n");

        assertThat(document.problems())
                .singleElement()
                .satisfies(notice -> assertThat(notice.message()).contains("built at run time"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "void wipe(void) { uint8_t b[105]; memset(b, 0, 105); command(0x32); data(b, 105); }",
                "void wipe(int n) { command(0x32); while (n--) data(0); }"
            })
    void zerosAreNoLut(String code) {
        Document document = Sources.read("a.c", "const uint8_t lut[] = {BODY};\n" + code);

        assertThat(document.problems()).isEmpty();
        assertThat(document.provenance("lut").isUncertain()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"spi.close(), false", "lut[0] = 1, true"})
    void codeThatCannotBeFollowedChangesOnlyTheMembersThatItNames(String statement, boolean isUncertain) {
        Document document = Sources.read(
                "Epd.java",
                "class Epd { final int[] lut = {BODY}; Spi spi; void show() { command(0x32); data(lut); }\n"
                        + "void close() { if (this.<Spi>busy(this) && (" + statement + ") != null) {} } }");

        assertThat(document.provenance("lut").isUncertain()).isEqualTo(isUncertain);
    }

    @Test
    void aClassThatNamesAnotherChipLeavesTheLayoutInDoubt() {
        Document document = Sources.read(
                "a.cpp",
                "struct Ssd1675b { void show() { static const uint8_t lut[] = {BODY}; command(0x32); data(lut, 105); } };");

        assertThat(document.provenance("lut").rivals())
                .extracting(Controller::id)
                .containsExactly("ssd1675b");
    }

    @Test
    void aSetUpThatOnlyLoadsALutTakesTheRateOfTheStartUp() {
        Document document = Sources.read(
                "a.c",
                "const uint8_t lut_a[] = {" + THIRTY + "}, lut_b[] = {" + THIRTY + "};\n"
                        + "void wake_up(void) { reset(); command(0x3A); data(26); command(0x3B); data(8); command(0x32); data(lut_a, 30); }\n"
                        + "void setup_other(void) { command(0x32); data(lut_b, 30); }");

        assertThat(document.entries())
                .hasSize(2)
                .noneMatch(entry -> entry.waveform().isAssumed(Setting.LINE_TIME));
    }

    @Test
    void aLengthThatIsWrittenAsANumberIsNamedWhereZerosFollowIt() {
        Document document = Sources.read("a.c", """
            // UC8151
            const uint8_t lut_vcom[] = {0, 9, 0, 0, 0, 1}, lut_ww[] = {0, 9, 0, 0, 0, 1}, lut_bw[] = {0x80, 9, 0, 0, 0, 1};
            const uint8_t lut_wb[] = {0x40, 9, 0, 0, 0, 1}, lut_bb[] = {0, 9, 0, 0, 0, 1};
            static void padded(const uint8_t *d, int n, int fill) { for (int i = 0; i < n + fill; i++) SPI.transfer(i < n ? d[i] : 0); }
            void load(void) { command(0x20); padded(lut_vcom, 6, 38);
              command(0x21); padded(lut_ww, 6, 36);
              command(0x22); padded(lut_bw, 6, 36); command(0x23); padded(lut_wb, 6, 36); command(0x24); padded(lut_bb, 6, 36); }
            """);

        assertThatThrownBy(() -> Sources.set(document, 51, 5, 55, 1))
                .hasMessageContainingAll("line 6", "command 0x21", "sizeof");
    }
}
