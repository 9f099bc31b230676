package dev.inklut.model.source;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Writes small UC8151 drivers with two refreshes. Each gets its frames and its rate in a way chosen at random, from ways that a
 * reader of names and patterns gets wrong. In a way, {@code #} is a suffix that keeps names apart, and {@code @} is the number.
 */
final class AwkwardDrivers {
    /** Definitions, and after the bar an expression that comes to the number. */
    private static final List<String> C_CONSTANTS = List.of(
            "|@",
            "#define A# 1\n#undef A#\n#define A# @\n|A#",
            "#define N#_FAST @\n#define N#(x) N#_##x\n|N#(FAST)",
            "enum { A# = @ - 1,\n#ifdef ABSENT\nB#,\n#endif\nC# };|C#",
            "#if 3 / 2 > 1\n#define A# 1\n#else\n#define A# @\n#endif\n|A#",
            "typedef unsigned char U#;|(U#) (@ + 256) / 1",
            "|(int) (@ / 1000.0 * 1000 + 0.5)",
            "|(0u - 1 > 5 ? @ : 1)",
            "|@ + 3 + -7 / 2");

    private static final List<String> CPP_CONSTANTS = List.of(
            "namespace a# { constexpr int T = @; } namespace b# { constexpr int T = 1; }|a#::T",
            "struct A# { static const int T = @; }; struct B# : A# { static const int U = T; };|B#::U",
            "enum class A# { T = @ }; enum class B# { T = 1 };|static_cast<int>(A#::T)",
            "template <int N> constexpr int half#() { return N / 2; }|half#<@ * 2 + 1>()",
            "constexpr int f#(int) { return 1; } constexpr int f#(double) { return @; }|f#(1.0)",
            "constexpr int sum#(int n) { return n < 1 ? 0 : 1 + sum#(n - 1); }|@ - 3 + sum#(3)");

    private static final List<String> PYTHON_CONSTANTS = List.of(
            "|@",
            "A# = @ - 5\nA# += 5|A#",
            "A# = @\nif not A#:\n    A# = 1|A#",
            "class A#:\n    T = @\nclass B#(A#):\n    pass|B#.T",
            "A# = {'a': 1, 'b': @}|A#['b']",
            "A# = 1\ndef set#():\n    global A#\n    A# = @\nset#()|A#",
            "A# = @\ndef set#():\n    A# = 1\nset#()|A#",
            "A#, B# = 1, @\nA#, B# = B#, A#|A#",
            "|round(@ + 0.25) + 4 + -7 // 2");

    private static final List<String> JAVA_CONSTANTS = List.of(
            "|@",
            "static class A# { static final int T = @; } static class B# extends A# {}|B#.T",
            "static int f#(int n) { return 1; } static int f#(double n) { return @; }|f#(1.0)",
            "static final int[] A# = {1, @};|A#[A#.length - 1]",
            "|(int) Math.round(@ - 0.5)",
            "|(byte) (@ + 256)",
            "|@ + 3 + -7 / 2",
            "|@ - 15 + (-1 >>> 28)");

    private static final List<String> JAVASCRIPT_CONSTANTS = List.of(
            "|@",
            "let A# = @ - 5; A# += 5;|A#",
            "class A# { static T = @; } class B# extends A# {}|B#.T",
            "const A# = {a: 1, b: @};|A#.b",
            "const [A#, B#] = [1, @];|B#",
            "const f# = (n = @) => n;|f#()",
            "|Math.round(@ - 0.5)",
            "|@ + 3.5 + -7 / 2",
            "|Math.floor(@ + 0.75) + -7 % 2 + 1");

    /** Definitions, and after the bar statements that set the rate to the code. */
    private static final List<String> C_RATES = List.of(
            "|command(0x30); data(@);",
            "static void rate#(int n) { command(0x30); data(0x38 + n); }|rate#(@ & 7);",
            "static void wait#(uint8_t v) { command(0x30); data(v); }|wait#(0x3F); wait#(@);",
            "static void rate#(int fast) { command(0x30); data(fast ? @ : 0x3F); }|rate#(1);",
            "struct cfg# { int n; uint8_t pll; }; static const struct cfg# c# = {1, @};|command(0x30); data((&c#)->pll);",
            "|{ uint8_t v = 0; switch (2) { case 2: v = 0x3F; case 3: v = @; break; default: v = 0; } command(0x30); data(v); }");

    private static final List<String> CPP_RATES = List.of(
            "struct P# { virtual int pll() { return 0x3F; } void set() { command(0x30); data(pll()); } };"
                    + " struct Q# : P# { int pll() override { return @; } };|Q#().set();",
            "struct P# { int v; P#(int given = @) : v(given) {} };|{ P# p; auto set = [&] { command(0x30); data(p.v); }; set(); }");

    private static final List<String> PYTHON_RATES = List.of(
            "|command(0x30); data(@)",
            "def rate#(n, base=0x38):\n    command(0x30)\n    data(base + n)|rate#(n=@ & 7)",
            "class P#:\n    def __init__(self, v):\n        self.v = v\n    def set(self):\n        command(0x30)\n        data(self.v)|P#(@).set()",
            "R# = [(0x30, 0x3F), (0x30, @)]|[(command(c), data(d)) for c, d in R#]");

    private static final List<String> JAVA_RATES = List.of(
            "|command(0x30); data(@);",
            "static void rate#(int n) { command(0x30); data(0x38 + n); }|rate#(@ & 7);",
            "static class P# { int pll() { return 0x3F; } void set() { command(0x30); data(pll()); } } static class Q# extends P# { int pll() { return @; } }|new Q#().set();",
            "static class P# { final int v; P#(int v) { this.v = v; } }|command(0x30); data(new P#(@).v);");

    private static final List<String> JAVASCRIPT_RATES = List.of(
            "|command(0x30); data(@);",
            "function rate#(n, base = 0x38) { command(0x30); data(base + n); }|rate#(@ & 7);",
            "class P# { constructor(v) { this.v = v; } set() { command(0x30); data(this.v); } }|new P#(@).set();",
            "const R# = [[0x30, 0x3F], [0x30, @]];|for (const [c, d] of R#) { command(c); data(d); }");

    /** What may happen to a table before it is sent. */
    private static final List<String> C_CHANGES = List.of(
            "",
            "",
            "lut_bw#[2] = 3;",
            "{ uint8_t *p = lut_wb# + 1; p[1] += 2; }",
            "for (int i = 2; i < 4; i++) lut_bb#[i] = i;");

    private static final List<String> PYTHON_CHANGES =
            List.of("", "", "lut_bw#[2] = 3", "lut_wb#[2:4] = [1, 2]", "other = lut_bb#; other[3] += 4");

    private static final List<String> JAVA_CHANGES = List.of(
            "",
            "",
            "lut_bw#[2] = 3;",
            "{ int[] other = lut_wb#; other[3] += 2; }",
            "for (int i = 2; i < 4; i++) lut_bb#[i] = i;");

    private static final List<String> JAVASCRIPT_CHANGES =
            List.of("", "", "lut_bw#[2] = 3;", "{ const other = lut_wb#; other[3] += 2; }", "lut_bb#.slice()[2] = 9;");

    private static final String C_PROGRAM = """
        // UC8151
        #include <stdint.h>
        #include <stdio.h>
        static void command(uint8_t c) { printf("\\n%02x", c); }
        static void data(uint8_t d) { printf(" %02x", d); }
        static void load(int c, const uint8_t *t, int n) { command(c); while (n--) data(*t++); }
        REFRESHES
        int main(void) { show_a(); show_b(); return 0; }
        """;

    private static final String PYTHON_PROGRAM = """
        # UC8151
        def command(c): print("\\n%02x" % c, end="")
        def data(d): print(" %02x" % d, end="")
        def load(c, t, n):
            command(c)
            for b in t[:n]: data(b)
        REFRESHES
        def main():
            show_a()
            show_b()
        if __name__ == '__main__':
            main()
        """;

    private static final String JAVA_PROGRAM = """
        // UC8151
        class Driver {
        static void command(int c) { System.out.printf("\\n%02x", c); }
        static void data(int d) { System.out.printf(" %02x", d); }
        static void load(int c, int[] t, int n) { command(c); for (int i = 0; i < n; i++) data(t[i]); }
        REFRESHES
        public static void main(String[] arguments) { show_a(); show_b(); }
        }
        """;

    private static final String JAVASCRIPT_PROGRAM = """
        // UC8151
        function command(c) { process.stdout.write('\\n' + c.toString(16).padStart(2, '0')); }
        function data(d) { process.stdout.write(' ' + d.toString(16).padStart(2, '0')); }
        function load(c, t, n) { command(c); for (const b of t.slice(0, n)) data(b); }
        REFRESHES
        show_a();
        show_b();
        """;

    /**
     * How one language is written.
     *
     * @param table a format for an array, from its name, its first group, its length, the length of the rest, and the rest as zeros
     * @param function a format for a refresh, from its three lines
     */
    private record Language(
            String program,
            String table,
            String function,
            List<String> constants,
            List<String> rates,
            List<String> changes) {}

    private static final String C_TABLE = "uint8_t %s[%3$d] = {%2$s};";
    private static final String C_FUNCTION = "static void show#(void) {\n%s\n%s\n%s;\n}";

    private static final Map<String, Language> LANGUAGES = Map.of(
            "c", new Language(C_PROGRAM, C_TABLE, C_FUNCTION, C_CONSTANTS, C_RATES, C_CHANGES),
            "cpp",
                    new Language(
                            C_PROGRAM,
                            C_TABLE,
                            C_FUNCTION,
                            both(C_CONSTANTS, CPP_CONSTANTS),
                            both(C_RATES, CPP_RATES),
                            C_CHANGES),
            "py",
                    new Language(
                            PYTHON_PROGRAM,
                            "%s = [%s] + [0] * %4$d",
                            "def show#():\n    %s\n    %s\n    %s",
                            PYTHON_CONSTANTS,
                            PYTHON_RATES,
                            PYTHON_CHANGES),
            "java",
                    new Language(
                            JAVA_PROGRAM,
                            "static int[] %s = {%s%5$s};",
                            "static void show#() {\n%s\n%s\n%s;\n}",
                            JAVA_CONSTANTS,
                            JAVA_RATES,
                            JAVA_CHANGES),
            "js",
                    new Language(
                            JAVASCRIPT_PROGRAM,
                            "const %s = [%s%5$s];",
                            "function show#() {\n%s\n%s\n%s;\n}",
                            JAVASCRIPT_CONSTANTS,
                            JAVASCRIPT_RATES,
                            JAVASCRIPT_CHANGES));

    private final Random random;
    private final Language language;

    AwkwardDrivers(Random random, String extension) {
        this.random = random;
        this.language = LANGUAGES.get(extension);
    }

    private static List<String> both(List<String> some, List<String> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }

    /** A program that prints each command with its data on a line. */
    String source() {
        return language.program().replace("REFRESHES", refresh("_a") + refresh("_b"));
    }

    private String refresh(String suffix) {
        String[] frames = pick(language.constants(), Integer.toString(5 + random.nextInt(50)));
        String[] rate = pick(language.rates(), "0x3" + "9AC".charAt(random.nextInt(3)));
        StringBuilder text = new StringBuilder(frames[0] + "\n" + rate[0] + "\n");
        StringBuilder loads = new StringBuilder();
        List<String> roles = List.of("vcom", "ww", "bw", "wb", "bb");
        for (int table = 0; table < roles.size(); table++) {
            String name = "lut_" + roles.get(table) + "#";
            String group =
                    List.of("0x00", "0x00", "0x80", "0x40", "0x00").get(table) + ", " + frames[1] + ", 0, 0, 0, 1";
            int length = table == 0 ? 44 : 42;
            text.append(language.table().formatted(name, group, length, length - 6, ", 0".repeat(length - 6)))
                    .append('\n');
            loads.append("load(0x2%d, %s, %d); ".formatted(table, name, length));
        }
        text.append(language.function().formatted(pick(language.changes(), "")[0], rate[1], loads + "command(0x12)"))
                .append('\n');
        return text.toString().replaceAll("(?<=\\w)#(?!#)", suffix);
    }

    private String[] pick(List<String> ways, String number) {
        return ways.get(random.nextInt(ways.size())).replace("@", number).split("\\|", -1);
    }
}
