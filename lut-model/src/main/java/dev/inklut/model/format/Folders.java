package dev.inklut.model.format;

import static dev.inklut.model.format.InstalledFormats.FORMATS;

import dev.inklut.model.InputException;
import dev.inklut.model.io.ParallelScan;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds the files in a firmware tree that could hold waveforms. */
public final class Folders {

    private Folders() {}

    /**
     * Opens each source file, waveform document and bare table below a folder, in the order of their paths. Hidden
     * folders, build output and links to folders are passed over.
     *
     * @param faults receives the error of each file that cannot be read; the others are still opened
     */
    public static void walk(Path folder, Consumer<Document> documents, Consumer<InputException> faults) {
        new ParallelScan<>(FORMATS::openCandidate)
                .run(FORMATS.candidatesIn(folder, faults), documents, faults, (done, total) -> {});
    }

    /** Hears how far a scan has come, on the thread that started it. */
    @FunctionalInterface
    public interface Progress {
        /** So many of the files are read. */
        void at(int done, int total);
    }

    /** As {@link #walk}, but gives only the documents that hold a waveform or a problem, and so need not read copies of the others. */
    public static void scan(
            Path folder, Consumer<Document> documents, Consumer<InputException> faults, Progress progress) {
        ParallelScan.skippingBarrenCopies(Folders::openIfOfUse)
                .run(FORMATS.candidatesIn(folder, faults), documents, faults, progress::at);
    }

    private static Optional<Document> openIfOfUse(Path file, byte[] content) {
        return FORMATS.openCandidate(file, content)
                .filter(document ->
                        !document.entries().isEmpty() || !document.problems().isEmpty());
    }
}
