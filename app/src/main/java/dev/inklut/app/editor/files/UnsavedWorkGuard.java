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
        whenEditsAreSaved(() -> whenReadingsAreKept(then));
    }

    /** Saving a tuned LUT into source code asks nothing about its readings, since they are needed only for later tuning. */
    private void whenReadingsAreKept(Runnable then) {
        List<String> owners = readings.owners();
        if (owners.isEmpty()) {
            then.run();
            return;
        }
        dialogs.ask(
                "Keep your readings of the glass?",
                session.title() + " has no room for the gray levels that you measured for "
                        + Figures.series(owners, "and")
                        + ". A copy, as an Inklut document, holds them, so you can go on tuning later.",
                new Dialogs.Answer("Save a copy", () -> copies.saveCopy(copied -> whenSaved(then))),
                new Dialogs.Answer("Discard", () -> {
                    readings.settle(session.entries.get());
                    then.run();
                }));
    }

    private void whenEditsAreSaved(Runnable then) {
        if (!session.dirty.get()) {
            then.run();
            return;
        }
        dialogs.ask(
                "Save the changes to " + session.title() + "?",
                changed(),
                new Dialogs.Answer("Save", () -> saver.save(copied -> afterSaving(copied, then))),
                discard(then));
    }

    /** A save may leave edits behind: those that the file cannot hold, and those that were made while it ran. */
    private void afterSaving(List<Entry> copied, Runnable then) {
        if (!session.dirty.get()) {
            then.run();
        } else if (Merge.same(copied, session.entries.get())) {
            session.discardEdits();
            then.run();
        } else {
            dialogs.ask(
                    "Some changes are not in " + session.title(),
                    changed() + " A copy, as an Inklut document, holds everything.",
                    new Dialogs.Answer("Save a copy", () -> copies.saveCopy(now -> afterSaving(now, then))),
                    discard(then));
        }
    }

    private Dialogs.Answer discard(Runnable then) {
        return new Dialogs.Answer("Discard", () -> {
            session.discardEdits();
            then.run();
        });
    }

    private String changed() {
        return "Not saved yet: " + TableChange.names(TableChange.between(session.saved(), session.entries.get())) + ".";
    }
}
