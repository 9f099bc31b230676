package dev.inklut.model.chip;

import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** What the tables of the Solomon Systech chips share. */
abstract class SsdChip extends Chip {
    static final Scale HIGH_RANGE = Scale.EMPTY.with(0x23, 0x4B, 1, code -> 9 + 0.2 * (code - 0x23));
    static final Scale BOTH_RANGES = HIGH_RANGE.with(0x8E, 0xCE, 1, code -> 2.4 + 0.1 * (code - 0x8E));

    static final Register END = new Register(
            Setting.END_OPTION,
            "EOPT",
            Scale.EMPTY.with(
                    Register.END_KEEP, Register.END_NORMAL, Register.END_NORMAL - Register.END_KEEP, code -> code),
            Register.END_NORMAL);

    SsdChip(Identity identity, List<Register> registers, List<Line> lines) {
        super(identity, registers, lines);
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

    /** Rails, and then timing without sub-repeats. */
    static List<Line> plainLines(int groups) {
        List<Line> lines = railLines(groups);
        for (int group = 0; group < groups; group++) {
            lines.add(new Line(
                    "Timing: TP A, B, C, D, RP",
                    "",
                    "group " + group,
                    List.of(
                            frames(group, 0),
                            frames(group, 1),
                            frames(group, 2),
                            frames(group, 3),
                            new Fields.Runs(Place.ANY, group))));
        }
        return lines;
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
                registers.stream().<Field>map(UngroupedFields.Code::new).toList());
    }

    @Override
    public List<SettingLocation> wiring() {
        return List.of(
                new SettingLocation(Setting.VGH, SsdCommand.GATE_VOLTAGE, 0, 0xFF),
                new SettingLocation(Setting.VSH1, SsdCommand.SOURCE_VOLTAGES, 0, 0xFF),
                new SettingLocation(Setting.VSH2, SsdCommand.SOURCE_VOLTAGES, 1, 0xFF),
                new SettingLocation(Setting.VSL, SsdCommand.SOURCE_VOLTAGES, 2, 0xFF),
                new SettingLocation(Setting.VCOM, SsdCommand.VCOM, 0, 0xFF),
                new SettingLocation(Setting.END_OPTION, SsdCommand.END_OPTION, 0, 0xFF),
                GateTiming.DUMMY_LINES,
                GateTiming.LINE_TIME,
                GateTiming.GATES);
    }

    @Override
    public final ChipFamily family() {
        return ChipFamily.ONE_TABLE;
    }

    @Override
    final Optional<List<Datum>> table(Sequence sent) {
        return sent.last(SsdCommand.LUT.code())
                .filter(command -> lengths().contains(command.length()))
                .map(command -> List.copyOf(command.data().subList(0, command.length())));
    }

    @Override
    List<String> objections(Sequence sent) {
        List<Datum> table = table(sent).orElse(List.of());
        for (SettingLocation wire : wiring()) {
            for (int offset = 0; offset < table.size(); offset++) {
                if (table.get(offset).isSame(wire.byteIn(sent))
                        && fields().get(offset).place().setting() != wire.setting()) {
                    return List.of("byte " + offset + " of the LUT with command 0x" + Figures.hex(wire.command()));
                }
            }
        }
        return Stream.of(SsdCommand.DUMMY_LINES.code(), SsdCommand.LINE_TIME.code())
                .filter(code -> sent.sends(code) && register(Setting.LINE_TIME).isEmpty())
                .map(code -> "command 0x" + Figures.hex(code) + ", the gate timing")
                .toList();
    }

    @Override
    public final Optional<GateShortfall> gateShortfall(Sequence held) {
        OptionalDouble gates = volts(held, Setting.VGH, SsdCommand.GATE_VOLTAGE);
        OptionalDouble rail = volts(held, Setting.VSH1, SsdCommand.SOURCE_VOLTAGES);
        return gates.isPresent() && rail.isPresent()
                ? GateShortfall.of(SsdCommand.SOURCE_VOLTAGES, gates.getAsDouble(), rail.getAsDouble())
                : Optional.empty();
    }

    private OptionalDouble volts(Sequence held, Setting setting, SsdCommand command) {
        Datum code = held.held(command.code(), 0);
        return register(setting)
                .filter(register -> code.isKnown())
                .map(register -> register.scale().value(code.value()))
                .orElse(OptionalDouble.empty());
    }

    @Override
    final int tableLength(int table) {
        return lengths().get(0);
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        int table = trace.longest(SsdCommand.LUT);
        return TraceSign.when(lengths().contains(table), TraceSign.Strength.LENGTH, "its LUT has " + table + " bytes");
    }

    @Override
    public String rowName(int row) {
        if (isThreeColour() && row != Row.VCOM) {
            return List.of("black", "white", "colour", "colour").get(row);
        }
        return super.rowName(row);
    }

    @Override
    public boolean sharesTiming() {
        return true;
    }

    @Override
    public int minRuns() {
        return 1;
    }

    @Override
    public String railName(int row, Rail rail) {
        if (row == Row.VCOM && rail == Rail.VSS) {
            return "DC";
        }
        return defines(row, rail) ? rail.name() : "UNDEF";
    }

    @Override
    public boolean defines(int row, Rail rail) {
        return row != Row.VCOM || rail != Rail.VSH2;
    }
}
