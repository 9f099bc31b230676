package dev.inklut.device.bus.bridge;

import static java.util.Objects.requireNonNull;

import dev.inklut.device.DeviceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** A two-way stream of bytes, whose frames can be waited for with a time limit. */
public final class BridgeWire implements AutoCloseable {
    private static final int CHATTER_KEPT = 60;

    private final String name;
    private final OutputStream out;
    private final Runnable closer;
    private final BlockingQueue<Optional<BridgeFrame>> frames = new LinkedBlockingQueue<>(256);
    private final AtomicReference<String> chatter = new AtomicReference<>("");
    private final AtomicLong traffic = new AtomicLong();
    private final ExecutorService writer = Executors.newSingleThreadExecutor(BridgeWire::daemon);
    private volatile boolean ended;

    /**
     * Starts reading.
     *
     * @param name what to call it in messages
     * @param closer ends the streams
     */
    public BridgeWire(String name, InputStream in, OutputStream out, Runnable closer) {
        this.name = name;
        this.out = out;
        this.closer = closer;
        daemon(() -> pump(in)).start();
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "inklut-bridge");
        thread.setDaemon(true);
        return thread;
    }

    String name() {
        return name;
    }

    /** The bytes that have gone either way. */
    public long traffic() {
        return traffic.get();
    }

    /** The first text that came, for telling a silent port from one with other firmware. */
    String chatter() {
        return requireNonNull(chatter.get());
    }

    boolean hasEnded() {
        return ended && frames.stream().allMatch(Optional::isEmpty);
    }

    /** Writes on a thread of its own, since a port that nobody reads may block for ever. */
    void send(BridgeFrame frame) {
        byte[] bytes = frame.encode();
        traffic.addAndGet(bytes.length);
        writer.execute(() -> {
            try {
                out.write(bytes);
                out.flush();
            } catch (IOException e) {
                end();
            }
        });
    }

    /** The next frame; empty when the time is up or the stream has ended. */
    Optional<BridgeFrame> receive(long timeoutMs) {
        try {
            Optional<BridgeFrame> next = hasEnded() ? null : frames.poll(timeoutMs, TimeUnit.MILLISECONDS);
            return next == null ? Optional.empty() : next;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DeviceException("cancelled", e);
        }
    }

    @Override
    public void close() {
        writer.shutdown();
        closer.run();
    }

    private void pump(InputStream in) {
        BridgeFrame.Reader reader = new BridgeFrame.Reader();
        byte[] buffer = new byte[512];
        try {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                traffic.addAndGet(count);
                for (int index = 0; index < count; index++) {
                    if (chatter().length() < CHATTER_KEPT) {
                        chatter.set(chatter()
                                + (buffer[index] >= ' ' && buffer[index] < 0x7F ? (char) buffer[index] : '.'));
                    }
                    BridgeFrame frame = reader.accept(buffer[index] & 0xFF);
                    if (frame != null && !frames.offer(Optional.of(frame))) {
                        frames.clear();
                    }
                }
            }
        } catch (IOException expected) {
            // A pulled cable ends the stream like any other end.
        }
        end();
    }

    private void end() {
        ended = true;
        if (!frames.offer(Optional.empty())) {
            frames.clear();
        }
    }
}
