package dev.inklut.model.chip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.layout.Controllers;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtpCommandsTest {
    /** From the command table of each chip's datasheet. The UC8253 and the UC8279 have none, so theirs are what drivers' authors report. */
    @ParameterizedTest
    @CsvSource({
        "ssd1677,08 09 2A 30 36 39",
        "ssd1680,08 09 2A 30 36 39",
        "ssd1683,08 09 16 17 2A 30 36 39",
        "ssd1675,2A 30 36 39",
        "ssd1675b,08 09 2A 30 36 39",
        "ssd1608,2A 30 36",
        "il3895,2A 30 36",
        "uc8179,A0 A1",
        "uc8151,A0 A1",
        "uc8151d,A0 A1",
        "uc8176,A0 A1",
        "uc8175,A0 A1",
        "il91874,A0 A1",
        "jd79653,A0 A1",
        "uc8253,A0 A1 A3",
        "uc8279,A0 A1"
    })
    void everyCommandThatBurnsAChipIsKnownAndGuarded(String id, String commands) {
        Chip chip = (Chip) Controllers.byId(id);
        assertThat(Stream.of(commands.split(" ")).map(HexFormat::fromHexDigits))
                .allMatch(chip::programsOtp)
                .allMatch(chip.family().programsOtp()::contains);
    }

    @Test
    void aSiblingsCommandIsGuardedButNotSaidToBurnThisChip() {
        Chip chip = (Chip) Controllers.SSD1680;
        assertThat(chip.family().programsOtp()).contains(0x17);
        assertThat(chip.programsOtp(0x17)).isFalse();
    }
}
