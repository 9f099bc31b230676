package dev.inklut.model.io;

import dev.inklut.model.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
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
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Reads files on every core, and hands them over in their order, on the caller's thread. */
public final class ParallelScan<T> {
    /** Files that may be read ahead of the one that is handed over next. */
    private static final int AHEAD = 256;

    /** Nearly all source files are smaller. */
    private static final int BUFFER_BYTES = 2 << 20;

    private static final ThreadLocal<ByteBuffer> BUFFER =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BUFFER_BYTES));

    private final Function<Path, Optional<T>> opener;

    private record Fingerprint(String name, int length, long crc, long otherCrc) {
        static Fingerprint of(Path file, ByteBuffer content) {
            CRC32 one = new CRC32();
            CRC32C other = new CRC32C();
            one.update(content.duplicate());
            other.update(content.duplicate());
            return new Fingerprint(
                    String.valueOf(file.getFileName()), content.remaining(), one.getValue(), other.getValue());
        }
    }

    private record Job<T>(Path file, long bytes, CompletableFuture<Optional<T>> result) {}

    public ParallelScan(BiFunction<Path, byte[], Optional<T>> opener) {
        this(file -> opener.apply(file, SafeFiles.read(file)));
    }

    private ParallelScan(Function<Path, Optional<T>> opener) {
        this.opener = opener;
    }

    /** A file's bytes, in this thread's buffer if they fit: most of a large tree is copies, which then need no memory. */
    private static ByteBuffer contentOf(Path file) {
        ByteBuffer buffer = BUFFER.get().clear();
        try (FileChannel channel = FileChannel.open(file)) {
            boolean fits = channel.size() < BUFFER_BYTES;
            while (fits && channel.read(buffer) >= 0) {
                fits = buffer.hasRemaining();
            }
            return fits ? buffer.flip() : ByteBuffer.wrap(SafeFiles.read(file));
        } catch (IOException e) {
            throw SafeFiles.fault(file, "read", e);
        }
    }

    /** A scan that does not open the copies of a file in which the opener found nothing. */
    public static <T> ParallelScan<T> skippingBarrenCopies(BiFunction<Path, byte[], Optional<T>> opener) {
        Set<Fingerprint> barren = ConcurrentHashMap.newKeySet();
        return new ParallelScan<T>(file -> {
            ByteBuffer content = contentOf(file);
            Fingerprint print = Fingerprint.of(file, content);
            if (barren.contains(print)) {
                return Optional.empty();
            }
            Optional<T> result = opener.apply(file, copyOf(content));
            if (result.isEmpty()) {
                barren.add(print);
            }
            return result;
        });
    }

    private static byte[] copyOf(ByteBuffer content) {
        byte[] bytes = new byte[content.remaining()];
        content.get(bytes);
        return bytes;
    }

    /** Gives each result or fault to its receiver, and tells how many of how many files are done. */
    public void run(
            List<Path> files,
            Consumer<T> results,
            Consumer<InputException> faults,
            BiConsumer<Integer, Integer> progress) {
        ExecutorService workers =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), work -> {
                    Thread thread = new Thread(work, "scan");
                    thread.setDaemon(true);
                    return thread;
                });
        long room = Runtime.getRuntime().maxMemory() / 16;
        Deque<Job<T>> jobs = new ArrayDeque<>();
        try {
            for (int started = 0, done = 0; done < files.size(); done++) {
                while (started < files.size() && jobs.size() < AHEAD && room > 0) {
                    Path file = files.get(started++);
                    jobs.add(new Job<>(
                            file,
                            file.toFile().length(),
                            CompletableFuture.supplyAsync(() -> opener.apply(file), workers)));
                    room -= jobs.getLast().bytes();
                }
                room += jobs.getFirst().bytes();
                handOver(jobs.removeFirst(), results, faults);
                progress.accept(done + 1, files.size());
            }
        } finally {
            workers.shutdownNow();
        }
    }

    private void handOver(Job<T> job, Consumer<T> results, Consumer<InputException> faults) {
        try {
            job.result().join().ifPresent(results);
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
}
