package dev.inklut.model.chip;

import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import java.util.List;
import java.util.Optional;

/** The SSD1677: 10 groups in 105 bytes, then the voltages and up to two reserved bytes. */
final class Ssd1677 extends SsdChip {
    private static final CommandSet COMMANDS = CommandSet.USUAL
            .with(SsdCommand.BOOSTER, 5)
            .with(SsdCommand.X_WINDOW, 4)
            .with(SsdCommand.X_ADDRESS, 2);
    private static final int GROUPS = 10;
    private static final List<Register> REGISTERS = voltages(0x07, HIGH_RANGE, 0x1A, 0xA0);

    private static final Scale RATES =
            Scale.EMPTY.with(1, 8, 1, code -> 25.0 * code).with(9, 0xF, 1, code -> 25 * (code - 8) + 12.5);

    Ssd1677(boolean threeColour) {
        super(Identity.of("ssd1677", threeColour), REGISTERS, layOut());
    }

    private static List<Line> layOut() {
        List<Line> lines = plainLines(GROUPS);
        lines.add(rateLine(GROUPS));
        lines.add(settingLine("Voltages: commands 0x03, 0x04 and 0x2C", "volts", REGISTERS));
        lines.add(new Line(
                "Not sent to the chip",
                "",
                "reserved",
                UngroupedFields.reserved(0, 2, "reserved", "Reserved: kept as it is, and never sent to the chip.")));
        return lines;
    }

    @Override
    public RamSize ram() {
        return new RamSize(960, 680);
    }

    /** The datasheet has 680 lines, and the working drivers for 880 x 528 glass address 688. */
    @Override
    List<RamSize> rams() {
        return List.of(new RamSize(ram().width(), 688));
    }

    @Override
    CommandSet commands() {
        return COMMANDS;
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        return TraceSign.when(
                        trace.sends(SsdCommand.X_WINDOW, 4), TraceSign.Strength.OWN_COMMAND, "its X window has 4 bytes")
                .or(() -> super.signIn(trace).filter(unused -> !trace.sends(SsdCommand.X_WINDOW, 2)));
    }

    @Override
    Optional<ImagePattern> imagePattern() {
        return Optional.of(SharedTimingPattern.withRates(GROUPS, 5, 0xF, 105, 105));
    }

    @Override
    public Chip inThreeColours() {
        return new Ssd1677(true);
    }

    @Override
    public int groups() {
        return GROUPS;
    }

    @Override
    public boolean hasPairs() {
        return false;
    }

    @Override
    public Scale rates() {
        return RATES;
    }

    /** Codes 2 and 8 are confirmed on glass. */
    @Override
    public boolean isRateInferred(int code) {
        return code != 2 && code != 8;
    }

    /** The overlay's mode 2 refresh exchanges the planes, and firmware runs the revert without rewriting them. */
    @Override
    public int revertRow(int row) {
        return row == 1 || row == 2 ? 3 - row : row;
    }

    @Override
    public List<Integer> lengths() {
        return List.of(105, 110, 111, 112);
    }

    @Override
    public int usualLength() {
        return 111;
    }
}
