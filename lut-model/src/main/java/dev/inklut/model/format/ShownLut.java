package dev.inklut.model.format;

import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.HexFormat;
import java.util.List;

/**
 * A LUT as it was when the glass was read, so that it can be brought back.
 *
 * @param hex its bytes
 * @param levelRows for a pass, the row that each level played in it; else empty
 */
public record ShownLut(Kind kind, String hex, List<Integer> levelRows) {
    public ShownLut {
        levelRows = List.copyOf(levelRows);
    }

    /** An entry as it is now. */
    public static ShownLut of(Entry entry) {
        return new ShownLut(
                entry.waveform().kind(),
                Bytes.hex(entry.waveform()),
                entry.part() == null ? List.of() : entry.part().levelRows());
    }

    /**
     * A waveform with these pulses, and with its own registers.
     *
     * @throws dev.inklut.model.InputException if the bytes are not of its controller
     */
    public Waveform into(Waveform present) {
        return present.withKind(kind)
                .withRows(
                        Bytes.decode(present.controller(), kind, HexFormat.of().parseHex(hex))
                                .rows());
    }
}
