package dev.inklut.model.chip;

import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the chips with five tables share. No setting is among their bytes. */
public abstract class UcChip extends Chip {

    static final CommandSet COMMANDS = CommandSet.USUAL.without(UcCommand.POWER_OPTIMISATION);

    static final Register POLARITY = new Register(Setting.POLARITY, "DDX", Scale.EMPTY.with(0, 1, 1, code -> code), 1);

    /** 200 × M / (7 × N) Hz, with M in bits 5 to 3 and N in bits 2 to 0. The codes with a large M are the ones in use. */
    static final Scale DIVIDED_RATES = dividedRates();

    /** The five tables that most of these chips have. */
    private static final List<RowTable> USUAL_TABLES = List.of(
            new RowTable(UcCommand.LUT_VCOM, Row.VCOM, "vcom"),
            new RowTable(UcCommand.LUT_WW, 3, "ww"),
            new RowTable(UcCommand.LUT_KW, 1, "kw"),
            new RowTable(UcCommand.LUT_WK, 2, "wk"),
            new RowTable(UcCommand.LUT_KK, 0, "kk"));

    static final int SHORT_GROUP = 6;

    private final Shape shape;

    /**
     * How the tables lie.
     *
     * @param leading with {@code trailing}, the bytes of table 20 before and after its groups
     */
    record Shape(int groupBytes, int groups, int leading, int trailing, List<RowTable> tables) {
        Shape(int groupBytes, int groups, int leading, int trailing) {
            this(groupBytes, groups, leading, trailing, USUAL_TABLES);
        }

        static Shape ofSixBytes(int groups, int leading, int trailing) {
            return new Shape(SHORT_GROUP, groups, leading, trailing);
        }

        int length(int table) {
            return groupBytes * groups + (table == 0 ? leading + trailing : 0);
        }
    }

    /** The command that carries a row, and what an export calls its array; empty where all rows share one. */
    record RowTable(UcCommand command, int row, String array) {}

    UcChip(Identity identity, List<Register> registers, Shape shape) {
        super(identity, registers, layOut(shape));
        this.shape = shape;
    }

    private static Scale dividedRates() {
        Scale rates = Scale.EMPTY;
        for (int m = 7; m >= 1; m--) {
            rates = rates.with(
                    8 * m + 1, 8 * m + 7, 1, code -> code == 0x29 ? 150 : 200.0 * (code >> 3) / (7 * (code & 7)));
        }
        return rates;
    }

    /** Steps of 0.2 V up from {@code lowest}. The higher codes give the same as {@code last}. */
    static Scale rail(double lowest, int last, int sign) {
        return Scale.EMPTY.with(0, 0x3F, 1, code -> sign * (lowest + 0.2 * Math.min(code, last)));
    }

    static Register vcom(int last, int assumed) {
        return new Register(Setting.VCOM, "VCOM", Scale.EMPTY.with(0, last, 1, code -> -0.1 - 0.05 * code), assumed);
    }

    /** VDH, VDHR and VDL of the chips whose rails stop at 11 V. */
    static Stream<Register> lowRails() {
        return Stream.of(
                new Register(Setting.VSH1, "VDH", rail(2.4, 0x2B, 1), 0x26),
                new Register(Setting.VSH2, "VDHR", rail(2.4, 0x2B, 1), 0x03),
                new Register(Setting.VSL, "VDL", rail(2.4, 0x2B, -1), 0x26));
    }

    @Override
    public List<SettingLocation> wiring() {
        return List.of(
                new SettingLocation(Setting.VSH1, UcCommand.POWER_SETTING, 2, railMask()),
                new SettingLocation(Setting.VSL, UcCommand.POWER_SETTING, 3, railMask()),
                new SettingLocation(Setting.VSH2, UcCommand.POWER_SETTING, 4, 0x3F),
                new SettingLocation(Setting.VCOM, UcCommand.VCOM, 0, 0x7F),
                new SettingLocation(Setting.FRAME_RATE, UcCommand.FRAME_RATE, 0, rateMask()),
                new SettingLocation(
                        Setting.POLARITY,
                        UcCommand.DATA_INTERVAL,
                        0,
                        dataInterval().setIsWhite()));
    }

    /** The bits of a strong rail's byte that count. */
    int railMask() {
        return 0x3F;
    }

    /** The bits of the frame rate's command that count. */
    int rateMask() {
        return 0x3F;
    }

    public DataInterval dataInterval() {
        return DataInterval.USUAL;
    }

    @Override
    public final List<Integer> tables() {
        return shape.tables().stream().map(table -> table.command().code()).toList();
    }

    @Override
    final int tableLength(int table) {
        return shape.length(table);
    }

    private static List<Line> layOut(Shape shape) {
        List<Line> lines = new ArrayList<>();
        for (int table = 0; table < shape.tables().size(); table++) {
            int row = shape.tables().get(table).row();
            String array = shape.tables().get(table).array();
            boolean isShort = shape.groupBytes() == SHORT_GROUP;
            String section = "Command 0x"
                    + Figures.hex(shape.tables().get(table).command().code()) + ", " + Row.name(row) + ": "
                    + (isShort ? "rails, TP A, B, C, D, repeat" : SevenByteGroup.HEADING);
            List<Line> groups = IntStream.range(0, shape.groups())
                    .mapToObj(group -> new Line(
                            section,
                            array,
                            "group " + group,
                            isShort ? shortGroup(row, group) : SevenByteGroup.fields(row, group)))
                    .collect(Collectors.toCollection(ArrayList::new));
            if (table == 0 && shape.leading() + shape.trailing() > 0) {
                groups.add(
                        shape.leading() > 0 ? 0 : groups.size(),
                        new Line(
                                section,
                                array,
                                "options",
                                UngroupedFields.reserved(
                                        0,
                                        shape.leading() + shape.trailing(),
                                        "gate options",
                                        "Options for the gates and VCOM, in no group. Kept as they are, and not modelled.")));
            }
            lines.addAll(groups);
        }
        return lines;
    }

    private static List<Field> shortGroup(int row, int group) {
        return List.of(
                new Fields.Rails(row, group),
                new Fields.Frames(row, group, 0),
                new Fields.Frames(row, group, 1),
                new Fields.Frames(row, group, 2),
                new Fields.Frames(row, group, 3),
                new Fields.Runs(row, group));
    }

    /** Each table is cut or padded to what the chip reads. On three-colour glass WW is unused, and need not be sent. */
    @Override
    final Optional<List<Datum>> table(Sequence sent) {
        List<Datum> all = new ArrayList<>();
        if (family().tables().stream().anyMatch(code -> sent.sends(code) && !tables().contains(code))) {
            return Optional.empty();
        }
        for (int table = 0; table < tables().size(); table++) {
            Optional<Command> command = sent.last(tables().get(table));
            if (command.isEmpty() && !family().isOptional(tables().get(table))) {
                return Optional.empty();
            }
            List<? extends Datum> data = command.isPresent() ? command.get().data() : List.of();
            for (int index = 0; index < shape.length(table); index++) {
                all.add(index < data.size() ? data.get(index) : Datum.Plain.ZERO);
            }
        }
        return Optional.of(all);
    }

    @Override
    final double misfit(Sequence sent) {
        boolean ragged = Stream.of(UcCommand.LUT_KW, UcCommand.LUT_WK, UcCommand.LUT_KK)
                .map(table -> sent.length(table.code()))
                .anyMatch(length -> length % shape.groupBytes() != 0);
        boolean noRoomToLead =
                shape.leading() > 0 && sent.length(UcCommand.LUT_VCOM.code()) % shape.groupBytes() != shape.leading();
        return (ragged ? 1.5 : 0) + (noRoomToLead ? 1.5 : 0);
    }

    @Override
    public final Optional<String> lookalike(Sequence sent) {
        int length = sent.length(UcCommand.LUT_VCOM.code());
        return Chips.foreignWithLength(length)
                .filter(other -> other.family() == family() && length == sent.length(UcCommand.LUT_KW.code()))
                .map(other -> "its LUTs have " + length + " bytes, as those of the " + other.displayName()
                        + " do, a controller that Inklut does not support");
    }

    @Override
    List<String> objections(Sequence sent) {
        List<String> objections = new ArrayList<>();
        int length = sent.length(UcCommand.RESOLUTION.code());
        if (length >= 2 && length <= 4 && !lengthsOf(UcCommand.RESOLUTION).contains(length)) {
            objections.add("a resolution of " + length + " bytes");
        }
        if (sent.sends(UcCommand.POWER_OPTIMISATION.code()) && !has(UcCommand.POWER_OPTIMISATION)) {
            objections.add("command 0xF8");
        }
        int sources = sent.held(UcCommand.POWER_SETTING.code(), 0).value();
        if ((sources & UcBits.OWN_WEAK_RAIL) != 0 && !hasWeakRailSwitch()) {
            objections.add("a power setting that starts with 0x" + Figures.hex(sources));
        }
        return objections;
    }

    /** Whether its power setting has the bit {@link UcBits#OWN_WEAK_RAIL}. */
    boolean hasWeakRailSwitch() {
        return false;
    }

    @Override
    CommandSet commands() {
        return COMMANDS;
    }

    @Override
    public String railName(int row, Rail rail) {
        return switch (rail) {
            case VSS -> row == Row.VCOM ? "DC" : "GND";
            case VSH1 -> "VDH";
            case VSL -> "VDL";
            case VSH2 -> row == Row.VCOM ? "FLOAT" : "VDHR";
        };
    }

    @Override
    public final ChipFamily family() {
        return ChipFamily.FIVE_TABLES;
    }

    @Override
    public final String layout() {
        return tables().size() + " LUTs of " + groups() + " groups of " + shape.groupBytes() + " bytes after "
                + shape.leading();
    }

    @Override
    public final int groupBytes() {
        return shape.groupBytes();
    }

    @Override
    public final int groups() {
        return shape.groups();
    }

    @Override
    public String rowName(int row) {
        return (isThreeColour()
                        ? List.of("black", "colour", "white", "unused", "VCOM")
                        : List.of("KK", "KW", "WK", "WW", "VCOM"))
                .get(row);
    }

    @Override
    public final boolean sharesTiming() {
        return false;
    }

    @Override
    public final boolean stopsAtEmptyGroup() {
        return true;
    }

    @Override
    public final int minRuns() {
        return 0;
    }

    @Override
    public final boolean hasPairs() {
        return shape.groupBytes() != SHORT_GROUP;
    }

    @Override
    public final int minPairRuns() {
        return hasPairs() ? 0 : 1;
    }

    @Override
    public final int maxFrames() {
        return hasPairs() ? SevenByteGroup.MAX_FRAMES : Timing.MAX_FRAMES;
    }

    @Override
    public final Scale rates() {
        return register(Setting.FRAME_RATE).orElseThrow().scale();
    }

    @Override
    public boolean defines(int row, Rail rail) {
        return true;
    }

    @Override
    public final List<Integer> lengths() {
        return List.of(usualLength());
    }

    @Override
    public final int usualLength() {
        return fields().size();
    }
}
