package dev.inklut.model.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class X3RateTest {
    private static Waveform stored(Object rate) throws IOException {
        String text = Files.readString(Project.ROOT.resolve("samples/uc8253.json"))
                .replace("\"PLL\": 80", "\"PLL\": " + rate);
        return Document.paste(text).get(0).waveform();
    }

    @Test
    void theX3RunsAtTheRateThatItsBusyTimesGive() throws IOException {
        assertThat(1000 / stored("\"0x09\"").hz(0)).isCloseTo((549.0 - 382) / (32 - 19), within(0.4));
    }

    @ParameterizedTest
    @CsvSource({"50,9", "80,9", "35,6", "120,23"})
    void aStoredRateKeepsItsCode(int hz, int code) throws IOException {
        Waveform read = stored(hz);
        assertThat(RateCodes.of(read, 0)).isEqualTo(code);
        assertThat(Document.paste(Export.JSON.text(Entry.of("again", read)))
                        .get(0)
                        .waveform())
                .isEqualTo(read);
    }
}
