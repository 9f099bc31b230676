package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.PanelProfiles;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ranges, temperatures and remembered profiles, on the command line. */
class InkOptionsTest {
    private static final String GRAYS = "samples/ssd1680.json#gray4";

    @TempDir
    Path folder;

    @AfterEach
    void forgetTheProfile() {
        run("show " + GRAYS + " --panel weact-213 --profile none");
    }

    @Test
    void eachRowHasARangeThatAProfileNarrows() {
        JsonNode estimated = run("show " + GRAYS + " --json").json().at("/rows/1");
        JsonNode calibrated =
                run("list " + GRAYS + " --json --profile " + profile()).json().at("/0/rows/1");

        assertThat(estimated.get("level").asDouble())
                .isStrictlyBetween(
                        estimated.at("/levelRange/0").asDouble(),
                        estimated.at("/levelRange/1").asDouble());
        assertThat(width(calibrated)).isPositive().isLessThan(width(estimated) / 3);
        assertThat(run("show " + GRAYS).out()).containsPattern("row 1  0\\.\\d\\d +\\(0\\.\\d\\d–0\\.\\d\\d\\)");
    }

    @Test
    void coldSlowsTheInkWithoutAProfile() {
        String overlay = "show samples/ssd1677.json#overlay --json";

        assertThat(run(overlay + " --temperature 10").json().at("/rows/2/level").asDouble())
                .isLessThan(run(overlay).json().at("/rows/2/level").asDouble() - 0.2);
        assertThat(run(overlay + " --temperature -10").err()).contains("extrapolated");
        assertThat(run(overlay + " --temperature 500").err()).contains("from -50 to 100");
        assertThat(run("trial " + GRAYS + " --temperature 5 --link serial:none").err())
                .contains("--link virtual");
    }

    @Test
    void aPanelRemembersItsProfileUntilItIsToldToForget() throws IOException {
        String show = "show " + GRAYS + " --panel weact-213";
        run(show + " --profile " + profile());

        assertThat(run(show).out()).contains("calibrated on");
        assertThat(run("trial " + GRAYS + " --panel weact-213").err()).contains("profile.json", "weact-213 remembers");
        assertThat(run(show + " --json").json().at("/profiles/0").asText()).endsWith("profile.json");
        assertThat(run("show " + GRAYS).out()).contains("not calibrated");

        Files.delete(folder.resolve("profile.json"));
        assertThat(run(show)).matches(run -> run.status() == 0 && run.err().contains("cannot be used"));
        run(show + " --profile none");
        assertThat(run(show).err()).isEmpty();
    }

    @Test
    void versionOneOfWhatPanelsRememberOpens() {
        HomeFolder.write(
                HomeFolder.folder().resolve("panel-profiles.json"),
                new String(
                        SafeFiles.read(Project.ROOT.resolve("app/src/test/resources/formats/panel-profiles-v1.json")),
                        StandardCharsets.UTF_8));

        assertThat(new PanelProfiles().of(Panels.byIdOrFile("weact-213")))
                .containsExactly(Path.of("/profiles/cold.json"), Path.of("/profiles/warm.json"));
    }

    @Test
    void passesAreSolvedForSeveralTemperaturesAndPickedInC() throws IOException {
        assertThat(run("solve --controller ssd1677 --levels 0,0.2,0.4,0.6,0.8,1 --temperatures 10,25 -o %t.json")
                        .status())
                .isZero();
        List<Entry> entries = Document.open(folder.resolve("t.json")).entries();
        List<Entry> withEveryVoltage = entries.stream()
                .map(entry -> entry.withWaveform(entry.waveform().withAssumedSettings()))
                .toList();
        assertThat(Export.document(withEveryVoltage)).contains("\"version\": 3");
        assertThat(Series.of(entries.get(0), entries)).hasSize(entries.size() / 2);
        assertThat(run("check %t.json --fail-on warning").status()).isZero();
        for (JsonNode pass : run("list %t.json --json").json()) {
            assertThat(pass.at("/part/levels/2/level").asDouble()).isCloseTo(0.4, within(0.03));
        }
        assertThat(run("export %t.json --to c-driver").out()).contains("epd_set_temperature", "epd_table1_pass3");
        assertThat(run("convert %t.json --for uc8179 -o %uc.json").out()).contains("10 °C", "25 °C");

        Tools.require("gcc");
        Files.writeString(folder.resolve("t.c"), run("export %t.json --to c").out() + """
                int main(void) {
                    const unsigned char *rows;
                    return solved_for(30, 2, &rows) != solved_25C_pass3 || rows != solved_25C_pass3_rows || solved_for(5, 3, &rows);
                }
                """);
        Tools.run(folder, "gcc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-o", "t", "t.c");
        Tools.run(folder, folder.resolve("t").toString());
    }

    @Test
    void likeIsNoSlowerThanTheOriginalAndCountsTheRevert() {
        String like = "solve --like samples/firmware.cpp#lut_grayscale -o %like.json";

        assertThat(run(like).status()).isZero();
        assertThat(totalMs()).isLessThanOrEqualTo(530);
        assertThat(run(like + " --max-ms 200").out()).contains("together", "ghosting");
        assertThat(totalMs()).isLessThanOrEqualTo(200);
    }

    private double totalMs() {
        return Document.open(folder.resolve("like.json")).entries().stream()
                .mapToDouble(entry -> entry.waveform().durationMs())
                .sum();
    }

    private static double width(JsonNode row) {
        return row.at("/levelRange/1").asDouble() - row.at("/levelRange/0").asDouble();
    }

    private String profile() {
        Profiles.write(
                new Profile(
                        InkModel.UNCALIBRATED,
                        new Profile.Evidence("weact-213", Controllers.SSD1680, 22.0, 0.01, 48, 2, 17, 1)),
                folder.resolve("profile.json"));
        return "%profile.json";
    }

    private Run run(String line) {
        return Run.of(folder, line);
    }
}
