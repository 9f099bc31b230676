package dev.inklut.model.chip;

import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The UC8175: one table for white and one for black, each of 7 groups of 6 bytes. It has no VCOM table, and its fourth rail floats. */
final class Uc8175 extends UcChip {
    private static final List<Register> REGISTERS = Stream.concat(
                    lowRails().filter(rail -> rail.setting() != Setting.VSH2),
                    Stream.of(
                            vcom(0x3A, 0x12),
                            new Register(
                                    Setting.FRAME_RATE,
                                    "PLL",
                                    Scale.EMPTY.with(0, 0x3F, 1, code -> Math.min(100, 2.5 * (code + 1))),
                                    0x13),
                            POLARITY))
            .toList();

    private static final CommandSet OWN_COMMANDS = COMMANDS.with(UcCommand.POWER_SETTING, 4)
            .with(UcCommand.BOOSTER, 1)
            .with(UcCommand.RESOLUTION, 2)
            .with(UcCommand.PARTIAL_WINDOW, 5);

    Uc8175() {
        super(
                Identity.of("uc8175", false),
                REGISTERS,
                new Shape(
                        SHORT_GROUP,
                        7,
                        0,
                        0,
                        List.of(new RowTable(UcCommand.LUT_WK, 1, ""), new RowTable(UcCommand.LUT_KK, 2, ""))));
    }

    /** 11 V, with 16 V gates. */
    @Override
    public List<String> usualGlass() {
        return List.of("01 03 00 2B 2B", "82 12");
    }

    @Override
    public RamSize ram() {
        return new RamSize(80, 160);
    }

    @Override
    CommandSet commands() {
        return OWN_COMMANDS;
    }

    @Override
    public DataInterval dataInterval() {
        return new DataInterval(0xD2, 0x10, 0, 0, 0x20, false);
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        boolean twoTables = trace.sends(UcCommand.LUT_WK)
                && trace.sends(UcCommand.LUT_KK)
                && !trace.sends(UcCommand.LUT_VCOM)
                && !trace.sends(UcCommand.LUT_KW);
        return TraceSign.when(
                        trace.sends(UcCommand.RESOLUTION, 2), TraceSign.Strength.LENGTH, "its resolution has 2 bytes")
                .or(() ->
                        TraceSign.when(twoTables, TraceSign.Strength.LENGTH, "it is sent only the LUTs 0x23 and 0x24"));
    }

    @Override
    public Chip inThreeColours() {
        return this;
    }

    @Override
    public boolean hasTwoTables() {
        return true;
    }

    @Override
    public boolean hasRow(int row) {
        return row == 1 || row == 2;
    }

    @Override
    public String rowName(int row) {
        return row == Row.VCOM ? "VCOM" : List.of("LUTB", "LUTW").get(row % 2);
    }

    @Override
    public String railName(int row, Rail rail) {
        return rail == Rail.VSH2 ? "FLOAT" : super.railName(row, rail);
    }
}
