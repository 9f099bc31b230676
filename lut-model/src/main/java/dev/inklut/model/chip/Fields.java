package dev.inklut.model.chip;

import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The kinds of byte that tables are made of. A row of {@link Place#ANY} means timing that all rows share. */
public final class Fields {
    private Fields() {}

    /** A frame-rate code in words. */
    public static String rate(Controller controller, int code) {
        OptionalDouble hz = controller.rates().value(code);
        return hz.isPresent() ? Figures.hz(hz.getAsDouble()) : "undefined (" + code + ")";
    }

    /** A byte about one place. */
    interface Single extends Field {
        @Override
        default boolean covers(Place other) {
            return place().overlaps(other);
        }
    }

    /** The rails of a group's four phases. */
    public record Rails(int row, int group) implements Single {
        @Override
        public int read(Waveform waveform) {
            int bits = 0;
            for (Rail rail : waveform.group(row, group).rails()) {
                bits = (bits << 2) | rail.code();
            }
            return bits;
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            return waveform.withRails(
                    row,
                    group,
                    List.of(
                            Rail.ofCode(value >> 6),
                            Rail.ofCode(value >> 4),
                            Rail.ofCode(value >> 2),
                            Rail.ofCode(value)));
        }

        @Override
        public Place place() {
            return Place.group(row, group);
        }

        @Override
        public String value(Waveform waveform) {
            return waveform.group(row, group).rails().stream()
                    .map(rail -> waveform.controller().railName(row, rail))
                    .collect(Collectors.joining(" "));
        }

        @Override
        public String meaning(Controller controller) {
            return "The rails of " + place().describe() + ": two bits a phase, A in the top two.";
        }
    }

    /** The frames of one phase. */
    public record Frames(int row, int group, int phase) implements Single {
        @Override
        public int read(Waveform waveform) {
            return waveform.timing(Math.max(0, row), group).frames().get(phase);
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            return waveform.withTiming(Math.max(0, row), group, timing -> timing.withFrames(phase, value));
        }

        @Override
        public Place place() {
            return Place.phase(row, group, phase);
        }

        @Override
        public String value(Waveform waveform) {
            return Figures.count(read(waveform), "frame");
        }

        @Override
        public String meaning(Controller controller) {
            return "TP: the frames of " + place().describe() + "; 0 skips it.";
        }
    }

    /** How often a group runs. */
    public record Runs(int row, int group) implements Single {
        @Override
        public int read(Waveform waveform) {
            return waveform.timing(Math.max(0, row), group).runs()
                    - waveform.controller().minRuns();
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            return waveform.withTiming(
                    Math.max(0, row),
                    group,
                    timing -> timing.withRuns(value + waveform.controller().minRuns()));
        }

        @Override
        public Place place() {
            return Place.group(row, group);
        }

        @Override
        public String value(Waveform waveform) {
            return "runs "
                    + Figures.count(waveform.timing(Math.max(0, row), group).runs(), "time");
        }

        @Override
        public String meaning(Controller controller) {
            return "RP: " + place().describe()
                    + (controller.minRuns() == 0
                            ? " runs this many times; 0 skips it."
                            : " runs one time more than this.");
        }
    }

    record PairRuns(int row, int group, int pair) implements Field {
        @Override
        public int read(Waveform waveform) {
            return runs(waveform) - waveform.controller().minPairRuns();
        }

        private int runs(Waveform waveform) {
            return waveform.timing(Math.max(0, row), group).pairRuns().get(pair);
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            return waveform.withTiming(
                    Math.max(0, row),
                    group,
                    timing -> timing.withPairRuns(
                            pair, value + waveform.controller().minPairRuns()));
        }

        @Override
        public boolean covers(Place other) {
            return place().overlaps(other)
                    || Place.phase(row, group, 2 * pair + 1).overlaps(other);
        }

        @Override
        public Place place() {
            return Place.phase(row, group, 2 * pair);
        }

        @Override
        public String value(Waveform waveform) {
            return Group.pairName(pair) + " run " + Figures.count(runs(waveform), "time");
        }

        @Override
        public String meaning(Controller controller) {
            return "SR: phases " + Group.pairName(pair) + " of "
                    + Place.group(row, group).describe()
                    + (controller.minPairRuns() == 0
                            ? " run this many times; 0 skips them."
                            : " run one time more than this.");
        }
    }

    /** A byte shared by neighbouring groups, the first of them in the top bits. */
    private interface Packed extends Field {
        int first();

        int count();

        @Override
        default boolean covers(Place other) {
            return other.group() >= first() && other.group() < first() + count();
        }

        @Override
        default Place place() {
            return Place.group(Place.ANY, first());
        }
    }

    record Rates(int first) implements Packed {
        @Override
        public int count() {
            return 2;
        }

        @Override
        public int read(Waveform waveform) {
            return (waveform.timing(0, first).rateCode() << 4)
                    | waveform.timing(0, first + 1).rateCode();
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            return waveform.withTiming(0, first, timing -> timing.withRateCode(value >> 4))
                    .withTiming(0, first + 1, timing -> timing.withRateCode(value & 0xF));
        }

        @Override
        public String value(Waveform waveform) {
            return rate(waveform.controller(), read(waveform) >> 4) + ", "
                    + rate(waveform.controller(), read(waveform) & 0xF);
        }

        @Override
        public String meaning(Controller controller) {
            return "FR: the frame rates of group " + first + " (high nibble) and group " + (first + 1) + ".";
        }
    }

    record Gates(int first) implements Packed {
        @Override
        public int count() {
            return 4;
        }

        @Override
        public int read(Waveform waveform) {
            return IntStream.range(0, 8)
                    .map(bit -> isOn(waveform, bit) ? 0x80 >> bit : 0)
                    .sum();
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            Waveform changed = waveform;
            for (int bit = 0; bit < 8; bit++) {
                int pair = bit % 2;
                boolean on = (value & (0x80 >> bit)) != 0;
                changed = changed.withTiming(0, first + bit / 2, timing -> timing.withGatesOn(pair, on));
            }
            return changed;
        }

        @Override
        public String value(Waveform waveform) {
            List<String> on = IntStream.range(0, 8)
                    .filter(bit -> isOn(waveform, bit))
                    .mapToObj(bit -> "group " + (first + bit / 2) + " " + Group.pairName(bit % 2))
                    .toList();
            return on.isEmpty() ? "off" : String.join(", ", on);
        }

        @Override
        public String meaning(Controller controller) {
            return "XON: all gates on, a bit for A+B and one for C+D, of groups " + first + " to " + (first + 3) + ".";
        }

        private boolean isOn(Waveform waveform, int bit) {
            return waveform.timing(0, first + bit / 2).gatesOn().get(bit % 2);
        }
    }
}
