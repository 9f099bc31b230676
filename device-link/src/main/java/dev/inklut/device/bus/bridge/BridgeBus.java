package dev.inklut.device.bus.bridge;

import static java.util.Objects.requireNonNull;

import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.text.Names;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The host's end of the bridge protocol. One frame is under way at a time, which is the flow control; it is sent
 * again under the same number until it is answered, and the bridge runs each number once.
 */
public final class BridgeBus implements Bus {
    private static final System.Logger LOG = System.getLogger(BridgeBus.class.getName());

    private static final int RETRY_MS = 300;
    private static final int GIVE_UP_MS = 4000;
    private static final int HEARTBEAT_MS = 1000;

    /** How often BUSY is looked at again, 2 ms apart, when it has not risen after a command. */
    private static final int LOOKS = 12;

    private final BridgeWire wire;
    private final double msPerByte;
    private final ByteArrayOutputStream ops = new ByteArrayOutputStream();
    private final ScheduledExecutorService heartbeat = Executors.newSingleThreadScheduledExecutor(BridgeWire::daemon);
    private int sequence = ThreadLocalRandom.current().nextInt(256);
    /** The size of {@link #ops} on the wire. */
    private int encodedOps;

    /** How long the bridge may need for what is in {@link #ops}. */
    private double workMs;

    /** Whether the last thing was a command, which BUSY may have yet to answer. */
    private boolean rising;

    private @Nullable DeviceException failure;
    private volatile @Nullable Future<?> beats;

    private BridgeBus(BridgeWire wire, int clockHz) {
        this.wire = wire;
        this.msPerByte = 8000.0 / clockHz + 0.005;
    }

    /**
     * Greets the bridge and opens its panel. The wire is closed if that fails.
     *
     * @param patienceMs how long the other end may take to start: opening a port resets many boards
     */
    public static Bus open(BridgeWire wire, Panel panel, boolean busyHigh, int patienceMs) {
        BridgeBus bus = new BridgeBus(wire, panel.clockHz());
        try {
            greet(wire, bus.sequence, patienceMs);
            bus.exchange(Protocol.OPEN, Protocol.open(panel, busyHigh), 2000);
        } catch (DeviceException e) {
            bus.heartbeat.shutdown();
            wire.close();
            throw e;
        }
        bus.beats = bus.heartbeat.scheduleWithFixedDelay(bus::beat, HEARTBEAT_MS, HEARTBEAT_MS, TimeUnit.MILLISECONDS);
        return bus;
    }

    /** Returns the name that the bridge gives itself. */
    static String greet(BridgeWire wire, int sequence, int patienceMs) {
        BridgeFrame reply = ask(
                        wire,
                        new BridgeFrame(sequence, Protocol.HELLO, new byte[] {Protocol.VERSION}),
                        RETRY_MS,
                        patienceMs)
                .orElseThrow(() -> {
                    String heard = wire.chatter();
                    return new DeviceException(
                            wire.name()
                                    + (!heard.isEmpty()
                                            ? " answers, but not as an Inklut bridge (it said \"" + heard
                                                    + "\"); it probably runs other firmware, so flash the bridge"
                                            : wire.hasEnded()
                                                    ? " ended without answering; check the command, or the cable"
                                                    : " is silent; it may be the wrong port, or the board may lack the bridge firmware"));
                });
        String text = new String(reply.payload, StandardCharsets.ISO_8859_1);
        int version = text.startsWith(Protocol.MAGIC) && text.length() > Protocol.MAGIC.length()
                ? text.charAt(Protocol.MAGIC.length())
                : 0;
        if (version != Protocol.VERSION) {
            throw new DeviceException(
                    wire.name() + " speaks version " + version + " of the bridge protocol, and this Inklut version "
                            + Protocol.VERSION + "; flash the firmware that came with it");
        }
        return Names.oneLine(text.substring(Protocol.MAGIC.length() + 1));
    }

    private static Optional<BridgeFrame> ask(BridgeWire wire, BridgeFrame request, long retryMs, long giveUpMs) {
        long deadline = nowMs() + giveUpMs;
        while (nowMs() < deadline && !wire.hasEnded()) {
            wire.send(request);
            long retryAt = nowMs() + retryMs;
            while (nowMs() < retryAt && !wire.hasEnded()) {
                Optional<BridgeFrame> reply = wire.receive(retryAt - nowMs())
                        .filter(frame -> frame.sequence == request.sequence && frame.type >= Protocol.DONE);
                if (reply.isPresent()) {
                    return reply;
                }
            }
            LOG.log(
                    System.Logger.Level.DEBUG,
                    "no reply to frame {0} of type {1} within {2} ms",
                    request.sequence,
                    request.type,
                    retryMs);
        }
        return Optional.empty();
    }

    private static long nowMs() {
        return System.nanoTime() / 1_000_000;
    }

    @Override
    public synchronized void reset(int lowMs, int highMs) {
        add(new byte[] {Protocol.OP_RESET, (byte) lowMs, (byte) highMs}, lowMs + 2 * highMs);
        rising = false;
    }

    @Override
    public synchronized void command(int code, byte[] data) {
        add(new byte[] {Protocol.OP_COMMAND, (byte) code}, 0);
        rising = true;
        DataCompressor.pack(
                data,
                op -> add(
                        op,
                        msPerByte
                                * (op[0] == Protocol.OP_LONG_COPY
                                        ? Protocol.buffer(op).getChar(2)
                                        : 128)));
    }

    @Override
    public synchronized void pause(int ms) {
        add(new byte[] {Protocol.OP_PAUSE, (byte) ms, (byte) (ms >> 8)}, ms);
        rising = false;
    }

    /** The first bridges gave BUSY a millisecond to rise, so with those the host must look again. Only "still busy" is news then. */
    @Override
    public synchronized OptionalDouble awaitIdle(int sliceMs) {
        OptionalDouble busyMs = await(sliceMs);
        boolean unanswered = rising && busyMs.equals(OptionalDouble.of(0));
        rising = false;
        for (int look = 0; unanswered && look < LOOKS; look++) {
            pause(1);
            if (await(1).isEmpty()) {
                return OptionalDouble.empty();
            }
        }
        return busyMs;
    }

    private OptionalDouble await(int sliceMs) {
        add(new byte[] {Protocol.OP_WAIT, (byte) sliceMs, (byte) (sliceMs >> 8)}, sliceMs);
        BridgeFrame reply = flush();
        return reply.type == Protocol.STILL_BUSY || reply.payload.length < 4
                ? OptionalDouble.empty()
                : OptionalDouble.of((double)
                        Integer.toUnsignedLong(Protocol.buffer(reply.payload).getInt()));
    }

    @Override
    public synchronized void holdReset() {
        add(new byte[] {Protocol.OP_HOLD_RESET}, 0);
        flush();
    }

    @Override
    public synchronized void close() {
        heartbeat.shutdown();
        try (wire) {
            if (failure == null) {
                flush();
                exchange(Protocol.CLOSE, new byte[0], 0);
            }
        }
        failure = new DeviceException(wire.name() + " is closed");
    }

    /** Keeps the bridge from taking a user who is looking at the panel for a host that has gone. */
    private synchronized void beat() {
        try {
            flush();
        } catch (DeviceException e) {
            failure = e;
            requireNonNull(beats).cancel(false);
        }
    }

    private void add(byte[] op, double ms) {
        int encoded = BridgeFrame.encodedSize(op);
        if (ops.size() + op.length > Protocol.MAX_PAYLOAD || encodedOps + encoded > BridgeFrame.MAX_ENCODED_PAYLOAD) {
            flush();
        }
        encodedOps += encoded;
        ops.writeBytes(op);
        workMs += ms;
    }

    private BridgeFrame flush() {
        byte[] payload = ops.toByteArray();
        long allowedMs = (long) workMs;
        ops.reset();
        encodedOps = 0;
        workMs = 0;
        return exchange(Protocol.RUN, payload, allowedMs);
    }

    private BridgeFrame exchange(int type, byte[] payload, long allowedMs) {
        if (failure != null) {
            throw new DeviceException(failure.getMessage(), failure);
        }
        BridgeFrame reply = ask(
                        wire,
                        new BridgeFrame(++sequence, type, payload),
                        RETRY_MS + (type == Protocol.RUN ? allowedMs : 0),
                        GIVE_UP_MS + allowedMs)
                .orElse(null);
        if (reply != null && reply.type == Protocol.FAILED) {
            throw new DeviceException(
                    wire.name() + ": " + Names.oneLine(new String(reply.payload, StandardCharsets.UTF_8)));
        }
        if (reply == null || reply.type > Protocol.STILL_BUSY) {
            failure = new DeviceException(wire.name()
                    + (reply == null
                            ? (wire.hasEnded() ? " was cut" : " stopped answering")
                                    + "; check the cable and the board's power. The bridge holds the panel in reset by itself"
                            : reply.type == Protocol.NOT_OPEN
                                    ? " has restarted, or gave up waiting; its power supply may be too weak for the panel"
                                    : " did not understand a request; flash the firmware that came with this Inklut"));
            throw failure;
        }
        return reply;
    }
}
