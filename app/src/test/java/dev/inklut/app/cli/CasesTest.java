package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class CasesTest {
    private static final Path IDIOMS = Project.CASES.resolveSibling("idioms");

    @TestFactory
    Stream<DynamicTest> eachWayOfWritingTablesIsListedAsExpected() {
        return Stream.of(Project.CASES, IDIOMS)
                .flatMap(folder -> SharedTables.read(folder.resolve("expected.json")).stream()
                        .map(expected -> DynamicTest.dynamicTest(
                                expected.get("file").asText(), () -> compare(folder, expected))));
    }

    @Test
    void aFolderIsReadInEveryLanguage() {
        assertThat(Run.of(IDIOMS, "list --json %other-language").json()).hasSize(2);
    }

    @Test
    void aSettingThatIsReplacedBeforeAnyRefreshIsNamedAtItsLine() {
        assertThat(Run.of(IDIOMS, "check --json %rate-set-twice.cpp").json())
                .filteredOn(finding -> finding.get("rule").asText().equals("lost-write"))
                .singleElement()
                .satisfies(finding -> assertThat(Files.readAllLines(IDIOMS.resolve("rate-set-twice.cpp"))
                                .get(finding.get("line").asInt() - 1))
                        .contains("0x39"));
    }

    @Test
    void anUncertainTableSaysSoAndTakesForceToWrite(@TempDir Path folder) throws IOException {
        String driver = Files.readString(IDIOMS.resolveSibling("semantics/patch.c"));
        Path file = Files.writeString(folder.resolve("driver.c"), driver.replace("= 0x10", "= measure()"));
        Files.writeString(
                folder.resolve("other.c"), driver.replace("= 0x10", "= 0x28").replace("0x80", "0x20"));
        assertThat(Run.of(folder, "list --json %driver.c")
                        .json()
                        .get(0)
                        .get("uncertain")
                        .asBoolean())
                .isTrue();
        assertThat(Run.of(folder, "check --json %driver.c").json())
                .filteredOn(finding -> finding.get("rule").asText().equals("uncertain"))
                .singleElement()
                .satisfies(finding -> assertThat(
                                Files.readAllLines(file).get(finding.get("line").asInt() - 1))
                        .contains("measure"));

        assertThat(Run.of(folder, "write %other.c --into %driver.c --yes").status())
                .isEqualTo(2);
        assertThat(file).content().contains("0x80");
        assertThat(Run.of(folder, "write %other.c --into %driver.c --force").status())
                .isZero();
        assertThat(file).content().doesNotContain("0x80");
    }

    private static void compare(Path folder, JsonNode expected) {
        String file = expected.get("file").asText();
        Run list = Run.of(folder, "list --json %" + file);
        assertThat(list.status()).isZero();
        assertThat(list.json()).hasSameSizeAs(expected.get("waveforms"));
        for (int index = 0; index < list.json().size(); index++) {
            ObjectNode listed = (ObjectNode) list.json().get(index);
            listed.putArray("netVoltMs").addAll(listed.get("rows").findValues("netVoltMs"));
            assertThat(listed.get("evidence")).isNotEmpty();
            assertHolds(listed, expected.get("waveforms").get(index), file);
        }
        assertThat(list.json().findValuesAsText("uncertain")).doesNotContain("true");
        assertThat(Run.of(folder, "check %" + file).status() == 0
                        || !list.json().isEmpty())
                .isTrue();
        if (expected.has("finding")) {
            assertThat(Run.of(folder, "check --json %" + file).json().findValuesAsText("rule"))
                    .containsExactly(expected.get("finding").asText());
        }
    }

    private static void assertHolds(JsonNode actual, JsonNode expected, String path) {
        assertThat(actual).as(path).isNotNull();
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field ->
                            assertHolds(actual.get(field.getKey()), field.getValue(), path + "." + field.getKey()));
        } else if (expected.isArray()) {
            IntStream.range(0, expected.size())
                    .forEach(index -> assertHolds(actual.get(index), expected.get(index), path + index));
        } else if (expected.isNumber()) {
            assertThat(actual.asDouble())
                    .as(path)
                    .isCloseTo(expected.asDouble(), within(0.005 * Math.abs(expected.asDouble()) + 1e-6));
        } else {
            assertThat(actual.asText()).as(path).isEqualToIgnoringCase(expected.asText());
        }
    }
}
