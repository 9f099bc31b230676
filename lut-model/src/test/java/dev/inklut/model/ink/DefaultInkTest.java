package dev.inklut.model.ink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.calibrate.Measurement;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.util.List;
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

    @ParameterizedTest
    @CsvSource({"nia-a,0.07", "ed047,0.07", "M5PAPERS3,0.09", "LILYGO_T5S3,0.09"})
    void itIsNearEachPanelAndItsRangeHoldsTheTruth(String panel, double mostError) {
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
    @CsvSource({"nia-a,4.5", "nia-a,10.5", "nia-a,31.5", "ed047,16.5"})
    void theTemperatureLawBringsItNearerToTheFactorysOtherWaveforms(String panel, double celsius) {
        List<Measurement> trains = RealTrains.factory(panel, celsius);
        assertThat(RealTrains.rms(Profile.UNCALIBRATED.carriedTo(celsius).model(), trains))
                .isLessThan(RealTrains.rms(InkModel.UNCALIBRATED, trains));
    }
}
