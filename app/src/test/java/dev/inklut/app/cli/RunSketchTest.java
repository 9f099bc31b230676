package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Tools;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs programs of our own in C and C++. */
class RunSketchTest {
    /** A driver for 16 x 8 pixels on an SSD1680, for the sketches below to call. */
    private static final String DRIVER = """
            #include <SPI.h>
            static void put(int dc, uint8_t value) { digitalWrite(2, dc); digitalWrite(3, LOW); SPI.transfer(value); digitalWrite(3, HIGH); }
            static void send(uint8_t code, std::initializer_list<uint8_t> data = {}) { put(LOW, code); for (uint8_t each : data) put(HIGH, each); }
            static void wait() { while (digitalRead(5)) delay(1); }
            static void begin(uint8_t fill) {
              for (int pin : {2, 3, 4}) { pinMode(pin, OUTPUT); digitalWrite(pin, HIGH); }
              pinMode(5, INPUT);
              digitalWrite(4, LOW); delay(2); digitalWrite(4, HIGH); wait();
              send(0x12); wait();
              send(0x01, {7, 0, 0}); send(0x11, {3}); send(0x44, {0, 1}); send(0x45, {0, 0, 7, 0});
              put(LOW, 0x24);
              for (int at = 0; at < 16; at++) put(HIGH, fill);
            }
            static void show() { send(0x22, {0xF7}); send(0x20); }
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheDriver() {
        Tools.require("g++");
        write("p/driver.h", DRIVER);
    }

    private void write(String name, String text) {
        folder.resolve(name).getParent().toFile().mkdirs();
        SafeFiles.write(folder.resolve(name), text);
    }

    /** The sketch's own text starts on line 2. */
    private Run sketch(String text, String options) {
        write("p/p.ino", "#include \"driver.h\"\n" + text + (text.contains("void loop") ? "" : "\nvoid loop() {}\n"));
        return Run.of(folder, ("run %p/p.ino --json --snapshot %glass.png " + options).strip());
    }

    private int pixel(int x) throws IOException {
        return ImageIO.read(folder.resolve("glass.png").toFile()).getRGB(x, 0) & 0xFF;
    }

    @Test
    void aSketchDrawsWithItsPinsFoundAndAgainAfterAnEditAndNothingIsWrittenBesideIt() throws IOException {
        String text =
                "void setup() { pinMode(9, INPUT_PULLUP); later(); }\nvoid later() { begin(FILL); show(); wait(); digitalRead(9);\n"
                        + "  delay(3600000); Serial.println(String(\"at \") + millis() / 60000); }";
        Run run = sketch(text, "-D FILL=0x0F");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err())
                .contains("dc=2 (by its behaviour), reset=4 (by its behaviour), busy=5", "at 60", "no longer touches");
        assertThat(run.json().at("/refreshes/0/measuredBusyMs").asDouble()).isEqualTo(2000);
        assertThat(List.of(pixel(0), pixel(4))).containsExactly(0, 255);

        write("p/driver.h", DRIVER.replace("put(HIGH, fill)", "put(HIGH,~fill)"));
        sketch(text, "-D FILL=0x0F");

        assertThat(List.of(pixel(0), pixel(4))).containsExactly(255, 0);
        assertThat(folder.resolve("p").toFile().list()).containsExactlyInAnyOrder("p.ino", "driver.h");
    }

    @Test
    void aDriverThatGivesUpOnBusyIsToldSoAtItsLineAndItsTraceReplaysAlike() {
        Run run = sketch(
                "void setup() { begin(0); show();\n  for (int ms = 0; ms < 1000 && digitalRead(5); ms++) delay(1);\n  send(0x10, {1}); }",
                "--trace %run.trace");

        JsonNode finding = run.json()
                .get("findings")
                .valueStream()
                .filter(each -> each.get("rule").asText().equals("while-busy"))
                .findFirst()
                .orElseThrow();
        assertThat(run.status()).isOne();
        assertThat(finding.get("file").asText() + ":" + finding.get("line")).endsWith("p.ino:4");
        assertThat(finding.get("message").asText()).contains("gives up on BUSY too early");
        assertThat(Run.of(folder, "replay %run.trace").out())
                .contains("run.trace:" + finding.get("traceLine") + ": error: command 0x10");
    }

    @Test
    void bitBangedSpiIsFoundAndAReadGetsTheChipsAnswerOnEitherKindOfBus() throws IOException {
        String reads =
                "void setup() { begin(0x0F); show(); wait(); put(LOW, 0x1B); digitalWrite(2, HIGH); digitalWrite(3, LOW);\n"
                        + "  Serial.printf(\"it is %d degrees\\n\", READ); digitalWrite(3, HIGH); }";
        assertThat(sketch(reads.replace("READ", "SPI.transfer(0)"), "").err()).contains("it is 22 degrees");

        write(
                "p/driver.h",
                DRIVER.replace("SPI.transfer(value)", "digitalWrite(7, LOW); shiftOut(6, 7, MSBFIRST, value)"));
        Run run = sketch(reads.replace("READ", "shiftIn(6, 7, MSBFIRST)"), "");

        assertThat(run.err()).contains("it is 22 degrees", "clk=7 (by its behaviour), mosi=6");
        assertThat(List.of(pixel(0), pixel(4))).containsExactly(0, 255);
    }

    @Test
    void aTaskWaitsForBusysInterruptAndDeepSleepEndsTheRun() {
        Run run = sketch("""
                SemaphoreHandle_t done = xSemaphoreCreateBinary();
                void IRAM_ATTR onIdle() { xSemaphoreGiveFromISR(done, nullptr); }
                void draw(void*) {
                  begin(0); attachInterrupt(5, onIdle, FALLING); show();
                  xSemaphoreTake(done, portMAX_DELAY);
                  Serial.printf("idle after %lu s\\n", millis() / 1000);
                  esp_deep_sleep_start();
                }
                void setup() { xTaskCreate(draw, "draw", 4096, nullptr, 1, nullptr); }
                """, "");

        assertThat(run.err()).contains("idle after 2 s", "entered deep sleep");
        assertThat(run.status()).isZero();
    }

    @Test
    void anIdleLoopTakesFewTurnsBesideATaskThatWakesOften() {
        Run run = sketch("""
                unsigned long turns = 0;
                void tick(void*) { for (;;) vTaskDelay(1); }
                void setup() {
                  begin(0); show(); wait();
                  xTaskCreate(tick, "tick", 4096, nullptr, 1, nullptr);
                  for (const auto until = millis() + 5000; millis() < until; yield()) turns++;
                  Serial.println(turns < 5000 ? "few turns" : "many turns");
                  esp_deep_sleep_start();
                }
                """, "");

        assertThat(run.err()).contains("few turns");
    }

    @Test
    void aFrameBufferInASerialRamOnTheSameBusIsReadBack() throws IOException {
        sketch("""
                uint8_t ram(std::initializer_list<uint8_t> bytes) {
                  uint8_t last = 0;
                  digitalWrite(8, LOW); for (uint8_t each : bytes) last = SPI.transfer(each); digitalWrite(8, HIGH);
                  return last;
                }
                void setup() { digitalWrite(3, HIGH); ram({1, 0x40}); ram({2, 1, 2, 0xF0}); begin(ram({3, 1, 2, 0})); show(); wait(); }
                """, "");

        assertThat(List.of(pixel(0), pixel(4))).containsExactly(255, 0);
    }

    @Test
    void secondsEndALoopThatGoesOnDrawing() {
        Run run = sketch(
                "void setup() {}\nvoid loop() { begin(0); show(); wait(); delay(8000); }",
                "--seconds 25 --pins dc=2,busy=5");

        assertThat(run.json().get("refreshes")).hasSize(3);
        assertThat(run.err()).contains("dc=2 (as given)", "25 s of virtual time");
        assertThat(run.status()).isZero();
    }

    @Test
    void ofAFolderOfLibrariesOnlyWhatIsNeededIsBuiltAndAFindingNamesBothLines() {
        write("libs/Panel/src/Panel.h", "struct Panel { Panel(); virtual void draw(); };");
        write(
                "libs/Panel/src/Panel.cpp",
                "#include <Panel.h>\n#include <Bus.h>\nPanel::Panel() {}\nvoid Panel::draw() {\n  begin(0); show(); wait();\n  send(0x39);\n}");
        write("libs/Panel/src/Radio.cpp", "#include <WiFi.h>");
        write("libs/Bus/Bus.h", DRIVER);
        write("libs/Other/Other.h", "");
        write("libs/Other/Other.cpp", "#error not included");
        write("q/q.ino", "#include <Panel.h>\nPanel panel;\nvoid setup() { panel.draw(); }\nvoid loop() {}");

        assertThat(Run.of(folder, "run %q --lib %libs").out()).contains("q.ino:3: error: in Panel.cpp:6, command 0x39");
    }

    @Test
    void aBaseClassMayLeaveAVirtualFunctionUndefinedAsOnABoard() throws IOException {
        write("p/bus.h", "struct Bus { virtual int fill(); virtual int unused(); };");
        write("p/bus.cpp", "#include \"bus.h\"\nint Bus::unused() { return 0; }");

        Run run = sketch(
                "#include \"bus.h\"\nstruct Own : Bus { Own() {} int fill() override { return 0x0F; } } own;\n"
                        + "void setup() { Bus& bus = own; begin(bus.fill()); show(); wait(); }",
                "");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(List.of(pixel(0), pixel(4))).containsExactly(0, 255);
    }

    @Test
    void aBoardsNamedPinFitsADriversSignedByte() throws IOException {
        write("p/driver.h", DRIVER.replace("digitalWrite(2, dc)", "digitalWrite(int8_t(A7), dc)"));

        Run run = sketch("void setup() { begin(0x0F); show(); wait(); }", "");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(List.of(pixel(0), pixel(4))).containsExactly(0, 255);
    }

    @Test
    void aPlatformIoProjectBringsItsFoldersAndItsMacrosButNoOtherFlag() throws IOException {
        write(
                "pio/platformio.ini",
                "[base]\nbuild_flags = -DFILL=0x0F -fplugin=evil.so ; -DFILL=1\n[env:a]\nextends = base\nplatform = espressif32\n");
        write("pio/include/config.h", "#ifndef ESP32\n#error\n#endif\nint fill();");
        write("pio/lib/Fill/fill.h", "extern \"C\" int given(void);");
        write("pio/lib/Fill/fill.c", "int given(void) { return FILL; }");
        write("pio/.pio/libdeps/a/Bus/src/Bus.h", DRIVER);
        write("pio/src/parts/fill.cpp", "#include <fill.h>\nint fill() { return given(); }");
        write(
                "pio/src/main.cpp",
                "#include <Bus.h>\n#include <config.h>\nvoid setup() { begin(fill()); show(); wait(); }\nvoid loop() {}");

        Run run = Run.of(folder, "run %pio --snapshot %glass.png");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(List.of(pixel(0), pixel(4))).containsExactly(0, 255);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "#include \"../absent.h\"|p.ino:3: ../absent.h was not found. Give the folder of its library with --lib",
                "int broken = ;|p.ino:3: expected",
                "void absent(); void loop() { absent(); }|p.ino:3: absent() is used, and no file defines it"
            })
    void whatCannotBeBuiltGetsOneLineWithItsPlace(String line, String message) {
        Run run = sketch("void setup() {}\n" + line, "");

        assertThat(run.err().lines().filter(each -> !each.startsWith("compiling")))
                .singleElement()
                .asString()
                .contains(message);
        assertThat(run.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "*(volatile int*) 0 = 1;|p.ino:3: the program failed: Segmentation fault|1",
                "throw 1;|p.ino:3: the program failed: Aborted|1",
                "fopen(\"x\", \"r\"); open(\"/dev/spidev9.9\", 2);|p.ino:3: the program failed: it opens a real SPI|1",
                "put(LOW, 0x26); digitalWrite(2, HIGH); digitalWrite(3, LOW); for (;;) SPI.transfer(0);|the limit of 1 MB of data|1",
                "for (;;) Serial.println(String(1 << 30, BIN) + String(1 << 30, BIN));|the limit of 4 MB of output|1",
                "for (;;) {}|p.ino:3: the program was stopped at the limit of 10 s|0"
            })
    void aProgramThatFailsOrMustBeStoppedStillReportsWhatItDrewAndLeavesNoProcess(
            String line, String message, int status) {
        Run run = sketch(
                "extern \"C\" int open(const char*, int, ...); void setup() { begin(0); show(); wait();\n" + line
                        + "\n}",
                "");

        assertThat(run.err().lines().filter(each -> !each.startsWith("1000"))).anyMatch(each -> each.contains(message));
        assertThat(run.json().get("refreshes")).hasSize(1);
        assertThat(run.status()).isEqualTo(status);
        await(() -> ProcessHandle.current()
                .descendants()
                .noneMatch(child -> child.info().command().orElse("").endsWith("/program")));
    }

    @Test
    void endingInklutEndsTheProgram() throws IOException {
        write("p/p.ino", "void setup() { Serial.println(\"spinning\"); for (;;) {} }\nvoid loop() {}");
        Process inklut = new ProcessBuilder(Run.java("run", folder + "/p/p.ino")).start();
        assertThat(inklut.errorReader().lines().anyMatch("spinning"::equals)).isTrue();
        List<ProcessHandle> children = inklut.descendants().toList();

        inklut.destroy();

        assertThat(children).isNotEmpty();
        await(() -> children.stream().noneMatch(child -> child.info().command().isPresent()));
    }

    private static void await(BooleanSupplier condition) {
        for (int tries = 0; tries < 1000 && !condition.getAsBoolean(); tries++) {
            LockSupport.parkNanos(10_000_000);
        }
        assertThat(condition.getAsBoolean()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"gdeq0426t82,ssd1677,HIGH", "gdew029t5,uc8151,LOW"})
    void ourExportedDriverDrawsTheGlassOfTheTrial(String id, String chip, String busy) throws IOException {
        Panel panel = Panels.byIdOrFile(id);
        BufferedImage stripes = new BufferedImage(panel.width(), panel.height(), BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, panel.width() * panel.height())
                .forEach(at -> stripes.setRGB(
                        at % panel.width(),
                        at / panel.width(),
                        at / panel.width() / 8 % 2 == at % panel.width() / 8 % 2 ? 0 : 0xFFFFFF));
        ImageIO.write(stripes, "png", folder.resolve("squares.png").toFile());
        Run.of(folder, "trial samples/" + chip + ".json#gray4 --image %squares.png --snapshot %trial.png");
        Run.of(folder, "export samples/" + chip + ".json#gray4 --to c-driver -o %p/epd.c");
        write("p/main.c", """
                #include <Arduino.h>
                void epd_show(uint8_t (*image)(int, int));
                void epd_sleep(void);
                void epd_reset(void) { digitalWrite(4, HIGH); delay(20); digitalWrite(4, LOW); delay(2); digitalWrite(4, HIGH); delay(20); }
                void epd_command(uint8_t code) { digitalWrite(7, LOW); digitalWrite(2, LOW); shiftOut(6, 7, MSBFIRST, code); }
                void epd_data(const uint8_t *bytes, size_t count) { digitalWrite(2, HIGH); while (count--) shiftOut(6, 7, MSBFIRST, *bytes++); }
                void epd_wait(void) { delay(30); while (digitalRead(5) == BUSY) delay(1); }
                void epd_pause(unsigned ms) { delay(ms); }
                static uint8_t squares(int x, int y) { return x / 8 % 2 == y / 8 % 2 ? 0 : 255; }
                int main(void) { epd_show(squares); epd_sleep(); }
                """);

        Run run = Run.of(folder, "run %p/main.c -DBUSY=" + busy + " --snapshot %glass.png");

        assertThat(run.status()).as(run.err() + run.out()).isZero();
        assertThat(run.out()).doesNotContain("warning");
        assertThat(folder.resolve("glass.png")).hasSameBinaryContentAs(folder.resolve("trial.png"));
    }
}
