package dev.inklut.model.ink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Measurement;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default ink and its range, judged by factory waveforms and scanner measurements of real panels. */
class DefaultInkTest {
    @BeforeEach
    void requireTheData() {
        SharedTables.require(RealTrains.FOLDER.getParent());
    }

    /** Each row of the manual's table, which starts with these words, is what the data gives. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "**Glass on SPI;all",
                "Xteink X3;xteink-x3",
                "Murphy M3;murphy-m3",
                "The Murphy;murphy-m3 at 15 V",
                "Badger 2040;badger-2040",
                "Kobo Nia;nia-a",
                "ED047TC2;ed047",
                "M5PaperS3;M5PAPERS3",
                "LilyGo T5 S3;LILYGO_T5S3",
                "H716;H716"
            })
    void theManualGivesItsErrorOnEachPanel(String row, String panel) throws IOException {
        List<Measurement> trains =
                RealTrains.spiPanels().getOrDefault(panel, RealTrains.panels().get(panel));
        Ensemble likely = Profile.UNCALIBRATED.ensemble();
        String figures = String.format(
                Locale.ROOT,
                "| %.3f | %.0f%% | %.2f |",
                RealTrains.rms(InkModel.UNCALIBRATED, trains),
                100 * RealTrains.held(likely, trains),
                RealTrains.meanWidth(likely, trains));

        assertThat(Files.readAllLines(Project.ROOT.resolve("docs/predictions.md")))
                .filteredOn(line -> line.startsWith("| " + row))
                .first()
                .satisfies(line -> assertThat(line.replace("*", "")).endsWith(figures));
    }

    @ParameterizedTest
    @CsvSource({"nia-a,0.04", "ed047,0.05", "M5PAPERS3,0.06", "LILYGO_T5S3,0.06", "H716,0.14"})
    void itIsNearEachParallelPanelAndItsRangeHoldsTheTruth(String panel, double mostError) {
        List<Measurement> trains = RealTrains.panels().get(panel);

        assertThat(RealTrains.rms(InkModel.UNCALIBRATED, trains)).isLessThan(mostError);
        assertThat(RealTrains.held(Profile.UNCALIBRATED.ensemble(), trains)).isGreaterThanOrEqualTo(0.9);
        assertThat(RealTrains.meanWidth(Profile.UNCALIBRATED.ensemble(), trains))
                .isLessThan(0.4);
    }

    @Test
    void itIsNearTheGlassOnSpiChips() {
        assertThat(RealTrains.rms(InkModel.UNCALIBRATED, RealTrains.spiPanels().get("all")))
                .isLessThan(0.07);
    }

    @Test
    void itsRangeHoldsNineInTenOfTheirReadings() {
        assertThat(RealTrains.spiPanels()).allSatisfy((panel, trains) -> {
            assertThat(RealTrains.held(Profile.UNCALIBRATED.ensemble(), trains)).isGreaterThanOrEqualTo(0.9);
            assertThat(RealTrains.meanWidth(Profile.UNCALIBRATED.ensemble(), trains))
                    .isLessThan(0.5);
        });
    }

    /** What an Xteink X3 and a Murphy M3 showed after a fast refresh from black, against a white that was held. */
    @ParameterizedTest
    @CsvSource({"-15,231,0.88", "-15,231,0.90", "-15,308,0.905", "-12.6,320,0.93"})
    void itsRangeHoldsTheSlowLastTenth(double volts, double ms, double level) {
        Measurement train = new Measurement(new Drive.Pulse(volts, ms, Place.WHOLE), 0, level);
        assertThat(RealTrains.range(Profile.UNCALIBRATED.ensemble(), train).holds(level))
                .isTrue();
    }

    @Test
    void oneLikelyInkIsAsLopsidedAsTheMurphy() {
        assertThat(Profile.UNCALIBRATED.ensemble().inks())
                .anyMatch(ink -> RealTrains.rms(ink, RealTrains.spi("murphy-m3", true)) < 0.04);
    }

    @Test
    void itIsWhatTheFitGives() {
        Ink fitted = DefaultInkFit.fitted();
        assertThat(RealTrains.panels().get("ed047"))
                .allSatisfy(train -> assertThat(train.predicted(InkModel.UNCALIBRATED))
                        .isCloseTo(fitted.response(train.drive()).applyAsDouble(train.start()), within(0.01)));
    }

    @ParameterizedTest
    @CsvSource({"nia-a,4.5,0.067", "nia-a,10.5,0.039", "nia-a,31.5,0.040", "ed047,16.5,0.068", "ed047,31.5,0.043"})
    void theManualGivesItsErrorAtOtherTemperatures(String panel, double celsius, String error) {
        assertThat(RealTrains.rms(Profile.UNCALIBRATED.carriedTo(celsius).model(), RealTrains.factory(panel, celsius)))
                .isCloseTo(Double.parseDouble(error), within(0.0005));
        assertThat(Project.ROOT.resolve("docs/predictions.md"))
                .content(StandardCharsets.UTF_8)
                .contains(error);
    }

    @ParameterizedTest
    @CsvSource({"nia-a,4.5", "nia-a,10.5", "nia-a,31.5", "ed047,16.5"})
    void theTemperatureLawBringsItNearerToTheFactorysOtherWaveforms(String panel, double celsius) {
        List<Measurement> trains = RealTrains.factory(panel, celsius);
        assertThat(RealTrains.rms(Profile.UNCALIBRATED.carriedTo(celsius).model(), trains))
                .isLessThan(RealTrains.rms(InkModel.UNCALIBRATED, trains));
    }
}
