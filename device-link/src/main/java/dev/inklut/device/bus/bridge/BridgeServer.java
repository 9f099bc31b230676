package dev.inklut.device.bus.bridge;

import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.CommandAssembler;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bridge's end of the protocol, in front of any bus: what lets one Inklut drive a panel on another's link. */
public final class BridgeServer {
    private static final byte[] NOTHING = new byte[0];

    private final BridgeWire wire;
    private final Function<Panel, Bus> opener;
    private final byte[] window = new byte[Protocol.WINDOW];
    private int written;
    private @Nullable Bus bus;
    private @Nullable CommandAssembler commands;
    private @Nullable BridgeFrame lastReply;

    /** The opener gives the bus, guarded, for the panel that the host describes. */
    public BridgeServer(BridgeWire wire, Function<Panel, Bus> opener) {
        this.wire = wire;
        this.opener = opener;
    }

    /** Serves until the wire ends. */
    public void serve() {
        try {
            while (!wire.hasEnded()) {
                wire.receive(Protocol.SILENCE_MS).ifPresentOrElse(this::answer, this::abandon);
            }
        } finally {
            abandon();
        }
    }

    /** Holds an open panel in reset and lets go of it, as when the host has gone. */
    public synchronized void abandon() {
        lastReply = null;
        if (bus != null) {
            bus.holdReset();
            release();
        }
    }

    private void release() {
        Bus open = bus;
        bus = null;
        commands = null;
        if (open != null) {
            open.close();
        }
    }

    private synchronized void answer(BridgeFrame request) {
        if (request.type >= Protocol.DONE) {
            return;
        }
        BridgeFrame reply = lastReply;
        if (reply == null || reply.sequence != request.sequence || request.type == Protocol.HELLO) {
            try {
                reply = perform(request);
            } catch (DeviceException | InputException e) {
                byte[] message = String.valueOf(e.getMessage()).getBytes(StandardCharsets.UTF_8);
                reply = new BridgeFrame(
                        request.sequence,
                        Protocol.FAILED,
                        Arrays.copyOf(message, Math.min(message.length, Protocol.MAX_PAYLOAD)));
            } catch (BufferUnderflowException e) {
                reply = new BridgeFrame(request.sequence, Protocol.MALFORMED, NOTHING);
            }
        }
        lastReply = reply;
        wire.send(reply);
    }

    private BridgeFrame perform(BridgeFrame request) {
        ByteBuffer payload = Protocol.buffer(request.payload);
        if (request.type == Protocol.HELLO) {
            return new BridgeFrame(
                    request.sequence,
                    Protocol.DONE,
                    (Protocol.MAGIC + (char) Protocol.VERSION + "inklut bridge").getBytes(StandardCharsets.US_ASCII));
        }
        if (request.type == Protocol.OPEN) {
            abandon();
            bus = opener.apply(Protocol.opened(payload));
            commands = new CommandAssembler(bus);
        } else if (commands == null) {
            return new BridgeFrame(request.sequence, Protocol.NOT_OPEN, NOTHING);
        } else if (request.type == Protocol.RUN) {
            return run(request.sequence, payload, commands);
        } else if (request.type == Protocol.CLOSE) {
            commands.flush();
            release();
        } else {
            return new BridgeFrame(request.sequence, Protocol.MALFORMED, NOTHING);
        }
        return new BridgeFrame(request.sequence, Protocol.DONE, NOTHING);
    }

    private BridgeFrame run(int sequence, ByteBuffer ops, CommandAssembler to) {
        // The host never falls idle within a command, so an empty frame ends one.
        if (!ops.hasRemaining()) {
            to.flush();
        }
        while (ops.hasRemaining()) {
            int op = ops.get() & 0xFF;
            if (op >= Protocol.OP_LITERAL) {
                IntStream.rangeClosed(Protocol.OP_LITERAL, op).forEach(unused -> data(ops.get(), to));
            } else if (op >= Protocol.OP_COPY || op == Protocol.OP_LONG_COPY) {
                int distance = (ops.get() & 0xFF) + 1;
                int length = op == Protocol.OP_LONG_COPY ? ops.getChar() : op - Protocol.OP_COPY + Protocol.MIN_COPY;
                IntStream.range(0, length)
                        .forEach(unused -> data(window[Math.floorMod(written - distance, window.length)], to));
            } else if (op == Protocol.OP_WAIT) {
                OptionalDouble busyMs = to.flush().awaitIdle(ops.getChar());
                return busyMs.isEmpty()
                        ? new BridgeFrame(sequence, Protocol.STILL_BUSY, NOTHING)
                        : new BridgeFrame(
                                sequence,
                                Protocol.DONE,
                                Protocol.buffer(new byte[4])
                                        .putInt((int) Math.round(busyMs.getAsDouble()))
                                        .array());
            } else {
                switch (op) {
                    case Protocol.OP_COMMAND -> to.command(ops.get());
                    case Protocol.OP_RESET -> to.flush().reset(ops.get() & 0xFF, ops.get() & 0xFF);
                    case Protocol.OP_PAUSE -> to.flush().pause(ops.getChar());
                    case Protocol.OP_HOLD_RESET -> to.flush().holdReset();
                    default -> {
                        return new BridgeFrame(sequence, Protocol.MALFORMED, NOTHING);
                    }
                }
            }
        }
        return new BridgeFrame(sequence, Protocol.DONE, NOTHING);
    }

    private void data(byte value, CommandAssembler to) {
        window[written] = value;
        written = (written + 1) % window.length;
        to.data(value);
    }
}
