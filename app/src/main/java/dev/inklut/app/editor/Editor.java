package dev.inklut.app.editor;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.state.StartOptions;
import dev.inklut.app.editor.ui.SystemChoosers;
import dev.inklut.app.sketch.PlainSketch;
import dev.inklut.model.format.Document;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.stage.Stage;

/** The one door from the command line to JavaFX, which is not loaded until it is used. */
public final class Editor {

    private Editor() {}

    /** Runs the editor until it is closed. Returns false if no display could be opened. */
    public static boolean run(StartOptions start) {
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        // The first analysis and the toolkit each take a while to load, and need nothing of each other.
        CompletableFuture<Session> session = CompletableFuture.supplyAsync(Session::new);
        try {
            Platform.startup(() -> {
                try {
                    Stage stage = new Stage();
                    Session opened = session.join();
                    SystemChoosers choosers = new SystemChoosers(
                            stage,
                            () -> opened.view
                                    .sketch
                                    .get()
                                    .map(PlainSketch::program)
                                    .or(() -> opened.document.get().map(Document::file)));
                    Workbench workbench = new Workbench(stage, opened, start, choosers);
                    stage.showingProperty().addListener((property, was, showing) -> closed.complete(true));
                    Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> workbench.report(failure));
                } catch (RuntimeException e) {
                    closed.completeExceptionally(e);
                }
            });
        } catch (UnsupportedOperationException e) {
            return false;
        }

        return closed.join();
    }
}
