package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CliTest {
    private final Entry gray = Project.sampleEntry("ssd1677", "gray4");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "check samples/firmware.cpp, check -- samples/firmware.cpp",
        "check samples/firmware.cpp --json, check --json -- samples/firmware.cpp",
        "list samples, list -- samples",
        "list --json samples, list --json -- samples",
        "list samples/firmware.cpp --json %/absent.c, list --json -- samples/firmware.cpp %/absent.c"
    })
    void runsThatSkipTheParserPrintWhatItWould(String plain, String parsed) {
        Run expected = run(parsed);
        assertThat(expected.out()).contains("lut_fast");
        assertThat(run(plain)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"check --json", "list --json", "edit --json", "list samples --json --json"})
    void jsonInTheWrongPlaceIsBadUsage(String line) {
        Run refused = run(line);
        assertThat(refused.status()).isEqualTo(Cli.BAD_INPUT);
        assertThat(refused.err()).contains("--help");
    }

    @Test
    void showAndListGiveTheContractsJson() {
        JsonNode shown = run("show samples/firmware.cpp#lut_grayscale --json").json();
        assertThat(shown.toString())
                .startsWith("{\"name\":\"lut_grayscale\",\"controller\":\"ssd1677\",\"kind\":\"overlay\",\"hex\":\"00")
                .contains(
                        "\"frames\":16,\"durationMs\":80,\"voltages\":{\"VGH\":20,\"VSH1\":15,\"VSH2\":5,\"VSL\":-15,\"VCOM\":-1.2}",
                        "{\"netVoltMs\":-1200,\"level\":0.7933,\"levelRange\":[0.4");
        JsonNode listed = run("list samples --json").json();
        assertThat(listed).hasSize(Controllers.ALL.size() * 4 + 5);
        assertThat(listed.get(0).get("line").asInt()).isEqualTo(10);
        assertThat(listed.get(0).get("rows")).isEqualTo(shown.get("rows"));
        assertThat(run("show samples/firmware.cpp#lut_grayscale --kind absolute")
                        .out())
                .contains("absolute");
    }

    @Test
    void checkPrintsAsACompilerAndFailsOnAnError() {
        write("bad.h", gray.waveform().withRail(0, 1, 0, Rail.VSH1).withTiming(0, 1, timing -> timing.withRuns(3)));
        Run run = run("check %bad.h");
        assertThat(run.status()).isOne();
        assertThat(run.out())
                .startsWith(
                        folder
                                + "/bad.h:4: error: gray4: the DC balance is off: a pixel that stays black gains 24300 V·ms a page");
        assertThat(run("check % --json").json().get(0).fieldNames())
                .toIterable()
                .containsExactly("severity", "rule", "message", "file", "line");
        assertThat(run("check samples").status()).isZero();
        assertThat(run("check samples/ssd1677.json#overlay --revert samples/ssd1677.json#fast_bw")
                        .out())
                .contains("of fast_bw, row");
    }

    @Test
    void oneBadFileDoesNotStopAFolder() {
        write("good.h", gray.waveform());
        SafeFiles.write(folder.resolve("bad.c"), "char lut[105] = {MISSING};");
        Run run = run("list %");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).contains("good.h:4: gray4");
        assertThat(run.err()).contains("bad.c:1: error: lut: MISSING is not a constant");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "show %short.hex|short.hex: found 3 bytes; expected 105, 110, 111 or 112",
                "show %broken.json|broken.json: line 2, column",
                "check %missing.c|missing.c: cannot be read: there is no such file",
                "show samples/firmware.cpp|holds 4 waveforms, so add # and one of lut_grayscale, ",
                "show samples/firmware.cpp#nope|has no waveform named 'nope'",
                "show samples/firmware.cpp#lut_fast --kind odd|'odd' is not a kind",
                "export samples/firmware.cpp#lut_fast --to c --length 109|105, 110, 111 or 112 bytes, not 109",
                "export %good.h --to c -o %good.h|is the file being read",
                "export %good.h --to c -o %no/a.h|its folder does not exist",
                "export %good.h --to pascal|--to",
                "plot %good.h -o %a.gif|must end in .png or .svg",
                "display --pattern white --mode gray4|it has full, fast, half and partial",
                "display --pattern white --mode partial --window 790,0,20,20|not within gdeq0426t82",
                "trial %good.h --link usb|is not a link",
                "trial %good.h --panel none|is not a panel",
                "trial %good.h --pins dc=99|dc must be from 0 to 53",
                "chekc a.c|neither a command nor a file"
            })
    void badInputGetsOneLine(String line, String message) {
        write("good.h", gray.waveform());
        SafeFiles.write(folder.resolve("short.hex"), "00 11 22");
        SafeFiles.write(folder.resolve("broken.json"), "{\n\"format\" 1}");
        Run run = run(line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message).hasLineCount(1);
    }

    @Test
    void diffTellsADifferenceByItsStatus() {
        write("a.h", gray.waveform().withTiming(0, 0, timing -> timing.withRuns(4)));
        assertThat(run("diff samples/ssd1677.json#gray4 %a.h"))
                .isEqualTo(new Run(1, "group 0 runs 4 times, was 3\n+40 ms: lasts 760 ms, was 720 ms\n", ""));
        assertThat(run("diff %a.h %a.h")).isEqualTo(new Run(0, "", ""));
    }

    @Test
    void writeChangesOnlyTheNumbersAndSaysWhatHasNoRoom() throws IOException {
        String before =
                Files.readString(Files.copy(Project.ROOT.resolve("samples/firmware.cpp"), folder.resolve("fw.cpp")));
        write(
                "a.h",
                Project.sample("ssd1677", "fast_bw")
                        .withTiming(0, 0, timing -> timing.withFrames(0, 42))
                        .withSetting(Setting.VSL, 0x36));
        assertThat(Run.typing("n\n", true, "write", folder + "/a.h", "--into", folder + "/fw.cpp#lut_fast")
                        .status())
                .isOne();
        assertThat(run("write %a.h --into %fw.cpp#lut_fast --dry-run").status()).isZero();
        assertThat(folder.resolve("fw.cpp")).hasContent(before);
        assertThat(run("write %a.h --into %fw.cpp#lut_fast").err()).contains("no room for voltages", "VSL -16 V");
        assertThat(folder.resolve("fw.cpp")).hasContent(before.replace("    0x28, ", "    0x2A, "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ssd1677", "ssd1680", "uc8179"})
    void plotsAndTrialsWorkForEveryController(String controller) throws Exception {
        SafeFiles.write(
                folder.resolve("a.json"),
                Export.JSON.text(Project.sampleEntry(controller, "gray4").withName("<a & b>")));
        assertThat(run("plot %a.json -o %a.svg").status()
                        + run("plot %a.json -o %a.png").status())
                .isZero();
        assertThat(javax.xml.parsers.DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("a.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("<a & b>", "estimate");
        assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isEqualTo(2000);

        assertThat(run("trial %a.json --snapshot %glass.png --trace %trace.txt").out())
                .contains("gray pass: BUSY");
        BufferedImage glass = ImageIO.read(folder.resolve("glass.png").toFile());
        assertThat(IntStream.range(0, 4).map(bar -> glass.getRGB((2 * bar + 1) * glass.getWidth() / 8, 0) & 0xFF))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(Files.readAllLines(folder.resolve("trace.txt")))
                .allMatch(line -> line.startsWith("#") || line.matches("[0-9A-F ]+"))
                .last()
                .asString()
                .matches("10 0.|07 A5");
        assertThat(run("trial %a.json --image %glass.png").status()
                        + run("display %glass.png %a.png --mode partial").status())
                .isZero();
    }

    @Test
    void aTrialRefusesAnErrorUnlessForced() {
        write("bad.h", gray.waveform().withRail(0, 1, 0, Rail.VSH1).withTiming(0, 1, timing -> timing.withRuns(3)));
        assertThat(run("trial %bad.h --trace %t.txt"))
                .matches(run -> run.status() == 1 && run.err().contains("give --force"));
        assertThat(folder.resolve("t.txt")).doesNotExist();
        assertThat(run("trial %bad.h --force").status()).isZero();
        assertThat(run("trial %bad.h --force --panel gdey075t7").err()).contains("the LUT is for the SSD1677");
    }

    @Test
    void watchRunsEachSaveAndOutlivesABadOne() throws Exception {
        write("a.h", gray.waveform());
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(heard, true, StandardCharsets.UTF_8);
        Thread watcher = new Thread(() -> Cli.run(
                new Terminal(InputStream.nullInputStream(), stream, stream, false),
                "trial",
                folder + "/a.h",
                "--watch"));
        watcher.start();
        await(() -> heard.toString().contains("watching"));
        SafeFiles.write(folder.resolve("a.h"), "char lut[] = {");
        await(() -> heard.toString().contains("inklut: "));
        write("a.h", gray.waveform().withTiming(0, 0, timing -> timing.withRuns(4)));
        await(() -> heard.toString().contains("BUSY 980 ms"));
        watcher.interrupt();
        watcher.join();
        assertThat(heard.toString().split("gray pass")).hasSize(3);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void overAPipeCtrlCLeavesThePanelAsleepAndItsDriveIsRemembered() throws Exception {
        String link = "pipe:"
                + Run.java("bridge").stream().map(word -> "'" + word + "'").collect(Collectors.joining(" ")) + " # "
                + folder;
        Path trace = folder.resolve("trace.txt");
        Process trial = new ProcessBuilder(Run.java(
                        "trial",
                        Project.ROOT + "/samples/ssd1677.json#overlay",
                        "--watch",
                        "--link",
                        link,
                        "--trace",
                        trace.toString()))
                .start();
        assertThat(trial.errorReader().readLine()).startsWith("watching");
        trial.toHandle().destroy();
        trial.waitFor();
        assertThat(Files.readAllLines(trace)).last().isEqualTo("10 03");
        assertThat(new ValueStore(HomeFolder.folder().resolve("net-drive.json"), "inklut-net-drive")
                        .number("gdeq0426t82 on " + link, 0))
                .isEqualTo(1200);
        assertThat(Run.typing("\n", true, "trial", Project.ROOT + "/samples/ssd1677.json#overlay", "--link", link)
                        .err())
                .contains("press Enter");
    }

    @Test
    void withNoDisplayTheEditorSaysSoInOneLine() throws Exception {
        Assumptions.assumeTrue(
                System.getProperty("os.name").equals("Linux"), "skipped: other systems always have a display");
        ProcessBuilder builder = new ProcessBuilder(Run.java());
        builder.environment().keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
        Process editor = builder.start();
        assertThat(editor.errorReader().lines())
                .singleElement()
                .asString()
                .contains("needs a display", "list, show, check");
        assertThat(editor.waitFor()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR"})
    void outputIsTheSameInEveryLocale(String tag) {
        String line = "trial samples/uc8179.json#fast_bw --kind TRANSITION --pattern white";
        Run expected = run(line);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertThat(run(line)).isEqualTo(expected).matches(run -> run.out().matches("(?s).*row 2  0\\.01 .*"));
        } finally {
            Locale.setDefault(before);
        }
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; tries < 600 && !condition.getAsBoolean(); tries++) {
            Thread.sleep(50);
        }
        assertThat(condition.getAsBoolean()).isTrue();
    }

    private void write(String name, Waveform waveform) {
        SafeFiles.write(folder.resolve(name), Export.C.text(gray.withWaveform(waveform)));
    }

    private Run run(String line) {
        return Run.of(folder, line);
    }
}
