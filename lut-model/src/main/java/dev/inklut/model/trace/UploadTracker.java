package dev.inklut.model.trace;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.CommandEffect;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Event;
import dev.inklut.model.command.Sequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Follows a trace's commands, and notes what the chip holds whenever an uploaded table runs, or is lost without having run. */
final class UploadTracker {
    private static final int LONGEST_KEPT = 300;

    final List<Load> found = new ArrayList<>();

    private final ChipFamily family;
    private final Map<Integer, List<Datum>> held = new TreeMap<>();
    private int tableLine;
    private boolean fresh;

    /** Whether a UC chip has been told to play uploaded tables since its reset, so that the driver knows how. */
    private boolean selected;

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

    UploadTracker(ChipFamily family, List<Event> events) {
        this.family = family;
        for (Event event : events) {
            if (event.kind == Event.Kind.RESET) {
                reset(event.line);
            } else if (event.kind == Event.Kind.COMMAND) {
                switch (family.effectOf(event.code, event.data().length, OptionalInt.of(mode()))) {
                    case RESETS -> reset(event.line);
                    case UPLOADS, SETS -> take(event);
                    case PLAYS_UPLOADED -> play(event.line);
                    case PLAYS_OTP, LOADS_OTP -> useOtp(event.line);
                    case SWITCHES -> {}
                }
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
        selected |= family == ChipFamily.FIVE_TABLES && family.activationIn(mode()) == CommandEffect.PLAYS_UPLOADED;
    }

    private void reset(int line) {
        lose(line, Fate.UNUSED);
        held.clear();
        selected = false;
    }

    private void play(int line) {
        if (family.tables().stream().anyMatch(held::containsKey)) {
            // A UC chip has kept them through any refresh from its OTP.
            found.removeIf(load -> load.uploadLine() == tableLine && load.fate() == Fate.REPLACED);
            found.add(new Load(sequence(), tableLine, line, Fate.RAN));
            fresh = false;
        }
    }

    private void useOtp(int line) {
        if (!selected) {
            lose(line, Fate.REPLACED);
        }
        family.replacedByOtp().forEach(held::remove);
    }

    private void lose(int line, Fate fate) {
        if (fresh) {
            found.add(new Load(sequence(), tableLine, line, fate));
        }
        fresh = false;
    }

    private int mode() {
        return held.getOrDefault(family.modeCommand().code(), List.of()).stream()
                .mapToInt(Datum::value)
                .findFirst()
                .orElse(family.modeAtPowerOn());
    }

    private Sequence sequence() {
        return new Sequence(held.entrySet().stream()
                .map(each -> new Command(each.getKey(), each.getValue()))
                .toList());
    }
}
