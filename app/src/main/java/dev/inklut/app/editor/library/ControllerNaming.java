package dev.inklut.app.editor.library;

import dev.inklut.app.diagnostics.Failures;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.util.function.Consumer;

/** Names the controller of the table that is shown. In a user's source the bytes are read anew; elsewhere the rows are carried over. */
public record ControllerNaming(Session session, Dialogs dialogs, Background background) {
    /** Runs {@code done} afterwards, whether or not anything changed. */
    void choose(Controller controller, Runnable done) {
        Entry shown = session.entry();
        Document open = session.document
                .get()
                .filter(document -> !document.holdsEverything() && Entry.find(document.entries(), shown.name()) != null)
                .orElse(null);
        Consumer<Throwable> refuse = failure -> {
            dialogs.error(Failures.describe(failure, "Internal error"));
            done.run();
        };
        if (open != null) {
            background.run(
                    () -> reread(open, shown.name(), controller),
                    document -> {
                        adopt(document, shown);
                        done.run();
                    },
                    refuse);
            return;
        }
        try {
            Controller wanted =
                    shown.waveform().controller().isThreeColour() ? Controllers.inThreeColours(controller) : controller;
            session.edit("Change controller", waveform -> Controllers.carry(waveform, wanted));
        } catch (InputException e) {
            refuse.accept(e.at(shown.name()));
        }
    }

    private static Document reread(Document open, String name, Controller controller) {
        Document document = open.readAs(name, controller.id());
        Entry read = Entry.find(document.entries(), name);
        if (read == null || !read.waveform().controller().id().equals(controller.id())) {
            throw new InputException("The " + controller.displayName() + " has no LUT of the shape of " + name + ".");
        }
        return document;
    }

    private void adopt(Document document, Entry shown) {
        String name = shown.name();
        if (document.named(name).waveform().controller().equals(shown.waveform().controller())) {
            session.rebase(document);
        } else if (shown.sameAs(Entry.find(session.saved(), name))) {
            session.reinterpret(document, name);
        } else {
            dialogs.dare(
                    "Discard the edits to " + name + "?",
                    "Another controller reads its bytes in another way.",
                    new Dialogs.Answer("Discard", () -> session.reinterpret(document, name)));
        }
    }
}
