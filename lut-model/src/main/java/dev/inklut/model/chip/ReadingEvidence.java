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
import org.jspecify.annotations.Nullable;

/** Puts into sentences how a table came to be read as it is. */
public final class ReadingEvidence {
    private ReadingEvidence() {}

    /** The reason to give where nothing tells a chip from its later revision. */
    public static String doubtOf(Chip revision) {
        return "nothing says whether it is the " + revision.displayName() + ", whose rails are higher";
    }

    /**
     * The evidence for a controller, and for registers by where each that is set, or doubted, comes from.
     *
     * @param revision a later revision that the controller could as well be
     */
    public static List<String> of(
            Waveform waveform,
            List<String> reasons,
            @Nullable Chip revision,
            Function<Register, Optional<String>> origin) {
        Map<String, List<String>> byOrigin = new LinkedHashMap<>();
        for (Register register : waveform.controller().allRegisters()) {
            boolean assumed = waveform.isAssumed(register.setting());
            if (assumed && !waveform.controller().registers().contains(register)) {
                continue;
            }
            String where = assumed
                    ? "assumed, since " + origin.apply(register).orElse("nothing here gives a value")
                    : origin.apply(register).orElse("in the LUT");
            byOrigin.computeIfAbsent(where, unused -> new ArrayList<>())
                    .add(register.name()
                            + (assumed && register.setting() == Setting.VCOM
                                    ? ""
                                    : " " + describe(register, waveform.code(register), revision)));
        }
        return Stream.concat(
                        Stream.of(waveform.controller().displayName() + ": " + String.join("; ", reasons)),
                        byOrigin.entrySet().stream()
                                .map(each -> String.join(", ", each.getValue()) + ": " + each.getKey()))
                .toList();
    }

    private static String describe(Register register, int code, @Nullable Chip revision) {
        String own = register.describe(code);
        if (revision == null) {
            return own;
        }
        String other = revision.register(register.setting()).orElse(register).describe(code);
        return other.equals(own) ? own : own + " (" + other + " on a " + revision.displayName() + ")";
    }
}
