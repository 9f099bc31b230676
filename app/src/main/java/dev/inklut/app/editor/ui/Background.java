package dev.inklut.app.editor.ui;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;

/** Does slow work off the JavaFX thread, one job after another, and hands each result back to it. */
public final class Background implements AutoCloseable {
    public static final String THREAD_NAME = "inklut-editor";

    /** How long closing waits for work that is under way, so that work that hangs cannot keep the window open. */
    public static final Duration CLOSING_PATIENCE = Duration.ofSeconds(5);

    private final ExecutorService worker = Executors.newSingleThreadExecutor(Background::daemon);
    private final Consumer<Throwable> failures;

    public Background(Consumer<Throwable> failures) {
        this.failures = failures;
    }

    public static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, THREAD_NAME);
        thread.setDaemon(true);
        return thread;
    }

    public <T> void run(Supplier<T> work, Consumer<T> then) {
        run(work, then, failures);
    }

    public <T> void run(Supplier<T> work, Consumer<T> then, Consumer<Throwable> otherwise) {
        if (worker.isShutdown()) {
            return;
        }
        worker.execute(() -> {
            try {
                T result = work.get();
                Platform.runLater(() -> then.accept(result));
            } catch (RuntimeException | OutOfMemoryError e) {
                Platform.runLater(() -> otherwise.accept(e));
            }
        });
    }

    /** Lets a save that is under way finish. */
    @Override
    public void close() {
        worker.shutdown();
        try {
            worker.awaitTermination(CLOSING_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
