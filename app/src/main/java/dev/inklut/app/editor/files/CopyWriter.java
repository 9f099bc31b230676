package dev.inklut.app.editor.files;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes the open LUTs, or some of them, into another file than their own. */
record CopyWriter(
        Session session, Choosers choosers, Background background, UnkeptReadings readings, Consumer<Path> written) {
    /** Saves everything as an Inklut document, and goes on editing that. */
    void saveAs(Runnable then) {
        List<Entry> entries = session.entries.get();
        Optional<Document> left = session.document.get();
        choosers.save("Save as an Inklut document", baseName() + ".json")
                .ifPresent(file -> background.run(() -> writeDocument(file, entries), document -> {
                    if (session.document.get().equals(left)) {
                        session.markSaved(document, entries);
                        session.view.say("Saved " + file + ", which is now the open file"
                                + left.filter(old -> !old.file().equals(file))
                                        .map(old -> ". " + old.file().getFileName() + " is as it was")
                                        .orElse(""));
                    }
                    written.accept(file);
                    then.run();
                }));
    }

    /**
     * Saves everything as an Inklut document. The open file stays the open one, with its edits unsaved.
     *
     * @param then receives what the copy holds
     */
    void saveCopy(Consumer<List<Entry>> then) {
        List<Entry> entries = session.entries.get();
        Optional<Path> own = session.document.get().map(Document::file);
        choosers.save("Save a copy as an Inklut document", baseName() + "-copy.json")
                .ifPresent(file -> background.run(
                        () -> {
                            own.ifPresent(source -> refuseOwnFile(file, source));
                            return writeDocument(file, entries);
                        },
                        document -> {
                            readings.settle(entries);
                            session.view.say("Saved a copy as " + file + ". You are still editing " + session.title());
                            written.accept(file);
                            then.accept(entries);
                        }));
    }

    /** The language that the open file is nearest to. */
    Export language() {
        String name = session.title().toLowerCase(Locale.ROOT);
        return Stream.of(Export.RUST, Export.PYTHON)
                .filter(form -> name.endsWith("." + form.extension()))
                .findFirst()
                .orElse(Export.C);
    }

    /**
     * Exports some LUTs as source code.
     *
     * @param then hears which file was written, and whether opening it gives them back as they are
     */
    void export(List<Entry> entries, BiConsumer<Path, Boolean> then) {
        Export form = language();
        Optional<Path> own = session.document.get().map(Document::file);
        choosers.save("Export " + Figures.count(entries.size(), "LUT"), baseName() + "_luts." + form.extension())
                .ifPresent(file -> background.run(
                        () -> {
                            own.ifPresent(source -> refuseOwnFile(file, source));
                            SafeFiles.write(file, form.write(entries));
                            return holds(file, entries);
                        },
                        whole -> then.accept(file, whole)));
    }

    private static boolean holds(Path file, List<Entry> entries) {
        try {
            List<Waveform> read =
                    Document.open(file).entries().stream().map(Entry::waveform).toList();
            return entries.stream().map(Entry::waveform).allMatch(read::contains);
        } catch (InputException e) {
            return false;
        }
    }

    private static void refuseOwnFile(Path file, Path own) {
        if (OutputGuard.isSameFile(file, own)) {
            throw new InputException(file + " is the open file, and all else in it would be lost. Give another name.");
        }
    }

    private static Document writeDocument(Path file, List<Entry> entries) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
            throw new InputException(
                    file + ": an Inklut document's name must end in .json; for source code, use Export");
        }
        SafeFiles.write(file, Export.document(entries));
        return Document.open(file);
    }

    private String baseName() {
        return session.title().replaceFirst("\\.\\w+$", "");
    }
}
