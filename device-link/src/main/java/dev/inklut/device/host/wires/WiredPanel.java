package dev.inklut.device.host.wires;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.command.Event;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The panel under one wiring. It turns what a program does into the events of a trace, and answers what the program reads. */
final class WiredPanel {
    private static final long SHORTEST_PAUSE_MICROS = 1000;

    /** A shorter time is that of the pulse on RST itself. */
    private static final long SHORTEST_PAUSE_BEFORE_RESET_MICROS = 1_000_000;

    final PanelWiring wiring;
    final BusyElection busy;
    final LiveChip chip;
    private final SpiReceiver receiver;
    private final List<Event> events = new ArrayList<>();
    private final List<Integer> sites = new ArrayList<>();

    // The command at hand. Its data may go on, so what has happened since waits to be written after it.
    private int code = -1;
    private int site;
    private final ByteArrayOutputStream data = new ByteArrayOutputStream();
    private final List<Event> waiting = new ArrayList<>();
    private boolean executed;

    private long activeMicros;
    private int dataBytes;
    private int refreshes;
    private int updateSequence = SsdBits.SEQUENCE_AT_POWER_ON;
    private boolean poweredAsUc;
    private boolean unanswered;
    private boolean sawBusy;

    WiredPanel(PanelWiring wiring, BusyElection busy, LiveChip chip) {
        this.wiring = wiring;
        this.busy = busy;
        this.chip = chip;
        this.receiver = new SpiReceiver(wiring);
        // A replay judges the timing only of a trace that has some.
        waiting.add(Event.of(Event.Kind.PAUSE, 0, 0));
    }

    void take(WireEvent event) {
        boolean endsReset = event.pin() == wiring.reset() && event.value() != 0 && receiver.isLow(event.pin());
        int value = receiver.take(event);
        if (event.kind() == WireEvent.Kind.READ) {
            read(event);
        } else if (event.kind() == WireEvent.Kind.WRITE && endsReset) {
            reset(event);
        } else if (value != SpiReceiver.NO_BYTE && receiver.isLow(wiring.dc())) {
            command(value, event);
        } else if (value != SpiReceiver.NO_BYTE) {
            data(value, event.micros());
        }
    }

    /** When the program last sent the panel something other than a question. */
    long activeMicros() {
        return activeMicros;
    }

    int lines() {
        return events.size();
    }

    /** The data since the last command. */
    int dataBytes() {
        return dataBytes;
    }

    int refreshes() {
        return refreshes;
    }

    /** Whether the program's last look at BUSY found it active. */
    boolean sawBusy() {
        return sawBusy;
    }

    /** Whether the chip is answering a read command. */
    boolean isAnswering() {
        return LiveChip.isRead(code) && !receiver.isLow(wiring.dc()) && receiver.isSelected();
    }

    /** The byte that the chip sends while it gets the next one. */
    int nextAnswer(long micros) {
        if (!isAnswering() || dataBytes > 0) {
            return 0;
        }
        return answer(micros);
    }

    /** The bit that the chip has on its data line, where the program clocks it itself. That changes at the falling edge. */
    boolean answerBit(long micros) {
        int index = 8 * dataBytes + receiver.bits() - (receiver.isLow(wiring.clock()) ? 0 : 1);
        return index < 8 && (answer(micros) << Math.max(0, index) & 0x80) != 0;
    }

    private int answer(long micros) {
        if (LiveChip.isStatusRead(code)) {
            look(micros);
        }
        return chip.answerTo(code);
    }

    /** Ends the command at hand, and gives the events, numbered as the lines of their trace. */
    List<Event> finish() {
        flush();
        return events;
    }

    /** The site of each line's command. */
    List<Integer> sites() {
        return sites;
    }

    private void reset(WireEvent event) {
        flush();
        site = event.site();
        if (event.micros() - activeMicros >= SHORTEST_PAUSE_BEFORE_RESET_MICROS) {
            waiting.add(Event.of(Event.Kind.PAUSE, 0, (event.micros() - activeMicros) / 1000.0));
        }
        waiting.add(Event.of(Event.Kind.RESET, 0, 0));
        chip.take(Event.of(Event.Kind.RESET, 0, 0), event.micros());
        busy.offer(false, event.micros());
        activeMicros = event.micros();
        unanswered = true;
        sawBusy = false;
    }

    private void command(int next, WireEvent event) {
        dataBytes = 0;
        if (LiveChip.isStatusRead(next) && next == code) {
            return;
        }
        long pauseMicros = event.micros() - activeMicros;
        if (pauseMicros >= SHORTEST_PAUSE_MICROS) {
            waiting.add(Event.of(Event.Kind.PAUSE, 0, pauseMicros / 1000.0));
        }
        execute();
        if (!LiveChip.isStatusRead(next)) {
            if (sawBusy && chip.at(event.micros()).isPresent() && chip.isBusy()) {
                waiting.add(Event.of(Event.Kind.STILL_BUSY, 0, 0));
            }
            boolean refresh = Stream.of(ChipFamily.values()).anyMatch(family -> family.activates(next, 0));
            busy.offer(refresh || next == UcCommand.POWER_ON.code(), event.micros());
            unanswered = true;
            sawBusy = false;
        }
        flush();
        code = next;
        site = event.site();
        executed = false;
        activeMicros = event.micros();
    }

    private void data(int value, long micros) {
        dataBytes++;
        if (code >= 0 && !LiveChip.isRead(code)) {
            data.write(value);
            activeMicros = micros;
        }
    }

    private void read(WireEvent event) {
        if (event.value() == 0 || wiring.uses(event.pin()) || isClockedRead(event.pin())) {
            return;
        }
        busy.read(event.pin(), event.micros());
        if (event.pin() == busy.pin()) {
            look(event.micros());
        }
    }

    /** Whether a pin that is read is the one that a bit-banged bus gets its answers on. */
    boolean isClockedRead(int pin) {
        return wiring.clock() != PanelWiring.NONE && isAnswering() && pin != busy.pin();
    }

    /** Gives the chip's family, once it has all that the program has sent. */
    Optional<ChipFamily> chipAt(long micros) {
        // A program may look at BUSY between a command and its data. Those that make a chip busy have little data or
        // none.
        boolean isWhole = Stream.of(ChipFamily.values())
                .flatMap(family -> family.command(code).stream())
                .anyMatch(command -> command.usualLengths().contains(data.size())
                        || (command == UcCommand.PARTIAL_REFRESH && data.size() > 1)
                        || (command == UcCommand.AUTO_SEQUENCE && data.size() > 0));
        if (isWhole) {
            execute();
        }
        return chip.at(micros);
    }

    private void look(long micros) {
        chipAt(micros);
        sawBusy = chip.isBusy();
        if (!sawBusy && unanswered) {
            double ms = chip.takeBusyMs();
            waiting.add(Event.of(ms > 0 ? Event.Kind.BUSY : Event.Kind.WAIT, 0, ms));
            activeMicros = micros;
            unanswered = false;
        }
    }

    private void execute() {
        if (code >= 0 && !executed) {
            Event command = Event.command(0, code, data.toByteArray());
            chip.take(command, activeMicros);
            count(command);
        }
        executed = true;
    }

    /** What starts a refresh on a UC chip resets an SSD chip, so it counts only once a UC chip's rails have been switched on. */
    private void count(Event command) {
        poweredAsUc |= command.code == UcCommand.POWER_ON.code() && command.data().length == 0;
        if (command.code == SsdCommand.UPDATE_SEQUENCE.code()) {
            updateSequence = command.at(0, 0);
        }
        int length = command.data().length;
        boolean onSsd = length == 0
                && ChipFamily.ONE_TABLE
                        .effectOf(command.code, length, OptionalInt.of(updateSequence))
                        .refreshes();
        refreshes += onSsd || (poweredAsUc && ChipFamily.FIVE_TABLES.activates(command.code, length)) ? 1 : 0;
    }

    private void flush() {
        execute();
        if (code >= 0) {
            events.add(Event.command(events.size() + 1, code, data.toByteArray()));
        }
        waiting.forEach(event -> events.add(Event.of(event.kind, events.size() + 1, event.ms)));
        while (sites.size() < events.size()) {
            sites.add(site);
        }
        waiting.clear();
        data.reset();
        code = -1;
    }
}
