package dev.inklut.model.waveform;

import dev.inklut.model.text.Figures;
import java.util.OptionalDouble;

/**
 * How one controller spells a {@link Setting}.
 *
 * @param name the datasheet's name for it
 * @param assumedCode the code that stands in when a table gives none: the power-on value, or for VCOM a usual one
 */
public record Register(Setting setting, String name, Scale scale, int assumedCode) {
    /** The end option that grounds the source lines. */
    public static final int END_NORMAL = 0x22;
    /** The end option that keeps the last level. */
    public static final int END_KEEP = 0x07;

    /** The code's value; that of the assumed code when it is undefined. */
    public double valueOrAssumed(int code) {
        return scale.value(code).orElseGet(() -> scale.value(assumedCode).orElseThrow());
    }

    /** The code as a person reads it, such as "+15 V". */
    public String describe(int code) {
        OptionalDouble value = scale.value(code);
        if (value.isEmpty()) {
            return "undefined (0x" + Figures.hex(code) + ")";
        }
        return switch (setting) {
            case END_OPTION -> code == END_KEEP ? "keep" : "normal";
            case FRAME_RATE -> Figures.hz(value.getAsDouble());
            case DUMMY_LINES, GATES -> Figures.count(Math.round(value.getAsDouble()), "line");
            case LINE_TIME -> Figures.number(value.getAsDouble(), 0) + " us";
            case POLARITY -> code == 0 ? "1 is black" : "1 is white";
            default -> Figures.volts(value.getAsDouble());
        };
    }

    /** The highest code that fits the register. */
    public int highestCode() {
        return setting == Setting.GATES ? 0x1FF : 0xFF;
    }
}
