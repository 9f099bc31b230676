package dev.inklut.model.trace;

import dev.inklut.model.chip.Family;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Event;
import dev.inklut.model.command.Sequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Follows a trace's commands, and notes what the chip holds whenever an uploaded table runs, or is lost without having run. */
final class Loads {
    private static final int LONGEST_KEPT = 300;

    final List<Load> found = new ArrayList<>();

    private final Family family;
    private final Map<Integer, List<Datum>> held = new TreeMap<>();
    private int tableLine;
    private boolean fresh;

    /** A byte, and the line that sent it. */
    record Sent(int value, int line) implements Datum {
        @Override
        public boolean isKnown() {
            return true;
        }
    }

    /** What becomes of an upload. */
    enum Fate {
        RAN,
        REPLACED,
        UNUSED
    }

    /**
     * The tables and the registers at one moment.
     *
     * @param uploadLine where the tables began
     * @param line where they ran or were lost
     */
    record Load(Sequence held, int uploadLine, int line, Fate fate) {}

    Loads(Family family, List<Event> events) {
        this.family = family;
        for (Event event : events) {
            if (event.kind == Event.Kind.RESET || (event.kind == Event.Kind.COMMAND && family.resets(event.code))) {
                lose(event.line, Fate.UNUSED);
                held.clear();
            } else if (event.code == family.refresh()
                    || (family == Family.FIVE_TABLES
                            && (event.code == 0x17 || (event.code == 0x16 && event.data().length > 1)))) {
                refresh(event.line);
            } else if (event.kind == Event.Kind.COMMAND) {
                take(event);
            }
        }
        lose(events.get(events.size() - 1).line, Fate.UNUSED);
    }

    /** A command that is short leaves the rest of its register as it was. */
    private void take(Event event) {
        List<Datum> before = held.getOrDefault(event.code, List.of());
        List<Datum> data = new ArrayList<>();
        IntStream.range(0, Math.min(LONGEST_KEPT, event.data().length))
                .forEach(index -> data.add(new Sent(event.at(index, 0), event.line)));
        data.addAll(before.subList(Math.min(before.size(), data.size()), before.size()));
        if (family.tables().contains(event.code)) {
            boolean again = !before.isEmpty() && before.get(0) instanceof Sent first && first.line() >= tableLine;
            if (again && !Arrays.equals(Datum.bytes(before), Datum.bytes(data))) {
                lose(event.line, Fate.UNUSED);
            }
            tableLine = fresh ? tableLine : event.line;
            fresh = true;
        }
        held.put(event.code, data);
    }

    private void refresh(int line) {
        boolean ssd = family == Family.ONE_TABLE;
        int options = ssd ? first(0x22, 0xFF) : first(0x00, 0x0F);
        if (ssd ? (options & 0x10) != 0 : (options & 0x20) == 0) {
            lose(line, Fate.REPLACED);
            // An SSD chip loads the factory's table and voltages over the uploaded ones. A UC chip keeps both.
            (ssd ? List.of(0x32, 0x03, 0x04, 0x2C, 0x3F) : List.<Integer>of()).forEach(held::remove);
        } else if ((!ssd || (options & 0x04) != 0) && family.tables().stream().anyMatch(held::containsKey)) {
            found.add(new Load(sequence(), tableLine, line, Fate.RAN));
            fresh = false;
        }
    }

    private void lose(int line, Fate fate) {
        if (fresh) {
            found.add(new Load(sequence(), tableLine, line, fate));
        }
        fresh = false;
    }

    private int first(int code, int powerOn) {
        return held.getOrDefault(code, List.of()).stream()
                .mapToInt(Datum::value)
                .findFirst()
                .orElse(powerOn);
    }

    private Sequence sequence() {
        return new Sequence(held.entrySet().stream()
                .map(each -> new Command(each.getKey(), each.getValue()))
                .toList());
    }
}
