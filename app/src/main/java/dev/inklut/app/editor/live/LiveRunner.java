package dev.inklut.app.editor.live;

import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.device.CancelledException;
import dev.inklut.model.ink.Ink;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Works the attached panel on a thread of its own. Only the newest job waits, so edits that come during a refresh are
 * taken together after it, and none interrupts it.
 */
public final class LiveRunner implements AutoCloseable {
    /** How long the rails stay on for the next edit. */
    private static final int LINGER_SECONDS = 3;

    /** An empty one only wakes the thread. */
    private final BlockingQueue<Optional<Job>> waiting = new ArrayBlockingQueue<>(1);

    private final Thread thread = Background.daemon(this::serve);
    private final Function<Job, PanelConnection> opener;
    private final Listener listener;
    private volatile @Nullable PanelConnection connection;
    private volatile boolean cancelled;
    private volatile boolean closed;
    private volatile @Nullable Job last;

    /** Something to do on a panel. */
    public record Job(PanelConnection.Target target, Ink ink, Consumer<PanelConnection> work) {}

    /** Hears of each job, on the runner's thread. */
    public interface Listener {
        void started();

        void finished(PanelConnection connection);

        void failed(RuntimeException failure);
    }

    public LiveRunner(Function<Job, PanelConnection> opener, Listener listener) {
        this.opener = opener;
        this.listener = listener;
        thread.start();
    }

    public synchronized void submit(Job job) {
        waiting.clear();
        cancelled = false;
        waiting.add(Optional.of(job));
    }

    /** Has the panel that is open do something more; without one, nothing happens. */
    public void resume(Consumer<PanelConnection> work) {
        Job before = last;
        if (before != null && connection != null) {
            submit(new Job(before.target(), before.ink(), work));
        }
    }

    /** Stops the work in progress, pays an experiment back, puts the panel to sleep and lets go of the link. */
    public void cancel() {
        waiting.clear();
        cancelled = true;
        PanelConnection open = connection;
        if (open != null) {
            open.stop();
            Background.daemon(() -> release(open)).start();
        }
    }

    /** Returns once the panel is asleep, and lets a job finish keeping its trial. */
    @Override
    public void close() {
        closed = true;
        PanelConnection open = connection;
        cancel();
        release(open);
        waiting.offer(Optional.empty());
        try {
            thread.join(Background.CLOSING_PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve() {
        try {
            while (!closed) {
                Optional<Job> job =
                        Objects.requireNonNullElse(waiting.poll(LINGER_SECONDS, TimeUnit.SECONDS), Optional.empty());
                try {
                    job.ifPresentOrElse(this::perform, this::powerOff);
                } catch (RuntimeException e) {
                    release(connection);
                    listener.failed(e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void powerOff() {
        PanelConnection open = connection;
        if (open != null && !cancelled) {
            open.bench().power(false);
        }
    }

    private void perform(Job job) {
        PanelConnection open = connection;
        listener.started();
        if (open != null
                && (open.isStopped()
                        || last == null
                        || !last.target().equals(job.target())
                        || (job.target().link().isVirtual() && !last.ink().equals(job.ink())))) {
            try {
                if (!open.isStopped()) {
                    open.bench().revert();
                }
            } finally {
                release(open);
            }
            open = null;
        }
        last = job;
        open = open == null ? opener.apply(job) : open;
        connection = open;
        if (cancelled || closed) {
            throw new CancelledException();
        }
        job.work().accept(open);
        listener.finished(open);
    }

    private void release(@Nullable PanelConnection open) {
        if (open != null) {
            open.drop();
            synchronized (this) {
                connection = open.equals(connection) ? null : connection;
            }
        }
    }
}
