package dev.inklut.app.bench;

import dev.inklut.app.editor.Workbench;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.state.StartOptions;
import dev.inklut.app.editor.ui.SystemChoosers;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.image.WritableImage;
import javafx.scene.shape.Rectangle;
import javafx.stage.Stage;

/** Opens the editor in a process of its own, edits, and prints what that took. */
final class EditorProbe {
    private static final int WARM_UPS = 200;
    private static final int RUNS = 300;

    private final AtomicReference<Runnable> atNextPulse = new AtomicReference<>();
    private final Session session;
    private final Node timeline;
    private WritableImage rendered;

    private EditorProbe() {
        Stage stage = new Stage();
        session = new Session();
        new Workbench(stage, session, StartOptions.BARE, new SystemChoosers(stage, Optional::empty));
        timeline = stage.getScene().lookup("#canvas");
        stage.getScene().addPreLayoutPulseListener(() -> {
            Runnable work = atNextPulse.getAndSet(null);
            if (work != null) {
                work.run();
            }
        });
    }

    public static void main(String[] args) throws IOException {
        CompletableFuture<EditorProbe> opened = new CompletableFuture<>();
        Platform.startup(() -> opened.complete(new EditorProbe()));
        try {
            opened.join().run();
        } finally {
            Platform.exit();
        }
    }

    private void run() throws IOException {
        Waveform usual = Project.sample("ssd1677", "gray4");
        Waveform longest = RandomTables.longest(Controllers.SSD1677);
        measure("edit to rendered timeline, usual LUT", count -> untilRendered(() -> edit(usual, count)));
        measure("edit to rendered timeline, longest LUT", count -> untilRendered(() -> edit(longest, count)));
        measure("edit to repainted window, usual LUT", count -> untilPainted(() -> edit(usual, count)));
        measure("edit to repainted window, longest LUT", count -> untilPainted(() -> edit(longest, count)));
        onFx(() -> edit(usual, 0));
        measure(
                "new levels to repainted preview of 800 x 480",
                count -> untilPainted(() -> session.view.movePlayhead(count % 100 + 300)));
        measureLargeView(usual);
        IntStream.range(0, 10_000).forEach(count -> onFx(() -> edit(usual, count)));
        Path status = Path.of("/proc/self/status");
        if (Files.exists(status)) {
            Timings.report(
                    "editor resident after 10,000 edits",
                    "%d MB",
                    Long.parseLong(Files.readString(status).replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1")) >> 10);
        }
    }

    /** Each edit moves a gray, so the whole page is painted again. */
    private void measureLargeView(Waveform usual) {
        IntConsumer moveGray = count ->
                session.edit("Edit", old -> usual.withTiming(0, 1, timing -> timing.withFrames(1, 4 + count % 4)));
        onFx(() -> {
            session.view.showPicture(TestPattern.TEXT);
            session.view.showLargeGlass(true);
        });
        measure(
                "edit to repainted window, large view over the grid",
                count -> untilPainted(() -> moveGray.accept(count)));
        onFx(() -> session.view.fillWindowWithGlass(true));
        measure("edit to repainted window, large view filling it", count -> untilPainted(() -> moveGray.accept(count)));
        onFx(() -> {
            session.view.showPicture(TestPattern.LEVELS);
            session.view.showLargeGlass(false);
        });
    }

    private void measure(String what, IntToDoubleFunction timed) {
        IntStream.range(0, WARM_UPS).forEach(timed::applyAsDouble);
        double[] ms = IntStream.range(0, RUNS).mapToDouble(timed).sorted().toArray();
        Timings.report(
                what,
                "%.1f ms at the 95th percentile, %.1f ms median",
                Timings.percentile(ms, 95),
                Timings.percentile(ms, 50));
    }

    /** Every pane takes the change and is laid out, but only the timeline is drawn. The rest is drawn between changes. */
    private double untilRendered(Runnable change) {
        LockSupport.parkNanos(50_000_000);
        return CompletableFuture.supplyAsync(
                        () -> Timings.once(() -> {
                            change.run();
                            rendered = timeline.snapshot(null, rendered);
                        }),
                        Platform::runLater)
                .join();
    }

    /** The change starts a pulse. A snapshot of one pixel then queues behind that pulse's painting, and so waits for it. */
    private double untilPainted(Runnable change) {
        CompletableFuture<Double> ms = new CompletableFuture<>();
        atNextPulse.set(() -> {
            long start = System.nanoTime();
            change.run();
            Platform.runLater(() -> {
                new Rectangle(1, 1).snapshot(null, null);
                ms.complete((System.nanoTime() - start) / 1e6);
            });
        });
        Platform.runLater(Platform::requestNextPulse);
        return ms.join();
    }

    private void edit(Waveform waveform, int count) {
        session.edit(
                "Edit",
                old -> waveform.withTiming(
                        0, 1, timing -> timing.withFrames(3, timing.frames().get(3) - count % 4)));
    }

    private static void onFx(Runnable work) {
        CompletableFuture.runAsync(work, Platform::runLater).join();
    }
}
