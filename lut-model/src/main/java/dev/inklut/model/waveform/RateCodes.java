package dev.inklut.model.waveform;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The code that picks a frame rate: a group's own, the rate register's, or where the rate follows from the gate timing, the line time's. */
public final class RateCodes {
    private RateCodes() {}

    /** The codes that a controller defines, from the lowest. */
    public static List<Integer> all(Controller controller) {
        Scale scale = register(controller).map(Register::scale).orElseGet(controller::rates);
        return IntStream.rangeClosed(0, 0xFF)
                .filter(code -> scale.value(code).isPresent())
                .boxed()
                .toList();
    }

    /** The code that a group runs at. */
    public static int of(Waveform waveform, int group) {
        return register(waveform.controller())
                .map(waveform::code)
                .orElseGet(() -> waveform.timing(0, group).rateCode());
    }

    /** The codes that the groups of a waveform play at; none where the rate is set in a register. */
    public static Set<Integer> played(Waveform waveform) {
        Controller controller = waveform.controller();
        return IntStream.range(0, controller.hasGroupRates() ? controller.groups() : 0)
                .filter(group -> waveform.framesPlayed(0, group) > 0)
                .mapToObj(group -> of(waveform, group))
                .collect(Collectors.toSet());
    }

    /** The codes that an edit may give a group without a new doubt: those that are confirmed, that were measured, or that it plays already. */
    public static Set<Integer> trusted(Waveform waveform) {
        Set<Integer> played = played(waveform);
        return waveform.controller().rates().choices().stream()
                .filter(code -> !waveform.controller().isRateInferred(code)
                        || waveform.measured().containsKey(code)
                        || played.contains(code))
                .collect(Collectors.toSet());
    }

    /** A waveform with every group at one code. */
    public static Waveform at(Waveform waveform, int code) {
        Register register = register(waveform.controller()).orElse(null);
        if (register != null) {
            return waveform.withRegister(register.setting(), code);
        }
        Waveform changed = waveform;
        for (int group = 0; group < waveform.controller().groups(); group++) {
            changed = changed.withTiming(0, group, timing -> timing.withRateCode(code));
        }
        return changed;
    }

    private static Optional<Register> register(Controller controller) {
        return controller.register(Setting.LINE_TIME).or(() -> controller.register(Setting.FRAME_RATE));
    }
}
