package dev.inklut.device.bus.bridge;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.IntBinaryOperator;

/** Streams that damage what goes through them. */
final class Tap {
    static final int DROP = -1;
    static final int CUT = -2;

    private Tap() {}

    /** The fault gets each byte's position and value, and gives the value to pass on, {@link #DROP} or {@link #CUT}. */
    static OutputStream on(OutputStream out, IntBinaryOperator fault) {
        return new FilterOutputStream(out) {
            private int position;

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                ByteArrayOutputStream passed = new ByteArrayOutputStream();
                for (int index = from; index < from + length; index++) {
                    int value = fault.applyAsInt(position++, bytes[index] & 0xFF);
                    if (value == CUT) {
                        passed.writeTo(out);
                        out.close();
                        throw new IOException("cut");
                    }
                    if (value != DROP) {
                        passed.write(value);
                    }
                }
                passed.writeTo(out);
            }
        };
    }

    /** Flips a bit in one byte of {@code every}, and drops another. */
    static IntBinaryOperator noise(int every) {
        return (position, value) ->
                position % every == every / 2 ? value ^ 0x10 : position % every == every - 1 ? DROP : value;
    }
}
