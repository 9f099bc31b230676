package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Tools;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Writes small programs, and runs them. Each draws on an SSD chip of 16 x 8, whose pins are DC 2, CS 3, RST 4 and BUSY 5. */
abstract class RunRig {
    /** In C, for a platform that defines PIN, READ, BYTE and SLEEP. */
    static final String DRIVER = """
            static void put(int dc, unsigned char value) { PIN(2, dc); PIN(3, 0); BYTE(value); PIN(3, 1); }
            static void send(int code, int count, int first) { put(0, code); for (int at = 0; at < count; at++) put(1, at == 0 ? first : 0); }
            static void idle(void) { while (READ(5)) SLEEP(1); }
            static void plane(int code, int fill) { put(0, code); for (int at = 0; at < 16; at++) put(1, fill); }
            static void draw(int fill, int old, int mode) {
              PIN(4, 1); SLEEP(2); PIN(4, 0); SLEEP(2); PIN(4, 1); SLEEP(2);
              send(0x12, 0, 0); idle(); send(0x01, 3, 7); send(0x11, 1, 3);
              put(0, 0x44); put(1, 0); put(1, 1);
              put(0, 0x45); put(1, 0); put(1, 0); put(1, 7); put(1, 0);
              plane(0x24, fill); plane(0x26, old); send(0x22, 1, mode); send(0x20, 0, 0); idle();
            }
            """;

    static final String ARDUINO = """
            #include <SPI.h>
            #define PIN digitalWrite
            #define READ digitalRead
            #define BYTE SPI.transfer
            #define SLEEP delay
            """;

    /** In Python, for a program that defines pin, read, byte and sleep. */
    static final String PYTHON_DRIVER = """
            def send(code, *data):
                for dc, value in [(0, code)] + [(1, each) for each in data]:
                    pin(2, dc); pin(3, 0); byte(value); pin(3, 1)
            def idle():
                while read(5): time.sleep(0.001)
            def draw(fill, old=0, mode=0xF7):
                for level in (1, 0, 1): pin(4, level); time.sleep(0.002)
                send(0x12); idle(); send(0x01, 7, 0, 0); send(0x11, 3); send(0x44, 0, 1); send(0x45, 0, 0, 7, 0)
                send(0x24, *[fill] * 16); send(0x26, *[old] * 16); send(0x22, mode); send(0x20); idle()
            """;

    static final String MICROPYTHON = """
            import machine, time
            def pin(number, level): machine.Pin(number, machine.Pin.OUT).value(level)
            def read(number): return machine.Pin(number, machine.Pin.IN).value()
            def byte(value): machine.SPI(0).write(bytes([value]))
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void requireTools() {
        Tools.require("g++");
        Tools.require("python3");
    }

    void write(String name, String text) {
        folder.resolve(name).getParent().toFile().mkdirs();
        SafeFiles.write(folder.resolve(name), text);
    }

    Run run(String arguments) {
        return Run.of(folder, "run --json --snapshot %glass.png " + arguments);
    }

    Run sketch(String text, String options) {
        write("p/p.ino", ARDUINO + DRIVER + text + (text.contains("void loop") ? "" : "\nvoid loop() {}\n"));
        return run(("%p/p.ino " + options).strip());
    }

    /** Holds the first eight pixels of the glass against a byte. */
    void assertDrew(Run run, int bits) throws IOException {
        assertThat(run.status()).as(run.err() + run.out()).isZero();
        BufferedImage glass = ImageIO.read(folder.resolve("glass.png").toFile());
        assertThat(IntStream.range(0, 8)
                        .map(x -> (glass.getRGB(x, 0) & 1) << (7 - x))
                        .sum())
                .isEqualTo(bits);
    }

    static List<String> rules(Run run) {
        return run.json().get("findings").findValuesAsText("rule");
    }
}
