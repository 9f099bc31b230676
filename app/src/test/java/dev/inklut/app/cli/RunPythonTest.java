package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Tools;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs programs of our own in Python. */
class RunPythonTest {
    /** Draws 16 x 8 pixels on a UC8151, through four functions that each board has in its own way. */
    private static final String DRIVER = """
            def send(code, data=b""):
                dc(0); write(bytes([code])); dc(1); write(data)
            def wait():
                while not busy(): time.sleep(0.01)
            def draw(picture=b"\\x0f" * 16):
                reset(1); reset(0); time.sleep(0.002); reset(1); wait()
                send(0x06, b"\\x17\\x17\\x17"); send(0x04); wait()
                send(0x00, b"\\x1f"); send(0x61, b"\\x10\\x00\\x08"); send(0x50, b"\\x97")
                send(0x13, picture); send(0x12); wait(); send(0x02); wait()
            """;

    private static final Map<String, String> BOARDS = Map.of(
            "MicroPython",
            "import utime as time; from machine import *; dc, reset, busy, write = Pin(2, Pin.OUT), Pin(4, Pin.OUT), Pin(5, Pin.IN), SPI(0).write",
            "gpiozero",
            "import time, spidev, gpiozero as g; d, r, b = g.LED(2), g.LED(4), g.Button(5, pull_up=False); write = spidev.SpiDev().writebytes2;"
                    + " dc, reset, busy = lambda v: setattr(d, 'value', v), lambda v: setattr(r, 'value', v), lambda: b.value",
            "RPi.GPIO",
            "import time, spidev, RPi.GPIO as G; G.setup([2, 4], G.OUT); G.setup(5, G.IN); write = spidev.SpiDev().xfer2;"
                    + " dc, reset, busy = lambda v: G.output(2, v), lambda v: G.output(4, v), lambda: G.input(5)",
            "CircuitPython",
            "import time, board; from digitalio import *; d, r, b = map(DigitalInOut, (board.D2, board.D4, board.D5)); write = board.SPI().write;"
                    + " dc, reset, busy = d.switch_to_output, r.switch_to_output, lambda: b.value");

    @TempDir
    Path folder;

    /** The given lines start on line 11. */
    private Run run(String board, String lines, String options) {
        Tools.require("python3");
        folder.resolve("p").toFile().mkdirs();
        SafeFiles.write(folder.resolve("p/main.py"), BOARDS.get(board) + "\n" + DRIVER + lines + "\n");
        return Run.of(folder, ("run %p/main.py --json --snapshot %glass.png " + options).strip());
    }

    private List<Integer> firstLine() throws IOException {
        BufferedImage glass = ImageIO.read(folder.resolve("glass.png").toFile());
        return IntStream.range(0, 8).mapToObj(x -> glass.getRGB(x, 0) & 1).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"MicroPython", "gpiozero", "RPi.GPIO", "CircuitPython"})
    void eachBoardsModulesLeadToThePanelOnAVirtualClock(String board) throws IOException {
        Run run = run(
                board,
                "start = time.monotonic(); draw(); print('took', int(time.monotonic() - start))\nwhile True: time.sleep(60)",
                "");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("took 3", "dc=2 (by its behaviour), reset=4 (by its behaviour), busy=5");
        assertThat(run.json().get("controller").asText()).isEqualTo("uc8151");
        assertThat(firstLine()).containsExactly(0, 0, 0, 0, 1, 1, 1, 1);
    }

    @Test
    void aFrameBufferAndViperCodeDraw() throws IOException {
        run("MicroPython", """
                import framebuf, uasyncio
                @micropython.viper
                def invert(bytes: ptr8, at: int) -> Unknown: bytes[at] = ~bytes[at]
                pixels = bytearray(const(16)); page = framebuf.FrameBuffer(pixels, 16, 8, framebuf.MONO_HLSB)
                page.hline(1, 0, 2, 1); page.blit((bytearray(b"\\x01"), 1, 1, framebuf.MONO_VLSB), 6, 0); invert(pixels, 0)
                async def later(): await uasyncio.sleep_ms(3600000); draw(pixels)
                uasyncio.run(later())
                """, "");

        assertThat(firstLine()).containsExactly(1, 0, 0, 1, 1, 1, 0, 1);
    }

    @Test
    void aByteArrayKeepsTheLowBitsOfANumberOnMicroPythonAlone() throws IOException {
        folder.resolve("p").toFile().mkdirs();
        SafeFiles.write(folder.resolve("p/helper.py"), "def inverted(data): return bytearray(~each for each in data)");
        String lines = """
                import helper
                pixels = helper.inverted(b"\\x0f" * 14); pixels.append(-1); pixels.extend([256]); pixels[0] = ~0x3C
                print(pixels[:2].hex(), pixels[-2:].hex(), isinstance(pixels[:2], bytearray)); draw(pixels)
                """;

        assertThat(run("MicroPython", lines, "").err()).contains("c3f0 ff00 True");
        assertThat(firstLine()).containsExactly(1, 1, 0, 0, 0, 0, 1, 1);
        assertThat(run("gpiozero", lines, "").err()).contains("ValueError");
    }

    @Test
    void aGlyphIsDrawnThroughItsAddress() throws IOException {
        run("MicroPython", """
                import framebuf; from uctypes import addressof, bytearray_at
                pixels = bytearray(16); glyph = bytearray_at(addressof(memoryview(b"\\0\\0\\xa0")[1:]) + 1, 1)
                framebuf.FrameBuffer(pixels, 16, 8, framebuf.MONO_HLSB).blit(framebuf.FrameBuffer(glyph, 8, 1, framebuf.MONO_HLSB), 1, 0)
                draw(pixels)
                """, "");

        assertThat(firstLine()).containsExactly(0, 1, 0, 1, 0, 0, 0, 0);
    }

    @Test
    void theRealTimeClockFollowsTheVirtualOneAndAUartPrints() {
        Run run = run(
                "MicroPython",
                "draw(); RTC().datetime((2024, 2, 28, 0, 23, 59, 30, 0)); time.sleep(60); UART(0).write(str(RTC().datetime()))",
                "");

        assertThat(run.err()).contains("(2024, 2, 29, 3, 0, 0, 30, 0)");
    }

    @Test
    void aFrameBufferInASerialRamOnTheSameBusIsReadBack() throws IOException {
        run("MicroPython", """
                cs, ram_cs, spi = Pin(3, Pin.OUT, value=1), Pin(8, Pin.OUT, value=1), SPI(0)
                def write(data): cs(0); spi.write(data); cs(1)
                def ram(sent, count=0): ram_cs(0); spi.write(bytes(sent)); answer = spi.read(count); ram_cs(1); return answer
                ram([1, 0x43]); ram([2, 1, 2, 0xFF] + [0x3C] * 16); draw(ram([3, 1, 3], 16))
                """, "");

        assertThat(firstLine()).containsExactly(0, 0, 1, 1, 1, 1, 0, 0);
    }

    @Test
    void aTableThatIsBuiltAtRunTimeOpensFromTheTrace() {
        run(
                "MicroPython",
                "draw(); send(0x00, b'\\x3f'); send(0x04); wait()\n"
                        + "for row in range(5): send(0x20 + row, bytes([(0, 0, 0x80, 0x40, 0)[row], 3 * 7, 0, 0, 0, 1]) + bytes(36))\nsend(0x12); wait()",
                "--trace %run.trace");

        assertThat(Run.of(folder, "show %run.trace#table1").out()).contains("21 frames");
    }

    @Test
    void theStandInsWinOverOtherModulesOfTheirNamesAndNothingIsLeftInTheTree() {
        folder.resolve("p/lib").toFile().mkdirs();
        SafeFiles.write(folder.resolve("p/lib/gpiozero.py"), "raise SystemExit('the installed one')");
        SafeFiles.write(folder.resolve("p/lib/helper.py"), "BOARD = open('/proc/cpuinfo').read()");

        Run run = run(
                "MicroPython",
                "import sys; sys.path.insert(0, 'lib'); import gpiozero, helper; print(helper.BOARD); draw()",
                "");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("Raspberry Pi");
        assertThat(folder.resolve("p/lib").toFile().list()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1 / 0|ZeroDivisionError",
                "import absent|Not found: absent. Give its folder with --lib",
                "import rp2|with no stand-in: rp2",
                "mem32[0x50000000] = 1|machine.mem32 has no stand-in",
                "import lgpio|lgpio would reach real pins",
                "open('/dev/spidev9.9', 'rb')|is real hardware",
                "while True: send(0x12); wait()|the limit of 500 refreshes"
            })
    void aFailureGetsOneLineWithItsPlaceAndWhatWasDrawnIsReported(String line, String message) throws IOException {
        Run run = run("MicroPython", "draw()\n" + line, "");

        assertThat(run.err())
                .containsPattern("main.py:\\d+: the program")
                .contains(message)
                .doesNotContain("Traceback");
        assertThat(run.status()).isOne();
        assertThat(firstLine()).startsWith(0, 0, 0, 0, 1);
    }

    @Test
    void aNameInCapitalsIsPythonToo() {
        Tools.require("python3");
        SafeFiles.write(folder.resolve("CODE.PY"), "print(6 * 7)");

        assertThat(Run.of(folder, "run %CODE.PY").err()).startsWith("42");
    }

    @Test
    void nothingButRunRunsIt() {
        run("MicroPython", "open('ran', 'w')", "");
        assertThat(folder.resolve("p/ran").toFile().delete()).isTrue();

        Stream.of("list %p", "check %p", "show %p/main.py", "replay %p/main.py").forEach(line -> Run.of(folder, line));

        assertThat(folder.resolve("p/ran")).doesNotExist();
    }
}
