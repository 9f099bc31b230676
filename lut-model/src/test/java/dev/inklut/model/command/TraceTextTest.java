package dev.inklut.model.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.text.SourceText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTextTest {
    private static final List<String> PLAIN =
            List.of("# reset", "12", "# busy 2.5 ms", "44 00 0F", "# pause 10 ms", "20", "# wait");

    @TempDir
    Path folder;

    private static List<String> read(String text) {
        return TraceText.read(new SourceText(text.getBytes(StandardCharsets.UTF_8)).decoded()).stream()
                .map(Event::text)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "12:34:56.789 -> ",
                "12:34:56.789 > ",
                "[  12.345678] ",
                "[2026-01-02 03:04:05.678] ",
                "2026-01-02T03:04:05Z ",
                "\u001b[0;32mI (1234) epd: ",
                "heap 12 epd| "
            })
    void aSerialMonitorsPrefixesAndOtherLinesArePassedOver(String prefix) {
        String noise =
                "ets Jun  8 2016 00:22:57\r\n12 tasks started\r\nMAC: 24 0A C4 12\r\nW (9) wifi: be ad\r\n# a comment\r\n\r\n";

        assertThat(read(PLAIN.stream()
                        .map(line -> prefix + line + "\u001b[0m\r\n")
                        .collect(Collectors.joining(
                                "",
                                "",
                                noise.replace(
                                        "W (9) wifi: be ad", prefix.contains("epd") ? "W (9) wifi: be ad" : "")))))
                .isEqualTo(PLAIN);
    }

    @Test
    void bytesMayHavePrefixesCommasAndAComment() {
        assertThat(read("0x44, 0x0,0X0f, # the window")).containsExactly("44 00 0F");
    }

    @ParameterizedTest
    @CsvSource({
        "24 FF F FF,F",
        "24 FF FFFF FF,FFFF",
        "22 C,C",
        "4 FF FF,4",
        "24 FF FFwifi: connected,FFwifi:",
        "# busy 12,# busy 12"
    })
    void aDamagedLineIsNamed(String line, String word) {
        assertThatThrownBy(() -> read("12\n" + line + "\n20\n"))
                .hasMessageContaining("line 2 is damaged: '" + word + "'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc -std=c99 -x c", "g++ -std=c++11 -x c++"})
    void theCHeaderPrintsATrace(String compiler) throws IOException {
        Tools.require("g++");
        Files.writeString(folder.resolve("driver.c"), """
    #include "inklut_trace.h"
    int main(void) {
      const uint8_t last[] = {0x0F};
      puts("77");
      inklut_trace_reset(); inklut_trace_command(0x12); inklut_trace_busy(2500);
      inklut_trace_command(0x44); inklut_trace_byte(0); inklut_trace_data(last, 1);
      inklut_trace_pause(0); inklut_trace_command(0x20); inklut_trace_wait(); inklut_trace_end();
    }
    """);

        assertPrinted(Tools.run(
                folder,
                "sh",
                "-ec",
                compiler + " -Wall -Wextra -Werror -pedantic -I\"$0\" driver.c && ./a.out",
                Project.ROOT.resolve("device-link/trace").toString()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"python3", "micropython"})
    void thePythonModulePrintsATrace(String python, @TempDir Path folder) throws IOException {
        Tools.require(python);
        // One file, since MicroPython's WebAssembly build cannot import from the disk.
        Files.writeString(
                folder.resolve("program.py"),
                Files.readString(Project.ROOT.resolve("device-link/trace/inklut_trace.py")) + """

                print(77)
                reset(); command(0x12, None); busy(2500); command(0x44, b"\\0"); data(~0xF0)
                pause(0); command(0x20); wait(); end()
                """);

        assertPrinted(Tools.run(folder, python, "program.py"));
    }

    private static void assertPrinted(String printed) {
        assertThat(read(printed))
                .containsExactly("# reset", "12", "# busy 2500 ms", "44 00 0F", "# pause 0 ms", "20", "# wait");
    }
}
