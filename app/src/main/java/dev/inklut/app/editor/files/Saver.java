package dev.inklut.app.editor.files;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.saving.ChangedLines;
import dev.inklut.app.saving.PendingOverwrite;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Merge;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;

/** Saves in place: looks at the disk, merges, says what will happen, and only then writes. */
record Saver(
        Session session, Dialogs dialogs, Background background, BooleanProperty preview, Consumer<Runnable> saveAs) {
    void save(Runnable then) {
        Document open = session.document.get().orElse(null);
        if (open == null) {
            saveAs.accept(then);
            return;
        }
        background.run(open::reread, onDisk -> merge(open, onDisk, then), failure -> offerCopy(failure, then));
    }

    private void merge(Document open, Document onDisk, Runnable then) {

        List<String> conflicts = Merge.of(open.entries(), session.editsTo(open), onDisk.entries())
                .conflicts();
        Runnable proceed = () -> {
            if (!onDisk.equals(open)) {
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
                        new Dialogs.Answer("Save a copy", () -> saveAs.accept(then)),
                        new Dialogs.Answer("Save all the same", () -> into.accept(onDisk.trusted())));
            }
        };
        if (onDisk.entries().isEmpty()) {
            offerCopy(new InputException(open.file() + ": no longer holds any table"), then);
        } else if (conflicts.isEmpty()) {
            proceed.run();
        } else {
            dialogs.ask(
                    Figures.series(conflicts, "and") + " changed on disk too",
                    "Saving yours replaces the other change to it. The rest of the file keeps what is on disk.",
                    new Dialogs.Answer("Save a copy", () -> saveAs.accept(then)),
                    new Dialogs.Answer("Save mine", proceed),
                    new Dialogs.Answer(
                            "Reload",
                            () -> session.load(
                                    onDisk, onDisk.entries(), session.entry().name())));
        }
    }

    private record Plan(PendingOverwrite overwrite, List<String> forViewer, List<ChangedLines.Line> lines) {}

    /** Inklut's own documents go into no firmware, and hold every edit. */
    private void plan(Supplier<PendingOverwrite> planning, Runnable then) {
        background.run(
                () -> {
                    PendingOverwrite overwrite = planning.get();
                    return overwrite.rewrite.before().holdsEverything()
                            ? new Plan(overwrite, List.of(), List.of())
                            : new Plan(overwrite, overwrite.forViewer(), ChangedLines.of(overwrite.rewrite));
                },
                plan -> confirm(plan, then),
                failure -> offerCopy(failure, then));
    }

    /** A remedy is an edit like any other, and the save is then looked at again. */
    private Dialogs.Answer remedy(String label, Supplier<PendingOverwrite> remedied, Runnable then) {
        return new Dialogs.Answer(
                label,
                () -> background.run(
                        remedied,
                        next -> {
                            session.change(label, null, session.entry().name(), next.entries);
                            plan(() -> next, then);
                        },
                        failure -> offerCopy(failure, then)));
    }

    private void confirm(Plan plan, Runnable then) {
        Rewrite rewrite = plan.overwrite().rewrite;
        boolean whole = rewrite.leftOut().isEmpty();
        Runnable write = () -> background.run(
                rewrite::save,
                now -> {
                    // What the file has no room for stays an unsaved edit, so that closing asks about it.
                    session.markSaved(now, whole ? plan.overwrite().entries : now.entries());
                    session.view.say("Saved " + now.file() + (whole ? "" : ", but for what it has no room for"));
                    then.run();
                },
                failure -> offerCopy(failure, then));
        List<String> notices = Stream.of(
                        plan.forViewer().stream(),
                        rewrite.leftOut().stream().map(line -> "Not saved: " + line),
                        rewrite.notices().stream())
                .flatMap(lines -> lines)
                .toList();
        if (notices.isEmpty() && (plan.lines().isEmpty() || !preview.get())) {
            write.run();
            return;
        }
        List<Dialogs.Answer> answers =
                new ArrayList<>(List.of(new Dialogs.Answer(whole ? "Write it" : "Save the rest", write)));
        if (!plan.forViewer().isEmpty() && plan.overwrite().canReorder()) {
            answers.add(remedy("Reorder the rows", plan.overwrite()::reordered, then));
        }
        if (!plan.forViewer().isEmpty() && plan.overwrite().changesVoltages()) {
            answers.add(remedy("Keep the voltages", plan.overwrite()::keepingVoltages, then));
        }
        answers.add(new Dialogs.Answer("Save a copy", () -> saveAs.accept(then)));
        dialogs.ask(
                !whole
                        ? session.title() + " has no room for some edits"
                        : plan.forViewer().isEmpty()
                                ? "Save into " + session.title() + "?"
                                : "Saving changes what the panel shows",
                SavePreview.of(notices, plan.lines(), preview),
                !notices.isEmpty(),
                answers);
    }

    private void offerCopy(Throwable failure, Runnable then) {
        dialogs.ask(
                session.title() + " was not saved",
                failure.getMessage() + "\n\nYour edits are still here.",
                new Dialogs.Answer("Save a copy", () -> saveAs.accept(then)));
    }
}
