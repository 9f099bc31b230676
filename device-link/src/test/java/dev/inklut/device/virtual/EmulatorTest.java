package dev.inklut.device.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmulatorTest {
    @ParameterizedTest
    @CsvSource({
        "gdeq0426t82,12;18 80,while the chip was busy",
        "gdeq0426t82,44 00 63,'takes 4 bytes of data, not 2'",
        "gdeq0426t82,32 00 00,takes 105 bytes",
        "gdeq0426t82,44 00 00 07 00;45 00 00 00 00;24 FF FF,overran the RAM window",
        "gdeq0426t82,4F E0 01;24 FF,overran the panel's RAM",
        "gdeq0426t82,10 03;20,asleep",
        "gdeq0426t82,22 1C;20,the rails or the clock off",
        "weact-213,22 C7;20,no LUT loaded",
        "weact-213,44 00 00 79 00,takes 2 bytes",
        "gdey075t7,61 03 20 01 E0;12,rails off",
        "gdey075t7,61 00 08 00 01;13 00 00,overran",
        "gdey075t7,07 A5;12,asleep"
    })
    void aProtocolMistakeFails(String id, String commands, String message) {
        VirtualPanel chip = VirtualPanel.of(Panels.byIdOrFile(id), InkModel.UNCALIBRATED);
        chip.reset(2, 2);
        assertThatThrownBy(() -> send(chip, commands))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"21 00 00,C7,0.87", "21 40 00,C7,0", "21 88 00,C7,0.27", "21 00 00,F7,0"})
    void theRamOptionsAndBitTenDecideWhatAPixelPlays(String options, String sequence, double level) {
        VirtualPanel chip = VirtualPanel.of(Panels.of(Controllers.SSD1677), InkModel.UNCALIBRATED);
        chip.reset(2, 2);
        chip.command(0x32, Arrays.copyOf(Bytes.encode(Project.sample("ssd1677", "gray4")), 105));
        send(chip, "4E 00 00;26 80;4E 00 00;24 00;" + options + ";22 " + sequence + ";20");
        assertThat(chip.glass().level(0, 479)).isCloseTo(level, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"31, 1", "30, 2"})
    void thePolarityBitDecidesWhichTableAPixelPlays(String interval, int row) {
        VirtualPanel chip = VirtualPanel.of(Panels.of(Controllers.UC8179), InkModel.UNCALIBRATED);
        Waveform gray = Project.sample("uc8179", "gray4");
        chip.reset(2, 2);
        for (int table = 0; table < 5; table++) {
            chip.command(0x20 + table, Arrays.copyOfRange(Bytes.encode(gray), 42 * table, 42 * table + 42));
        }
        chip.command(0x30, new byte[] {
            (byte) gray.code(Controllers.UC8179.register(Setting.FRAME_RATE).orElseThrow())
        });
        send(chip, "00 3F;01 07 07 3F 3F;61 00 08 00 01;10 00;13 FF;50 " + interval + " 07;04");
        chip.awaitIdle(1000);
        send(chip, "12");
        assertThat(chip.glass().level(0, 0))
                .isCloseTo(Prediction.of(gray, InkModel.UNCALIBRATED).level(row), within(0.03));
    }

    @ParameterizedTest
    @CsvSource({
        "gdeq0426t82,12;wait;18 80,within 10 ms",
        "gdeq0426t82,2C 30;TABLE;22 CC;20,before they had settled",
        "gdeq0426t82,TABLE;22 C7;20,VCOM at 0 V",
        "gdeq0426t82,2C 30;3C 01;TABLE;22 C7;20,dark ring",
        "gdeq0426t82,3C 01;22 FC;20,dark ring",
        "weact-213,22 FC;20,this glass lacks",
        "gdey075t7,04;wait;13 00;12,old plane",
        "xteink-x4-uc8179,04;wait;10 00;12,resolution"
    })
    void aLapseIsNoted(String id, String commands, String lapse) {
        VirtualPanel chip = VirtualPanel.of(Panels.byIdOrFile(id), InkModel.UNCALIBRATED);
        chip.reset(2, 20);
        send(
                chip,
                commands.replace(
                        "TABLE",
                        "32 "
                                + HexFormat.ofDelimiter(" ")
                                        .formatHex(Bytes.encode(Project.sample("ssd1677", "overlay")), 0, 105)));
        assertThat(chip.lapses()).singleElement().asString().contains(lapse);

        chip.reset(10, 10);
        assertThat(chip.lapses()).last().asString().contains("cuts the power");
    }

    private static void send(VirtualPanel chip, String commands) {
        for (String command : commands.split(";")) {
            if (command.equals("wait")) {
                chip.awaitIdle(1000);
                continue;
            }
            byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(command);
            chip.command(bytes[0] & 0xFF, Arrays.copyOfRange(bytes, 1, bytes.length));
        }
    }

    @Test
    @SuppressWarnings("deprecation")
    void theReleasedFactoriesStillGiveEmulators() {
        Panel ssd = Panels.byIdOrFile("gdey029t94");
        Panel uc = Panels.byIdOrFile("gdey075t7");

        assertThat(Stream.<BiFunction<Panel, Ink, VirtualPanel>>of(
                        SsdEmulator::ssd1677,
                        SsdEmulator::ssd1680,
                        SsdEmulator::ssd1683,
                        SsdEmulator::ssd1675,
                        SsdEmulator::ssd1608,
                        SsdEmulator::withEmptyOtp,
                        SsdEmulator.withFullRefreshOf(900)))
                .allMatch(factory -> factory.apply(ssd, InkModel.UNCALIBRATED) instanceof SsdEmulator);
        assertThat(Stream.<BiFunction<Panel, Ink, VirtualPanel>>of(
                        UcEmulator::uc8179,
                        UcEmulator::wide,
                        UcEmulator::narrow,
                        UcEmulator::withEmptyOtp,
                        UcEmulator::withOtpWaveforms))
                .allMatch(factory -> factory.apply(uc, InkModel.UNCALIBRATED) instanceof UcEmulator);
    }
}
