package dev.inklut.device.host.wires;

import dev.inklut.device.replay.GlassSize;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.command.Event;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that a running program's pins lead to. Until the wiring is sure, it keeps every event, and plays them again when its guess changes. */
public final class VirtualBoard {
    /** The names in {@code --pins}. */
    public static final List<String> PIN_NAMES = List.of("dc", "reset", "busy");

    private static final int MOST_KEPT = 1 << 16;
    private static final long HASH_FACTOR = 0x100000001B3L;
    private static final int PULLED_UP = 1;
    private static final int PULLED_DOWN = 2;

    /** Before the chip's family is known, an input that is polled so often is given its other level. */
    private static final int POLLS_TO_FLIP = 3;

    private static final long POLL_MICROS = 500;

    private final Map<String, Integer> given;
    private final @Nullable String controller;
    private final @Nullable GlassSize size;
    private final double celsius;
    private final List<WireEvent> kept = new ArrayList<>();
    private final Map<Integer, Integer> modes = new HashMap<>();
    private final Map<Integer, Integer> polls = new HashMap<>();
    private final BitSet flipped = new BitSet();
    private WiredPanel panel;
    private boolean settled;

    /** A hash of what the program has written since the wiring was last surveyed; 0 if nothing. */
    private long stretch;

    private final Set<Long> surveyedStretches = new HashSet<>();
    private int lastByte;

    /** An input's level, which holds until a time, or until the program next writes. */
    public record Level(boolean high, long untilMicros) {}

    /** The controller and the size are the user's, or null to be worked out. */
    public VirtualBoard(
            Map<String, Integer> given, @Nullable String controller, @Nullable GlassSize size, double celsius) {
        this.celsius = celsius;
        this.given = given;
        this.controller = controller;
        this.size = size;
        this.panel = wire(PanelWiring.UNKNOWN);
    }

    private WiredPanel wire(PanelWiring wiring) {
        WiredPanel wired =
                new WiredPanel(wiring, new BusyElection(given.get("busy")), new LiveChip(controller, size, celsius));
        kept.forEach(wired::take);
        return wired;
    }

    public void mode(int pin, int mode) {
        modes.put(pin, mode);
    }

    public void take(WireEvent event) {
        panel.take(event);
        if (event.kind() != WireEvent.Kind.READ && !polls.isEmpty()) {
            polls.clear();
        }
        if (!settled) {
            kept.add(event);
            if (event.kind() != WireEvent.Kind.READ) {
                // Bytes count down from -1 and the levels of pins up from 1, so no two are alike, and none is 0.
                int code =
                        event.kind() == WireEvent.Kind.BYTE ? -1 - event.value() : 1 + 2 * event.pin() + event.value();
                stretch = HASH_FACTOR * stretch + code;
            }
            if (kept.size() == MOST_KEPT) {
                survey();
                makeRoom();
            }
        }
    }

    /** Takes a byte of hardware SPI, and gives the one that comes back. */
    public int exchange(WireEvent sent) {
        if (LiveChip.isRead(lastByte)) {
            survey();
        }
        lastByte = sent.value();
        int answer = panel.nextAnswer(sent.micros());
        take(sent);
        return answer;
    }

    /** Whether the next byte may get an answer too. */
    public boolean isAnswering() {
        return LiveChip.isRead(lastByte) || panel.isAnswering();
    }

    public Level read(WireEvent read) {
        survey();
        take(read);
        int pin = read.pin();
        if (panel.isClockedRead(pin)) {
            return new Level(panel.answerBit(read.micros()), Long.MAX_VALUE);
        }
        ChipFamily family = panel.chipAt(read.micros()).orElse(null);
        if (family != null && pin == panel.busy.pin()) {
            boolean busy = panel.chip.isBusy();
            return new Level(busy == family.isBusyHigh(), busy ? panel.chip.busyUntilMicros() : Long.MAX_VALUE);
        }
        boolean resting = modes.getOrDefault(pin, PULLED_UP) != PULLED_DOWN;
        if (family != null || read.value() == 0) {
            return new Level(resting, Long.MAX_VALUE);
        }
        // This may be BUSY, and we do not know yet which level an idle chip has. A program that keeps looking wants the
        // other one.
        if (polls.merge(pin, 1, Integer::sum) == POLLS_TO_FLIP) {
            flipped.flip(pin);
        }
        boolean undecided = polls.getOrDefault(pin, 0) < POLLS_TO_FLIP;
        return new Level(resting != flipped.get(pin), undecided ? read.micros() + POLL_MICROS : Long.MAX_VALUE);
    }

    /** A survey reads the whole log, so there is none for a loop that only repeats itself, such as one that polls the chip's status. */
    private void survey() {
        boolean isNews = !settled && stretch != 0 && surveyedStretches.add(stretch);
        stretch = 0;
        if (!isNews) {
            return;
        }
        WireFinder finder = new WireFinder(kept, given);
        if (!finder.wiring().equals(panel.wiring)) {
            panel = wire(finder.wiring());
        }
        settled = finder.isSure();
    }

    /** A long log with no panel in it is some other device's, or a blinking light's. Only each pin's level is kept of it. */
    private void makeRoom() {
        settled |= panel.lines() > 2 && panel.chipAt(0).isPresent();
        Map<Integer, WireEvent> levels = new HashMap<>();
        kept.stream()
                .filter(event -> event.kind() == WireEvent.Kind.WRITE)
                .forEach(write -> levels.put(write.pin(), write));
        kept.clear();
        surveyedStretches.clear();
        kept.addAll(levels.values());
    }

    /** When the program last sent the panel something. */
    public long activeMicros() {
        survey();
        return panel.activeMicros();
    }

    /** The lines of the trace so far. */
    public int lines() {
        return panel.lines();
    }

    /** The data since the last command. */
    public int dataBytes() {
        return panel.dataBytes();
    }

    public int refreshes() {
        return panel.refreshes();
    }

    /** Whether the program's last look at BUSY found it active for good, as an SSD chip's is in deep sleep. */
    public boolean isAwaitingSleeper() {
        return panel.sawBusy() && panel.chip.busyUntilMicros() == Long.MAX_VALUE;
    }

    /** Ends the run, and gives the events of its trace. */
    public List<Event> finish() {
        survey();
        return panel.finish();
    }

    /** For each event, the number of the calls that led to it. */
    public List<Integer> sites() {
        return panel.sites();
    }

    /** Such as "dc=4 (by its behaviour), reset=5 (as given)". */
    public String describe(IntFunction<String> nameOf) {
        PanelWiring wiring = panel.wiring;
        List<String> names = List.of("dc", "reset", "busy", "cs", "clk", "mosi");
        List<Integer> pins =
                List.of(wiring.dc(), wiring.reset(), panel.busy.pin(), wiring.select(), wiring.clock(), wiring.data());
        return IntStream.range(0, names.size())
                .filter(index -> pins.get(index) != PanelWiring.NONE)
                .mapToObj(index -> names.get(index) + "=" + nameOf.apply(pins.get(index))
                        + (given.containsKey(names.get(index)) ? " (as given)" : " (by its behaviour)"))
                .collect(Collectors.joining(", "));
    }
}
