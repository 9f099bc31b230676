package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelNames;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Finding a panel by name, describing one from its driver, and making a LUT for it from pulses. */
class OwnPanelTest extends OwnHome {
    @Test
    void panelsAreFoundByTheNamesOnRibbonsAndInShops() {
        assertThat(succeeding("panels waveshare 2.9 v2 --json").json())
                .extracting(panel -> panel.get("id").asText())
                .containsExactly("depg0290bs");
        assertThat(succeeding("panels 200x200 ssd1681").out())
                .contains("watchy", "gdey0154d67")
                .hasLineCount(2);
        assertThat(Panels.byIdOrFile("GDEH0154D67").id()).isEqualTo("gdey0154d67");
        assertThat(Run.of(folder, "clean --panel 2.66").err()).contains("use gdey0266t90, depg0266bn or");
        assertThat(Panels.ALL).allMatch(panel -> !PanelNames.soldAs(panel).isEmpty());
    }

    @ParameterizedTest
    @MethodSource("panels")
    void aPanelFileFromATraceDrawsWhatThePanelDoes(Panel panel) {
        String chip = panel.controller().id();
        succeeding("display --pattern corners --mode full --panel " + panel.id() + " --trace %own.trace");
        succeeding("replay %own.trace --controller " + chip + " --size " + panel.width() + "x" + panel.height()
                + " --save-panel %seen.json");
        Panel seen = Panels.byIdOrFile(folder.resolve("seen.json").toString());
        assertThat(List.of(seen.id(), seen.controller(), seen.width(), seen.gates()))
                .containsExactly("seen", panel.controller(), panel.width(), panel.gates());
        Waveform blank = Waveform.blank(panel.controller(), Kind.ABSOLUTE);
        assertThat(PanelVoltages.filled(seen, blank).volts(0, Rail.VSH1))
                .isEqualTo(PanelVoltages.filled(panel, blank).volts(0, Rail.VSH1));
        VirtualPanel emulator = VirtualPanel.of(seen, InkModel.UNCALIBRATED);
        try (Bench bench = new Bench(seen, emulator, Bench.Options.DEFAULT)) {
            bench.display(TestPattern.CHECKERBOARD, Mode.FULL, null);
        }
        assertThat(emulator.glass().level(20, 4) - emulator.glass().level(4, 4)).isGreaterThan(0.9);
        assertThat(emulator.lapses()).isEmpty();
    }

    @Test
    void versionThreeOfAPanelOpensWholeAndIsWrittenOnlyForAnEmptyOtp() throws IOException {
        Path fixture = Project.ROOT.resolve("app/src/test/resources/formats/panel-v3.json");
        Panel read = Panels.byIdOrFile(fixture.toString());
        assertThat(read.traits().factoryFull()).isFalse();
        assertThat(Panels.json(read)).isEqualTo(Files.readString(fixture));
        assertThat(Panels.json(Panels.byIdOrFile("weact-213"))).contains("\"version\": 2");
    }

    @Test
    void newTakesPulsesAndShowPrintsThem() {
        Run run = succeeding("new --controller uc8179 --hz 100 --name mine --row 1=W12 --row 2=B17 W4 -o %new.json");
        assertThat(run.err()).contains("this is for the panel gdey075t7");
        JsonNode shown = succeeding("show %new.json#mine --json").json();
        assertThat(shown.get("rows"))
                .extracting(row -> row.get("pulses").asText())
                .containsExactly("", "W12", "B17 W4", "");
        assertThat(List.of(shown.get("kind").asText(), shown.get("durationMs").asInt()))
                .containsExactly("transition", 210);
        assertThat(succeeding("show %new.json").out()).contains("row 2: B17 W4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--row 1=W1|--controller or --panel",
                "--panel watchy --row 4=W1|is not a row",
                "--panel watchy --row 1=W1 --row 1=B1|twice",
                "--panel watchy --hz 999 --row 1=W1|the nearest is",
                "--panel watchy --controller uc8179 --row 1=W1|has the SSD1680",
                "--controller ssd1608 --row 1=b3|no weak rail"
            })
    void newNamesWhatIsWrong(String options, String reason) {
        Run run = Run.of(folder, "new " + options + " -o %new.json");
        assertThat(run.err()).contains(reason);
        assertThat(folder.resolve("new.json")).doesNotExist();
    }

    static List<Panel> panels() {
        return Panels.ALL;
    }
}
