package dev.inklut.app.editor.files;

import dev.inklut.app.core.FileStamp;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.model.format.Document;
import java.util.Optional;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** Reloads the open file when it changes on disk and no edits are pending. */
final class DiskWatch implements AutoCloseable {
    private final Session session;
    private final Background background;
    private final Timeline timer = new Timeline(new KeyFrame(Duration.millis(500), event -> look()));
    private volatile @Nullable FileStamp taken;
    private boolean looking;

    DiskWatch(Session session, Background background) {
        this.session = session;
        this.background = background;
        session.dirty.addListener(unused -> taken = session.dirty.get() ? taken : null);
        timer.setCycleCount(Animation.INDEFINITE);
        timer.play();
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
                    session.message.set(failure.getMessage());
                });
    }

    private void take(Document onDisk) {
        if (onDisk.entries().isEmpty()) {
            session.message.set(session.title() + " changed on disk, and now holds no table that can be read");
        } else if (session.dirty.get()) {
            session.message.set(session.title() + " changed on disk; saving will merge the two");
        } else {
            session.rebase(onDisk);
            session.message.set("Reloaded " + session.title() + ", which changed on disk");
        }
    }

    @Override
    public void close() {
        timer.stop();
    }
}
