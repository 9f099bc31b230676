package dev.inklut.model.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.check.Checks;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tables of the later controllers from real drivers, with the registers that those set and the times that their authors measured. */
class RealRelativesTest {
    private static final Path FILE = Project.ROOT.resolveSibling("shared/more-tables.json");

    @TestFactory
    Stream<DynamicTest> eachHasItsExpectedFiguresAndEndsJustBeforeBusyDoes() {
        return each(table -> {
            Waveform waveform = Chips.named(table.get("controller").asText())
                    .get(0)
                    .read(sent(table))
                    .orElseThrow()
                    .waveform();

            assertThat(waveform.frames()).isEqualTo(table.get("frames").asLong());
            assertThat(waveform.durationMs()).isCloseTo(table.get("durationMs").asDouble(), within(0.1));
            for (int row = 0; row < table.path("netVoltMs").size(); row++) {
                assertThat(waveform.netVoltMs(row))
                        .isCloseTo(table.get("netVoltMs").get(row).asDouble(), within(1.0));
            }
            if (table.has("measuredBusyMs")) {
                assertThat(table.get("measuredBusyMs").asDouble() - waveform.durationMs())
                        .isBetween(0.0, 250.0);
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> withNoNameItsCommandsAndStructureGiveItsRowsAndNoError() {
        return each(table -> {
            ChipChoice choice =
                    ChipChoice.of(sent(table), List.of(), null, chip -> true).orElseThrow();
            Waveform waveform = choice.decoded().waveform();

            assertThat(choice.decoded().chip().layout())
                    .isEqualTo(
                            Chips.named(table.get("controller").asText()).get(0).layout());
            assertThat(choice.rivals()).isEmpty();
            assertThat(waveform.durationMs()).isCloseTo(table.get("durationMs").asDouble(), within(0.1));
            assertThat(Checks.hasError(Checks.of(waveform.withKind(KindGuess.of("table", waveform)))))
                    .isFalse();
        });
    }

    private static Stream<DynamicTest> each(Consumer<JsonNode> test) {
        return Files.exists(FILE)
                ? SharedTables.read(FILE).stream()
                        .map(table -> DynamicTest.dynamicTest(table.get("id").asText(), () -> test.accept(table)))
                : Stream.of(DynamicTest.dynamicTest("real LUTs", () -> SharedTables.read(FILE)));
    }

    private static Sequence sent(JsonNode table) {
        List<Command> commands = new ArrayList<>();
        table.get("registers").forEachEntry((code, data) -> commands.add(command(code, data)));
        table.path("tables").forEachEntry((code, data) -> commands.add(command(code, data)));
        if (table.has("hex")) {
            commands.add(command("32", table.get("hex")));
        }
        return new Sequence(commands);
    }

    private static Command command(String code, JsonNode data) {
        return new Command(Integer.parseInt(code, 16), Datum.of(HexFormat.of().parseHex(data.asText())));
    }
}
