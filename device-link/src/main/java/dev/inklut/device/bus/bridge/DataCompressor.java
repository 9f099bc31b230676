package dev.inklut.device.bus.bridge;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/** Compresses data into literals and copies from the last 256 bytes, which is all the RAM that a bridge needs for it. */
final class DataCompressor {
    private static final int MAX_LITERAL = 128;
    private static final int MAX_SHORT_COPY = Protocol.MIN_COPY + 63;
    private static final int MAX_COPY = 0xFFFF;

    private DataCompressor() {}

    static void pack(byte[] data, Consumer<byte[]> ops) {
        int literalFrom = 0;
        int at = 0;
        while (at < data.length) {
            int best = 0;
            int distance = 0;
            int end = Math.min(data.length, at + MAX_COPY);
            for (int back = 1; back <= Math.min(at, Protocol.WINDOW) && at + best < end; back++) {
                if (data[at + best] == data[at + best - back] && data[at] == data[at - back]) {
                    int mismatch = Arrays.mismatch(data, at, end, data, at - back, end - back);
                    int length = mismatch < 0 ? end - at : mismatch;
                    distance = length > best ? back : distance;
                    best = Math.max(best, length);
                }
            }
            if (best < Protocol.MIN_COPY) {
                at++;
                continue;
            }
            literals(data, literalFrom, at, ops);
            ops.accept(
                    best <= MAX_SHORT_COPY
                            ? new byte[] {(byte) (Protocol.OP_COPY + best - Protocol.MIN_COPY), (byte) (distance - 1)}
                            : new byte[] {Protocol.OP_LONG_COPY, (byte) (distance - 1), (byte) best, (byte) (best >> 8)
                            });
            at += best;
            literalFrom = at;
        }
        literals(data, literalFrom, at, ops);
    }

    /** Two of the longest literals would not share a frame, so they are cut a little shorter. */
    private static void literals(byte[] data, int from, int to, Consumer<byte[]> ops) {
        int most = Math.min(MAX_LITERAL, Protocol.MAX_PAYLOAD / 2 - 1);
        for (int at = from; at < to; at += most) {
            int count = Math.min(most, to - at);
            ops.accept(ByteBuffer.allocate(1 + count)
                    .put((byte) (Protocol.OP_LITERAL + count - 1))
                    .put(data, at, count)
                    .array());
        }
    }
}
