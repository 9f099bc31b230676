package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sleep is part of the program, and the glass keeps its picture through it. */
class RunSleepTest extends RunRig {
    private static final String CLOCK = """
            RTC_DATA_ATTR int shown = 0x01;
            int boots = 0;
            void setup() {
              bool woken = esp_sleep_get_wakeup_cause() == ESP_SLEEP_WAKEUP_TIMER;
              int next = woken ? shown << ++boots : shown;
              if (millis() < 10) draw(next, shown, woken ? 0xFF : 0xF7);
              shown = next;
              send(0x10, 1, 1);
              esp_sleep_enable_timer_wakeup(60e6);
              esp_deep_sleep_start();
            }""";

    @ParameterizedTest
    @CsvSource({"'',8", "--wakes 0,1", "--wakes 6,64", "--seconds 150,4"})
    void aTimerStartsASketchAgainWithItsRtcMemoryAlone(String options, int bits) throws IOException {
        Run run = sketch(CLOCK, options);
        assertDrew(run, bits);
        assertThat(rules(run)).containsExactly("factory-waveform");
    }

    @Test
    void aSleepWithNoTimerEndsTheRun() throws IOException {
        assertDrew(sketch(CLOCK.replace("esp_sleep_enable_timer_wakeup(60e6);", ""), ""), 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "machine.reset_cause() == machine.DEEPSLEEP_RESET | machine.RTC().memory()[0] | machine.RTC().memory(bytes([now])) | machine.deepsleep(60000)",
                "alarm.wake_alarm | alarm.sleep_memory[0] | alarm.sleep_memory[0] = now | alarm.exit_and_deep_sleep_until_alarms(alarm.time.TimeAlarm(monotonic_time=time.monotonic() + 60))"
            })
    void pythonIsWokenToo(String woken, String kept, String keep, String sleep) throws IOException {
        write(
                "main.py",
                MICROPYTHON
                        + (woken.startsWith("alarm") ? "import alarm\n" : "")
                        + PYTHON_DRIVER
                        + """
                was = %s if %s else 0
                now = 2 * was + 1
                draw(now, was, 0xFF if was else 0xF7)
                %s
                %s
                """.formatted(kept, woken, keep, sleep));
        assertDrew(run("%main.py"), 0x0F);
    }

    @Test
    void aFirstPartialRefreshIsJudgedAgainstThePictureToStartOn() throws IOException {
        assertDrew(sketch("void setup() { draw(0x0F, 0, 0xF7); }", ""), 0x0F);
        Files.copy(folder.resolve("glass.png"), folder.resolve("before.png"));
        String partial = "void setup() { draw(0x3F, OLD, 0xFF); }";

        assertThat(rules(sketch(partial, "-D OLD=0x0F"))).contains("glass-unknown");
        assertThat(rules(sketch(partial, "-D OLD=0x0F --start %before.png"))).containsExactly("factory-waveform");
        assertThat(rules(sketch(partial, "-D OLD=0xFF --start %before.png"))).contains("old-plane-wrong");
    }

    @Test
    void aRunThatIsCutOffHasLeftNothingOnAndNorHasItsTrace() {
        String pages = "void setup() {}\nvoid loop() { draw(0, 0, 0xF4); delay(PAUSE); }";
        assertThat(rules(sketch(pages, "-D PAUSE=1000 --seconds 9 --trace %cut.trace")))
                .doesNotContain("rails-left-on");
        assertThat(rules(Run.of(folder, "replay %cut.trace --json"))).doesNotContain("rails-left-on");
        assertThat(rules(sketch(pages, "-D PAUSE=60000 --seconds 90"))).contains("rails-left-on");
    }

    @Test
    void theSensorReadsTheTemperatureThatIsGiven() {
        String reads =
                "void setup() { draw(0, 0, 0xF7); put(0, 0x1B); PIN(2, 1); PIN(3, 0); printf(\"at %d\\n\", int8_t(SPI.transfer(0))); }";
        assertThat(sketch(reads, "--temperature -5").err()).contains("at -5");
    }
}
