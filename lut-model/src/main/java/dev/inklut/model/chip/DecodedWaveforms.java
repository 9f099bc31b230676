package dev.inklut.model.chip;

import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers the last tables that were decoded. Each is decoded for every chip that it may be for, and a tree holds many copies of few tables. */
final class DecodedWaveforms {

    private static final int MOST_KEPT = 600;

    private static final Map<Key, Waveform> KEPT = new ConcurrentHashMap<>();

    private record Key(Chip chip, ByteBuffer table) {}

    private DecodedWaveforms() {}

    static Waveform of(Chip chip, byte[] table) {
        if (KEPT.size() > MOST_KEPT) {
            KEPT.clear();
        }
        return KEPT.computeIfAbsent(
                new Key(chip, ByteBuffer.wrap(table)), unused -> Bytes.decode(chip, Kind.ABSOLUTE, table));
    }
}
