package dev.inklut.model.chip;

import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The SSD1680 and SSD1681: 12 groups with sub-repeats in 153 bytes, then the end option and the voltages. */
final class Ssd1680 extends SsdChip {
    private static final int GROUPS = 12;
    private static final List<Register> VOLTAGES = voltages(0x03, BOTH_RANGES, 0x0A, 0x78);

    private static final Scale RATES = Scale.EMPTY.with(1, 7, 1, code -> 25.0 * code);

    Ssd1680(boolean threeColour) {
        super(
                Identity.of("ssd1680", threeColour, "ssd1681"),
                Stream.concat(VOLTAGES.stream(), Stream.of(END)).toList(),
                layOut());
    }

    private static List<Line> layOut() {
        List<Line> lines = railLines(GROUPS);
        for (int group = 0; group < GROUPS; group++) {
            lines.add(new Line(
                    "Timing: TP A, B, SR, TP C, D, SR, RP",
                    "",
                    "group " + group,
                    List.of(
                            frames(group, 0),
                            frames(group, 1),
                            new Fields.PairRuns(Place.ANY, group, 0),
                            frames(group, 2),
                            frames(group, 3),
                            new Fields.PairRuns(Place.ANY, group, 1),
                            new Fields.Runs(Place.ANY, group))));
        }
        lines.add(rateLine(GROUPS));
        lines.add(new Line(
                "All gates on: two bits a group",
                "",
                "gates",
                List.of(new Fields.Gates(0), new Fields.Gates(4), new Fields.Gates(8))));
        lines.add(settingLine("End option: command 0x3F", "end", List.of(END)));
        lines.add(settingLine("Voltages: commands 0x03, 0x04 and 0x2C", "volts", VOLTAGES));
        return lines;
    }

    @Override
    public RamSize ram() {
        return new RamSize(176, 296);
    }

    /** The second is the SSD1681's. */
    @Override
    List<RamSize> rams() {
        return List.of(ram(), new RamSize(200, 200));
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        boolean narrowed = (trace.highest(SsdCommand.RAM_OPTIONS, 1) & SsdBits.FEWER_SOURCES) != 0;
        return TraceSign.when(narrowed, TraceSign.Strength.OWN_COMMAND, "it is told to use 160 of its 176 sources")
                .or(() -> super.signIn(trace))
                .or(() -> Optional.of(new TraceSign(
                        TraceSign.Strength.COMMONEST,
                        "it is an SSD chip with an X window in bytes, and this is the commonest")));
    }

    @Override
    Optional<ImagePattern> imagePattern() {
        return Optional.of(SharedTimingPattern.withRates(GROUPS, 7, 7, 153, 154));
    }

    @Override
    public Chip inThreeColours() {
        return new Ssd1680(true);
    }

    @Override
    public int groups() {
        return GROUPS;
    }

    @Override
    public boolean hasPairs() {
        return true;
    }

    @Override
    public Scale rates() {
        return RATES;
    }

    /** Code 2 is confirmed by measured refresh times. */
    @Override
    public boolean isRateInferred(int code) {
        return code != 2;
    }

    @Override
    public List<Integer> lengths() {
        return List.of(153, 159);
    }

    @Override
    public int usualLength() {
        return 159;
    }
}
