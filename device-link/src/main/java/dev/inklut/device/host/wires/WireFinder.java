package dev.inklut.device.host.wires;

import dev.inklut.model.chip.ChipCommand;
import dev.inklut.model.chip.ChipFamily;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells which of a program's outputs lead to the panel, by what they do. DC is the pin under which the bytes read best as commands. */
final class WireFinder {
    private static final int NONE = PanelWiring.NONE;
    /** This score takes about six different commands, each with the right amount of data. */
    private static final int SURE = 12;

    private static final int MOST_PINS = 24;
    private static final int MOST_BYTES = 2000;
    private static final int FEWEST_CLOCK_EDGES = 7;
    private static final long SLOWEST_BIT_MICROS = 5000;

    private final List<WireEvent> log;
    private final Map<String, Integer> given;
    private PanelWiring best = PanelWiring.UNKNOWN;
    private int bestScore;

    /** A byte, and which of the candidates were low. */
    private record Sample(int value, int lowPins, long micros) {}

    /** The given pins, by the names of {@code --pins}, are taken as they are. */
    WireFinder(List<WireEvent> log, Map<String, Integer> given) {
        this.log = log;
        this.given = given;
        int clock = clock();
        PanelWiring bus = new PanelWiring(NONE, NONE, NONE, clock, clock == NONE ? NONE : data(clock));
        Stream<Integer> lowered = writes().filter(write -> write.value() == 0).map(WireEvent::pin);
        List<Integer> pins = Stream.concat(Stream.ofNullable(given.get("dc")), lowered)
                .distinct()
                .filter(pin -> !bus.uses(pin))
                .limit(MOST_PINS)
                .toList();
        // A pin that is simply left low would pass for CS too, until the day that it is not.
        Stream<Integer> selects = pins.stream()
                .filter(pin -> writes().filter(write -> write.pin() == pin).count() >= 3);
        Stream.concat(selects, Stream.of(NONE))
                .forEach(select -> consider(new PanelWiring(NONE, NONE, select, clock, bus.data()), pins));
    }

    PanelWiring wiring() {
        return best;
    }

    /** Whether more events would not change the choice. */
    boolean isSure() {
        return bestScore >= SURE;
    }

    private void consider(PanelWiring bus, List<Integer> pins) {
        List<Sample> samples = samples(bus, pins);
        for (int index = 0; index < pins.size(); index++) {
            int dc = pins.get(index);
            int mask = 1 << index;
            boolean possible = dc != bus.select()
                    && given.getOrDefault("dc", dc) == dc
                    && samples.stream().anyMatch(sample -> (sample.lowPins() & mask) != 0);
            int score = possible ? score(samples, mask) : Integer.MIN_VALUE;
            if (possible && (score > bestScore || best.dc() == NONE)) {
                bestScore = score;
                PanelWiring found = new PanelWiring(dc, NONE, bus.select(), bus.clock(), bus.data());
                best = new PanelWiring(
                        dc,
                        given.getOrDefault("reset", reset(found, pins, samples)),
                        bus.select(),
                        bus.clock(),
                        bus.data());
            }
        }
    }

    private List<Sample> samples(PanelWiring bus, List<Integer> pins) {
        SpiReceiver receiver = new SpiReceiver(bus);
        List<Sample> samples = new ArrayList<>();
        for (int at = 0; at < log.size() && samples.size() < MOST_BYTES; at++) {
            int value = receiver.take(log.get(at));
            if (value != SpiReceiver.NO_BYTE) {
                int low = IntStream.range(0, pins.size())
                        .map(index -> receiver.isLow(pins.get(index)) ? 1 << index : 0)
                        .sum();
                samples.add(new Sample(value, low, log.get(at).micros()));
            }
        }
        return samples;
    }

    /** Each different command counts once, so that a plane that is misread as commands does not outweigh the rest. */
    private static int score(List<Sample> samples, int dcMask) {
        Set<List<Integer>> commands = new HashSet<>();
        int length = 0;
        for (int at = samples.size() - 1; at >= 0; at--) {
            boolean isData = (samples.get(at).lowPins() & dcMask) == 0;
            if (!isData) {
                commands.add(List.of(samples.get(at).value(), length));
            }
            length = isData ? length + 1 : 0;
        }
        return Stream.of(ChipFamily.values())
                .mapToInt(family -> commands.stream()
                        .mapToInt(command -> fit(family, command.get(0), command.get(1)))
                        .sum())
                .max()
                .orElseThrow();
    }

    private static int fit(ChipFamily family, int code, int length) {
        List<Integer> usual =
                family.command(code).map(ChipCommand::usualLengths).orElse(null);
        if (usual == null) {
            return -2;
        }
        if (usual.isEmpty()) {
            return length > 0 ? 1 : 0;
        }
        if (usual.contains(length)) {
            return 2;
        }
        return length > 0 ? 0 : -1;
    }

    /** RST is high for every byte, after a pulse. A pin that switches the power on only rises, and does so earlier. */
    private int reset(PanelWiring found, List<Integer> pins, List<Sample> samples) {
        long firstByte = samples.get(0).micros();
        return IntStream.range(0, pins.size())
                .filter(index -> !found.uses(pins.get(index)))
                .filter(index -> samples.stream().allMatch(sample -> (sample.lowPins() >> index & 1) == 0))
                .mapToObj(
                        index -> writes().filter(write -> write.pin() == pins.get(index) && write.micros() <= firstByte)
                                .toList())
                .filter(pulse -> pulse.size() >= 2)
                .max(Comparator.<List<WireEvent>>comparingLong(
                                pulse -> pulse.get(pulse.size() - 1).micros())
                        .thenComparingInt(List::size))
                .map(pulse -> pulse.get(0).pin())
                .orElse(NONE);
    }

    /** A bit-banged clock rises again and again, quickly, and with no byte of hardware SPI between. */
    private int clock() {
        Map<Integer, Long> lastRise = new HashMap<>();
        Map<Integer, Integer> edges = new HashMap<>();
        for (WireEvent event : log) {
            if (event.kind() == WireEvent.Kind.BYTE) {
                lastRise.clear();
            } else if (event.kind() == WireEvent.Kind.WRITE && event.value() != 0) {
                Long before = lastRise.put(event.pin(), event.micros());
                edges.merge(
                        event.pin(),
                        before != null && event.micros() - before <= SLOWEST_BIT_MICROS ? 1 : 0,
                        Integer::sum);
            }
        }
        return most(edges, FEWEST_CLOCK_EDGES);
    }

    /** The data changes within bytes, where CS and DC change only between them. */
    private int data(int clock) {
        Map<Integer, Integer> changes = new HashMap<>();
        SpiReceiver receiver = new SpiReceiver(new PanelWiring(NONE, NONE, NONE, clock, NONE));
        writes().forEach(write -> {
            receiver.take(write);
            changes.merge(write.pin(), write.pin() != clock && receiver.bits() > 0 ? 1 : 0, Integer::sum);
        });
        return most(changes, 1);
    }

    private static int most(Map<Integer, Integer> counts, int fewest) {
        return counts.entrySet().stream()
                .filter(each -> each.getValue() >= fewest)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(NONE);
    }

    private Stream<WireEvent> writes() {
        return log.stream().filter(event -> event.kind() == WireEvent.Kind.WRITE);
    }
}
