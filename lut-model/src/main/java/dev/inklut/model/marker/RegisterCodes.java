package dev.inklut.model.marker;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Scale;
import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Register codes in files: the value where that gives the same code back, else the code itself, as "0x00". */
public final class RegisterCodes {
    private static final Pattern RAW = Pattern.compile("0[xX][0-9a-fA-F]{1,2}");

    private RegisterCodes() {}

    public static JsonNode write(Scale scale, int code) {
        OptionalDouble value = scale.value(code);
        return value.isPresent() && scale.storedCode(value.getAsDouble()).equals(OptionalInt.of(code))
                ? DecimalNode.valueOf(Figures.rounded(value.getAsDouble(), 3))
                : raw(code);
    }

    public static JsonNode raw(int code) {
        return TextNode.valueOf("0x" + Figures.hex(code));
    }

    public static int parse(Scale scale, String text, int highest) {
        if (RAW.matcher(text).matches() && Integer.parseInt(text.substring(2), 16) <= highest) {
            return Integer.parseInt(text.substring(2), 16);
        }
        double value;
        try {
            value = new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new InputException(
                    "'" + text + "' is neither a number nor a code from 0x00 to 0x" + Figures.hex(highest), e);
        }
        return scale.storedCode(value)
                .orElseThrow(() -> new InputException("the chip has no code for " + text
                        + (scale.choices().isEmpty()
                                ? "; give one such as \"0x00\""
                                : "; the nearest is "
                                        + write(scale, scale.nearest(value)).asText())));
    }
}
