package dev.inklut.app.editor.files;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.saving.ChangedLines;
import dev.inklut.app.saving.PendingOverwrite;
import dev.inklut.app.saving.StaleComments;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Merge;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;

/** Saves in place: looks at the disk, merges, says what will happen, and only then writes. */
record Saver(Session session, Dialogs dialogs, Background background, BooleanProperty preview, CopyWriter copies) {
    private record Plan(
            PendingOverwrite overwrite,
            List<String> forViewer,
            List<ChangedLines.Line> lines,
            Optional<String> comments) {}

    /**
     * Saves, unless the user cancels. Edits that the file cannot hold stay unsaved.
     *
     * @param then runs once something is written. It receives all entries if those that the file lacks went into
     *     another file, and else none
     */
    void save(Consumer<List<Entry>> then) {
        Document open = session.document.get().orElse(null);
        if (open == null) {
            copies.saveAs(() -> then.accept(List.of()));
        } else {
            step(open::reread, onDisk -> merge(onDisk, then), then);
        }
    }

    /** Does slow work for a save. Its result means nothing if another file has been opened meanwhile. */
    private <T> void step(Supplier<T> work, Consumer<T> next, Consumer<List<Entry>> then) {
        Object opening = session.opening();
        background.run(
                work,
                result -> {
                    if (opening.equals(session.opening())) {
                        next.accept(result);
                    }
                },
                failure -> offerCopy(failure, then));
    }

    private void merge(Document onDisk, Consumer<List<Entry>> then) {
        Document open = session.document.get().orElseThrow();
        List<String> conflicts = Merge.of(open.entries(), session.editsTo(open), onDisk.entries())
                .conflicts();
        if (onDisk.entries().isEmpty()) {
            offerCopy(new InputException(open.file() + ": no longer holds any LUT"), then);
        } else if (conflicts.isEmpty()) {
            saveOver(onDisk, then);
        } else {
            String names = Figures.series(conflicts, "and");
            dialogs.ask(
                    names + " changed on disk too",
                    "Reload takes " + names + " from the disk, and keeps your other edits. Undo takes that back.\n\n"
                            + "Save mine writes your version over that change. The rest of the file keeps what is on disk.",
                    copy(then),
                    new Dialogs.Answer("Save mine", () -> saveOver(onDisk, then)),
                    new Dialogs.Answer("Reload", () -> {
                        session.reload(onDisk, conflicts);
                        session.view.say("Took " + names + " from the disk. Undo brings your version back");
                    }));
        }
    }

    private void saveOver(Document onDisk, Consumer<List<Entry>> then) {
        if (!session.document.get().equals(Optional.of(onDisk))) {
            session.rebase(onDisk);
        }
        List<Entry> entries = session.entries.get();
        Profile ink = session.ink();
        Consumer<Document> into = document ->
                plan(() -> new PendingOverwrite(document, entries, PendingOverwrite.inkFor(entries, ink)), then);
        List<String> uncertain = onDisk.uncertainAmong(entries);
        if (uncertain.isEmpty()) {
            into.accept(onDisk);
        } else {
            dialogs.ask(
                    "The bytes of " + Figures.series(uncertain, "and") + " are uncertain",
                    "The driver could not be followed to its end, so it may send something else than what you save.",
                    copy(then),
                    new Dialogs.Answer("Save all the same", () -> into.accept(onDisk.trusted())));
        }
    }

    /** Inklut's own documents go into no firmware, and hold every edit. */
    private void plan(Supplier<PendingOverwrite> planning, Consumer<List<Entry>> then) {
        step(
                () -> {
                    PendingOverwrite overwrite = planning.get();
                    if (overwrite.rewrite.before().holdsEverything()) {
                        return new Plan(overwrite, List.of(), List.of(), Optional.empty());
                    }
                    List<ChangedLines.Line> lines = ChangedLines.of(overwrite.rewrite);
                    return new Plan(
                            overwrite, overwrite.forViewer(), lines, StaleComments.notice(overwrite.rewrite, lines));
                },
                plan -> confirm(plan, then),
                then);
    }

    /** A remedy is an edit like any other, and the save is then looked at again. */
    private Dialogs.Answer remedy(String label, Supplier<PendingOverwrite> remedied, Consumer<List<Entry>> then) {
        return new Dialogs.Answer(
                label,
                () -> step(
                        remedied,
                        next -> {
                            session.change(label, null, session.entry().name(), next.entries);
                            plan(() -> next, then);
                        },
                        then));
    }

    private void confirm(Plan plan, Consumer<List<Entry>> then) {
        PendingOverwrite overwrite = plan.overwrite();
        List<String> notices = Stream.of(overwrite.leftOut(), plan.forViewer(), overwrite.rewrite.notices())
                .flatMap(List::stream)
                .toList();
        Runnable write = () -> write(plan, () -> then.accept(List.of()), then);
        if (notices.isEmpty() && (plan.lines().isEmpty() || !preview.get())) {
            write.run();
            return;
        }
        boolean whole = overwrite.leftOut().isEmpty();
        List<Dialogs.Answer> answers = new ArrayList<>(
                whole ? List.of(new Dialogs.Answer("Write it", write), copy(then)) : withoutRoom(plan, write, then));
        if (!plan.forViewer().isEmpty() && overwrite.canReorder()) {
            answers.add(remedy("Reorder the rows", overwrite::reordered, then));
        }
        if (!plan.forViewer().isEmpty() && overwrite.changesVoltages()) {
            answers.add(remedy("Keep the voltages", overwrite::keepingVoltages, then));
        }
        List<String> told =
                Stream.concat(notices.stream(), plan.comments().stream()).toList();
        dialogs.ask(question(plan), SavePreview.of(told, plan.lines(), preview), !notices.isEmpty(), answers);
    }

    private String question(Plan plan) {
        if (!plan.overwrite().leftOut().isEmpty()) {
            return session.title() + " cannot hold all of your changes";
        }
        return plan.forViewer().isEmpty()
                ? "Save into " + session.title() + "?"
                : "Saving changes what the panel shows";
    }

    /** The first answer keeps what the file has no room for: as code if it is new LUTs, and else in a copy. */
    private List<Dialogs.Answer> withoutRoom(Plan plan, Runnable write, Consumer<List<Entry>> then) {
        PendingOverwrite overwrite = plan.overwrite();
        boolean someFits = overwrite.rewrite.changesFile();
        List<Dialogs.Answer> answers = new ArrayList<>(List.of(copy(then)));
        if (!overwrite.unheld().isEmpty()) {
            answers.add(
                    overwrite.addsTables() ? 0 : 1,
                    new Dialogs.Answer(
                            someFits ? "Save, and export the rest" : "Export", () -> exportRest(plan, then)));
        }
        if (someFits) {
            answers.add(new Dialogs.Answer("Save only what fits", write));
        }
        return answers;
    }

    private void exportRest(Plan plan, Consumer<List<Entry>> then) {
        List<Entry> rest = plan.overwrite().unheld();
        copies.export(
                rest,
                (file, whole) -> write(
                        plan,
                        () -> {
                            session.view.say("Exported " + Figures.count(rest.size(), "LUT") + " to " + file
                                    + (plan.overwrite().rewrite.changesFile() ? ", and saved the other changes" : ""));
                            then.accept(whole ? plan.overwrite().entries : List.of());
                        },
                        then));
    }

    private void write(Plan plan, Runnable written, Consumer<List<Entry>> then) {
        boolean whole = plan.overwrite().leftOut().isEmpty();
        step(
                plan.overwrite().rewrite::save,
                now -> {
                    // What the file has no room for stays an unsaved edit, so that closing asks about it.
                    session.markSaved(now, whole ? plan.overwrite().entries : now.entries());
                    session.view.say("Saved " + session.title()
                            + (whole ? "" : ". The changes that it cannot hold are still unsaved")
                            + plan.comments().map(notice -> ". " + notice).orElse(""));
                    written.run();
                },
                then);
    }

    private Dialogs.Answer copy(Consumer<List<Entry>> then) {
        return new Dialogs.Answer("Save a copy", () -> copies.saveCopy(then));
    }

    private void offerCopy(Throwable failure, Consumer<List<Entry>> then) {
        dialogs.ask(
                session.title() + " was not saved",
                failure.getMessage() + "\n\nYour edits are still here.",
                copy(then));
    }
}
