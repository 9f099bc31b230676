package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PanelsTest {
    @TempDir
    Path folder;

    static Stream<String> panels() {
        return Panels.ALL.stream().map(Panel::id);
    }

    private Run run(String line) {
        return Run.of(folder, line);
    }

    @Test
    void everyControllerHasAPanel() {
        assertThat(run("panels --json").json().findValuesAsText("controller"))
                .containsAll(Controllers.ALL.stream().map(Controller::id).toList());
        assertThat(run("panels").out()).containsPattern("weact-213 +ssd1680 +122 x 250");
    }

    @ParameterizedTest
    @MethodSource("panels")
    void everyCommandWorksOnEveryPanel(String id) {
        String overlay = "samples/" + Panels.byIdOrFile(id).controller().id() + ".json#overlay";

        List<String> commands =
                new ArrayList<>(List.of("probe", "display --pattern corners", "trial " + overlay, "clean"));
        boolean holdsTheChart = Panels.byIdOrFile(id).width() >= 100;
        if (holdsTheChart) {
            commands.add("sweep");
        }

        assertThat(commands)
                .allSatisfy(command -> assertThat(run(command + " --panel " + id))
                        .matches(run -> run.status() == 0 && !run.err().contains("warning")));
    }

    @Test
    void aProbeFindsAPanelsRatesAndItsFileThenGivesTheTimes() throws IOException {
        Panel x4 = Panels.of(Controllers.SSD1677);
        Files.writeString(
                folder.resolve("slow.json"), Panels.json(x4.probed(new Measured(Map.of(8, 160.0), 90, 150, 0))));

        JsonNode found = run("probe --panel %slow.json --json -o %mine.json").json();
        assertThat(found.get("rates")).hasSize(15);
        assertThat(found.at("/rates/7").toString()).isEqualTo("{\"code\":8,\"hz\":160,\"nominalHz\":200}");
        assertThat(found.get("powerOnMs").asInt()).isEqualTo(90);

        String table = "samples/firmware.cpp#lut_grayscale --panel %mine.json";
        assertThat(run("show " + table).out()).contains("100 ms (measured rate)", "160 Hz (measured)");
        assertThat(run("show " + table + " --json").json().at("/rows/2/level"))
                .isNotEqualTo(run("show samples/firmware.cpp#lut_grayscale --json")
                        .json()
                        .at("/rows/2/level"));
        assertThat(run("trial " + table).out()).contains("(measured rate)", "gray pass: BUSY 190 ms, predicted 190 ms");

        assertThat(run("solve --controller ssd1677 --levels 0,0.3,0.7,1 --panel %mine.json -o %solved.json")
                        .status())
                .isZero();
        assertThat(run("show %solved.json --panel %mine.json --json")
                        .json()
                        .at("/rows/1/level")
                        .asDouble())
                .isCloseTo(0.3, within(0.025));
    }

    @Test
    void aProbeReplacesNoOtherKindOfFile() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.json"), "{}");

        assertThat(run("probe -o %notes.json").err()).contains("is no panel file");
        assertThat(notes).hasContent("{}");
    }
}
