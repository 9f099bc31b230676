package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.storage.DebtJournal;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.virtual.Glass;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.command.Event;
import dev.inklut.model.command.TraceText;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An experiment that is cut off. The traces are played on the emulator, which is the judge of the net drive. */
class PayBackTest extends OwnHome {
    private static final Panel PANEL = Panels.of(Controllers.SSD1680);
    private static final double ONE_FRAME_VOLT_MS = 15 * 10;

    @Test
    void ctrlCPaysBackBeforeTheProgramEnds() throws Exception {
        Process trial = heldForSomePages();
        trial.toHandle().destroy();
        assertThat(trial.inputReader().lines()).anyMatch(line -> line.contains("pay-back"));
        trial.waitFor();
        assertThat(worstVoltMs("cut.trace")).isLessThanOrEqualTo(ONE_FRAME_VOLT_MS);
        assertThat(DebtJournal.owners(fault -> {})).isEmpty();
    }

    @Test
    void aChartThatWasKeptIsPaidBackFromItsJournalOnce() throws IOException {
        succeeding("trial samples/ssd1680.json#overlay --pattern hold --pages 5 --keep --trace %kept.trace");
        assertThat(worstVoltMs("kept.trace")).isGreaterThan(1000);
        assertThat(succeeding("clean --pay-back").err())
                .contains("inklut clean --pay-back --panel weact-213 --link virtual");
        assertThat(succeeding("clean --pay-back --panel weact-213 --trace %paid.trace")
                        .out())
                .contains("is paid back");
        assertThat(worstVoltMs("kept.trace", "paid.trace")).isLessThanOrEqualTo(ONE_FRAME_VOLT_MS);
        assertThat(succeeding("clean --pay-back --panel weact-213").out()).contains("Nothing is owed");
    }

    @Test
    void afterACutCableTheJournalIsPaid() throws IOException {
        Path cut = Files.createFile(folder.resolve("cut"));
        String link = "pipe:if [ -e " + cut + " ]; then dd bs=1 count=20000 2>/dev/null; else cat; fi | "
                + String.join(" ", Run.java("bridge", "--link", "virtual"));
        Run trial = Run.typing(
                "",
                false,
                "trial",
                Project.ROOT + "/samples/ssd1680.json#overlay",
                "--pattern",
                "hold",
                "--link",
                link,
                "--trace",
                folder + "/cut.trace");
        assertThat(trial.status()).isEqualTo(Cli.FOUND_OR_FAILED);
        assertThat(trial.err()).contains("was not paid back", "inklut clean --pay-back");
        assertThat(worstVoltMs("cut.trace")).isGreaterThan(1000);
        Files.delete(cut);
        Run clean = Run.typing(
                "",
                false,
                "clean",
                "--pay-back",
                "--panel",
                PANEL.id(),
                "--link",
                link,
                "--trace",
                folder + "/paid.trace");
        assertThat(clean.out()).as(clean.err()).contains("is paid back");
        assertThat(worstVoltMs("cut.trace", "paid.trace")).isLessThanOrEqualTo(ONE_FRAME_VOLT_MS);
    }

    @Test
    void aSweepIsCleanedUpWithOrWithoutItsJournal() throws IOException {
        succeeding("sweep --panel weact-213 --keep --trace %kept.trace");
        succeeding("sweep --panel weact-213 --clean-up --trace %paid.trace");
        succeeding("sweep --panel weact-213 --clean-up --trace %unknown.trace");
        assertThat(worstVoltMs("kept.trace", "paid.trace")).isLessThanOrEqualTo(ONE_FRAME_VOLT_MS);
        assertThat(worstVoltMs("kept.trace", "unknown.trace")).isLessThanOrEqualTo(ONE_FRAME_VOLT_MS);
    }

    @Test
    void versionOneOfAJournalOpensWhole() throws IOException {
        succeeding("trial samples/ssd1680.json#overlay --pattern changes --keep --trace %kept.trace");
        Path journal = folder.resolve("home/pay-back").toFile().listFiles()[0].toPath();
        Files.copy(
                Project.ROOT.resolve("app/src/test/resources/formats/pay-back-v1.json"),
                journal,
                StandardCopyOption.REPLACE_EXISTING);
        succeeding("clean --pay-back --panel weact-213 --trace %paid.trace");
        assertThat(worstVoltMs("kept.trace", "paid.trace")).isLessThanOrEqualTo(ONE_FRAME_VOLT_MS);
    }

    private Process heldForSomePages() throws IOException {
        Process trial = new ProcessBuilder(Run.java(
                        "trial",
                        Project.ROOT + "/samples/ssd1680.json#overlay",
                        "--pattern",
                        "hold",
                        "--pages",
                        "5000",
                        "--trace",
                        folder.resolve("cut.trace").toString()))
                .start();
        assertThat(trial.inputReader().lines().anyMatch(line -> line.contains("page 6 of")))
                .isTrue();
        return trial;
    }

    /** Each run has an emulator of its own, and what they leave on a pixel adds up. */
    private double worstVoltMs(String... traces) throws IOException {
        List<Glass> runs = new ArrayList<>();
        for (String trace : traces) {
            VirtualPanel chip = VirtualPanel.of(PANEL, InkModel.UNCALIBRATED);
            for (Event event : TraceText.read(Files.readString(folder.resolve(trace)))) {
                switch (event.kind) {
                    case COMMAND -> chip.command(event.code, event.data());
                    case RESET -> chip.reset(10, 10);
                    default -> chip.pause((int) Math.ceil(Math.max(event.ms, chip.busyLeftMs())));
                }
            }
            runs.add(chip.glass());
        }
        return IntStream.range(0, PANEL.width() * PANEL.height())
                .mapToDouble(at -> Math.abs(runs.stream()
                        .mapToDouble(glass -> glass.netVoltMs(at % PANEL.width(), at / PANEL.width()))
                        .sum()))
                .max()
                .orElseThrow();
    }
}
