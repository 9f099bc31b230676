package dev.inklut.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Finding;
import dev.inklut.model.format.Document;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class RealTablesTest {
    @TestFactory
    Stream<DynamicTest> eachHasItsExpectedFigures() {
        return SharedTables.tests(table -> true, table -> {
            Waveform waveform = table.waveform();
            JsonNode expected = table.expected();
            assertThat(Bytes.encode(waveform)).isEqualTo(table.bytes());
            assertThat(waveform.frames()).isEqualTo(expected.get("frames").asLong());
            assertThat(waveform.durationMs())
                    .isCloseTo(expected.get("durationMs").asDouble(), within(0.05));
            for (int row = 0; row < 4; row++) {
                assertThat(waveform.netVoltMs(row))
                        .isCloseTo(expected.get("netVoltMs").get(row).asDouble(), within(0.5));
            }
            if (expected.has("rowsDarkToLight")) {
                assertThat(Prediction.of(waveform, InkModel.UNCALIBRATED).rowsDarkToLight())
                        .isEqualTo(expected.get("rowsDarkToLight")
                                .valueStream()
                                .map(JsonNode::asInt)
                                .toList());
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> theKindIsInferredWithTheNameAndWithout() {
        return SharedTables.tests(table -> true, table -> {
            for (String name : List.of(table.name(), table.id(), "table")) {
                assertThat(KindGuess.of(name, table.waveform().withKind(Kind.ABSOLUTE)))
                        .as(name)
                        .isEqualTo(table.waveform().kind());
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> eachIsListedInSourceEvenUnderANameThatSaysNothing() {
        return SharedTables.tests(table -> true, table -> {
            String source = "const uint8_t data[] = {"
                    + HexFormat.ofDelimiter(",").withPrefix("0x").formatHex(table.bytes()) + "};";
            assertThat(Bytes.encode(Document.of(Path.of("a.c"), source.getBytes())
                            .only()
                            .waveform()))
                    .isEqualTo(table.bytes());
        });
    }

    @TestFactory
    Stream<DynamicTest> onlyTheStickingTableHasAnError() {
        return SharedTables.tests(
                table -> true,
                table -> assertThat(Checks.hasError(Checks.of(table.waveform())))
                        .isEqualTo(table.id().endsWith("sticking")));
    }

    @TestFactory
    Stream<DynamicTest> balancedVendorTablesGetNoWarningAboutBalanceOrCodes() {
        return SharedTables.tests(
                table -> table.expected().get("netVoltMs").valueStream().allMatch(net -> net.asInt() == 0),
                table -> assertThat(Checks.of(table.waveform()))
                        .noneMatch(finding -> finding.rule().equals("net-drive")
                                || finding.rule().startsWith("undefined")
                                || finding.rule().equals("rail-order")));
    }

    @Test
    void theX4OverlayIsJudgedWithItsRevertAndItsRowThreeIsDarker() {
        Prediction overlay = Prediction.of(SharedTables.byId("x4-grayscale").waveform(), InkModel.UNCALIBRATED);
        assertThat(overlay.level(3)).isLessThan(overlay.level(2));
        assertThat(Checks.of(overlay, SharedTables.byId("x4-grayscale-revert").waveform()))
                .extracting(Finding::what)
                .anyMatch(what -> what.contains(
                        "stays mid gray gains 710 V·ms a page, toward black (row 1 of its revert, row 2 of this LUT)"));
    }
}
