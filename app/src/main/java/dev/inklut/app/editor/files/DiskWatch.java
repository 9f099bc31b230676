package dev.inklut.app.editor.files;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.storage.FileStamp;
import dev.inklut.model.format.Document;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/** Reloads the open file when it changes on disk and no edits are pending. */
final class DiskWatch implements AutoCloseable {
    /** Not an animation, which would keep JavaFX ticking sixty times a second while nothing happens. */
    private static final Executor SOON =
            CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS, Platform::runLater);

    private final Session session;
    private final Background background;
    private boolean closed;
    private volatile @Nullable FileStamp taken;
    private boolean looking;

    DiskWatch(Session session, Background background) {
        this.session = session;
        this.background = background;
        session.dirty.addListener(unused -> taken = session.dirty.get() ? taken : null);
        SOON.execute(this::tick);
    }

    private void tick() {
        if (!closed) {
            SOON.execute(this::tick);
            look();
        }
    }

    private void look() {
        Document open = session.document.get().orElse(null);
        if (open == null || looking) {
            return;
        }
        looking = true;
        background.run(
                () -> {
                    FileStamp stamp = FileStamp.of(open.file());
                    boolean known = stamp.equals(taken);
                    taken = stamp;
                    return known ? open : open.reread();
                },
                onDisk -> {
                    looking = false;
                    if (!onDisk.equals(open) && session.document.get().equals(Optional.of(open))) {
                        take(onDisk);
                    }
                },
                failure -> {
                    looking = false;
                    session.view.say(String.valueOf(failure.getMessage()));
                });
    }

    private void take(Document onDisk) {
        if (onDisk.entries().isEmpty()) {
            session.view.say(session.title() + " changed on disk, and now holds no LUT that can be read");
        } else if (session.dirty.get()) {
            session.view.say(session.title() + " changed on disk; saving will merge the two");
        } else {
            session.rebase(onDisk);
            session.view.say("Reloaded " + session.title() + ", which changed on disk");
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
