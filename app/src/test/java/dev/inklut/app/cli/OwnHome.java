package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty home folder. */
abstract class OwnHome {
    private final String usualHome = System.getProperty("inklut.home");

    @TempDir
    Path folder;

    @BeforeEach
    void useAnEmptyHome() {
        System.setProperty("inklut.home", folder.resolve("home").toString());
    }

    @AfterEach
    void useTheUsualHome() {
        System.setProperty("inklut.home", usualHome);
    }

    Run succeeding(String line) {
        Run run = Run.of(folder, line);
        assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
        return run;
    }
}
