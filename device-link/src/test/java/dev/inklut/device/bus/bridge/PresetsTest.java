package dev.inklut.device.bus.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.testing.Trials;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stand-alone sketch's presets. Only AVR's real core is at hand; the others are built against our stand-in for one. */
class PresetsTest {
    @TempDir
    Path folder;

    /** The free pins of each chip leave out those that its flash and its USB use. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "xteink-x4|ESP32 CONFIG_IDF_TARGET_ESP32C3|riscv32|21 4 5 6|8 sclk,10 mosi,12 high,13 high|[0-9]|1[0-3]|2[01]",
                "xteink-x3|ESP32 CONFIG_IDF_TARGET_ESP32C3|riscv32|21 4 5 6|8 sclk,10 mosi,12 high,13 high,6 pulldown|[0-9]|1[0-3]|2[01]",
                "xteink-x4-pro|ESP32 CONFIG_IDF_TARGET_ESP32S3||13 18 14 6|12 sclk,11 mosi,1 high|[0-9]|1[0-8]|21",
                "esp32-c3-usb|ESP32 CONFIG_IDF_TARGET_ESP32C3||7 3 10 5|4 sclk,6 mosi,5 pulldown|[0-9]|10|2[01]",
                "esp32-c3|ESP32 CONFIG_IDF_TARGET_ESP32C3|riscv32|7 3 10 5|4 sclk,6 mosi|[0-9]|10|2[01]",
                "esp32|ESP32 CONFIG_IDF_TARGET_ESP32||5 17 16 4|18 sclk,23 mosi|[0245]|1[2-9]|2[1-35-7]",
                "waveshare-esp32|ESP32 CONFIG_IDF_TARGET_ESP32||15 27 26 25|13 sclk,14 mosi|[0245]|1[2-9]|2[1-35-7]",
                "esp32-s3|ESP32 CONFIG_IDF_TARGET_ESP32S3||10 9 8 7|12 sclk,11 mosi|[0-9]|1[0-8]|21",
                "rp2040|ARDUINO_ARCH_RP2040|thumbv6m-none-eabi|17 20 21 22|17 output|[0-9]|1[0-9]|2[0-2]"
            })
    void aPresetCompilesAndDrivesAPanelOnThePinsOfTheManual(ArgumentsAccessor row) throws IOException {
        String macros = row.getString(1)
                + Pattern.compile("-D(\\S+)")
                        .matcher(settings(row.getString(0)))
                        .results()
                        .map(flag -> " " + flag.group(1))
                        .collect(Collectors.joining());
        Sketch sketch = new Sketch("standalone", macros, row.getString(3));
        if (row.getString(2) != null) {
            Tools.require("clang++");
            Tools.run(folder, sketch.compile("clang++", "--target=" + row.getString(2), "-ffreestanding", "-Os", "-c"));
            assertThat(folder.resolve("standalone.o")).isNotEmptyFile();
        }
        Panel panel = Panels.of(Controllers.SSD1680);
        try (FirmwareRig rig = new FirmwareRig(panel, folder, sketch).boot(0)) {
            assertThat(Trials.run(
                                    panel,
                                    Link.parse("serial:" + rig.port()).open(panel, InkModel.UNCALIBRATED),
                                    Trials.of(panel, "gray4"))
                            .doubt())
                    .isEmpty();

            String free = String.join("|", row.getString(5), row.getString(6), row.getString(7));
            assertThat(List.copyOf(rig.told))
                    .contains(row.getString(4).split(","))
                    .allMatch(use -> use.matches("(" + free + ") \\w+"))
                    .noneMatch(use -> use.endsWith("low"));
        }
    }

    @Test
    void theX4IsBuiltForTheOnlyFlashModeThatItBootsFrom() throws IOException {
        assertThat(settings("xteink-x4")).contains("board_build.flash_mode = dio");
    }

    @ParameterizedTest
    @CsvSource({"xteink-x4,0x640000", "xteink-x3,0x640000", "xteink-x4-pro,0x7E0000"})
    void anXteinkKeepsItsTwoAppSlotsAndFillsItsFlash(String preset, int slot) throws IOException {
        String file = settings(preset).replaceFirst("(?s).*board_build.partitions = (\\S+).*", "$1");
        List<String[]> partitions = Files.readAllLines(Sketch.BRIDGE.resolve(file)).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(","))
                .toList();
        assertThat(partitions)
                .filteredOn(partition -> partition[1].equals("app"))
                .extracting(partition -> Integer.decode(partition[4]))
                .containsExactly(slot, slot);
        int end = 0x9000;
        for (String[] partition : partitions) {
            assertThat(Integer.decode(partition[3])).isEqualTo(end);
            end += Integer.decode(partition[4]);
        }
        assertThat(end).isEqualTo(16 << 20);
        assertThat(settings(preset)).contains("flash_size = 16MB");
    }

    @Test
    void onlyThePresetForANativeSocketTalksOnTheChipsUsb() throws IOException {
        assertThat(settings("esp32-c3")).doesNotContain("USB_CDC_ON_BOOT");
        assertThat(settings("esp32-c3-usb")).contains("USB_CDC_ON_BOOT=1");
    }

    @ParameterizedTest
    @CsvSource({
        "ESP32 CONFIG_IDF_TARGET_ESP32C6,No pins are known",
        "ESP32 CONFIG_IDF_TARGET_ESP32 INKLUT_XTEINK_X4,has an ESP32-C3"
    })
    void aChipThatWeDoNotKnowIsRefused(String macros, String message) throws IOException {
        Tools.require("g++");
        Process compiler = new ProcessBuilder(new Sketch("standalone", macros, "").compile("g++", "-fsyntax-only"))
                .redirectErrorStream(true)
                .start();

        assertThat(compiler.inputReader().lines()).anyMatch(line -> line.contains("#error") && line.contains(message));
    }

    @ParameterizedTest
    @ValueSource(strings = {"standalone", "inside_firmware"})
    void anExampleCompilesAndLinksForAnUnoWithRamToSpare(String example) {
        String[] columns = buildForUno(example).strip().split("\\s+");

        assertThat(Integer.parseInt(columns[1]) + Integer.parseInt(columns[2]))
                .as("bytes of RAM")
                .isBetween(500, 1200);
    }

    @Test
    void theUnosBuildRunsATrialThroughItsUartUnderSimavr() throws IOException {
        Tools.require("libsimavr-dev", Files.isDirectory(Path.of("/usr/include/simavr")));
        buildForUno("standalone");
        Tools.run(
                folder,
                "g++",
                "-O1",
                "-Wall",
                "-Wextra",
                "-Werror",
                Sketch.BRIDGE + "/test/avr_board.cpp",
                "-lsimavr",
                "-lelf",
                "-o",
                "avr_board");
        Panel panel = Panels.of(Controllers.byId("uc8151"));
        Trial trial = Trials.of(panel, "gray4");

        try (FirmwareRig rig = new FirmwareRig(
                        panel,
                        folder,
                        bootMs -> List.of(folder + "/avr_board", folder + "/board", folder + "/bridge.elf"))
                .boot(0)) {
            Refresh refresh =
                    Trials.run(panel, Link.parse("serial:" + rig.port()).open(panel, InkModel.UNCALIBRATED), trial);

            assertThat(refresh.busyMs()).isCloseTo(refresh.predictedMs(), within(10.0));
            assertThat(rig.pins.chip.glass().snapshot().toPng()).isEqualTo(Trials.direct(panel, trial));
            assertThat(rig.told).contains("7 pullup");
        }
    }

    /** Leaves bridge.elf in the folder, and returns its sizes. */
    private String buildForUno(String example) {
        Path core = Path.of("/usr/share/arduino/hardware/arduino/avr");
        Tools.require("arduino-core-avr", Files.isDirectory(core));
        String flags =
                "-mmcu=atmega328p -DF_CPU=16000000L -DARDUINO=10819 -DARDUINO_ARCH_AVR -Os -ffunction-sections -fdata-sections -I$C/cores/arduino -I$C/variants/standard -I$C/libraries/SPI/src";
        return Tools.run(
                folder,
                "sh",
                "-ec",
                "C=" + core + "; S=\"$0\"; F=\"" + flags
                        + "\"; X='-std=gnu++11 -fno-exceptions -fno-threadsafe-statics'\n"
                        + "avr-g++ $F $X -Wall -Wextra -Werror -I\"$S/src\" -c -x c++ \"$S/examples/$1/$1.ino\" \"$S\"/src/*.cpp\n"
                        + "avr-gcc $F -w -c $C/cores/arduino/wiring.c $C/cores/arduino/wiring_digital.c $C/cores/arduino/hooks.c\n"
                        + "for f in main abi new Print HardwareSerial HardwareSerial0; do avr-g++ $F $X -w -c $C/cores/arduino/$f.cpp; done\n"
                        + "avr-g++ $F $X -w -c $C/libraries/SPI/src/SPI.cpp; avr-gcc $F -Wl,--gc-sections *.o -o bridge.elf; avr-size bridge.elf | tail -1",
                Sketch.LIBRARY.toString(),
                example);
    }

    private static String settings(String preset) throws IOException {
        return Stream.of(Files.readString(Sketch.BRIDGE.resolve("platformio.ini"))
                        .split("\n\\[env:"))
                .filter(section -> section.startsWith(preset + "]"))
                .findFirst()
                .orElseThrow();
    }
}
