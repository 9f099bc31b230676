package dev.inklut.model.chip;

import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The IL3895: five groups of two phases, with up to 31 frames each. */
final class Il3895 extends TwoRailChip {
    private static final int GROUPS = 5;
    private static final int PHASES = 2;
    private static final int LENGTH = 29;
    /** Waveshare's drivers send one zero more, which makes the length that of an SSD1608's table. */
    private static final int PADDED_LENGTH = 30;

    private static final int FIRST_FRAMES = 16;
    private static final double MISFIT = 6;
    private static final int MAX_FRAMES = 0x1F;
    private static final int MAX_RUNS = 64;

    /** The datasheet gives only code 0B. Code 08, which drivers send, is inferred from two refresh times that GxEPD2 records. */
    private static final Register LINE = new Register(
            Setting.LINE_TIME,
            "LINE",
            Scale.EMPTY.with(0x08, 0x08, 1, code -> 58).with(0x0B, 0x0B, 1, code -> 78),
            0x0B);

    /** The datasheet gives only this code. */
    private static final Register VSH =
            new Register(Setting.VSH1, "VSH", Scale.EMPTY.with(0x19, 0x19, 1, code -> 15), 0x19);

    private static final CommandSet COMMANDS = CommandSet.USUAL
            .with(SsdCommand.DRIVER_OUTPUT, 2)
            .with(SsdCommand.GATE_VOLTAGE, 2)
            .with(SsdCommand.SOURCE_VOLTAGES, 1)
            .with(SsdCommand.BOOSTER, 3)
            .with(SsdCommand.Y_WINDOW, 2)
            .with(SsdCommand.Y_ADDRESS, 1)
            .without(SsdCommand.OLD_PLANE);

    Il3895() {
        super(
                Identity.of("il3895", false),
                List.of(VSH, GateTiming.dummyLines(6), LINE, GateTiming.gates(250)),
                layOut());
    }

    private static List<Line> layOut() {
        String zeros = "The datasheet asks for 0 here. Kept as it is.";
        List<Line> lines = new ArrayList<>();
        for (int group = 0; group < GROUPS; group++) {
            lines.add(new Line(
                    "Rails: a byte a phase, row 0 in the low bits",
                    "",
                    "group " + group,
                    List.of(new PhaseRails(group, 0), new PhaseRails(group, 1))));
        }
        lines.add(new Line("Zeros", "", "unused", UngroupedFields.reserved(0, 6, "unused", zeros)));
        for (int group = 0; group < GROUPS; group++) {
            lines.add(new Line(
                    "Timing: frames in the low five bits, the group's repeats above them",
                    "",
                    "group " + group,
                    List.of(new FramesAndRepeats(group, 0), new FramesAndRepeats(group, 1))));
        }
        lines.add(new Line("Zeros at the end", "", "unused", UngroupedFields.reserved(6, 4, "unused", zeros)));
        return lines;
    }

    @Override
    public List<SettingLocation> wiring() {
        return List.of(
                new SettingLocation(Setting.VSH1, SsdCommand.SOURCE_VOLTAGES, 0, 0x1F),
                GateTiming.DUMMY_LINES,
                GateTiming.LINE_TIME,
                new SettingLocation(Setting.GATES, SsdCommand.DRIVER_OUTPUT, 0, 0xFF));
    }

    @Override
    Optional<String> doubt(Setting setting, Datum written) {
        boolean unlisted = setting != Setting.DUMMY_LINES
                && register(setting)
                        .orElseThrow()
                        .scale()
                        .value(written.value())
                        .isEmpty();
        return unlisted
                ? Optional.of(
                        "the driver sends " + Figures.hex(written.value()) + ", which the datasheet does not explain")
                : Optional.empty();
    }

    /** At the length that it shares, only the zeros around its timing tell its table: they count for it, or their lack against it. */
    @Override
    double misfit(Sequence sent) {
        int code = SsdCommand.LUT.code();
        if (sent.length(code) != PADDED_LENGTH) {
            return 0;
        }
        IntStream unused = IntStream.concat(
                IntStream.range(GROUPS * PHASES, FIRST_FRAMES),
                IntStream.range(FIRST_FRAMES + GROUPS * PHASES, PADDED_LENGTH));
        boolean ownShape = unused.allMatch(offset -> sent.held(code, offset).is(0))
                && !sent.held(code, FIRST_FRAMES).is(0);
        return ownShape ? -MISFIT : MISFIT;
    }

    @Override
    public RamSize ram() {
        return new RamSize(152, 250);
    }

    @Override
    CommandSet commands() {
        return COMMANDS;
    }

    @Override
    public int groups() {
        return GROUPS;
    }

    @Override
    public int phases() {
        return PHASES;
    }

    @Override
    public int maxRuns() {
        return MAX_RUNS;
    }

    @Override
    public int maxFrames() {
        return MAX_FRAMES;
    }

    @Override
    public List<Integer> lengths() {
        return List.of(LENGTH, PADDED_LENGTH);
    }

    @Override
    public int usualLength() {
        return LENGTH;
    }

    /** The frames of a phase, under three bits of its group's repeats: the low ones with phase A, and the high ones with B. */
    private record FramesAndRepeats(int group, int phase) implements Field {
        private static final int REPEAT_SHIFT = 5;
        private static final int REPEAT_BITS = 3;
        private static final int REPEAT_MASK = 0b111;

        @Override
        public int read(Waveform waveform) {
            Timing timing = waveform.timing(0, group);
            int repeats = ((timing.runs() - 1) >> (REPEAT_BITS * phase)) & REPEAT_MASK;
            return (repeats << REPEAT_SHIFT) | timing.frames().get(phase);
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            int shift = REPEAT_BITS * phase;
            return waveform.withTiming(0, group, timing -> {
                int repeats = ((timing.runs() - 1) & ~(REPEAT_MASK << shift)) | ((value >> REPEAT_SHIFT) << shift);
                return timing.withFrames(phase, value & MAX_FRAMES).withRuns(repeats + 1);
            });
        }

        @Override
        public Place place() {
            return Place.phase(Place.ANY, group, phase);
        }

        @Override
        public boolean covers(Place other) {
            return place().overlaps(other);
        }

        @Override
        public String value(Waveform waveform) {
            return Figures.count(read(waveform) & MAX_FRAMES, "frame") + ", runs "
                    + Figures.count(waveform.timing(0, group).runs(), "time");
        }

        @Override
        public String meaning(Controller controller) {
            return "TP: the frames of " + place().describe()
                    + ", under half of RP: the group runs one time more than that.";
        }
    }
}
