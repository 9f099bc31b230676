package dev.inklut.model.trace;

import dev.inklut.model.chip.ChipCommand;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.UcBits;
import dev.inklut.model.chip.UcCommand;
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
            if (event.kind == Event.Kind.RESET || (event.kind == Event.Kind.COMMAND && family.resets(event.code))) {
                lose(event.line, Fate.UNUSED);
                held.clear();
                selected = false;
            } else if (startsRefresh(event)) {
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
        selected |= family == ChipFamily.FIVE_TABLES && playsUploaded();
    }

    private void refresh(int line) {
        boolean ssd = family == ChipFamily.ONE_TABLE;
        int sequence = first(SsdCommand.UPDATE_SEQUENCE, SsdBits.SEQUENCE_AT_POWER_ON);
        if (ssd && SsdBits.has(sequence, SsdBits.LOAD_OTP)) {
            lose(line, Fate.REPLACED);
            SsdCommand.LOADED_FROM_OTP.forEach(command -> held.remove(command.code()));
        } else if (!ssd && !playsUploaded()) {
            // A UC chip keeps the uploaded tables while it plays those in its OTP, and they may yet run.
            if (!selected) {
                lose(line, Fate.REPLACED);
            }
        } else if ((!ssd || SsdBits.has(sequence, SsdBits.DISPLAY))
                && family.tables().stream().anyMatch(held::containsKey)) {
            found.add(new Load(sequence(), tableLine, line, Fate.RAN));
            fresh = false;
        }
    }

    private boolean playsUploaded() {
        return (first(UcCommand.PANEL_SETTING, UcBits.PANEL_SETTING_AT_POWER_ON) & UcBits.UPLOADED_TABLES) != 0;
    }

    private boolean startsRefresh(Event event) {
        boolean windowed = event.code == UcCommand.PARTIAL_REFRESH.code() && event.data().length > 1;
        return event.code == family.refresh()
                || (family == ChipFamily.FIVE_TABLES && (windowed || event.code == UcCommand.AUTO_SEQUENCE.code()));
    }

    private void lose(int line, Fate fate) {
        if (fresh) {
            found.add(new Load(sequence(), tableLine, line, fate));
        }
        fresh = false;
    }

    private int first(ChipCommand command, int powerOn) {
        return held.getOrDefault(command.code(), List.of()).stream()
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
