package dev.inklut.device.host.wires;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.command.Event;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VirtualBoardTest {
    private static final int DC = 9;
    private static final int SELECT = 14;
    private static final int RESET = 3;
    private static final int BUSY = 20;
    private static final int CLOCK = 6;
    private static final int DATA = 7;
    private static final int LED = 1;

    private final VirtualBoard board = new VirtualBoard(Map.of(), null, null, 31);
    private final Map<Integer, Integer> levels = new HashMap<>();
    private long micros;
    private boolean bitBanged;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePinsAreFoundByTheirBehaviourAndTheCommandsAreRecorded(boolean byHand) {
        bitBanged = byHand;
        refresh();
        assertThat(board.finish().stream()
                        .filter(event -> event.kind == Event.Kind.COMMAND)
                        .map(Event::text))
                .containsExactly(
                        "12", "01 07 00 00", "44 00 00", "45 00 00 07 00", "24 01 02 03 04 05 06 07 08", "22 F7", "20");
        assertThat(board.describe(Integer::toString))
                .contains("dc=9", "reset=3", "busy=20", "cs=14")
                .doesNotContain("=1 ");
        assertThat(board.refreshes()).isOne();
    }

    @Test
    void busyLastsAsLongAsTheRefresh() {
        assertThat(refresh() / 1000.0).isCloseTo(2000, within(5.0));
    }

    @Test
    void theSensorAnswersWithTheBoardsTemperature() {
        refresh();
        send(0x1B);
        write(DC, 1);
        write(SELECT, 0);
        assertThat(board.exchange(new WireEvent(WireEvent.Kind.BYTE, 0, 0, micros, -1)))
                .isEqualTo(31);
    }

    /** Returns how long BUSY lasted, in microseconds. */
    private long refresh() {
        write(SELECT, 1);
        write(CLOCK, 0);
        IntStream.of(1, 0, 1).forEach(level -> {
            write(RESET, level);
            micros += 10_000;
        });
        write(LED, 1);
        send(0x12);
        micros += 20_000;
        send(0x01, 7, 0, 0);
        send(0x44, 0, 0);
        send(0x45, 0, 0, 7, 0);
        send(0x24, 1, 2, 3, 4, 5, 6, 7, 8);
        write(LED, 0);
        send(0x22, 0xF7);
        send(0x20);
        long start = micros;
        while (board.read(new WireEvent(WireEvent.Kind.READ, BUSY, 1, micros, -1))
                        .high()
                && micros - start < 10_000_000) {
            micros += 1000;
        }
        return micros - start;
    }

    private void send(int... bytes) {
        for (int at = 0; at < bytes.length; at++) {
            write(DC, Math.min(1, at));
            write(SELECT, 0);
            for (int bit = 7; bitBanged && bit >= 0; bit--) {
                write(DATA, bytes[at] >> bit & 1);
                write(CLOCK, 1);
                write(CLOCK, 0);
            }
            if (!bitBanged) {
                board.exchange(new WireEvent(WireEvent.Kind.BYTE, 0, bytes[at], micros, -1));
            }
            write(SELECT, 1);
        }
    }

    /** A program tells only of changes. */
    private void write(int pin, int level) {
        if (!Objects.equals(levels.put(pin, level), level)) {
            board.take(new WireEvent(WireEvent.Kind.WRITE, pin, level, micros, -1));
        }
    }
}
