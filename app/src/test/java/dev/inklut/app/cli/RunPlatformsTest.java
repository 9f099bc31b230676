package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program of our own for each platform that has stand-ins. */
class RunPlatformsTest extends RunRig {
    @Test
    void aSketchFromWindowsWithAnUnusedHeaderDrawsAndIsToldOfThat() throws IOException {
        Run run = sketch("""
                #include <arduino.h>
                #include <WiFi.h>
                #include <Unused.h>
                void setup() {
                  WiFi.mode(WIFI_OFF); analogSetAttenuation(ADC_11db); analogRead(A14);
                  true ? SPI.begin() : SPI.end();
                  draw(FILL(3), 0, 0xF7);
                }""", "-D FILL(x)=(x<<4)");
        assertDrew(run, 0x30);
        assertThat(run.err()).contains("note: Unused.h was not found").doesNotContain("arduino.h");
    }

    @Test
    void aSketchMayAskWhetherSpiHasBegun() throws IOException {
        assertDrew(sketch("void setup() { if (SPI.begin()) draw(0x0F, 0, 0xF7); }", ""), 0x0F);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "high ? PORTD |= _BV(pin) : PORTD &= ~_BV(pin); PIND & _BV(pin)",
                "high ? GPIO.out_w1ts = 1 << pin : GPIO.out_w1tc = 1 << pin; GPIO.in >> pin & 1"
            })
    void spiIsBitBangedThroughPortRegisters(String write, String read) throws IOException {
        write(
                "p/p.ino",
                """
                #define SLEEP delay
                static void PIN(int pin, bool high) { %s; }
                static bool READ(int pin) { return %s; }
                static void BYTE(int value) { for (int at = 7; at >= 0; at--) { PIN(6, value >> at & 1); PIN(7, 1); PIN(7, 0); } }
                """.formatted(write, read) + DRIVER + "void setup() { draw(0x35, 0, 0xF7); }\nvoid loop() {}\n");
        assertDrew(run("%p"), 0x35);
    }

    @Test
    void anEspIdfProjectIsBuiltFromItsComponentsAndItsSettings() throws IOException {
        write("idf/CMakeLists.txt", "include($ENV{IDF_PATH}/tools/cmake/project.cmake)\nproject(demo)\n");
        write("idf/sdkconfig.defaults", "CONFIG_PANEL_SMALL=y\n");
        write(
                "idf/main/CMakeLists.txt",
                "idf_component_register(\n# SRCS \"another.c\"\nSRCS \"demo.c\" INCLUDE_DIRS \".\")\n");
        write("idf/main/another.c", "void app_main(void) { }\n");
        writePanelComponent();
        write("idf/main/demo.c", """
                #include <string.h>
                #include "esp_timer.h"
                #include "panel.h"
                #if defined(ARDUINO) || ESP_IDF_VERSION < ESP_IDF_VERSION_VAL(5, 0, 0)
                #error not ESP-IDF
                #endif
                static void tick(void *unused) {
                  uint8_t bits[16];
                  memset(bits, CONFIG_PANEL_FILL, sizeof bits);
                  ESP_ERROR_CHECK(esp_lcd_panel_draw_bitmap(panel_new(), 0, 0, 16, 8, bits));
                  puts("drawn");
                }
                void app_main(void) {
                  esp_timer_handle_t timer;
                  esp_timer_create(&(esp_timer_create_args_t){.callback = tick}, &timer);
                  esp_timer_start_once(timer, 1000);
                }
                """);
        Run run = run("%idf");
        assertDrew(run, 0x71);
        assertThat(run.err()).contains("drawn");
    }

    /** A driver on esp_lcd, whose picture is filled with a byte that its Kconfig chooses. */
    private void writePanelComponent() throws IOException {
        write(
                "idf/components/panel/CMakeLists.txt",
                "idf_component_register(SRCS panel.c INCLUDE_DIRS \"api\" REQUIRES esp_lcd)\n");
        write("idf/components/panel/Kconfig", """
                choice PANEL
                    config PANEL_LARGE
                        bool "Large"
                    config PANEL_SMALL
                        bool "Small"
                endchoice
                config PANEL_FILL
                    hex "Fill"
                    default 0x01 if PANEL_LARGE
                    default 0x71 if PANEL_SMALL && !(PANEL_LARGE || UNSET)
                    help
                        default 0x02
                """);
        write(
                "idf/components/panel/api/panel.h",
                "#include \"esp_lcd_panel_ops.h\"\nesp_lcd_panel_handle_t panel_new(void);\n");
        write("idf/components/panel/panel.c", """
                #include "panel.h"
                #include "esp_check.h"
                #include "freertos/event_groups.h"
                static esp_lcd_panel_io_handle_t io;
                static EventGroupHandle_t events;
                static void on_idle(void *unused) { xEventGroupSetBits(events, BIT0); }
                #define SEND(code, ...) esp_lcd_panel_io_tx_param(io, code, (uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__}))
                static esp_err_t show(esp_lcd_panel_t *panel, int x, int y, int right, int bottom, const void *bits) {
                  ESP_RETURN_ON_FALSE(bits, ESP_ERR_INVALID_ARG, "panel", "no picture");
                  SEND(0x01, 7, 0, 0); SEND(0x11, 3); SEND(0x44, 0, 1); SEND(0x45, 0, 0, 7, 0);
                  esp_lcd_panel_io_tx_color(io, 0x24, bits, 16);
                  SEND(0x22, 0xF7);
                  esp_lcd_panel_io_tx_param(io, 0x20, NULL, 0);
                  assert(gpio_get_level(5));
                  xEventGroupWaitBits(events, BIT0, pdTRUE, pdTRUE, portMAX_DELAY);
                  return gpio_get_level(5) ? ESP_FAIL : ESP_OK;
                }
                esp_lcd_panel_handle_t panel_new(void) {
                  static esp_lcd_panel_t panel = {.draw_bitmap = show};
                  events = xEventGroupCreate();
                  esp_lcd_new_panel_io_spi(SPI2_HOST, &(esp_lcd_panel_io_spi_config_t){.dc_gpio_num = 2, .cs_gpio_num = 3}, &io);
                  gpio_config(&(gpio_config_t){.pin_bit_mask = BIT(5), .mode = GPIO_MODE_INPUT, .intr_type = GPIO_INTR_NEGEDGE});
                  gpio_isr_handler_add(5, on_idle, NULL);
                  return &panel;
                }
                """);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "CMakeLists.txt; hardware/spi.h; gpio_put(pin, high); gpio_get(pin); spi_write_blocking(spi1, &value, 1); sleep_ms(ms)",
                "Makefile; lgpio.h; lgGpioWrite(0, pin, high); lgGpioRead(0, pin); lgSpiWrite(0, (char *)&value, 1); lguSleep(ms / 1e3)",
                "Makefile; bcm2835.h; bcm2835_gpio_write(pin, high); bcm2835_gpio_lev(pin); bcm2835_spi_transfer(value); bcm2835_delay(ms)",
                "Makefile; wiringPiSPI.h; digitalWrite(pin, high); digitalRead(pin); wiringPiSPIDataRW(0, &value, 1); delay(ms)"
            })
    void aVendorsProjectIsBuiltFromItsFolders(
            String buildFile, String header, String pin, String read, String sent, String sleep) throws IOException {
        write("c/" + buildFile, "");
        write("c/examples/main.c", "#include \"epd.h\"\nint main(void) { epd_show(font[0]); return 0; }\n");
        write("c/lib/Fonts/fonts.h", "extern const unsigned char font[];\n");
        write("c/lib/Fonts/font8.c", "const unsigned char font[] = {0x5A};\n");
        write("c/lib/epd/epd.h", "#include \"../Fonts/fonts.h\"\nvoid epd_show(int fill);\n");
        write("c/lib/epd/epd_old.c", "void epd_show(int fill) {\n}\n");
        write(
                "c/lib/epd/epd.c",
                """
                #include <%s>
                static void PIN(int pin, int high) { %s; }
                static int READ(int pin) { return %s; }
                static void BYTE(unsigned char value) { %s; }
                static void SLEEP(int ms) { %s; }
                """.formatted(header, pin, read, sent, sleep) + DRIVER
                        + "void epd_show(int fill) { draw(fill, 0, 0xF7); }\n");
        assertDrew(run("%c"), 0x5A);
    }

    @Test
    void pythonDrawsThroughGpiodAndGetsItsArguments() throws IOException {
        write("pi.py", """
                import gpiod, gpiodevice, spidev, sys, time
                from gpiod.line import Direction, Edge, Value
                lines = gpiodevice.find_chip_by_platform().request_lines(config={
                    (2, 3, 4): gpiod.LineSettings(direction=Direction.OUTPUT),
                    5: gpiod.LineSettings(direction=Direction.INPUT, edge_detection=Edge.FALLING)})
                def pin(number, level): lines.set_value(number, Value(level))
                def read(number):
                    if lines.get_value(number) == Value.ACTIVE:
                        assert lines.wait_edge_events(30) and lines.read_edge_events()
                    return lines.get_value(number)
                def byte(value): spidev.SpiDev().writebytes([value])
                """ + PYTHON_DRIVER + "draw(int(sys.argv[2]))\n");
        assertDrew(run("%pi.py -- --fill 6"), 6);
    }

    @Test
    void aCharacterOnMicroPythonsSpiIsDrawnAsMeantAndToldOnce() throws IOException {
        write("main.py", MICROPYTHON.replace("bytes([value])", "chr(value)") + PYTHON_DRIVER + "draw(0xC3)\n");
        Run run = run("%main.py");
        assertDrew(run, 0xC3);
        assertThat(run.err()).containsOnlyOnce("main.py:4: a str is written to SPI");
        assertThat(rules(run)).containsExactly("factory-waveform");
    }

    @Test
    void aWholeApplicationIsToldAllThatItLacksAndHowToGoOn() {
        write("p/net.cpp", "#include <HTTPClient.h>\nHTTPClient http;\n");
        write("p/epd.cpp", "void command(int);\nvoid show() { command(0x24); command(0x20); }\n");
        Run run = sketch("#include <WiFi.h>\n#include <BLEDevice.h>\nvoid setup() { WiFi.begin(); }", "");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains(
                        "WiFi.h, BLEDevice.h and HTTPClient.h",
                        "driver seems to be",
                        "epd.cpp",
                        "inklut_trace_command");

        assertThat(sketch("#include <GxEPD2_BW.h>\nGxEPD2_290_BS panel;\nvoid setup() {}", "")
                        .err())
                .contains("GxEPD2_BW<GxEPD2_290_BS, GxEPD2_290_BS::HEIGHT>");

        write(
                "main.py",
                "import network\nimport no_such_module\ntry:\n    import optional_one\nexcept ImportError:\n    pass\n");
        assertThat(run("%main.py").err())
                .contains("no stand-in: network", "Not found: no_such_module.")
                .doesNotContain("optional_one");

        write("rust/Cargo.toml", "");
        assertThat(run("%rust").err()).contains("neither Rust nor ESPHome");
    }
}
