package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShellWordsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.c#lut",
                "my tuned.json",
                "it's.json",
                "$HOME `id`.json",
                "#1.json",
                "a\"b'c",
                "a\\b",
                "end\\",
                "*.json",
                "~",
                "a;b&c"
            })
    @DisabledOnOs(OS.WINDOWS)
    void aShellReadsTheWordBackAsItWas(String word) throws IOException {
        Process shell = new ProcessBuilder("sh", "-c", "printf %s " + ShellWords.quoted(word)).start();
        assertThat(shell.inputReader().readLine()).isEqualTo(word);
    }
}
