package dev.inklut.app.editor.files;

import dev.inklut.app.analysis.TableChange;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Merge;
import dev.inklut.model.text.Figures;
import java.util.List;

/**
 * Stands before everything that would close the open LUTs. The way on is free only once every edit is in the file, is in
 * a copy, or was discarded with the button that says so.
 */
record UnsavedWorkGuard(Session session, Dialogs dialogs, Saver saver, CopyWriter copies, UnkeptReadings readings) {
    boolean wouldLoseWork() {
        return session.dirty.get() || !readings.owners().isEmpty();
    }

    /** Goes on at once if nothing would be lost, and else after asking. The session is then without unsaved edits. */
    void whenSaved(Runnable then) {
        if (!session.dirty.get()) {
            afterSaving(List.of(), then);
            return;
        }
        dialogs.ask(
                "Save the changes to " + session.title() + "?",
                changed(),
                new Dialogs.Answer("Save", () -> saver.save(copied -> afterSaving(copied, then))),
                discard(then));
    }

    /** A save may leave work behind: what the file cannot hold, and edits that were made while it ran. */
    private void afterSaving(List<Entry> copied, Runnable then) {
        if (session.dirty.get() && !Merge.same(copied, session.entries.get())) {
            dialogs.ask(
                    "Some changes are not in " + session.title(),
                    changed() + " A copy, as an Inklut document, holds everything.",
                    saveCopy(then),
                    discard(then));
        } else if (!readings.owners().isEmpty()) {
            askAboutReadings(copied, then);
        } else {
            if (session.dirty.get()) {
                session.discardEdits();
            }
            then.run();
        }
    }

    /** This is asked on leaving, and not at each save, since the readings are needed only for later tuning. */
    private void askAboutReadings(List<Entry> copied, Runnable then) {
        dialogs.ask(
                "Keep your readings of the glass?",
                session.title() + " has no room for the gray levels that you measured for "
                        + Figures.series(readings.owners(), "and")
                        + ". A copy, as an Inklut document, holds them, so you can go on tuning later.",
                saveCopy(then),
                new Dialogs.Answer("Discard", () -> {
                    readings.settle(session.entries.get());
                    afterSaving(copied, then);
                }));
    }

    private Dialogs.Answer saveCopy(Runnable then) {
        return new Dialogs.Answer("Save a copy", () -> copies.saveCopy(copied -> afterSaving(copied, then)));
    }

    private Dialogs.Answer discard(Runnable then) {
        return new Dialogs.Answer("Discard", () -> {
            session.discardEdits();
            afterSaving(List.of(), then);
        });
    }

    private String changed() {
        return "Not saved yet: " + TableChange.names(TableChange.between(session.saved(), session.entries.get())) + ".";
    }
}
