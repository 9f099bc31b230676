package dev.inklut.app.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PixelClassesTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0; 3; [0, 1, 2, 3, 4, 5]
            1; 2; [3, 0, 4, 1, 5, 2]
            2; 3; [5, 4, 3, 2, 1, 0]
            3; 2; [2, 5, 1, 4, 0, 3]
            """)
    void aPictureTurnsClockwise(int quarters, int width, String numbers) {
        PixelClasses turned = new PixelClasses(3, 2, pixel -> pixel).turned(quarters);

        assertThat(turned.width).isEqualTo(width);
        assertThat(Arrays.toString(turned.numbers)).isEqualTo(numbers);
    }
}
