package dev.inklut.app.editor.window;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.waveform.Bytes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;

/** Edits to the list of waveforms, and the clipboard. */
public record WaveformActions(Session session, Dialogs dialogs) {

    void duplicate() {
        session.add("Duplicate waveform", List.of(session.entry().withPart(null)));
    }

    void resize(int length) {
        session.edit("Change length", waveform -> Bytes.resize(waveform, length));
    }

    void rename() {
        dialogs.askText("Name of the waveform", session.entry().name(), name -> {
            if (!name.equals(session.entry().name()) && Entry.find(session.entries.get(), name) != null) {
                dialogs.error("Another waveform is named " + name + ".");
            } else {
                session.replace("Rename", null, session.entry().withName(name));
            }
        });
    }

    void delete() {
        String name = session.entry().name();
        List<Entry> rest = session.entries.get().stream()
                .filter(entry -> !entry.name().equals(name))
                .map(entry -> name.equals(entry.revert()) ? entry.withRevert(null) : entry)
                .toList();
        if (rest.isEmpty()) {
            session.view.say("A document keeps at least one waveform");
        } else {
            session.change("Delete waveform", null, "", rest);
        }
    }

    void copyAsC() {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, Export.C.text(session.entry())));
        session.view.say("Copied " + session.entry().name() + " as C");
    }

    /** Pastes tables as new waveforms, or the first of them over the one that is shown. */
    void paste(boolean over) {
        try {
            List<Entry> pasted = Document.paste(
                    Objects.requireNonNullElse(Clipboard.getSystemClipboard().getString(), ""));
            if (over) {
                session.exchange("Paste", pasted.get(0).waveform());
            } else {
                session.add("Paste", pasted);
            }
        } catch (InputException e) {
            dialogs.error(e.getMessage() + "\n\nCopy a C array, or a LUT's bytes in hex, and paste again.");
        }
    }
}
