package dev.inklut.app.editor.replay;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.format.Document;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The window that shows the trace that was opened last, beside the editor's own. */
public final class ReplayWindow {
    private final Stage owner;
    private final Session session;
    private final Background background;
    private @Nullable Stage stage;

    public ReplayWindow(Stage owner, Session session, Background background) {
        this.owner = owner;
        this.session = session;
        this.background = background;
        session.trace.addListener((property, was, trace) -> Platform.runLater(this::show));
    }

    /** Opens it anew on the session's trace; closes it if there is none. */
    public void show() {
        Optional.ofNullable(stage).ifPresent(Stage::hide);
        Document trace = session.trace.get().orElse(null);
        if (trace == null) {
            return;
        }
        Stage opened = new Stage();
        Scene scene = new Scene(
                Views.load(
                        ReplayController.class,
                        List.of(new ReplayController(
                                trace.recording().orElseThrow(), session.ink().model(), background, name -> {
                                    session.select(name);
                                    opened.hide();
                                    session.view.say("View ▸ Replay leads back to the trace");
                                }))),
                1160,
                620);
        scene.getStylesheets().add(Views.resource("editor.css"));
        scene.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                opened.hide();
            }
        });
        opened.initOwner(owner);
        opened.setScene(scene);
        opened.setTitle(trace.file().getFileName() + " — Replay");
        opened.show();
        stage = opened;
    }
}
