package dev.inklut.app.bench;

import atlantafx.base.theme.PrimerLight;
import dev.inklut.app.core.Start;
import dev.inklut.app.editor.Workbench;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.SystemChoosers;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;

/** Opens an empty window or the editor, renders it once, perhaps edits, and ends. */
final class EditorProbe {
    private EditorProbe() {}

    public static void main(String[] args) {
        Platform.startup(() -> {
            Stage stage = new Stage();
            if (args[0].equals("empty")) {
                Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
                stage.setScene(new Scene(new Pane(), 1280, 720));
                stage.show();
                stage.getScene().snapshot(null);
                Runtime.getRuntime().halt(0);
            }
            Session session = new Workbench(stage, Start.BARE, new SystemChoosers(stage)).session();
            stage.getScene().snapshot(null);
            if (args[0].equals("ready")) {
                Runtime.getRuntime().halt(0);
            }
            new Thread(() -> edit(stage.getScene(), session)).start();
        });
    }

    private static void edit(Scene scene, Session session) {
        Waveform usual = Project.sample("ssd1677", "gray4");
        measure("edit to repainted timeline, usual table", scene, "#canvas", session, usual);
        measure(
                "edit to repainted timeline, longest table",
                scene,
                "#canvas",
                session,
                RandomTables.longest(Controllers.SSD1677));
        measure("edit to repainted preview of 800 x 480", scene, "#preview", session, usual);
        IntStream.range(0, 10_000).forEach(count -> onFx(() -> change(session, usual, count)));
        try (Stream<String> status = Files.lines(Path.of("/proc/self/status"))) {
            Timings.report(
                    "editor resident after 10,000 edits",
                    "%d MB",
                    Long.parseLong(status.filter(line -> line.startsWith("VmRSS"))
                                    .findFirst()
                                    .orElseThrow()
                                    .replaceAll("\\D", ""))
                            >> 10);
        } catch (IOException e) {
            Timings.report("editor resident after 10,000 edits", "not known on this system");
        }
        Runtime.getRuntime().halt(0);
    }

    /** A snapshot renders at once, so it shows what a repaint costs. Pulses between edits draw the rest of the window. */
    private static void measure(String what, Scene scene, String id, Session session, Waveform waveform) {
        AtomicReference<WritableImage> image = new AtomicReference<>();
        double[] ms = new double[500];
        for (int count = 0; count < ms.length; count++) {
            int edit = count;
            LockSupport.parkNanos(40_000_000);
            onFx(() -> ms[edit] = Timings.of(0, 1, () -> {
                change(session, waveform, edit);
                image.set(scene.lookup(id).snapshot(null, image.get()));
            })[0]);
        }
        double[] warm = Arrays.stream(ms).skip(200).sorted().toArray();
        Timings.report(
                what,
                "%.1f ms at the 95th percentile, %.1f ms median",
                Timings.percentile(warm, 95),
                Timings.percentile(warm, 50));
    }

    private static void change(Session session, Waveform waveform, int count) {
        session.edit(
                "Edit",
                old -> waveform.withTiming(
                        0, 1, timing -> timing.withFrames(3, timing.frames().get(3) - count % 4)));
    }

    private static void onFx(Runnable work) {
        CompletableFuture.runAsync(work, Platform::runLater).join();
    }
}
