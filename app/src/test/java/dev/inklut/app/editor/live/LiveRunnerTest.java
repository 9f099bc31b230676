package dev.inklut.app.editor.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.device.PanelConnection;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.trial.Progress;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LiveRunnerTest {
    private final Panel panel = Panels.of(Controllers.SSD1680);
    private final PanelConnection.Target target = new PanelConnection.Target(panel, Link.VIRTUAL, false);
    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    private final Semaphore refreshing = new Semaphore(0);
    private final Semaphore mayFinish = new Semaphore(0);
    private final AtomicReference<VirtualPanel> chip = new AtomicReference<>();
    private final LiveRunner runner = new LiveRunner(
            job -> new PanelConnection(
                    job.target(),
                    job.ink(),
                    new Progress() {
                        @Override
                        public void running(String what, double done) {
                            if (what.equals("gray pass") && done > 0 && refreshing.availablePermits() == 0) {
                                refreshing.release(2);
                                mayFinish.acquireUninterruptibly();
                            }
                        }

                        @Override
                        public void finished(Refresh refresh) {
                            events.add(refresh.what() + " " + Math.round(refresh.busyMs()));
                        }
                    },
                    bus -> chip.updateAndGet(old -> (VirtualPanel) bus),
                    warning -> {}),
            new LiveRunner.Listener() {
                @Override
                public void started() {}

                @Override
                public void finished(PanelConnection connection) {}

                @Override
                public void failed(RuntimeException failure) {
                    String message = failure.getMessage();
                    events.add(message);
                }
            });

    @Test
    void editsDuringARefreshBecomeOneTrialAfterItsRevert() throws InterruptedException {
        submit(5);
        refreshing.acquire();
        IntStream.of(8, 7, 6).forEach(this::submit);
        mayFinish.release();
        assertThat(List.of(next(), next(), next(), next()))
                .containsExactly("full refresh 2000", "gray pass 380", "revert 450", "gray pass 310");
        runner.close();
        assertThat(events).isEmpty();
        assertThat(chip.get().isAtRest()).isTrue();
    }

    @Test
    void aCancelRestsThePanelAndTheNextTrialWorks() throws InterruptedException {
        submit(5);
        refreshing.acquire();
        runner.cancel();
        submit(6);
        mayFinish.release();
        assertThat(Stream.generate(this::next).limit(5).takeWhile(event -> !event.equals("gray pass 390")))
                .hasSizeLessThan(5);
        runner.close();
        assertThat(chip.get().isAtRest()).isTrue();
    }

    @Test
    void closingWaitsForAJobThatStillWritesAfterThePanelsPart() throws InterruptedException {
        Semaphore drawn = new Semaphore(0);
        runner.submit(new LiveRunner.Job(target, InkModel.UNCALIBRATED, open -> {
            drawn.release();
            mayFinish.acquireUninterruptibly();
            events.add("written");
        }));
        drawn.acquire();
        CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS).execute(mayFinish::release);

        runner.close();

        assertThat(events).startsWith("written");
    }

    /** The overlay rests on ground for 220 ms, so that it outlasts a slice of the wait. */
    private void submit(int frames) {
        Trial trial = Trial.of(
                Project.sample("ssd1680", "overlay")
                        .withTiming(0, 0, timing -> timing.withFrames(2, frames))
                        .withTiming(0, 1, timing -> timing.withFrames(0, 22)),
                Project.sample("ssd1680", "overlay_revert"));
        runner.submit(new LiveRunner.Job(
                target, InkModel.UNCALIBRATED, open -> open.bench().pass(trial)));
    }

    private String next() {
        try {
            return events.poll(30, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
