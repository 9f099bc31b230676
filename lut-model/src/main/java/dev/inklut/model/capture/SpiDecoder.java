package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import dev.inklut.model.command.Event;
import dev.inklut.model.text.Figures;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Turns the levels of a panel's wires into the events of a trace. Data is taken at the clock's rising edge. */
final class SpiDecoder {
    private static final int MOST_DATA = 16 << 20;
    private static final int MOST_WAITING = 100_000;
    private static final double SHORTEST_PAUSE_MS = 1;
    private static final double SHORTEST_BUSY_MS = 0.05;

    private final long clock;
    private final long mosi;
    private final long dc;
    private final long select;
    private final long busy;
    private final long reset;
    private final long busyLevel;
    private final double sampleHz;
    private final Consumer<Event> events;
    private final Consumer<String> notes;
    private final ByteArrayOutputStream data = new ByteArrayOutputStream();

    /** What has happened since the command at hand began; its data may yet go on. */
    private final List<Event> waiting = new ArrayList<>();

    private long last;
    private int stray;
    private int bits;
    private int value;
    private boolean isData;
    private int code = -1;
    private int lines;
    private long orphans;
    private double activeAt = Double.NaN;
    private double busyAt = Double.NaN;

    SpiDecoder(ChannelFinder survey, long first, double sampleHz, Consumer<Event> events, Consumer<String> notes) {
        this.clock = survey.mask(PanelWire.CLK);
        this.mosi = survey.mask(PanelWire.MOSI);
        this.dc = survey.mask(PanelWire.DC);
        this.select = survey.mask(PanelWire.CS);
        this.busy = survey.mask(PanelWire.BUSY);
        this.reset = survey.mask(PanelWire.RESET);
        this.busyLevel = survey.isBusyHigh() ? busy : 0;
        this.stray = survey.strayBits();
        this.last = first;
        this.sampleHz = sampleHz;
        this.events = events;
        this.notes = notes;
        if (stray > 0) {
            notes.accept("the capture starts in the middle of a byte, so its first " + Figures.count(stray, "bit")
                    + " are left out");
        }
    }

    void levels(double seconds, long now) {
        long flipped = now ^ last;
        last = now;
        if ((flipped & now & clock) != 0 && (now & select) == 0) {
            bit(seconds, now);
        }
        if ((flipped & now & select) != 0 && bits > 0) {
            throw lostBits(seconds);
        }
        if ((flipped & now & reset) != 0) {
            note(Event.Kind.RESET, 0, seconds);
            bits = 0;
            flush();
        }
        if ((flipped & busy) != 0) {
            if ((now & busy) == busyLevel) {
                busyAt = seconds;
            } else if (Double.isNaN(busyAt)) {
                // It was active when the capture began, so its length is not known.
                note(Event.Kind.WAIT, 0, seconds);
            } else if (1000 * (seconds - busyAt) >= SHORTEST_BUSY_MS) {
                note(Event.Kind.BUSY, 1000 * (seconds - busyAt), seconds);
            }
        }
    }

    void finish() {
        flush();
        if (orphans > 0) {
            notes.accept(Figures.count(orphans, "data byte")
                    + " came before any command, and are left out; start the capture before the panel's reset");
        }
        if (bits > 0) {
            notes.accept("the capture ends in the middle of a byte");
        }
        if (lines == 0) {
            throw new InputException("no command was found in it: DC is never low during a byte");
        }
    }

    private void bit(double seconds, long now) {
        if (stray > 0) {
            stray--;
            return;
        }
        if (bits > 0 && isData != ((now & dc) != 0)) {
            throw lostBits(seconds);
        }
        isData = (now & dc) != 0;
        if (bits == 0 && !isData && 1000 * (seconds - activeAt) >= SHORTEST_PAUSE_MS) {
            note(Event.Kind.PAUSE, 1000 * (seconds - activeAt), seconds);
        }
        activeAt = seconds;
        value = (value << 1) | ((now & mosi) == 0 ? 0 : 1);
        if (++bits < 8) {
            return;
        }
        bits = 0;
        if (!isData) {
            flush();
            code = value & 0xFF;
        } else if (code < 0) {
            orphans++;
        } else if (data.size() < MOST_DATA) {
            data.write(value);
        } else {
            throw new InputException(
                    "a command has over 16 MB of data, so DC is not the channel that it was taken for");
        }
    }

    private void note(Event.Kind kind, double ms, double seconds) {
        if (waiting.size() == MOST_WAITING) {
            throw new InputException(
                    "BUSY or reset changes all the time, so it is not the channel that it was taken for");
        }
        waiting.add(Event.of(kind, 0, ms));
        activeAt = seconds;
    }

    private void flush() {
        if (code >= 0) {
            events.accept(Event.command(++lines, code, data.toByteArray()));
        }
        waiting.forEach(event -> events.accept(Event.of(event.kind, ++lines, event.ms)));
        waiting.clear();
        data.reset();
        code = -1;
    }

    private InputException lostBits(double seconds) {
        return new InputException(
                "at " + Figures.number(seconds, 6) + " s a byte has " + Figures.count(bits, "bit") + ". The sample rate"
                        + (sampleHz > 0 ? ", " + Figures.number(sampleHz / 1e6, 3) + " MHz," : "")
                        + " is probably too low for the clock: sample at four times the clock or more, or slow the clock down. Else a wire is noisy, or --channels must name them");
    }
}
