package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Faults of the kinds that people have reported. The files are read in place. */
class ReportedFaultsTest {
    private static final Path REPORTS = Project.ROOT.resolveSibling("shared/reports");

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> eachGetsItsRule() {
        if (!Files.exists(REPORTS)) {
            return Stream.of(DynamicTest.dynamicTest("reports", () -> SharedTables.require(REPORTS)));
        }
        return SharedTables.read(REPORTS.resolve("expected.json")).stream()
                .map(entry -> DynamicTest.dynamicTest(entry.get("file").asText(), () -> {
                    String file = entry.get("file").asText();
                    if (file.endsWith(".ino")) {
                        Tools.require("g++");
                    }
                    Run run = Run.of(
                            folder, (file.endsWith(".ino") ? "run " : "replay ") + REPORTS.resolve(file) + " --json");
                    assertThat(run.json().get("findings").findValuesAsText("rule"))
                            .contains(entry.get("rule").asText());
                }));
    }
}
