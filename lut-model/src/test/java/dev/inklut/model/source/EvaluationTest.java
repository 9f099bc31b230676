package dev.inklut.model.source;

import static dev.inklut.model.source.Sources.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.waveform.Bytes;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Code that changes byte 50 of a table before it is sent: to a value that is known, or to one that is not. */
class EvaluationTest {
    /** For each language, a driver whose third line has some definitions, and whose fourth has some statements. */
    private static final Map<String, String> DRIVERS = Map.of(
            "cpp", "uint8_t lut[] = {BODY};\n\n%s\nvoid run() { %s\n command(0x32); data(lut, 105); command(0x20); }",
            "py", "lut = [BODY]\n\n%s\ndef run(): %s; command(0x32); data(lut); command(0x20)",
            "rs",
                    "const LUT: [u8; 105] = [BODY];\n\n%s\nfn run() { let mut lut = LUT; %s\n command(0x32); data(&lut); }",
            "go", "package a\nvar lut = []byte{BODY}\n%s\nfunc run() { %s\n command(0x32)\n data(lut)\n}",
            "java", "class A {\n static int[] lut = {BODY};\n%s\nvoid run() { %s\n command(0x32); data(lut); } }",
            "cs", "class A {\n static byte[] lut = {BODY};\n%s\nvoid Run() { %s\n Command(0x32); Data(lut); } }",
            "js", "const lut = [BODY]\n\n%s\nfunction run() { %s\n command(0x32); data(lut) }",
            "dart", "final lut = <int>[BODY];\n\n%s\nvoid run() { %s\n command(0x32); data(lut); }");

    private static Document driver(String language, String definitions, String statements) {
        return read(
                "a." + language, DRIVERS.get(language).formatted(definitions == null ? "" : definitions, statements));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "cpp##uint8_t *p = lut + 45; p += 5; *p = 17;",
                "cpp##int t = 5; { int t = 50; t++; } lut[50] = (t++, t * 3 - 1);",
                "cpp#int next() { static int n = 16; return n++; }#next(); lut[50] = next();",
                "cpp#void set(uint8_t &r) { r = 17; }#set(lut[50]);",
                "cpp#struct G { ~G() { lut[50] = 17; } };#{ G g; }",
                "cpp#struct B { int t() { return 17; } }; struct D : B { int t() { return 1; } };#D d; B *p = &d; lut[50] = p->t();",
                "cpp#int f(int) { return 1; } int f(char) { return 17; }#lut[50] = f('a');",
                "cpp##int k = 8; auto f = [k](int x) { return x + k; }; k = 9; lut[50] = f(k);",
                "cpp##try { throw 1; lut[50] = 1; } catch (...) { lut[50] = 17; }",
                "cpp##lut[50] = 17; goto out; lut[50] = 1; out:",
                "cpp##lut[50] = ready() ? 17 : 17;",
                "cpp##if (write(1) != 0) return; lut[50] = 17;",
                "py#def f(seen=[]): seen.append(1); return len(seen)#f(); lut[50] = 15 + f()",
                "py##rows = [lut] * 2; rows[1][50] = 17",
                "py##del lut[50]; lut.insert(50, 17 if 1 < 2 < 3 else 0)",
                "py#def twice(f): return lambda: 2 * f()#lut[50] = twice(lambda: 8)() + 1",
                "rs#enum M { A, B }#lut[50] = match M::B { M::A => 1, M::B => 17 };",
                "rs#const T: u8 = !K >> 3; const K: u8 = 375u32 as u8;#lut[50] = T;",
                "rs#fn set(t: &mut [u8]) { t[50..51].fill(17); }#set(&mut lut);",
                "go#const ( A = iota * 17; B )#lut[50] = B",
                "go#type P struct{ n uint8 }; func (p *P) grow() { p.n += 250 }#p := P{n: 23}; p.grow(); lut[50] = p.n",
                "java#static int half(int n) { return n >>> 1; }#for (int i = 0; i < 35; i++) { lut[50] = half(i); }",
                "cs#static int Frames => 17;#lut[50] = (byte) Frames;",
                "js#class P { constructor() { this.n = 35 } get half() { return Math.floor(this.n / 2) } }#lut[50] = new P().half",
                "dart#int half(int n) => n ~/ 2;#lut[50] = half(35);"
            })
    void whatTheLanguageMakesOfItIsWhatIsRead(String language, String definitions, String statements) {
        Document document = driver(language, definitions, statements);
        assertThat(Bytes.encode(document.only().waveform())[50]).isEqualTo((byte) 17);
        assertThat(document.provenance(document.only().name()).uncertainty()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "cpp##lut[50] = measure();#measure() would have to be run",
                "cpp##if (measure() < 10) lut[50] = 60;#depends on a condition",
                "cpp##lut[measure()] = 1;#at an index",
                "cpp##adjust(lut);#adjust() may change it",
                "cpp##*(uint16_t *) (lut + 50) = 0x0203;#a cast of its pointer",
                "cpp##int n = 0; for (int i = 0; i < 50000; i++) n++; lut[50] = n / 1000;#in a loop",
                "cpp##lut[50] @= 3;#cannot be read",
                "cpp##} void other() { lut[50] = 9; } void last() {#changes it, and may or may not have run",
                "py##lut.sort()#sort() may change it",
                "py##exec('lut[50] = 3')#exec() may change it"
            })
    void whatCannotBeFollowedIsUncertainAtItsLine(
            String language, String definitions, String statements, String reason) {
        Provenance.Remark remark = driver(language, definitions, statements)
                .provenance("lut")
                .uncertainty()
                .orElseThrow();
        assertThat(remark.line()).isEqualTo(4);
        assertThat(remark.what()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "int f(int n) { return f(n + 1); }#lut[50] = f(0);",
                "int f(int n) { return n < 2 ? 1 : f(n - 1) + f(n - 2); }#lut[50] = f(80);"
            })
    void reachingALimitMakesAValueUnknown(String definitions, String statements) {
        assertThat(driver("cpp", definitions, statements).provenance("lut").isUncertain())
                .isTrue();
    }

    @Test
    void aStructThatAnotherFunctionMayReplaceIsNotTakenAsItWasDefined() {
        String definitions = "struct T { int n; } t = {17}; void set(int *given) { t = load(given); }";
        assertThat(driver("cpp", definitions, "lut[50] = t.n;")
                        .provenance("lut")
                        .isUncertain())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"'}', 1, false", "')', 1, false", "'int f(int a) { return g(a, 1) + 2; }', 30000, true"})
    void whatStandsBeforeATableDoesNotHideIt(String line, int times, boolean isUncertain) {
        Document document = read("a.c", (line + "\n").repeat(times) + "const uint8_t lut[] = {BODY};");
        assertThat(document.provenance("lut").isUncertain()).isEqualTo(isUncertain);
    }

    @Test
    void anUncertainTableIsSavedIntoOnlyOnTheUsersWord() {
        Document document = driver("cpp", "", "lut[50] = measure();");
        assertThatThrownBy(() -> Sources.set(document, 51, 9))
                .hasMessageContainingAll("line 4", "uncertain", "Export the LUT", "--force");
        assertThat(
                        Bytes.encode(Sources.set(document.trusted(), 51, 9)
                                .after()
                                .only()
                                .waveform())[51])
                .isEqualTo((byte) 9);
    }

    @Test
    void aRegisterThatIsSetOnOneWayOnlyIsAssumed() {
        Document document = driver("cpp", "", "reset(); if (measure()) { command(0x2C); data(0x30); }");
        assertThat(document.provenance("lut").evidence())
                .anyMatch(line ->
                        line.contains("VCOM: assumed, since the driver sets it on only some paths through its code"));
    }

    @Test
    void textAndEmptyBuffersAreNoTables() {
        Document document = read(
                "a.py",
                "CONF_WAVE_ID = 'wave_channel_id'\nlut = bytearray(32)\nLUT_HELP = '"
                        + "some words, ".repeat(9).substring(3) + "'\n");
        assertThat(document.entries()).isEmpty();
        assertThat(document.problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"ssd1675b.rs, false", "ssd1675bdriver.rs, false", "ssd1675.rs, true"})
    void aChipsNameIsMatchedWhole(String file, boolean isEvidence) {
        Document document = read(
                file,
                "const LUT: [u8; 70] = [0, 0, 0, 0, 0, 0, 0, 0x80" + ", 0".repeat(27) + ", 12" + ", 0".repeat(34)
                        + "];");
        assertThat(document.provenance("LUT").evidence().get(0).contains("the file's name"))
                .isEqualTo(isEvidence);
    }
}
