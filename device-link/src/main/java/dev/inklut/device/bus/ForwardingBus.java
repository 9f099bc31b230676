package dev.inklut.device.bus;

import java.util.OptionalDouble;

/** A bus that hands everything on to another. */
public abstract class ForwardingBus implements Bus {
    private final Bus next;

    protected ForwardingBus(Bus next) {
        this.next = next;
    }

    @Override
    public void reset(int lowMs, int highMs) {
        next.reset(lowMs, highMs);
    }

    @Override
    public void command(int code, byte[] data) {
        next.command(code, data);
    }

    @Override
    public void pause(int ms) {
        next.pause(ms);
    }

    @Override
    public OptionalDouble awaitIdle(int sliceMs) {
        return next.awaitIdle(sliceMs);
    }

    @Override
    public void holdReset() {
        next.holdReset();
    }

    @Override
    public void close() {
        next.close();
    }
}
