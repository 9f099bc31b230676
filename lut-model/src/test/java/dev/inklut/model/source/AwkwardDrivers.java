package dev.inklut.model.source;

import java.util.List;
import java.util.Random;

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

    /** What may happen to a table before it is sent. */
    private static final List<String> C_CHANGES = List.of(
            "",
            "",
            "lut_bw#[2] = 3;",
            "{ uint8_t *p = lut_wb# + 1; p[1] += 2; }",
            "for (int i = 2; i < 4; i++) lut_bb#[i] = i;");

    private static final List<String> PYTHON_CHANGES =
            List.of("", "", "lut_bw#[2] = 3", "lut_wb#[2:4] = [1, 2]", "other = lut_bb#; other[3] += 4");

    private final Random random;
    private final String extension;
    private final boolean isPython;

    AwkwardDrivers(Random random, String extension) {
        this.random = random;
        this.extension = extension;
        this.isPython = extension.equals("py");
    }

    /** A program that prints each command with its data on a line. */
    String source() {
        String start = """
            // UC8151
            #include <stdint.h>
            #include <stdio.h>
            static void command(uint8_t c) { printf("\\n%02x", c); }
            static void data(uint8_t d) { printf(" %02x", d); }
            static void load(int c, const uint8_t *t, int n) { command(c); while (n--) data(*t++); }
            """;
        String pythonStart = """
            # UC8151
            def command(c): print("\\n%02x" % c, end="")
            def data(d): print(" %02x" % d, end="")
            def load(c, t, n):
                command(c)
                for b in t[:n]:
                    data(b)
            """;
        String end = isPython
                ? "def main():\n    show_a()\n    show_b()\nif __name__ == '__main__':\n    main()\n"
                : "int main(void) { show_a(); show_b(); return 0; }\n";
        return (isPython ? pythonStart : start) + refresh("_a") + refresh("_b") + end;
    }

    private String refresh(String suffix) {
        String[] frames = pick(C_CONSTANTS, CPP_CONSTANTS, PYTHON_CONSTANTS, Integer.toString(5 + random.nextInt(50)));
        String[] rate = pick(C_RATES, CPP_RATES, PYTHON_RATES, "0x3" + "9AC".charAt(random.nextInt(3)));
        List<String> changes = isPython ? PYTHON_CHANGES : C_CHANGES;
        StringBuilder text = new StringBuilder(frames[0] + "\n" + rate[0] + "\n");
        StringBuilder loads = new StringBuilder();
        List<String> roles = List.of("vcom", "ww", "bw", "wb", "bb");
        for (int table = 0; table < roles.size(); table++) {
            String name = "lut_" + roles.get(table) + "#";
            String group =
                    List.of("0x00", "0x00", "0x80", "0x40", "0x00").get(table) + ", " + frames[1] + ", 0, 0, 0, 1";
            int length = table == 0 ? 44 : 42;
            text.append(
                    isPython
                            ? name + " = [" + group + "] + [0] * " + (length - 6) + "\n"
                            : "uint8_t " + name + "[" + length + "] = {" + group + "};\n");
            loads.append("load(0x2")
                    .append(table)
                    .append(", ")
                    .append(name)
                    .append(", ")
                    .append(length)
                    .append("); ");
        }
        String body = String.join(
                isPython ? "\n    " : "\n",
                "",
                changes.get(random.nextInt(changes.size())),
                rate[1],
                loads + "command(0x12)");
        text.append(isPython ? "def show#():" + body + "\n" : "static void show#(void) {" + body + ";\n}\n");
        return text.toString().replaceAll("(?<=\\w)#(?!#)", suffix);
    }

    private String[] pick(List<String> ofC, List<String> ofCpp, List<String> ofPython, String number) {
        List<String> ways = extension.equals("cpp") && random.nextBoolean() ? ofCpp : ofC;
        ways = isPython ? ofPython : ways;
        return ways.get(random.nextInt(ways.size())).replace("@", number).split("\\|", -1);
    }
}
