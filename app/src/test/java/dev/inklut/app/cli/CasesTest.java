package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.testing.Project;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class CasesTest {
    @TestFactory
    Stream<DynamicTest> eachWayOfWritingTablesIsListedAsExpected() {
        return Project.cases().stream()
                .map(expected -> DynamicTest.dynamicTest(expected.get("file").asText(), () -> compare(expected)));
    }

    private static void compare(JsonNode expected) {
        String file = expected.get("file").asText();
        Run list = Run.of(Project.CASES, "list --json %" + file);
        assertThat(list.status()).isZero();
        assertThat(list.json()).hasSameSizeAs(expected.get("waveforms"));
        for (int index = 0; index < list.json().size(); index++) {
            ObjectNode listed = (ObjectNode) list.json().get(index);
            listed.putArray("netVoltMs").addAll(listed.get("rows").findValues("netVoltMs"));
            assertThat(listed.get("evidence")).isNotEmpty();
            assertHolds(listed, expected.get("waveforms").get(index), file);
        }
        if (expected.has("finding")) {
            assertThat(Run.of(Project.CASES, "check --json %" + file).json().findValuesAsText("rule"))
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
            assertThat(actual).as(path).isEqualTo(expected);
        }
    }
}
