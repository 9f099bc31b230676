package dev.inklut.model.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "waveform,row,start,level\na.json#overlay,2,0,0.5\n",
                "\uFEFFLevel;Waveform;Start;Row\r\n0,5;a.json#overlay;0,0;2\r\n;;;\r\n",
                "My panel\n\nwaveform\trow\tstart\tlevel\n\"a.json#overlay\"\t2\t0\t\"0,5\"\na.json#overlay\t3\t0\t\n"
            })
    void measurementsAreReadAsSpreadsheetsSaveThem(String text) throws IOException {
        assertThat(read(text))
                .singleElement()
                .satisfies(each -> assertThat(List.of(each.drive().netVoltMs(), each.start(), each.level()))
                        .containsExactly(-1200.0, 0.0, 0.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.json#overlay,2,0,0,5|m.csv:2: it has more values",
                "a.json#overlay,4,0,1|the row is '4'",
                "a.json#overlay,2,0,50|the level is '50'",
                "b.json,2,0,1|no such file"
            })
    void aBadLineIsNamed(String line, String message) {
        assertThatThrownBy(() -> read("waveform,row,start,level\n" + line)).hasMessageContaining(message);
    }

    @Test
    void aKnownInkIsRecoveredAndTooFewOrSenselessMeasurementsAreRefused() {
        InkModel truth = new InkModel(40, 95, 1.6, 8, 0, 1, 1);
        List<Measurement> all = new ArrayList<>();
        for (double volts : List.of(15.0, -15.0, 5.0)) {
            for (int ms = 15; ms < 400; ms *= 1.5) {
                Measurement blank = new Measurement(new Drive.Pulse(volts, ms, Place.WHOLE), volts > 0 ? 1 : 0, 0);
                all.add(new Measurement(blank.drive(), blank.start(), blank.predicted(truth)));
            }
        }
        InkModel fitted =
                Calibration.fit(all, "p", Controllers.SSD1677).profile().model();
        assertThat(new double[] {
                    fitted.toBlackMs() / 40,
                    fitted.toWhiteMs() / 95,
                    fitted.voltageExponent() / 1.6,
                    fitted.onsetMs() / 8
                })
                .containsExactly(new double[] {1, 1, 1, 1}, within(0.05));
        assertThatThrownBy(() -> Calibration.fit(all.subList(0, 5), "p", Controllers.SSD1677))
                .hasMessageContaining("too few");
        Random random = new Random(1);
        assertThatThrownBy(() -> Calibration.fit(
                        all.stream()
                                .map(each -> new Measurement(each.drive(), each.start(), random.nextDouble()))
                                .toList(),
                        "p",
                        Controllers.SSD1677))
                .hasMessageContaining("cannot follow");
    }

    @Test
    void graysThatAreLightenedAfterTheRowHasGoneBlackCount() {
        InkModel truth = new InkModel(40, 95, 1, 0, 0, 1, 1);
        IntFunction<Calibration> afterBlack = blackMs -> Calibration.fit(
                IntStream.range(0, 48)
                        .mapToObj(index -> {
                            Drive drive = new Drive.Loop(
                                    List.of(
                                            new Drive.Pulse(15, blackMs + 20 * (index % 4), Place.WHOLE),
                                            new Drive.Pulse(-15, 10 + 4 * index, Place.WHOLE)),
                                    1);
                            return new Measurement(
                                    drive, 1, truth.response(drive).applyAsDouble(1));
                        })
                        .toList(),
                "p",
                Controllers.SSD1677);
        Calibration partly = afterBlack.apply(60);
        assertThat(partly.profile().evidence().error()).isLessThan(0.01);
        assertThat(partly.doubts()).isEmpty();
        assertThat(afterBlack.apply(900).doubts()).singleElement().asString().contains("how fast the ink darkens");
    }

    @Test
    void versionTwoOfAProfileOpensWholeAndIsWrittenOnlyForASpread() throws IOException {
        Path formats = Project.ROOT.resolve("lut-model/src/test/resources/formats");
        Profile profile = Profiles.read(formats.resolve("profile-v2.json"));
        assertThat(profile.model())
                .isEqualTo(new InkModel(150.0632, 189.5876, 1.6, 2.1685, 0.3801, 1.4596, 2.1552, 1.7));

        Profiles.write(profile, folder.resolve("2.json"));
        Profiles.write(Profiles.read(formats.resolve("profile-v1.json")), folder.resolve("1.json"));
        assertThat(folder.resolve("2.json")).hasSameTextualContentAs(formats.resolve("profile-v2.json"));
        assertThat(Files.readString(folder.resolve("1.json")))
                .contains("\"version\": 1")
                .doesNotContain("spread");
    }

    @Test
    void versionOneOfAProfileOpensWholeAndKnowsItsLimits() {
        Path fixture = Project.ROOT.resolve("lut-model/src/test/resources/formats/profile-v1.json");
        Profile profile = Profiles.read(fixture);
        assertThat(profile)
                .isEqualTo(new Profile(
                        new InkModel(55, 80, 1.5, 6, 0.2, 1.1, 0.9),
                        new Profile.Evidence("gdeq0426t82", Controllers.SSD1677, 21.5, 0.012, 48, 5, 15, 5)));
        Profiles.write(profile, folder.resolve("p.json"));
        assertThat(Profiles.read(folder.resolve("p.json"))).isEqualTo(profile);
        Waveform gray = Project.sample("ssd1677", "gray4");
        assertThat(profile.caveat(gray)).isEmpty();
        assertThat(profile.caveat(gray.withSetting(Setting.VSH1, 0x4B))
                        .orElseThrow()
                        .what())
                .contains("15 to 17 V");
    }

    private List<Measurement> read(String text) throws IOException {
        Files.copy(Project.ROOT.resolve("samples/ssd1677.json"), folder.resolve("a.json"));
        return Measurements.read(Files.writeString(folder.resolve("m.csv"), text), Controllers.SSD1677);
    }
}
