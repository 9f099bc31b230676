package dev.inklut.device.host;

import dev.inklut.device.host.wires.VirtualBoard;
import dev.inklut.device.host.wires.WireEvent;
import dev.inklut.model.text.Figures;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Our end of the link to the stand-ins, over the program's standard input and output. Numbers have their low byte first, and a text is its
 * length in 4 bytes and then UTF-8. Each message starts with a letter:
 *
 * <ul>
 *   <li>T, and the virtual time in microseconds (8)
 *   <li>M, a pin (2), and its mode (1); W, a pin, and its level (1); N, a pin, and its name
 *   <li>R, a pin, and whether the program itself asks (1). The reply is the level (1), and until when it holds (8)
 *   <li>S, a count (4), and bytes for the bus. X is the same, and the reply is as many bytes, and whether to ask for the next too (1)
 *   <li>D, and the frames of a new site, a line each, from the innermost; L, and the number of an earlier site (4)
 *   <li>H, when the clock has passed the horizon. The reply is the next one (8), or 0 to end
 *   <li>B, at each boot. The reply is the time (8), and the RTC memory that the last one left: a count (4), and the bytes
 *   <li>Z, how long it sleeps (8), and its RTC memory. The reply is whether to boot again (1)
 *   <li>I, and a note on the present site for the user
 *   <li>E, how it ends (1: by itself, failed, or interrupted), and why
 * </ul>
 */
final class ProgramLink {
    private static final int LONGEST_DATA = 1 << 16;
    private static final int MOST_SITES = 100_000;
    private static final long LONGEST_SLEEP_MICROS = 366L * 24 * 3600 * 1_000_000;
    private static final int FAILED = 1;
    private static final int INTERRUPTED = 2;

    final List<String> sites = new ArrayList<>();
    final Map<Integer, String> pinNames = new HashMap<>();

    /** What the stand-ins have to say, each with its first site. */
    final Map<String, Integer> notes = new LinkedHashMap<>();

    private final DataInputStream in;
    private final OutputStream out;
    private final VirtualBoard board;
    private final @Nullable Double seconds;
    private final int mostWakes;
    private final DoubleConsumer progress;
    private long micros;
    private int site = -1;

    /** Each boot counts its sites from 0. */
    private int firstSite;

    private int wakes;
    private byte[] rtcMemory = new byte[0];
    private boolean cutOff;
    private long busBytes;
    private long pinEvents;
    private long quietSince = -1;
    private int quietWaits;

    /** {@code progress} hears the virtual time now and then, in seconds. */
    ProgramLink(InputStream in, OutputStream out, VirtualBoard board, RunOptions options, DoubleConsumer progress) {
        this.in = new DataInputStream(in);
        this.out = out;
        this.board = board;
        this.seconds = options.seconds();
        this.mostWakes = options.wakes();
        this.progress = progress;
    }

    /** The calls that the program was last known to be in. */
    int site() {
        return site;
    }

    /** Serves the program until it ends or must be stopped; empty if it was interrupted, or went without a word. */
    Optional<RunEnding> serve() {
        try {
            RunEnding ending = null;
            for (int type = in.read(); type >= 0; type = in.read()) {
                if (type == 'E') {
                    return ended();
                }
                ending = type == 'H' ? horizon() : take(type);
                if (ending != null) {
                    break;
                }
            }
            return Optional.ofNullable(ending);
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    private @Nullable RunEnding take(int type) throws IOException {
        switch (type) {
            case 'T' -> micros = Long.reverseBytes(in.readLong());
            case 'M' -> board.mode(pin(), in.readUnsignedByte());
            case 'N' -> pinNames.put(pin(), text());
            case 'W' -> board.take(event(WireEvent.Kind.WRITE, pin(), in.readUnsignedByte()));
            case 'R' -> {
                VirtualBoard.Level level = board.read(event(WireEvent.Kind.READ, pin(), in.readUnsignedByte()));
                out.write(level.high() ? 1 : 0);
                reply(level.untilMicros());
            }
            case 'S', 'X' -> transfer(type == 'X');
            case 'D' -> {
                site = sites.size();
                sites.add(text());
            }
            case 'L' -> site = firstSite + Integer.reverseBytes(in.readInt());
            case 'I' -> notes.putIfAbsent(text(), site);
            case 'B' -> boot();
            case 'Z' -> {
                return sleep(Long.reverseBytes(in.readLong()));
            }
            default -> {
                return new RunEnding(true, "has garbled its link to Inklut, probably by writing beyond an array", site);
            }
        }
        return overLimit();
    }

    private void boot() throws IOException {
        firstSite = sites.size();
        site = -1;
        out.write(ByteBuffer.allocate(Long.BYTES + Integer.BYTES + rtcMemory.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(micros)
                .putInt(rtcMemory.length)
                .put(rtcMemory)
                .array());
        out.flush();
    }

    /** A time so long that its top bit is set is never reached. */
    private @Nullable RunEnding sleep(long sleepMicros) throws IOException {
        rtcMemory = bytes();
        boolean isWoken = wakes < mostWakes
                && sleepMicros > 0
                && sleepMicros < Math.min(LONGEST_SLEEP_MICROS, endMicros() - micros);
        out.write(isWoken ? 1 : 0);
        out.flush();
        if (!isWoken) {
            return RunEnding.normal("entered deep sleep"
                    + (wakes == 0 ? "" : " again, after " + Figures.count(wakes, "wake") + " by its timer"));
        }
        wakes++;
        micros += sleepMicros;
        return null;
    }

    private long endMicros() {
        return seconds == null ? Long.MAX_VALUE : Math.round(1e6 * seconds);
    }

    /** Whether the run was ended at its time, while the program went on. */
    boolean wasCutOff() {
        return cutOff;
    }

    private void transfer(boolean answers) throws IOException {
        byte[] bytes = bytes();
        busBytes += bytes.length;
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] = (byte) board.exchange(new WireEvent(WireEvent.Kind.BYTE, 0, bytes[at] & 0xFF, micros, site));
        }
        if (answers) {
            out.write(bytes);
            out.write(board.isAnswering() ? 1 : 0);
            out.flush();
        }
    }

    private @Nullable RunEnding overLimit() {
        String shorter = "If it is meant to go on for ever, give --seconds";
        if (board.dataBytes() > RunLimits.COMMAND_BYTES) {
            return RunEnding.atLimit(
                    (RunLimits.COMMAND_BYTES >> 20) + " MB of data for one command",
                    "Check the loop that sends it",
                    site);
        }
        if (busBytes > RunLimits.BUS_BYTES) {
            return RunEnding.atLimit((RunLimits.BUS_BYTES >> 20) + " MB on the bus", shorter, site);
        }
        if (board.refreshes() > RunLimits.REFRESHES) {
            return RunEnding.atLimit(RunLimits.REFRESHES + " refreshes", shorter, site);
        }
        if (board.lines() > RunLimits.TRACE_LINES || sites.size() > MOST_SITES) {
            return RunEnding.atLimit(RunLimits.TRACE_LINES + " lines of trace", shorter, site);
        }
        if (pinEvents > RunLimits.PIN_EVENTS) {
            return RunEnding.atLimit(RunLimits.PIN_EVENTS / 1_000_000 + " million uses of a pin", shorter, site);
        }
        return null;
    }

    private @Nullable RunEnding horizon() throws IOException {
        progress.accept(micros / 1e6);
        quietWaits = board.activeMicros() == quietSince ? quietWaits + 1 : 0;
        quietSince = board.activeMicros();
        long end = endMicros();
        cutOff = micros >= end;
        boolean quiet = seconds == null && quietWaits >= RunLimits.QUIET_WAITS;
        reply(quiet || micros >= end ? 0 : Math.min(end, micros + RunLimits.QUIET_WAIT_MICROS));
        if (quiet && board.isAwaitingSleeper()) {
            return new RunEnding(false, "waits for BUSY, which an SSD chip holds high in deep sleep", site);
        }
        if (quiet) {
            return RunEnding.normal("no longer touches the panel");
        }
        return micros < end
                ? null
                : RunEnding.normal("has run for " + Figures.number(end / 1e6, 3) + " s of virtual time");
    }

    private Optional<RunEnding> ended() throws IOException {
        int how = in.readUnsignedByte();
        String why = text();
        if (how == INTERRUPTED) {
            return Optional.empty();
        }
        return Optional.of(how == FAILED ? new RunEnding(true, "failed: " + why, site) : RunEnding.normal(why));
    }

    private WireEvent event(WireEvent.Kind kind, int pin, int value) {
        pinEvents++;
        return new WireEvent(kind, pin, value, micros, site);
    }

    private void reply(long number) throws IOException {
        out.write(ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(number)
                .array());
        out.flush();
    }

    private int pin() throws IOException {
        return Character.reverseBytes(in.readChar());
    }

    private String text() throws IOException {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    private byte[] bytes() throws IOException {
        int count = Integer.reverseBytes(in.readInt());
        if (count < 0 || count > LONGEST_DATA) {
            throw new IOException("a message of " + count + " bytes");
        }
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return bytes;
    }
}
