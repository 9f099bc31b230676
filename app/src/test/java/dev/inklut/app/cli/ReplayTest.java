package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.replay.GlassPicture;
import dev.inklut.model.check.Checks;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    private static final String SSD = "# reset;2C 30;# wait;01 07 00 00;11 03;44 00 01;45 00 00 07 00;4E 00;4F 00 00;";
    private static final String UC = "# reset;01 07 07 3F 3F;00 1F;61 00 10 00 08;50 29 07;";
    private static final Map<String, String> WORDS = Map.of(
            "GRAY",
            table("gray4"),
            "OVERLAY",
            table("overlay"),
            "REVERT",
            table("overlay_revert"),
            "NEW",
            "24" + " 0F".repeat(16),
            "OLD",
            "26" + " 00 FF".repeat(8),
            "FRAME",
            " FF".repeat(16),
            "GO",
            "20;# wait",
            "SSD;",
            SSD,
            "UC;",
            UC);

    @TempDir
    Path folder;

    private static String table(String name) {
        return "32 " + HexFormat.ofDelimiter(" ").formatHex(Bytes.encode(Project.sample("ssd1680", name)), 0, 153);
    }

    private static String expand(String script) {
        String text = script;
        for (Map.Entry<String, String> word : WORDS.entrySet()) {
            text = text.replace(word.getKey(), word.getValue());
        }
        return text.replace(';', '\n');
    }

    private Run replay(String text) {
        return Run.typing(
                text,
                false,
                "replay",
                "-",
                "--json",
                "--snapshot",
                folder.resolve("glass.png").toString());
    }

    private BufferedImage glass() throws IOException {
        return ImageIO.read(folder.resolve("glass.png").toFile());
    }

    @ParameterizedTest
    @CsvSource({
        "SSD;GRAY;NEW;OLD;22 F7;GO,table-replaced,14,1",
        "SSD;GRAY;NEW;OLD;22 C7;GO;OVERLAY,table-unused,16,0",
        "SSD;GRAY;NEW;OLD;21 40 00;22 C7;GO,plane-hidden,15,1",
        "SSD;GRAY;NEW;22 C7;GO,plane-unwritten,13,1",
        "SSD;11 01;NEW;22 F7;GO,entry-mode,10,1",
        "SSD;NEW;45 07 00 00 00;4F 07 00;NEW;22 F7;GO,entry-mode,11,1",
        "SSD;4F 40 01;NEW;22 F7;GO,outside-ram,10,1",
        "SSD;45 28 01 2F 01;4F 28 01;NEW;22 F7;GO,outside-ram,10,1",
        "SSD;44 00 02;NEW;22 F7;GO,window-width,10,1",
        "SSD;44 00 02;45 00 00 08 00;NEW;22 F7;GO,window-width,10,1",
        "SSD;44 00 00;NEW;22 F7;GO,window-width,10,1",
        "SSD;NEW;22 F7 20,command-as-data,11,1",
        "SSD;NEW 22 F7;GO,command-as-data,10,1",
        "SSD;NEW;22 F7;20;# busy 7 ms,busy-too-short,12,1",
        "SSD;NEW;26FRAME;22 F7;GO;24FRAME;22 FF;GO,old-plane-wrong,17,1",
        "SSD;24FRAME;26FRAME;22 F7;GO;NEW;22 FF;GO;24FRAME;22 FF;GO,exchange-assumed,21,0",
        "SSD;24FRAME;26FRAME;22 F7;GO;44 00 00;45 00 00 00 00;24 00;22 FF;GO;24 00;24 FF;22 FF;GO,exchange-assumed,24,0",
        "SSD;24FRAME;26FRAME;22 F7;GO;44 00 00;45 00 00 00 00;24 00;22 FF;GO;24 FF;22 FF;GO,old-plane-wrong,23,1",
        "SSD;# reset;01 07 00 00;44 00 01;45 00 00 07 00;GRAY;NEW;OLD;22 C7;GO,vcom-unset,14,0",
        "SSD;03 07;04 41 A8 32;GRAY;NEW;OLD;22 C7;GO,gates-too-low,11,0",
        "UC;04;# wait;91;90 00 00 00 17 00 00 00 07 01;13FRAME;12;# wait;02,window-width,9,1",
        "UC;04;# wait;91;90 03 40 03 4F 00 00 00 07 01;13FRAME;12;# wait;02,outside-ram,9,1",
        "UC;50 29 07 04;# wait,command-as-data,6,1",
        "SSD;24 FF FF;22 F7;GO,window-unfilled,10,0",
        "SSD;24FRAME;45 03 00 03 00;24 00 00;22 F7;GO,cursor-outside-window,9,0",
        "SSD;11 01;45 27 01 20 01;24FRAME;22 F7;GO,cursor-outside-window,9,0",
        "SSD;24FRAME FF;22 F7;GO,window-overrun,10,0",
        "SSD;NEW;22 F7;20;10 01,while-busy,13,1",
        "SSD;10 01;NEW;22 F7;GO,while-asleep,11,1",
        "SSD;GRAY;32 60 00;NEW;OLD;22 C7;GO,table-short,11,1",
        "SSD;NEW;22 C7;GO,no-table,12,1",
        "SSD;GRAY;NEW;OLD;22 04;GO,rails-off,14,1",
        "SSD;OVERLAY;NEW;OLD;22 CF;GO;REVERT;22 CF;GO,rails-cold,14,0",
        "SSD;OVERLAY;NEW;OLD;22 C0;GO;22 0C;GO;NEW;22 FF;GO,no-revert,21,0",
        "SSD;NEW;OLD;22 F4;GO,rails-left-on,13,0",
        "SSD;30,one-time-memory,10,1",
        "SSD;NEW;9B 01;22 F7;GO,unknown-command,11,0",
        "UC;13FRAME;12;# wait,rails-off,7,1",
        "UC;04;# wait;13FRAME;12;71;02;# wait,while-busy,11,1",
        "UC;04;# wait;13FRAME;12;# wait;07 A5,rails-left-on,11,0",
        "# reset;00 1F;61 10 00 08;50 29 07;04;# wait;13FRAME;12;# wait;02,unsupported,1,0",
        "UC;A0,one-time-memory,6,1"
    })
    void aMistakeIsNamedWithItsLineAndNothingElseIs(String script, String rule, int line, int status) {
        Run run = replay(expand(script));

        assertThat(run.graveFindings().stream()
                        .filter(finding ->
                                !Checks.RULES.contains(finding.get("rule").asText())))
                .extracting(finding -> finding.get("rule").asText() + " " + finding.get("line"))
                .contains(rule + " " + line)
                .allMatch(found -> found.startsWith(rule) || rule.equals("table-short"));
        assertThat(run.status()).isEqualTo(status);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SSD;10 01;# pause 100 ms;10 01",
                "UC;04;# wait;13FRAME;12;# wait;02;07 A5;50 F7;02;07 A5",
                "SSD;45 00 00 08 00;24FRAME;22 F7;GO",
                "SSD;24FRAME;45 03 00 00 00;4F 03 00;24 00 00;4F 04 00;24 00 00;4F 05 00;24 00 00;22 F7;GO",
                "SSD;24 FF FF FF FF FF FF FF FF;4F 04 00;24 FF FF FF FF FF FF FF FF;22 F7;GO"
            })
    void aHarmlessHabitGetsNoFinding(String script) {
        assertThat(replay(expand(script)).graveFindings()).isEmpty();
    }

    @Test
    void theHighBytesOfALargerChipsAddressesAreNotACommand() {
        // Its last line is 0x21, and 0x21 with one byte is also a command.
        String script =
                "# reset;01 F9 00 00;11 03;44 00 01;45 20 00 21 00;4E 00;4F 20 00;24 00 00;4F 21 00;24 00 00;22 C4;GO";

        assertThat(Run.typing(expand(script), false, "replay", "-", "--json", "--controller", "il3895")
                        .json()
                        .findValuesAsText("rule"))
                .containsOnly("no-table", "rails-left-on", "factory-waveform");
    }

    @ParameterizedTest
    @CsvSource({"13FRAME,while-busy", "10FRAMEFRAMEFRAMEFRAME,unsupported"})
    void aDriverMayGiveUpOnBusyOnlyWhereTheChipIsNotKnown(String plane, String rule) {
        assertThat(replay(expand("UC;04;# wait;" + plane + ";12;# pause 10000 ms;# still-busy;02;# wait"))
                        .graveFindings())
                .extracting(finding -> finding.get("rule").asText())
                .containsExactly(rule);
    }

    @Test
    void theLutsThatARefreshLacksAreNamedInOneFinding() {
        assertThat(replay(expand("UC;00 3F;04;# wait;13FRAME;12;# wait;02")).graveFindings())
                .filteredOn(finding -> finding.get("rule").asText().equals("no-table"))
                .singleElement()
                .matches(finding -> finding.get("message").asText().contains("0x20, 0x21, 0x22, 0x23 and 0x24"));
    }

    @ParameterizedTest
    @CsvSource({"40,false", "80,true"})
    void aPassThatOnlyDarkensIsNotToldThatThePageShowsThrough(String railOfRow3, boolean isTold) {
        String rest = " 00 00 00 01" + " 00".repeat(36) + ";";
        String tables = "20 00 03" + rest + "21 " + railOfRow3 + " 01" + rest + "22 00 00" + rest + "23 40 03" + rest
                + "24 40 02" + rest;

        Run run = replay(expand("UC;00 3F;04;# wait;" + tables + "10FRAME;13FRAME;12;# wait;02"));

        assertThat(run.json().at("/refreshes/0/waveform/kind").asText()).isEqualTo("absolute");
        assertThat(run.json().findValuesAsText("rule").contains("ghosting")).isEqualTo(isTold);
    }

    @Test
    void aSnapshotThatTheLastRefreshHasClearedIsSaidToBeBlank() {
        assertThat(replay(expand("SSD;NEW;22 F7;GO;24FRAME;22 F7;GO")).err()).contains("it is blank");
        assertThat(replay(expand("SSD;24FRAME;22 F7;GO;NEW;22 F7;GO")).err()).doesNotContain("blank");
    }

    @Test
    void aMistakeOnEveryLineIsToldAFewTimes() {
        String writes = IntStream.range(2, 8)
                .mapToObj(line -> "4F 0" + line + " 00;24 00 00 00 00;")
                .collect(Collectors.joining());

        assertThat(replay(expand("SSD;24FRAME;45 00 00 01 00;" + writes + "22 F7;GO"))
                        .graveFindings())
                .filteredOn(finding -> finding.get("rule").asText().equals("cursor-outside-window"))
                .hasSize(3)
                .last()
                .matches(finding -> finding.get("message").asText().contains("and 2 more"));
    }

    @Test
    void aChipThatBorrowsALayoutHasItsOwnWideWindow() throws IOException {
        String script =
                "# reset;00 1F;61 00 10 00 08;50 97;04;# wait;13FRAME;91;90 00 08 00 0F 00 05 00 05 01;13 00;92;12;# wait;02";
        String picture = folder.resolve("glass.png").toString();

        Run run = Run.typing(
                expand(script), false, "replay", "-", "--json", "--controller", "jd79653", "--snapshot", picture);

        assertThat(run.graveFindings()).isEmpty();
        assertThat(List.of(glass().getRGB(0, 5) & 0xFF, glass().getRGB(8, 5) & 0xFF))
                .containsExactly(255, 0);
    }

    @Test
    void theGatesOfAChipThatOnlyBorrowsALayoutAreNotJudged() throws IOException {
        Run.of(folder, "trial samples/jd79653.json#gray4 --trace %own.trace");
        String trace = Files.readString(folder.resolve("own.trace")).replace("01 03 06 2A 2A", "01 03 10 39 39");

        assertThat(replay(trace).json().findValuesAsText("rule")).contains("gates-too-low");
        assertThat(replay(trace.replaceAll("(?m)^61 .*", "61 F0 01 68")).json().findValuesAsText("rule"))
                .doesNotContain("gates-too-low");
    }

    @Test
    void aWrongOldPlaneLeavesOldContentOnTheGlass() throws IOException {
        replay(expand("SSD;NEW;26FRAME;22 F7;GO;24FRAME;22 FF;GO"));

        assertThat(List.of(glass().getRGB(0, 0) & 0xFF, glass().getRGB(4, 0) & 0xFF))
                .containsExactly(0, 255);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"SSD;NEW;26 01REST;22 F7;GO", "UC;00 0F;50 11 07;04;# wait;10 0FFRAME;13 01REST;12;# wait;02"})
    void theThirdColourIsDrawnFromItsPlane(String script) throws IOException {
        Run run = replay(expand(script.replace("REST", " 00".repeat(15)).replace("0FFRAME", "0F" + " FF".repeat(15))));

        assertThat(IntStream.of(0, 4, 7).map(x -> glassAt(x) & 0xFFFFFF))
                .containsExactly(0, 0xFFFFFF, GlassPicture.THIRD_COLOUR);
        assertThat(run.out()).contains("its shade is not predicted");
    }

    private int glassAt(int x) {
        try {
            return glass().getRGB(x, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @CsvSource({"ssd1683,gray4,22 CF,22 C7,colour-layout", "jd79653,gray4,01 03 06 2A 2A,01 03 06 39 39,gates-too-low"})
    void aFaultThatOurDriversMustAvoidIsFoundInAnyonesTrace(
            String chip, String sample, String right, String wrong, String rule) throws IOException {
        Run.of(folder, "trial samples/" + chip + ".json#" + sample + " --trace %own.trace");
        String trace = Files.readString(folder.resolve("own.trace"));

        assertThat(replay(trace).graveFindings()).isEmpty();
        assertThat(replay(trace.replace(right, wrong)).graveFindings())
                .anyMatch(finding -> finding.get("rule").asText().equals(rule));
    }

    @Test
    void netDriveBuildsUpOverRefreshes() {
        assertThat(replay(expand("SSD;OVERLAY;NEW;OLD;22 C0;GO;" + "22 0C;GO;".repeat(30) + "22 83;GO"))
                        .json()
                        .findValuesAsText("rule"))
                .contains("drive-builds-up");
    }

    /** One black byte is sent first, and its pixels are found on the glass. */
    @ParameterizedTest
    @CsvSource({
        "SSD;24 00 REST;22 F7;GO,0,0",
        "SSD;11 01;45 07 00 00 00;4F 07 00;24 00 REST;22 F7;GO,0,7",
        "SSD;11 02;44 01 00;4E 01;24 00 REST;22 F7;GO,8,0",
        "SSD;11 07;24 FF 00 LESS;22 F7;GO,0,1",
        "SSD;01 07 00 01;24 00 REST;22 F7;GO,0,7",
        "SSD;4E 01;4F 07 00;24 FF 00 LESS;22 F7;GO,0,0",
        "SSD;24FRAME;# reset;01 07;44 01 01;45 03 00 03 00;4E 01;4F 03;24 00;22 FF;GO,8,3",
        "SSD;47 F7;# wait;44 00 00;45 02 00 02 00;4F 02 00;24 00;22 F7;GO,0,2",
        "UC;00 17;04;# wait;13 00 REST;12;# wait,0,7",
        "UC;00 1B;04;# wait;13 00 REST;12;# wait,8,0",
        "UC;04;# wait;91;90 00 08 00 0F 00 05 00 05 01;13 00;12;# wait,8,5"
    })
    void ramIsAddressedAndScannedAsTheDatasheetsSay(String script, int x, int y) throws IOException {
        replay(expand(script.replace(" REST", " FF".repeat(15)).replace(" LESS", " FF".repeat(14))));

        BufferedImage glass = glass();
        assertThat(IntStream.range(0, 16 * 8).filter(at -> glass.getRGB(at % 16, at / 16) == glass.getRGB(x, y)))
                .containsExactlyElementsOf(
                        IntStream.range(0, 8).mapToObj(at -> 16 * y + x + at).toList());
    }

    @Test
    void pingPongExchangesThePlanesSoThatTheRevertFindsThemSwapped() {
        String script = "SSD;37 00 00 00 00 00 PONG 00 00 00 00;OVERLAY;NEW;22 C0;GO;22 0C;GO;22 0C;GO;22 83;GO";

        assertThat(replay(expand(script.replace("PONG", "40"))).out())
                .contains("reads the new plane, which was never written");
        assertThat(replay(expand(script.replace("PONG", "00"))).out()).doesNotContain("reads the new plane");
    }

    @ParameterizedTest
    @MethodSource("dev.inklut.app.cli.PanelsTest#panels")
    void ourOwnTrialIsReplayedQuietlyWithItsMeasuredTimes(String id) {
        String controller = Panels.byIdOrFile(id).controller().id();
        Run.of(folder, "trial samples/" + controller + ".json#overlay --trace %own.trace --panel " + id);

        Run run = Run.of(folder, "replay %own.trace --json");
        // No command tells the UC8151D from the UC8151C.
        assertThat(run.json().get("controller").asText()).isEqualTo(controller.replace("uc8151d", "uc8151"));
        assertThat(run.graveFindings()).isEmpty();
        JsonNode last =
                run.json().get("refreshes").get(run.json().get("refreshes").size() - 1);
        assertThat(last.at("/waveform/kind").asText()).isEqualTo("revert");
        assertThat(last.get("measuredBusyMs").asDouble())
                .isCloseTo(last.get("predictedBusyMs").asDouble(), within(0.1));
    }

    @Test
    void whatTheCommandsDoNotShowIsAskedFor() {
        assertThat(replay("AE\nD5\nA8\n").err()).contains("give --controller");
        assertThat(replay("12\n24 FF\n22 F7\n20\n").err()).contains("give --size");
    }

    @Test
    void aTracesTablesAreListedComparedAndExportedButNotSavedInto() throws IOException {
        String text = expand("SSD;GRAY;3F 22;03 17;04 41 A8 32;2C 30;NEW;OLD;22 C7;GO");
        Path file = Files.writeString(folder.resolve("serial.txt"), text);

        assertThat(Run.of(folder, "list %serial.txt").out()).contains("serial.txt:10: table1  ssd1680 · absolute");
        assertThat(Run.of(folder, "show %serial.txt").out()).contains("VCOM -1.2 V: sent on line 14");
        assertThat(Run.of(folder, "diff %serial.txt samples/ssd1680.json#gray4").status())
                .isZero();
        assertThat(Run.of(folder, "export %serial.txt --to hex").status()).isZero();
        assertThat(Run.of(folder, "write samples/ssd1680.json#fast_bw --into %serial.txt")
                        .err())
                .contains("export the LUT");
        assertThat(file).hasContent(text);
    }
}
