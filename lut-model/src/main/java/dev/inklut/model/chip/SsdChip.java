package dev.inklut.model.chip;

import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What the tables of the Solomon Systech chips share. */
abstract class SsdChip extends Chip {
    static final Scale HIGH_RANGE = Scale.EMPTY.with(0x23, 0x4B, 1, code -> 9 + 0.2 * (code - 0x23));
    static final Scale BOTH_RANGES = HIGH_RANGE.with(0x8E, 0xCE, 1, code -> 2.4 + 0.1 * (code - 0x8E));

    SsdChip(List<Register> registers, List<Line> lines) {
        super(registers, lines);
    }

    /** VGH, VSH1, VSH2, VSL and VCOM, in table order, with the limits that differ between chips. */
    static List<Register> voltages(int lowestVgh, Scale vsh1, int lowestVsl, int highestVcom) {
        IntToDoubleFunction vcom = code -> -0.025 * code;
        return List.of(
                new Register(
                        Setting.VGH,
                        "VGH",
                        Scale.EMPTY
                                .with(lowestVgh, 0x17, 1, code -> 12 + 0.5 * (code - 7))
                                .tolerating(0, 0, code -> 20),
                        0x17),
                new Register(Setting.VSH1, "VSH1", vsh1, 0x41),
                new Register(Setting.VSH2, "VSH2", BOTH_RANGES, 0xA8),
                new Register(
                        Setting.VSL,
                        "VSL",
                        Scale.EMPTY.with(lowestVsl, 0x3A, 2, code -> -9 - 0.25 * (code - 0x1A)),
                        0x32),
                new Register(
                        Setting.VCOM,
                        "VCOM",
                        Scale.EMPTY.with(0x08, highestVcom, 4, vcom).tolerating(0x08, highestVcom, vcom),
                        0x30));
    }

    static List<Line> railLines(int groups) {
        List<Line> lines = new ArrayList<>();
        for (int row = 0; row < Row.COUNT; row++) {
            List<Field> fields = new ArrayList<>();
            for (int group = 0; group < groups; group++) {
                fields.add(new Fields.Rails(row, group));
            }
            lines.add(new Line("Rails: a byte a group", "", Row.name(row), fields));
        }
        return lines;
    }

    static Field frames(int group, int phase) {
        return new Fields.Frames(Place.ANY, group, phase);
    }

    static Line rateLine(int groups) {
        List<Field> fields = new ArrayList<>();
        for (int first = 0; first < groups; first += 2) {
            fields.add(new Fields.Rates(first));
        }
        return new Line("Frame rates: a nibble a group", "", "rates", fields);
    }

    static Line settingLine(String section, String label, List<Register> registers) {
        return new Line(
                section,
                "",
                label,
                registers.stream().<Field>map(Loose.Code::new).toList());
    }

    @Override
    public final List<Wiring> wiring() {
        return List.of(
                new Wiring(Setting.VGH, 0x03, 0, 0xFF),
                new Wiring(Setting.VSH1, 0x04, 0, 0xFF),
                new Wiring(Setting.VSH2, 0x04, 1, 0xFF),
                new Wiring(Setting.VSL, 0x04, 2, 0xFF),
                new Wiring(Setting.VCOM, 0x2C, 0, 0xFF),
                new Wiring(Setting.END_OPTION, 0x3F, 0, 0xFF));
    }

    @Override
    public final boolean sharesTiming() {
        return true;
    }

    @Override
    public final int minRuns() {
        return 1;
    }

    @Override
    public final String railName(int row, Rail rail) {
        if (row == Row.VCOM && rail == Rail.VSS) {
            return "DC";
        }
        return defines(row, rail) ? rail.name() : "UNDEF";
    }

    @Override
    public final boolean defines(int row, Rail rail) {
        return row != Row.VCOM || rail != Rail.VSH2;
    }
}
