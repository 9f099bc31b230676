package dev.inklut.device.bus.bridge;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One message: a sequence number, a type and a payload, with a CRC-32, between flag bytes. */
final class BridgeFrame {
    private static final int FLAG = 0x7E;
    private static final int ESCAPE = 0x7D;
    private static final int OVERHEAD = 6;

    /** What an ESP32's USB serial queues by default. It drops what is beyond that. */
    static final int MAX_ENCODED = 256;

    /** The room for an encoded payload, beside two flags and a header and a checksum that may be escaped in every byte. */
    static final int MAX_ENCODED_PAYLOAD = MAX_ENCODED - 2 - 2 * OVERHEAD;

    final int sequence;
    final int type;
    final byte[] payload;

    BridgeFrame(int sequence, int type, byte[] payload) {
        this.sequence = sequence & 0xFF;
        this.type = type;
        this.payload = payload;
    }

    byte[] encode() {
        byte[] body = new byte[payload.length + OVERHEAD];
        Protocol.buffer(body)
                .put((byte) sequence)
                .put((byte) type)
                .put(payload)
                .putInt(checksum(body, payload.length + 2));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(FLAG);
        for (byte value : body) {
            boolean special = value == FLAG || value == ESCAPE;
            if (special) {
                out.write(ESCAPE);
            }
            out.write(special ? value ^ 0x20 : value);
        }
        out.write(FLAG);
        return out.toByteArray();
    }

    /** How many bytes a part of a payload takes on the wire. */
    static int encodedSize(byte[] part) {
        int size = part.length;
        for (byte value : part) {
            size += value == FLAG || value == ESCAPE ? 1 : 0;
        }
        return size;
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    /** Picks frames out of a stream, and drops all else: boot chatter, and frames that were damaged. */
    static final class Reader {
        private final byte[] body = new byte[Protocol.MAX_PAYLOAD + OVERHEAD];
        private int length;
        private boolean escaped;

        @Nullable
        BridgeFrame accept(int value) {
            if (value == FLAG) {
                int size = length;
                length = 0;
                escaped = false;
                boolean whole = size >= OVERHEAD
                        && size <= body.length
                        && Protocol.buffer(body).getInt(size - 4) == checksum(body, size - 4);
                return whole ? new BridgeFrame(body[0], body[1] & 0xFF, Arrays.copyOfRange(body, 2, size - 4)) : null;
            }
            if (value != ESCAPE && length < body.length) {
                body[length] = (byte) (escaped ? value ^ 0x20 : value);
            }
            length = value == ESCAPE ? length : Math.min(body.length + 1, length + 1);
            escaped = value == ESCAPE;
            return null;
        }
    }
}
