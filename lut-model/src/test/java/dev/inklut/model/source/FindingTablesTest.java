package dev.inklut.model.source;

import static dev.inklut.model.source.Sources.GRAY;
import static dev.inklut.model.source.Sources.names;
import static dev.inklut.model.source.Sources.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Problem;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindingTablesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "a.cpp|const uint8_t Epd<4, 2>::full[] PROGMEM = {BODY};",
                "a.cpp|struct A { alignas(4) static constexpr std::array<uint8_t, 105> full{{BODY}}; };",
                "a.cpp|[[maybe_unused]] constexpr auto full = std::to_array<uint8_t>({BODY});",
                "a.cpp|void f() { int n = 1; const std::vector<uint8_t> full = {BODY}; }",
                "a.ino|const uint8_t other[] = {1, 2}, full[SIZE_FROM_A_HEADER] {BODY};",
                "a.c|static const struct cfg c = { .width = 800, .full = {BODY}, };",
                "a.h|#define full {BODY}",
                "a.rs|impl A { const full: [u8; N] = [BODY]; } /* /* nested */ const b: [u8; 105] = [BODY]; */",
                "a.py|TABLES = {'full': array('B', [BODY])}",
                "a.py|self.full = BODY",
                "A.java|class A { static final int[] full = new int[] {BODY}; }"
            })
    void aTableIsFoundHoweverItIsDeclared(String file, String source) {
        assertThat(read(file, source).named("full").waveform()).isEqualTo(GRAY);
        assertThat(names(file, source)).containsExactly("full");
    }

    @Test
    void commentsStringsDeadBlocksAndBuffersHoldNoTables() {
        assertThat(names("a.cpp", """
                // uint8_t lut_a[] = {BODY};
                /* uint8_t lut_b[] = {BODY}; */
                #if 0
                it's dead
                #ifdef X
                uint8_t lut_c[] = {BODY};
                #endif
                #else
                uint8_t lut_live[] = {BODY};
                #endif
                #if 1
                #else
                uint8_t lut_d[] = {BODY};
                #endif
                auto text = R"x( uint8_t lut_e[] = {BODY}; )x";
                uint8_t lut_buffer[112] = {0};
                const uint8_t *lut_alias = lut_live;
                """)).containsExactly("lut_live");
        assertThat(names("a.py", "'''\nlut = [BODY]\n'''\n# lut = [BODY]\n")).isEmpty();
    }

    @Test
    void twinsAreToldApartAndEachHasItsOwnConstants() {
        Document document = read("a.c", """
                #ifdef FAST
                #define T 1
                #else
                #define T 2
                #endif
                #ifdef FAST
                uint8_t lut[105] = {T, 0, 0};
                #else
                uint8_t lut[105] = {T, 0, 0};
                #endif
                """);
        assertThat(document.entries()).extracting(Entry::note).containsExactly("#ifdef FAST", "#else of #ifdef FAST");
        assertThat(Bytes.hex(document.named("lut@1").waveform())).startsWith("01");
        assertThat(Bytes.hex(document.named("lut@2").waveform())).startsWith("02");
        assertThatThrownBy(() -> document.named("lut"))
                .hasMessageContaining("lut@1 (line 7, #ifdef FAST) or lut@2 (line 9, ");
    }

    @Test
    void macrosAndDesignatorsMeanWhatGccTakesThemFor(@TempDir Path folder) {
        String source = """
                #define T 1+2
                #define ZEROS 0, 0, 0
                #define VS(a, b) (((a) << 6) | ((b) << 4))
                #define MODE 2
                enum { A, B, C = B + 5, D };
                const uint8_t lut[112] = { T*2, ZEROS, VS(VS(0, 0) + 1, 2), 'a', D, 010, -1, MODE > 1 ? 3 : 4,
                #if MODE == 2 && !defined(SLOW)
                  7,
                #else
                  8, 9,
                #endif
                  [50] = 5, 6, [100] = 0x22 };
                """;
        assertThat(Bytes.hex(read("a.c", source).only().waveform()))
                .isEqualTo(Tools.compiledByGcc(folder, source, "lut"));
        Rewrite rewrite = Sources.set(read("a.c", source), 2, 9, 4, 1, 20, 3, 111, 4);
        assertThat(Bytes.hex(rewrite.after().only().waveform()))
                .isEqualTo(Tools.compiledByGcc(folder, Sources.text(rewrite), "lut"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2, 0x11, 3, 154, 0x32, %s, 0",
                "0x12, 0, 0x32, 153, %s, 0xFE",
                "SW_RESET, 0, WRITE_LUT, 153, %s",
                "0x32, 0, 153, %s"
            })
    void aTableIsFoundInsideAnInitList(String list) {
        Waveform table = Bytes.resize(Project.sample("ssd1680", "gray4"), 153);
        assertThat(read("a.c", "uint8_t panel[] = {" + list.formatted(Sources.numbers(table)) + "};")
                        .only()
                        .waveform())
                .isEqualTo(table);
    }

    @Test
    void anInitListGivesItsTableItsVoltages() {
        Document document = read(
                "a.c",
                "uint8_t init[] = {106, 0x32, BODY, 2, 0x03, 0x17, 4, 0x04, 0x46, 0xA8, 0x36, 2, 0x2C, 0x30, 0};");
        assertThat(document.only().waveform().value(Setting.VSL)).isEqualTo(-16);
        assertThat(Sources.text(Sources.set(document, 109, 0x34))).endsWith("2, 0x2C, 0x34, 0};");
    }

    @ParameterizedTest
    @CsvSource({
        "lut_x_gray,lut_x_vcom_gray lut_x_ww_gray lut_x_bw_gray lut_x_wb_gray lut_x_bb_gray",
        "LUT,LUT_C LUT_WW LUT_KW LUT_WK LUT_KK",
        "lut_partial,lut_20_LUTC_partial lut_21_LUTWW_partial lut_22_LUTKW_partial lut_23_LUTWK_partial lut_24_LUTKK_partial",
        "lut_4G,lut_20_vcom0_4G lut_21_ww_4G lut_22_bw_4G lut_23_wb_4G lut_24_bb_4G",
        "lut_GC,lut_R20_GC lut_R21_GC lut_R22_GC lut_R23_GC lut_R24_GC",
        "lut_1,lut_vcom1 lut_ww1 lut_bw1 lut_wb1 lut_bb1",
        "lut,lut_vcom_dc lut_ww lut_bw lut_wb lut_bb",
        "lut_bw,lut_bw_vcom lut_bw_ww lut_bw_bw lut_bw_wb lut_bw_bb",
        "kLutFast,kLutVcomFast kLutWwFast kLutKwFast kLutWkFast kLutKkFast"
    })
    void fiveArraysAreGatheredByTheirNames(String set, String members) {
        StringBuilder source = new StringBuilder();
        String[] names = members.split(" ");
        for (int table = 4; table >= 0; table--) {
            source.append("const uint8_t ")
                    .append(names[table])
                    .append("[] = {0, ")
                    .append(table + 1)
                    .append(", 0, 0, 0, 1};\n");
            source.append("const uint8_t ").append(names[table]).append("_other[44] = {0, 9, 0, 0, 0, 1};\n");
        }
        Document document = read("a.c", source.toString());
        assertThat(document.entries()).hasSize(2);
        assertThat(document.named(set).waveform().rows())
                .extracting(Row::frames)
                .containsExactly(5L, 3L, 4L, 2L, 1L);
        assertThat(document.named(names[2])).isEqualTo(document.named(set));
    }

    @Test
    void arraysOfArraysAreASetOrSeveralTables() {
        Document set = read("a.c", "uint8_t luts[5][42] = {{0, 9, 0, 0, 0, 1}, {0x80, 7, 0, 0, 0, 2}};");
        assertThat(set.only().waveform().rows()).extracting(Row::frames).containsExactly(0L, 0L, 0L, 14L, 9L);
        assertThat(names("a.c", "uint8_t luts[][105] = {{BODY}, {BODY}};")).containsExactly("luts[0]", "luts[1]");
    }

    @Test
    void aBitmapIsNotListedButOpensWhenNamed(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        StringBuilder source =
                new StringBuilder("uint8_t font_lut_icon[] = {" + "0xFF, 0x81, 0x3C, ".repeat(35) + "};\n");
        for (int index = 0; index < 300; index++) {
            byte[] noise =
                    RandomTables.bytes(random, List.of(105, 112, 153, 210).get(index % 4));
            source.append("uint8_t data")
                    .append(index)
                    .append("[] = {")
                    .append(HexFormat.ofDelimiter(",").withPrefix("0x").formatHex(noise))
                    .append("};\n");
        }
        Path file = Files.writeString(folder.resolve("art.h"), source);
        assertThat(Document.open(file).entries()).isEmpty();
        assertThat(Bytes.length(Document.open(file, "data5").named("data5").waveform()))
                .isEqualTo(112);
    }

    @Test
    void ordinaryCodeDoesNotCountTowardTheLimitOnArrays() {
        String calls = "int status = write(port, \"some text\", values[1] + 1);\n".repeat(200_001);

        assertThat(names("a.c", calls + "uint8_t lut[] = {BODY};")).containsExactly("lut");
    }

    @ParameterizedTest
    @CsvSource({"15,IL0376F", "90,SSD1606"})
    void aTableForAnotherControllerIsNamedAsThat(int length, String controller) {
        Document document = read("a.c", "uint8_t lut_full[] = {" + "1,".repeat(length) + "};");
        assertThat(document.entries()).isEmpty();
        assertThat(document.problems())
                .singleElement()
                .satisfies(problem -> assertThat(problem.message()).contains(length + " bytes", controller));
    }

    @Test
    void aTableThatCannotBeReadSaysWhyAndSparesTheOthers() {
        assertThat(problem("uint8_t lut[] = {BODY, 1, 2, 3};")).contains("found 108 bytes; expected 105, 110");
        assertThat(problem("uint8_t lut[105] = {1, T9};")).contains("T9 is not a constant that this file defines");
        assertThat(problem("uint8_t lut[105] = {1, 256};")).contains("256 does not fit in a byte");
        assertThat(problem("#define A B\n#define B A\nuint8_t lut[105] = {A};")).contains("circular");
        assertThat(read("a.rs", "const A: u8 = B; const B: u8 = A + 1; const LUT: [u8; 105] = [A, 1, 2, 3, 4, 5];")
                        .problems())
                .singleElement()
                .asString()
                .contains("circular");
        assertThat(problem("uint8_t lut[105] = {" + "(".repeat(5000) + "1" + ")".repeat(5000) + "};"))
                .contains("more than 200 deep");
        assertThat(problem(chain("#define C%d (C%2$d + C%2$d)\n", 60))).contains("expand to far more");
    }

    @ParameterizedTest
    @ValueSource(strings = {"#define C%d C%d\n", "const int C%d = C%d + 0;\n"})
    void aLongChainOfConstantsIsFollowed(String link) {
        assertThat(Bytes.hex(read("a.c", chain(link, 5000)).only().waveform())).startsWith("01");
    }

    private static String chain(String link, int depth) {
        return "#define C0 1\n"
                + IntStream.rangeClosed(1, depth)
                        .mapToObj(level -> link.formatted(level, level - 1))
                        .collect(Collectors.joining())
                + "uint8_t lut[105] = {C" + depth + "};";
    }

    private static String problem(String source) {
        Document document = read("a.c", source + "\nuint8_t lut_good[] = {BODY};");
        assertThat(document.only().name()).isEqualTo("lut_good");
        assertThat(document.problems()).singleElement().matches(Problem::unreadable);
        return document.problems().get(0).message();
    }
}
