package dev.inklut.model.waveform;

import java.util.List;
import java.util.Optional;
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
