package dev.inklut.model.chip;

import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The SSD1675 with 7 groups, and the SSD1675B with 10. Voltages and gate timing may follow the table. */
final class Ssd1675 extends GateTimedChip {
    /** Inferred: these reproduce the datasheets' frame rates within 0.6%. */
    private static final Register LINE =
            GateTiming.lineTime(0x0A, 2, 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158);

    private static final List<Register> TIMING = List.of(GateTiming.dummyLines(0x30), LINE);
    private static final Register GATES = GateTiming.gates(296);
    private static final List<Register> VOLTAGES_B = voltages(0x07, BOTH_RANGES, 0x1A, 0x78);
    private static final List<Register> VOLTAGES = Stream.concat(
                    Stream.of(new Register(
                            Setting.VGH, "VGH", Scale.EMPTY.with(0x03, 0x19, 1, code -> 12 + 0.5 * (code - 7)), 0x19)),
                    VOLTAGES_B.stream().skip(1))
            .toList();

    private final boolean revisionB;

    Ssd1675(boolean revisionB, boolean threeColour) {
        super(
                revisionB
                        ? Identity.of("ssd1675b", threeColour)
                        : Identity.of("ssd1675", threeColour, "ssd1675a", "il3897", "ssd1619", "ssd1619a"),
                Stream.of(revisionB ? VOLTAGES_B : VOLTAGES, TIMING, List.of(GATES))
                        .flatMap(List::stream)
                        .toList(),
                layOut(revisionB));
        this.revisionB = revisionB;
    }

    private static List<Line> layOut(boolean revisionB) {
        List<Line> lines = plainLines(revisionB ? 10 : 7);
        lines.add(
                revisionB
                        ? settingLine("Voltages: commands 0x03, 0x04 and 0x2C", "volts", VOLTAGES_B)
                        : settingLine("Voltages: commands 0x03 and 0x04", "volts", VOLTAGES.subList(0, 4)));
        lines.add(settingLine("Gate timing: commands 0x3A and 0x3B", "gate timing", TIMING));
        return lines;
    }

    @Override
    List<String> objections(Sequence sent) {
        return sent.length(SsdCommand.X_WINDOW.code()) == 4
                ? List.of("an X window of 4 bytes")
                : super.objections(sent);
    }

    /** 15 V, with 19 V gates. */
    @Override
    public List<String> usualGlass() {
        return List.of(revisionB ? "2C 50" : "2C 55", "03 15", "04 41 A8 32");
    }

    @Override
    public RamSize ram() {
        return new RamSize(160, 296);
    }

    /** The second is the SSD1619's. */
    @Override
    List<RamSize> rams() {
        return List.of(ram(), new RamSize(400, 300));
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        int table = trace.longest(SsdCommand.LUT);
        boolean fits =
                trace.sends(SsdCommand.LINE_TIME, 1) && !trace.sends(SsdCommand.BOOSTER, 3) && table < usualLength();
        return super.signIn(trace).or(() -> TraceSign.when(fits, TraceSign.Strength.HINT, "it sets a line time"));
    }

    @Override
    Optional<ImagePattern> imagePattern() {
        return Optional.of(SharedTimingPattern.withVoltages(groups(), revisionB ? 105 : 76));
    }

    @Override
    public Chip inThreeColours() {
        return new Ssd1675(revisionB, true);
    }

    @Override
    public int groups() {
        return revisionB ? 10 : 7;
    }

    @Override
    public List<Integer> lengths() {
        return revisionB ? List.of(100, 105, 107) : List.of(70, 76);
    }

    @Override
    public int usualLength() {
        return revisionB ? 107 : 76;
    }
}
