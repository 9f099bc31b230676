package dev.inklut.device.host.wires;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.replay.GlassSize;
import dev.inklut.device.virtual.Inspector;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.RamSize;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.TraceRecognizer;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.command.Event;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.trace.Recording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The emulator that a running program talks to. Which controller that is, and how large its glass, shows only as the commands come,
 * so it keeps them, and starts again on another emulator when they point to one.
 */
final class LiveChip {

    // In the status of an SSD chip, and of a UC chip.
    private static final int SSD_CHIP_ID = 0x01;
    private static final int SSD_BUSY = 0x04;
    private static final int UC_IDLE = 0x01;
    private static final int UC_RAILS_OFF = 0x02;
    private static final int UC_RAILS_ON = 0x04;

    /** The replay tells of problems afterwards. */
    private static final Inspector UNWATCHED = (problem, culprit, what) -> {};

    private final @Nullable String controller;
    private final @Nullable GlassSize size;
    private final double celsius;
    private final List<Event> history = new ArrayList<>();
    private final List<Long> times = new ArrayList<>();

    /** The longest data that each command has come with. Only a new command or a longer one can change the guess. */
    private final Map<Integer, Integer> longest = new HashMap<>();

    private boolean hasNews = true;
    private @Nullable Panel panel;
    private @Nullable VirtualPanel emulator;
    private int played;
    private double lastBusyMs;
    private long nowMicros;

    /** The controller and the size are the user's, or null to be worked out. */
    LiveChip(@Nullable String controller, @Nullable GlassSize size, double celsius) {
        this.celsius = celsius;
        this.controller = controller;
        this.size = size;
        history.add(Event.of(Event.Kind.PAUSE, 0, 0));
        times.add(0L);
    }

    /** Takes a command or a reset. */
    void take(Event event, long micros) {
        history.add(event);
        times.add(micros);
        if (event.data().length > longest.getOrDefault(event.code, -1)) {
            longest.put(event.code, event.data().length);
            hasNews = true;
        }
    }

    /** Brings the emulator up to a time, and gives the chip's family if that is known by now. */
    Optional<ChipFamily> at(long micros) {
        if (hasNews) {
            guess();
        }
        hasNews = false;
        nowMicros = micros;
        VirtualPanel chip = emulator;
        for (; chip != null && played < history.size(); played++) {
            advance(chip, times.get(played));
            Event event = history.get(played);
            double before = chip.busyLeftMs();
            if (event.kind == Event.Kind.RESET) {
                chip.reset(0, 0);
                lastBusyMs = 0;
            } else if (event.kind == Event.Kind.COMMAND) {
                chip.command(event.code, event.data());
            }
            lastBusyMs = chip.busyLeftMs() > before ? chip.busyLeftMs() - before : lastBusyMs;
        }
        return Optional.ofNullable(panel).map(known -> ((Chip) known.controller()).family());
    }

    /** When BUSY ends, as of the last call of {@link #at}; a time in the past if it has. */
    long busyUntilMicros() {
        return emulator == null ? 0 : (long) (1000 * (emulator.elapsedMs() + emulator.busyLeftMs()));
    }

    boolean isBusy() {
        return emulator != null && emulator.busyLeftMs() > 0 && busyUntilMicros() > nowMicros;
    }

    /** How long BUSY lasted for the last command that raised it; 0 if this has been asked since. */
    double takeBusyMs() {
        double ms = lastBusyMs;
        lastBusyMs = 0;
        return Double.isFinite(ms) ? ms : 0;
    }

    /** Whether some chip answers this command. */
    static boolean isRead(int code) {
        return isStatusRead(code)
                || code == SsdCommand.READ_TEMPERATURE.code()
                || code == UcCommand.READ_TEMPERATURE.code();
    }

    static boolean isStatusRead(int code) {
        return code == SsdCommand.READ_STATUS.code() || code == UcCommand.READ_STATUS.code();
    }

    /** The first byte of the answer to a read; the others are 0. */
    int answerTo(int code) {
        if (code == SsdCommand.READ_STATUS.code()) {
            return SSD_CHIP_ID | (isBusy() ? SSD_BUSY : 0);
        }
        if (code == UcCommand.READ_STATUS.code()) {
            return (isBusy() ? 0 : UC_IDLE) | (emulator != null && emulator.areRailsOn() ? UC_RAILS_ON : UC_RAILS_OFF);
        }
        return (int) Math.round(celsius) & 0xFF;
    }

    /** The emulator counts in whole milliseconds. */
    private static void advance(VirtualPanel chip, long micros) {
        while (micros / 1000.0 - chip.elapsedMs() >= 1) {
            chip.pause((int) (micros / 1000.0 - chip.elapsedMs()));
        }
    }

    private void guess() {
        if (controller == null && new TraceRecognizer(history).family().isEmpty()) {
            return;
        }
        Recording recording = new Recording(List.copyOf(history), controller);
        RamSize ram = ((Chip) recording.controller()).ram();
        GlassSize glass = GlassSize.shownBy(recording, size).orElse(new GlassSize(ram.width(), ram.height(), 0));
        Panel likeliest = glass.panel(recording.controller());
        if (!likeliest.equals(panel)) {
            panel = likeliest;
            emulator = UNWATCHED.emulate(likeliest, InkModel.UNCALIBRATED, null);
            played = 0;
        }
    }
}
