package dev.inklut.model.waveform;

import java.util.List;
import java.util.Optional;

/** The voltage source that a phase connects, under its SSD name. {@link Controller#railName} gives a chip's own. */
public enum Rail {
    /** Ground: holds the pixel. */
    VSS(0),
    /** The strong positive rail: darkens. */
    VSH1(1),
    /** The negative rail: lightens. */
    VSL(2),
    /** The weak positive rail: darkens slowly. */
    VSH2(3);

    private static final List<Rail> BY_CODE = List.of(values());

    private final int code;

    Rail(int code) {
        this.code = code;
    }

    /** The two bits that select this rail in a table. */
    public int code() {
        return code;
    }

    /** The rail that the low two bits of {@code bits} select. */
    public static Rail ofCode(int bits) {
        return BY_CODE.get(bits & 3);
    }

    /** The setting that gives this rail its voltage; ground has none. */
    public Optional<Setting> setting() {
        return switch (this) {
            case VSS -> Optional.empty();
            case VSH1 -> Optional.of(Setting.VSH1);
            case VSL -> Optional.of(Setting.VSL);
            case VSH2 -> Optional.of(Setting.VSH2);
        };
    }

    /** What the rail does to a pixel, in a word or two. */
    public String effect() {
        return switch (this) {
            case VSS -> "holds";
            case VSH1 -> "darkens";
            case VSL -> "lightens";
            case VSH2 -> "darkens weakly";
        };
    }
}
