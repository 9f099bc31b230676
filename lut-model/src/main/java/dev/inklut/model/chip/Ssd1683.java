package dev.inklut.model.chip;

import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The SSD1683: rows of 7-byte groups with their own timing, one rate for all, and then the voltages. */
final class Ssd1683 extends SsdChip {
    private static final int ROW_BYTES = 224;

    /** No other chip with an X window in bytes has so many in a line, or takes a longer table. */
    private static final int WIDEST_OTHER = 30;

    private static final int LONGEST_OTHER = 159;

    private static final Scale RATES =
            Scale.EMPTY.with(1, 5, 1, code -> 25.0 * code).with(9, 0xC, 1, code -> 25 * (code - 8) + 12.5);
    private static final Register RATE = new Register(Setting.FRAME_RATE, "FR", RATES, 2);
    private static final List<Register> VOLTAGES = voltages(0x03, HIGH_RANGE, 0x0A, 0x78);

    Ssd1683(boolean threeColour) {
        super(
                Identity.of("ssd1683", threeColour),
                Stream.concat(VOLTAGES.stream(), Stream.of(END, RATE)).toList(),
                layOut(threeColour));
    }

    private static List<Line> layOut(boolean threeColour) {
        List<Line> lines = new ArrayList<>();
        for (int row : threeColour ? List.of(Row.VCOM, 2, 1, 0) : List.of(Row.VCOM, 3, 2, 1, 0)) {
            for (int group = 0; group < (threeColour ? 8 : 6); group++) {
                lines.add(new Line(
                        Row.name(row) + ": " + SevenByteGroup.HEADING,
                        "",
                        "group " + group,
                        SevenByteGroup.fields(row, group)));
            }
        }
        int unused = ROW_BYTES - lines.size() * SevenByteGroup.BYTES;
        if (unused > 0) {
            lines.add(new Line(
                    "Used only in three colours",
                    "",
                    "unused",
                    UngroupedFields.reserved(0, unused, "unused", "Unused in black and white: kept as it is.")));
        }
        lines.add(settingLine("Frame rate", "rate", List.of(RATE)));
        lines.add(new Line(
                "All gates on",
                "",
                "gates",
                UngroupedFields.reserved(unused, 2, "XON", "XON: all gates on. Kept as it is, and not modelled.")));
        lines.add(settingLine("End option: command 0x3F", "end", List.of(END)));
        lines.add(settingLine("Voltages: commands 0x03, 0x04 and 0x2C", "volts", VOLTAGES));
        return lines;
    }

    @Override
    public RamSize ram() {
        return new RamSize(400, 300);
    }

    @Override
    public boolean programsOtp(int code) {
        return family().programsOtp().contains(code);
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        int columns = Math.max(trace.highest(SsdCommand.X_WINDOW, 0), trace.highest(SsdCommand.X_WINDOW, 1));
        int gates = trace.highest(SsdCommand.DRIVER_OUTPUT, 0) + (trace.highest(SsdCommand.DRIVER_OUTPUT, 1) << 8);
        // No glass of this chip's is so small. It is more likely an SSD1680's, with its width and its height exchanged.
        boolean turned = gates > 0 && new Ssd1680(false).ram().holds(new RamSize(gates, 8 * columns));
        boolean wide = columns >= WIDEST_OTHER && !turned;
        return super.signIn(trace)
                .or(() -> TraceSign.when(
                        wide || trace.longest(SsdCommand.LUT) > LONGEST_OTHER,
                        TraceSign.Strength.HINT,
                        "no other has so wide a window, or so long a LUT"));
    }

    @Override
    Optional<ImagePattern> imagePattern() {
        return Optional.of(OwnTimingPattern.inOneTable(ROW_BYTES, 227, 228));
    }

    @Override
    public Chip inThreeColours() {
        return new Ssd1683(true);
    }

    @Override
    public int groups() {
        return isThreeColour() ? 8 : 6;
    }

    @Override
    public boolean hasRow(int row) {
        return row != 3 || !isThreeColour();
    }

    @Override
    public String rowName(int row) {
        return isThreeColour() || row == Row.VCOM
                ? super.rowName(row)
                : List.of("BB", "WB", "BW", "WW").get(row);
    }

    @Override
    public String layout() {
        return id() + " in " + groups() + " groups";
    }

    @Override
    public boolean sharesTiming() {
        return false;
    }

    @Override
    public int minRuns() {
        return 0;
    }

    @Override
    public boolean hasPairs() {
        return true;
    }

    @Override
    public int minPairRuns() {
        return 0;
    }

    @Override
    public int maxFrames() {
        return SevenByteGroup.MAX_FRAMES;
    }

    @Override
    public Scale rates() {
        return RATES;
    }

    @Override
    public String railName(int row, Rail rail) {
        return row == Row.VCOM && rail == Rail.VSH2 ? "FLOAT" : super.railName(row, rail);
    }

    @Override
    public boolean defines(int row, Rail rail) {
        return true;
    }

    @Override
    public List<Integer> lengths() {
        return List.of(227, 233);
    }

    @Override
    public int usualLength() {
        return 233;
    }
}
