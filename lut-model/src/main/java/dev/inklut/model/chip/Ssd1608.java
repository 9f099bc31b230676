package dev.inklut.model.chip;

import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The SSD1608: 20 phases of up to 15 frames, shown as five groups that run once. */
final class Ssd1608 extends TwoRailChip {
    private static final CommandSet COMMANDS = CommandSet.USUAL
            .with(SsdCommand.SOURCE_VOLTAGES, 1)
            .with(SsdCommand.BOOSTER, 3)
            .without(SsdCommand.OLD_PLANE);
    private static final int GROUPS = 5;
    private static final int MAX_FRAMES = 0x0F;

    Ssd1608() {
        super(
                Identity.of("ssd1608", false, "il3820", "il3829", "ssd1607"),
                List.of(
                        new Register(Setting.VSH1, "VSH", Scale.EMPTY.with(0, 0x0E, 1, code -> 10 + 0.5 * code), 0x0A),
                        // The datasheet gives two power-on values; this is the one that makes its 50 Hz.
                        GateTiming.dummyLines(22),
                        GateTiming.lineTime(
                                0x08, 0, 30, 34, 38, 40, 44, 46, 52, 56, 62, 68, 78, 88, 104, 125, 156, 208),
                        GateTiming.gates(320)),
                layOut());
    }

    private static List<Line> layOut() {
        List<Line> lines = new ArrayList<>();
        for (int group = 0; group < GROUPS; group++) {
            lines.add(new Line(
                    "Rails: a byte a phase, row 0 in the low bits",
                    "",
                    "group " + group,
                    List.of(
                            new PhaseRails(group, 0),
                            new PhaseRails(group, 1),
                            new PhaseRails(group, 2),
                            new PhaseRails(group, 3))));
        }
        for (int group = 0; group < GROUPS; group++) {
            lines.add(new Line(
                    "Frames: a nibble a phase, the earlier in the low one",
                    "",
                    "group " + group,
                    List.of(new PairFrames(group, 0), new PairFrames(group, 2))));
        }
        return lines;
    }

    @Override
    public List<SettingLocation> wiring() {
        return List.of(
                new SettingLocation(Setting.VSH1, SsdCommand.SOURCE_VOLTAGES, 0, 0x0F),
                GateTiming.DUMMY_LINES,
                GateTiming.LINE_TIME,
                GateTiming.GATES);
    }

    @Override
    public RamSize ram() {
        return new RamSize(240, 320);
    }

    @Override
    CommandSet commands() {
        return COMMANDS;
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        return super.signIn(trace)
                .or(() -> TraceSign.when(
                        trace.sends(SsdCommand.LINE_TIME, 1) && trace.sends(SsdCommand.BOOSTER, 3),
                        TraceSign.Strength.HINT,
                        "it sets a line time, and a booster of 3 bytes"));
    }

    @Override
    public int groups() {
        return GROUPS;
    }

    @Override
    public int maxRuns() {
        return 1;
    }

    @Override
    public int maxFrames() {
        return MAX_FRAMES;
    }

    @Override
    public List<Integer> lengths() {
        return List.of(30);
    }

    @Override
    public int usualLength() {
        return 30;
    }

    private record PairFrames(int group, int phase) implements Field {
        @Override
        public int read(Waveform waveform) {
            return waveform.timing(0, group).frames().get(phase)
                    | (waveform.timing(0, group).frames().get(phase + 1) << 4);
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            return waveform.withTiming(
                    0,
                    group,
                    timing -> timing.withFrames(phase, value & MAX_FRAMES).withFrames(phase + 1, value >> 4));
        }

        @Override
        public boolean covers(Place other) {
            return place().overlaps(other)
                    || Place.phase(Place.ANY, group, phase + 1).overlaps(other);
        }

        @Override
        public Place place() {
            return Place.phase(Place.ANY, group, phase);
        }

        @Override
        public String value(Waveform waveform) {
            return (read(waveform) & MAX_FRAMES) + "+" + (read(waveform) >> 4) + " frames";
        }

        @Override
        public String meaning(Controller controller) {
            return "TP: the frames of " + place().describe() + " (low nibble) and of the next phase.";
        }
    }
}
