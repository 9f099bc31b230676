package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Reads files on every core, and hands them over in their order, on the caller's thread. */
final class Scan {
    /** Files that may be read ahead of the one that is handed over next. */
    private static final int AHEAD = 256;

    private final BiFunction<Path, byte[], Optional<Document>> opener;
    private final boolean onlyWithTables;
    private final Set<Fingerprint> barren = ConcurrentHashMap.newKeySet();

    private record Fingerprint(String name, int length, long crc, long otherCrc) {
        static Fingerprint of(Path file, byte[] content) {
            CRC32 one = new CRC32();
            CRC32C other = new CRC32C();
            one.update(content);
            other.update(content);
            return new Fingerprint(
                    String.valueOf(file.getFileName()), content.length, one.getValue(), other.getValue());
        }
    }

    private record Job(Path file, long bytes, CompletableFuture<Optional<Document>> result) {}

    Scan(BiFunction<Path, byte[], Optional<Document>> opener, boolean onlyWithTables) {
        this.opener = opener;
        this.onlyWithTables = onlyWithTables;
    }

    void run(
            List<Path> files,
            Consumer<Document> documents,
            Consumer<InputException> faults,
            Folders.Progress progress) {
        ExecutorService workers =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), work -> {
                    Thread thread = new Thread(work, "scan");
                    thread.setDaemon(true);
                    return thread;
                });
        long room = Runtime.getRuntime().maxMemory() / 16;
        Deque<Job> jobs = new ArrayDeque<>();
        try {
            for (int started = 0, done = 0; done < files.size(); done++) {
                while (started < files.size() && jobs.size() < AHEAD && room > 0) {
                    Path file = files.get(started++);
                    jobs.add(new Job(
                            file, file.toFile().length(), CompletableFuture.supplyAsync(() -> read(file), workers)));
                    room -= jobs.getLast().bytes();
                }
                room += jobs.getFirst().bytes();
                handOver(jobs.removeFirst(), documents, faults);
                progress.at(done + 1, files.size());
            }
        } finally {
            workers.shutdownNow();
        }
    }

    private static void handOver(Job job, Consumer<Document> documents, Consumer<InputException> faults) {
        try {
            job.result().join().ifPresent(documents);
        } catch (InputException e) {
            faults.accept(e);
        } catch (CompletionException e) {
            faults.accept(
                    e.getCause() instanceof InputException fault
                            ? fault
                            : new InputException(
                                    job.file() + ": was not read, for a fault in Inklut: " + e.getCause(), e));
        }
    }

    private Optional<Document> read(Path file) {
        byte[] content = SafeFiles.read(file);
        if (!onlyWithTables) {
            return opener.apply(file, content);
        }
        Fingerprint print = Fingerprint.of(file, content);
        Optional<Document> document = barren.contains(print) ? Optional.empty() : opener.apply(file, content);
        if (document.filter(
                        each -> !each.entries().isEmpty() || !each.problems().isEmpty())
                .isPresent()) {
            return document;
        }
        barren.add(print);
        return Optional.empty();
    }
}
