package dev.inklut.model.chip;

import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Puts into sentences how a table came to be read as it is. */
public final class ReadingEvidence {
    private ReadingEvidence() {}

    /** The evidence for a controller, and for registers by where each that is set, or doubted, comes from. */
    public static List<String> of(
            Waveform waveform, List<String> reasons, Function<Register, Optional<String>> origin) {
        Map<String, List<String>> byOrigin = new LinkedHashMap<>();
        for (Register register : waveform.controller().allRegisters()) {
            boolean assumed = waveform.isAssumed(register.setting());
            if (assumed && !waveform.controller().registers().contains(register)) {
                continue;
            }
            String where = assumed
                    ? "assumed, since " + origin.apply(register).orElse("nothing here gives a value")
                    : origin.apply(register).orElse("in the table");
            byOrigin.computeIfAbsent(where, unused -> new ArrayList<>())
                    .add(register.name()
                            + (assumed && register.setting() == Setting.VCOM
                                    ? ""
                                    : " " + register.describe(waveform.code(register))));
        }
        return Stream.concat(
                        Stream.of(waveform.controller().displayName() + ": " + String.join("; ", reasons)),
                        byOrigin.entrySet().stream()
                                .map(each -> String.join(", ", each.getValue()) + ": " + each.getKey()))
                .toList();
    }
}
