package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Tells from the start of a capture which channel is which wire: as it is given, else by its name, else by what it does. */
final class ChannelFinder {
    private final List<String> names;
    private final List<Integer> numbers;
    private final long[] changes;
    private final int[] edges = new int[SignalListener.MOST_CHANNELS];
    private final Map<PanelWire, Integer> chosen = new EnumMap<>(PanelWire.class);
    private final Map<PanelWire, String> how = new EnumMap<>(PanelWire.class);

    /** The levels at each rising edge of the clock. */
    private long[] sampled = new long[0];

    ChannelFinder(List<String> names, List<Integer> numbers, long[] changes, Map<PanelWire, String> given) {
        this.names = names;
        this.numbers = numbers;
        this.changes = changes;
        for (int at = 1; at < changes.length; at++) {
            for (long flipped = changes[at] ^ changes[at - 1]; flipped != 0; flipped &= flipped - 1) {
                edges[Long.numberOfTrailingZeros(flipped)]++;
            }
        }
        given.forEach(this::give);
        // A wire that is left out of a whole list is meant to be.
        boolean complete =
                Stream.of(PanelWire.values()).filter(PanelWire::isRequired).allMatch(given::containsKey);
        for (PanelWire wire : complete ? List.<PanelWire>of() : List.of(PanelWire.values())) {
            choose(
                    wire,
                    "name",
                    free().filter(channel ->
                                    wire.goesBy(names.get(channel)) && (edges[channel] > 0 || wire.isRequired()))
                            .findFirst());
        }
        choose(PanelWire.CLK, "behaviour", most(free(), channel -> edges[channel] / 16));
        require(PanelWire.CLK);
        sample(0);
        if (!complete) {
            observe();
        }
        Stream.of(PanelWire.MOSI, PanelWire.DC).forEach(this::require);
        sample(mask(PanelWire.CS));
    }

    /** The wire's bit among the levels; 0 if it was not recorded. */
    long mask(PanelWire wire) {
        return chosen.containsKey(wire) ? 1L << chosen.get(wire) : 0;
    }

    /** Such as "clk=D0 (by its behaviour), mosi=DIN (by its name)". */
    String describe() {
        return chosen.entrySet().stream()
                .map(each -> each.getKey().id() + "=" + name(each.getValue()) + " (" + how.get(each.getKey()) + ")")
                .collect(Collectors.joining(", "));
    }

    /** A driver sends nearly everything while the chip is idle. */
    boolean isBusyHigh() {
        return 2
                        * LongStream.of(sampled)
                                .filter(bits -> (bits & mask(PanelWire.BUSY)) != 0)
                                .count()
                < sampled.length;
    }

    /** The bits at the start that are the end of a byte whose beginning was missed: CS and DC change only between bytes. */
    int strayBits() {
        int bits = 0;
        long last = 0;
        if ((changes[0] & mask(PanelWire.CS)) != 0) {
            return 0;
        }
        for (int at = 1; at < changes.length && (changes[at] & mask(PanelWire.CS)) == 0; at++) {
            if (rises(at)) {
                if (bits > 0 && ((last ^ changes[at]) & mask(PanelWire.DC)) != 0) {
                    break;
                }
                last = changes[at];
                bits++;
            }
        }
        return bits == sampled.length ? 0 : bits % 8;
    }

    private void give(PanelWire wire, String channel) {
        Optional<Integer> found = free().filter(each -> names.get(each).equalsIgnoreCase(channel.strip()))
                .findFirst()
                .or(() -> free().filter(each -> numbers.get(each).toString().equals(channel.strip()))
                        .findFirst());
        if (found.isEmpty()) {
            throw new InputException("no channel '" + channel + "' is free for " + wire.id() + "; it has " + listing());
        }
        chosen.put(wire, found.get());
        how.put(wire, "as given");
    }

    private void choose(PanelWire wire, String by, Optional<Integer> channel) {
        if (!chosen.containsKey(wire) && channel.isPresent()) {
            chosen.put(wire, channel.get());
            how.put(wire, "by its " + by);
        }
    }

    private void observe() {
        choose(PanelWire.MOSI, "behaviour", most(free(), channel -> flips(channel).length));
        // Where another chip shares the bus, the clock also runs while CS is high.
        int busiest = free().filter(this::flipsBetweenBytes)
                .mapToInt(channel -> flips(channel).length)
                .max()
                .orElse(0);
        choose(
                PanelWire.DC,
                "behaviour",
                free().filter(channel -> busiest > 0 && flipsBetweenBytes(channel) && flips(channel).length == busiest)
                        .findFirst());
        int commands = chosen.containsKey(PanelWire.DC) ? flips(chosen.get(PanelWire.DC)).length / 2 : 0;
        choose(
                PanelWire.CS,
                "behaviour",
                most(
                        free().filter(channel ->
                                flips(channel).length == 0 && !isHighAtFirst(channel) && edges[channel] > commands),
                        channel -> edges[channel]));
        choose(
                PanelWire.RESET,
                "behaviour",
                free().filter(channel -> edges[channel] > 0
                                && flips(channel).length == 0
                                && isHighAtFirst(channel)
                                && movesBeforeTheClock(channel))
                        .min(Comparator.comparingInt(channel -> edges[channel])));
        // MISO and a floating input toggle all the time.
        choose(
                PanelWire.BUSY,
                "behaviour",
                most(free().filter(channel -> edges[channel] <= 2 * commands + 8), channel -> edges[channel] / 2));
    }

    private void sample(long select) {
        sampled = IntStream.range(1, changes.length)
                .filter(at -> rises(at) && (changes[at] & select) == 0)
                .mapToLong(at -> changes[at])
                .toArray();
    }

    private boolean rises(int at) {
        return (changes[at] & ~changes[at - 1] & mask(PanelWire.CLK)) != 0;
    }

    /** The bits at which a channel differs from the bit before. */
    private int[] flips(int channel) {
        return IntStream.range(1, sampled.length)
                .filter(at -> ((sampled[at] ^ sampled[at - 1]) >>> channel & 1) != 0)
                .toArray();
    }

    /** Lost clock edges spoil some of the distances, and get a message of their own. */
    private boolean flipsBetweenBytes(int channel) {
        int[] flips = flips(channel);
        return 2
                        * IntStream.range(1, flips.length)
                                .filter(at -> flips[at] - flips[at - 1] < 4)
                                .count()
                <= flips.length;
    }

    private boolean isHighAtFirst(int channel) {
        return sampled.length > 0 && (sampled[0] >>> channel & 1) != 0;
    }

    private boolean movesBeforeTheClock(int channel) {
        return IntStream.range(1, changes.length)
                .takeWhile(at -> !rises(at))
                .anyMatch(at -> ((changes[at] ^ changes[at - 1]) >>> channel & 1) != 0);
    }

    private Stream<Integer> free() {
        return IntStream.range(0, names.size()).boxed().filter(channel -> !chosen.containsValue(channel));
    }

    private static Optional<Integer> most(Stream<Integer> channels, ToIntFunction<Integer> score) {
        return channels.filter(channel -> score.applyAsInt(channel) > 0).max(Comparator.comparingInt(score));
    }

    private void require(PanelWire wire) {
        if (!chosen.containsKey(wire)) {
            throw new InputException("no channel behaves as " + wire.name()
                    + " does; give the wires with --channels clk=A,mosi=B,dc=C, from " + listing());
        }
    }

    private String name(int channel) {
        return names.get(channel).isEmpty() ? numbers.get(channel).toString() : names.get(channel);
    }

    private String listing() {
        return IntStream.range(0, names.size())
                .filter(channel -> !names.get(channel).isEmpty() || edges[channel] > 0)
                .mapToObj(channel -> numbers.get(channel) + " '" + names.get(channel) + "'")
                .collect(Collectors.joining(", "));
    }
}
