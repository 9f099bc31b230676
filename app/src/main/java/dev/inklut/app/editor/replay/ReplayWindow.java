package dev.inklut.app.editor.replay;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.editor.ui.WindowSizes;
import dev.inklut.device.host.SourceMap;
import dev.inklut.model.format.Document;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The window that shows the trace that was opened last, or the last run, beside the editor's own. */
public final class ReplayWindow {
    private final Stage owner;
    private final Session session;
    private final Background background;
    private @Nullable Stage stage;
    private @Nullable ReplaySource last;

    public ReplayWindow(Stage owner, Session session, Background background) {
        this.owner = owner;
        this.session = session;
        this.background = background;
        session.trace.addListener((property, was, trace) ->
                Platform.runLater(() -> show(trace.map(this::of).orElse(null))));
    }

    private ReplaySource of(Document trace) {
        return new ReplaySource(
                String.valueOf(trace.file().getFileName()),
                trace.recording().orElseThrow(),
                SourceMap.NONE,
                null,
                "",
                (name, then) -> {
                    session.select(name);
                    then.run();
                });
    }

    /** Opens it again on what it showed last, and returns whether there is such a thing. */
    public boolean reopen() {
        show(last);
        return last != null;
    }

    /** Opens it anew; closes it if there is nothing to show. */
    public void show(@Nullable ReplaySource source) {
        Optional.ofNullable(stage).ifPresent(Stage::hide);
        last = source;
        if (source == null) {
            return;
        }
        Stage opened = new Stage();
        Scene scene = new Scene(
                Views.load(
                        ReplayController.class,
                        List.of(new ReplayController(
                                source,
                                session.ink().model(),
                                background,
                                name -> {
                                    opened.hide();
                                    source.tableOpener().accept(name, () -> {});
                                    session.view.say("View ▸ Replay leads back to the trace");
                                },
                                seen -> {
                                    opened.hide();
                                    if (!CycleAdoption.adopt(session, seen)) {
                                        source.tableOpener()
                                                .accept(seen.plan().lead(), () -> CycleAdoption.adopt(session, seen));
                                    }
                                }))),
                1160,
                620);
        scene.getStylesheets().add(Views.resource("editor.css"));
        Views.onEscape(scene.getRoot(), opened::hide);
        opened.initOwner(owner);
        opened.setScene(scene);
        opened.setTitle(source.title() + " — Replay");
        opened.show();
        WindowSizes.hold(opened);
        WindowSizes.centre(opened, owner);
        stage = opened;
    }
}
