package dev.inklut.app.editor.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LevelListsTest {
    @Test
    void moreLevelsGoBetweenThoseThatWereSet() {
        assertThat(LevelLists.resized(List.of(0.0, 0.2, 1.0), 6, false)).containsExactly(0.0, 0.2, 0.4, 0.6, 0.8, 1.0);
        assertThat(LevelLists.resized(List.of(0.0, 0.27, 0.87, 1.0), 16, false))
                .hasSize(16)
                .contains(0.0, 0.27, 0.87, 1.0)
                .doesNotHaveDuplicates();
        assertThat(LevelLists.resized(List.of(0.2), 2, true)).containsExactly(0.2, 0.6);
    }

    @Test
    void fewerLevelsLoseTheMostCrowded() {
        assertThat(LevelLists.resized(List.of(0.0, 0.1, 0.2, 0.7, 1.0), 4, false))
                .containsExactly(0.0, 0.2, 0.7, 1.0);
    }

    @Test
    void evenStepsStayEven() {
        assertThat(LevelLists.resized(LevelLists.even(4, false), 5, false)).containsExactly(0.0, 0.25, 0.5, 0.75, 1.0);
    }
}
