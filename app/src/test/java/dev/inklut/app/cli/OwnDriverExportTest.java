package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.ImageFiles;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.command.Event;
import dev.inklut.model.command.TraceText;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.waveform.Controller;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Exported code, built and run against the emulator as the user's own. */
class OwnDriverExportTest extends OwnHome {
    @ParameterizedTest
    @CsvSource({"ssd1680,gray4", "ssd1683,gray4", "ssd1677,gray4", "uc8179,gray4", "ssd1680,overlay", "uc8179,overlay"})
    void thePanelClassPlaysTheFastLutThroughHibernationAndShowsGrays(String chip, String gray) throws IOException {
        Tools.require("g++");
        Path sketch = Files.createDirectory(folder.resolve("pages"));
        for (String file : List.of("pages.ino", "SmallPanel.h")) {
            Files.copy(Project.ROOT.resolve("app/src/test/resources/gxepd2/" + file), sketch.resolve(file));
        }
        String sample = "samples/" + chip + ".json#";
        assertThat(succeeding("export " + sample + "fast_bw " + sample + gray + " --to gxepd2 -o %pages/InklutPanel.h")
                        .err())
                .contains("this is for the panel", "GxEPD2_BW<InklutPanel<GxEPD2_");
        String run = "run %pages --controller " + chip + " --size 64x40 --json --snapshot %glass.png -D IS_SSD="
                + chip.startsWith("ssd") + " -D X_IN_PIXELS=" + chip.equals("ssd1677");
        Run fast = succeeding(run);
        assertThat(fast.graveFindings()).isEmpty();
        assertThat(fast.json().get("refreshes"))
                .extracting(refresh -> refresh.get("waveform").isNull())
                .containsExactly(true, false, false);
        assertThat(levelsAt(12, 4, 12, 20, 28))
                .zipSatisfy(
                        List.of(0.0, 1.0, 0.0, 1.0),
                        (level, wanted) -> assertThat(level).isCloseTo(wanted, within(0.05)));
        succeeding(run + " -D GRAY");
        List<Double> bars = levelsAt(30, 8, 24, 40, 56);
        assertThat(bars).isSorted().doesNotHaveDuplicates();
        assertThat(bars.get(3) - bars.get(0)).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @MethodSource("controllers")
    void bothSendersSendWhatDrawsTheLutsLevels(Controller chip) throws Exception {
        Tools.require("g++");
        Panel panel = Panels.of(chip);
        String refs = "export samples/" + chip.id() + ".json#fast_bw --panel " + panel.id();
        succeeding(refs + " --to sender-c -o %luts.h");
        succeeding(refs + " --to sender-python -o %luts.py");
        Files.writeString(folder.resolve("main.c"), """
            #include <stdio.h>
            #include "luts.h"
            static void command(uint8_t code) { printf("\\n%02X", code); }
            static void data(uint8_t byte) { printf(" %02X", byte); }
            static void wait(void) { printf("\\n# wait"); }
            int main(void) { fast_bw_play(command, data, wait); return 0; }
            """);
        String sent = output("sh", "-c", "gcc -std=c99 -Wall -Wextra -Werror main.c -o main && ./main");
        assertThat(
                        output(
                                "python3",
                                "-c",
                                "import luts; p = lambda text: print(text, end=''); luts.fast_bw_play(lambda c: p('\\n%02X' % c), lambda b: p(' %02X' % b), lambda: p('\\n# wait'))"))
                .isEqualTo(sent);

        VirtualPanel emulator = VirtualPanel.of(panel, InkModel.UNCALIBRATED);
        Bench bench = new Bench(panel, emulator, Bench.Options.DEFAULT);
        bench.display(TestPattern.WHITE, Mode.FULL, null);
        bench.power(false);
        byte[] black = new byte[panel.lineBytes() * (chip.hasGroupRates() ? panel.height() : panel.gates())];
        byte[] white = new byte[black.length];
        Arrays.fill(white, (byte) 0xFF);
        boolean ssd = Files.readString(folder.resolve("luts.h")).contains("(command 0x24)");
        // The SSD1608 and the IL3895 have no command for the old plane, which is what they last showed.
        if (!Set.of("ssd1608", "il3895").contains(chip.id())) {
            emulator.command(ssd ? 0x26 : 0x10, white);
        }
        emulator.command(ssd ? 0x24 : 0x13, black);
        for (Event event : TraceText.read(sent)) {
            if (event.kind == Event.Kind.COMMAND) {
                emulator.command(event.code, event.data());
            } else {
                emulator.awaitIdle(10_000);
            }
        }
        assertThat(emulator.glass().level(10, 10)).isLessThan(0.1);
        assertThat(emulator.areRailsOn()).isFalse();
    }

    @Test
    void oneDriverHoldsAFastLutAndTwoWithGrays() throws Exception {
        Tools.require("g++");
        succeeding(
                "export samples/ssd1680.json#fast_bw samples/ssd1680.json#gray4 samples/ssd1680.json#overlay --to c-driver -o %epd.c");
        assertThat(output("sh", "-c", "gcc -std=c99 -Wall -Wextra -Werror -c epd.c && nm epd.o"))
                .contains("T epd_turn\n", "T epd_show\n", "T epd_show_overlay\n", "T epd_revert\n");
        succeeding("export samples/ssd1680.json#fast_bw samples/ssd1680.json#gray4 --to c -o %both.h");
        assertThat(Document.open(folder.resolve("both.h")).entries())
                .extracting(Entry::name)
                .containsExactly("fast_bw", "gray4");
        assertThat(folder.resolve("both.h")).content().contains("153 bytes to command 0x32, 1 byte to command 0x3F");
    }

    static List<Controller> controllers() {
        return Controllers.ALL;
    }

    private List<Double> levelsAt(int y, int... xs) {
        GrayImage light = ImageFiles.luminance(folder.resolve("glass.png"), 1000);
        return IntStream.of(xs)
                .mapToObj(x -> Lightness.lightness(light.at(x, y)) / 100)
                .toList();
    }

    private String output(String... command) throws Exception {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(text).isZero();
        return text;
    }
}
