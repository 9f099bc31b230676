package dev.inklut.model.chip;

import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.List;

/** The group of the JD79653 and the SSD1683: its runs, four phases of a byte each, and the runs of A+B and of C+D. */
final class SevenByteGroup {
    static final int BYTES = 7;
    static final int MAX_FRAMES = 0x3F;
    static final String HEADING = "runs, phases A to D, runs of A+B and C+D";

    private SevenByteGroup() {}

    static List<Field> fields(int row, int group) {
        return List.of(
                new Fields.Runs(row, group),
                new Phase(row, group, 0),
                new Phase(row, group, 1),
                new Phase(row, group, 2),
                new Phase(row, group, 3),
                new Fields.PairRuns(row, group, 0),
                new Fields.PairRuns(row, group, 1));
    }

    private record Phase(int row, int group, int phase) implements Fields.Single {
        @Override
        public int read(Waveform waveform) {
            return (waveform.rail(row, group, phase).code() << 6)
                    | waveform.timing(row, group).frames().get(phase);
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            return waveform.withRail(row, group, phase, Rail.ofCode(value >> 6))
                    .withTiming(row, group, timing -> timing.withFrames(phase, value & MAX_FRAMES));
        }

        @Override
        public Place place() {
            return Place.phase(row, group, phase);
        }

        @Override
        public String value(Waveform waveform) {
            return waveform.controller().railName(row, waveform.rail(row, group, phase)) + ", "
                    + Figures.count(read(waveform) & MAX_FRAMES, "frame");
        }

        @Override
        public String meaning(Controller controller) {
            return "The rail of " + place().describe() + " in the top two bits, and its frames below.";
        }
    }
}
