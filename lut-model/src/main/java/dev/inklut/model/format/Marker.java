package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.stream.Stream;

/** The comment {@code inklut: kind=overlay PLL=100}, by which source code says what its bytes cannot. */
final class Marker {
    private Marker() {}

    /** The words of the comment for a waveform. */
    static String of(Waveform waveform) {
        StringBuilder words =
                new StringBuilder("inklut: kind=" + waveform.kind().id());
        if (!waveform.settings().isEmpty() && !Bytes.holdsSettings(waveform.controller(), Bytes.length(waveform))) {
            waveform.controller()
                    .registers()
                    .forEach(register -> words.append(' ').append(word(waveform, register)));
        }
        return words.toString();
    }

    static Waveform apply(String words, Waveform waveform) {
        Waveform marked = waveform;
        for (String word : words.split("\\s+", -1)) {
            int equals = word.indexOf('=');
            if (equals > 0) {
                marked = apply(word.substring(0, equals), word.substring(equals + 1), marked);
            }
        }
        return marked;
    }

    private static String word(Waveform waveform, Register register) {
        return register.name() + "="
                + Codes.write(register.scale(), waveform.code(register)).asText();
    }

    private static Waveform apply(String key, String value, Waveform waveform) {
        Controller controller = waveform.controller();
        if (key.equals("kind")) {
            return waveform.withKind(Kind.byId(value));
        }
        List<Register> outside = controller.lengths().size() == 1 ? controller.registers() : List.of();
        Register register = outside.stream()
                .filter(each -> each.name().equalsIgnoreCase(key))
                .findFirst()
                .orElseThrow(() -> new InputException("'" + key + "' is unknown; use "
                        + Figures.series(
                                Stream.concat(
                                                Stream.of("kind"),
                                                outside.stream().map(Register::name))
                                        .toList(),
                                "or")));
        return waveform.withSetting(register.setting(), Codes.parse(register.scale(), value, 0xFF));
    }
}
