package dev.inklut.model.chip;

import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The older SSD chips have no frame rate to set: a frame lasts as long as its lines do. */
final class GateTiming {
    static final List<Setting> SETTINGS = List.of(Setting.DUMMY_LINES, Setting.LINE_TIME, Setting.GATES);
    static final SettingLocation DUMMY_LINES =
            new SettingLocation(Setting.DUMMY_LINES, SsdCommand.DUMMY_LINES, 0, 0x7F);
    static final SettingLocation LINE_TIME = new SettingLocation(Setting.LINE_TIME, SsdCommand.LINE_TIME, 0, 0x0F);
    static final SettingLocation GATES = new SettingLocation(Setting.GATES, SsdCommand.DRIVER_OUTPUT, 0, 0x1FF);

    private static final Scale DUMMIES = Scale.EMPTY.with(0, 0x7F, 1, code -> code);

    private static final Scale GATE_COUNTS = Scale.EMPTY.with(0, 0x1FF, 1, code -> code + 1);

    private GateTiming() {}

    static Register dummyLines(int powerOn) {
        return new Register(Setting.DUMMY_LINES, "DUMMY", DUMMIES, powerOn);
    }

    /** The time of a line in µs, for each code from {@code first} on. */
    static Register lineTime(int powerOn, int first, int... micros) {
        return new Register(
                Setting.LINE_TIME,
                "LINE",
                Scale.EMPTY.with(first, first + micros.length - 1, 1, code -> micros[code - first]),
                powerOn);
    }

    static Register gates(int powerOn) {
        return new Register(Setting.GATES, "GATES", GATE_COUNTS, powerOn - 1);
    }

    static double hz(ToDoubleFunction<Setting> values) {
        return 1e6
                / ((values.applyAsDouble(Setting.GATES) + values.applyAsDouble(Setting.DUMMY_LINES))
                        * values.applyAsDouble(Setting.LINE_TIME));
    }
}
