package dev.inklut.app.editor.files;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.diagnostics.Failures;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Folders;
import dev.inklut.model.format.Part;
import dev.inklut.model.format.Series;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The tables of the folder that is open. It fills while the folder is read. */
public final class FolderCatalog {
    private static final long BATCH_NANOS = 150_000_000;

    public final ObjectProperty<Optional<Path>> folder = new SimpleObjectProperty<>(Optional.empty());
    public final ObjectProperty<Map<Path, List<Table>>> files = new SimpleObjectProperty<>(Map.of());

    /** How far the scan has come; empty once it is over. */
    public final StringProperty progress = new SimpleStringProperty("");

    private final AtomicInteger current = new AtomicInteger();

    /** What is shown of a table: its chip and its time in words, and its gravest finding. */
    public record Table(String name, Waveform waveform, String detail, Optional<Severity> worst) {
        public static Table of(Analysis analysis) {
            Waveform waveform = analysis.waveform();
            Part part = analysis.entry().part();
            return new Table(
                    analysis.entry().name(),
                    waveform.withMeasured(Map.of()),
                    waveform.controller().displayName() + (analysis.provenance().isAmbiguous() ? "?" : "") + " · "
                            + (waveform.durationMs() < 10_000
                                    ? Figures.ms(waveform.durationMs())
                                    : Figures.number(waveform.durationMs() / 1000, 1) + " s")
                            + (waveform.isRateAssumed() ? "*" : "")
                            + (part == null
                                    ? ""
                                    : " · "
                                            + Series.describe(analysis.entry(), analysis.parts())
                                                    .replace(" of " + part.of(), "")),
                    analysis.findings().stream().map(Finding::severity).max(Comparator.naturalOrder()));
        }
    }

    /** Hears what a scan comes to, on the JavaFX thread. */
    interface Listener {
        /** The first file with a table. */
        void first(Document document);

        void ended(int tables, List<String> faults);
    }

    void scan(Path root, UnaryOperator<Document> reading, Profile profile, Listener listener) {
        clear();
        folder.set(Optional.of(root));
        progress.set("Looking…");
        Scan scan = new Scan(current.get(), listener);
        Background.daemon(() -> scan.run(root, reading, profile)).start();
    }

    /** Takes in a file of the folder as it is now. */
    public void update(Document document, Profile profile) {
        if (files.get().containsKey(document.file())) {
            Map<Path, List<Table>> all = new LinkedHashMap<>(files.get());
            all.put(document.file(), tables(document, profile));
            files.set(all);
        }
    }

    /** Closes the folder, and stops its scan. */
    void clear() {
        current.incrementAndGet();
        folder.set(Optional.empty());
        files.set(Map.of());
        progress.set("");
    }

    private static List<Table> tables(Document document, Profile profile) {
        return document.entries().stream()
                .map(entry ->
                        Table.of(Analysis.among(entry, document.entries(), profile, document.provenance(entry.name()))))
                .toList();
    }

    private final class Scan {
        private final int number;
        private final Listener listener;
        private final List<String> faults = new ArrayList<>();
        private final Map<Path, List<Table>> batch = new LinkedHashMap<>();
        private long toldAt;
        private int count;

        Scan(int number, Listener listener) {
            this.number = number;
            this.listener = listener;
        }

        void run(Path root, UnaryOperator<Document> reading, Profile profile) {
            try {
                Folders.scan(
                        root,
                        found -> add(reading.apply(found), profile),
                        fault -> faults.add(fault.getMessage()),
                        (done, total) -> {
                            if (current.get() != number) {
                                throw new CancellationException();
                            }
                            if (System.nanoTime() - toldAt > BATCH_NANOS) {
                                tell(done + " of " + total + " files");
                            }
                        });
            } catch (RuntimeException | OutOfMemoryError e) {
                faults.add(Failures.describe(e, "The scan stopped"));
            }
            tell("");
            later(() -> listener.ended(count, faults));
        }

        private void add(Document document, Profile profile) {
            document.problems()
                    .forEach(problem -> faults.add(
                            document.file().getFileName() + ":" + problem.line() + ": " + problem.message()));
            if (!document.entries().isEmpty()) {
                batch.put(document.file(), tables(document, profile));
                if (count == 0) {
                    later(() -> listener.first(document));
                }
                count += document.entries().size();
            }
        }

        private void tell(String state) {
            Map<Path, List<Table>> more = new LinkedHashMap<>(batch);
            batch.clear();
            toldAt = System.nanoTime();
            later(() -> {
                Map<Path, List<Table>> all = new LinkedHashMap<>(files.get());
                all.putAll(more);
                files.set(all);
                progress.set(state);
            });
        }

        private void later(Runnable work) {
            Platform.runLater(() -> {
                if (current.get() == number) {
                    work.run();
                }
            });
        }
    }
}
