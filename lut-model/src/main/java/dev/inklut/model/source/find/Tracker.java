package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.source.outline.Declaration;
import dev.inklut.model.source.outline.Operand;
import dev.inklut.model.source.outline.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plays commands as a chip of one family takes them, along every way through a routine, and notes a script at each refresh. */
final class Tracker {
    private static final int MAX_WAYS = 24;
    private static final int LONGEST_REGISTER = 8;
    private static final Datum DISPUTED = new Datum.Doubted("the driver sets it in more than one way");

    private final ChipFamily family;
    private final String name;
    private final @Nullable Declaration holder;
    private final Span region;
    private final List<Script> scripts = new ArrayList<>();

    /** One way through the code so far. */
    static final class Way {
        private final Map<Integer, List<Datum>> registers = new TreeMap<>();
        private final Map<Integer, Sent> tables = new TreeMap<>();
        /** The registers as they stood when the last table was uploaded. */
        private Map<Integer, List<Datum>> atUpload = Map.of();

        private @Nullable Sent open;
        private boolean afterReset;

        Way copy() {
            Way copy = new Way();
            copy.registers.putAll(registers);
            copy.tables.putAll(tables);
            copy.atUpload = atUpload;
            copy.open = open;
            copy.afterReset = afterReset;
            return copy;
        }

        void data(List<Operand> operands) {
            open = open == null ? null : open.with(operands);
        }
    }

    Tracker(ChipFamily family, String name, @Nullable Declaration holder, Span region) {
        this.family = family;
        this.name = name;
        this.holder = holder;
        this.region = region;
    }

    /** The scripts of commands that are simply listed. */
    static List<Script> of(
            ChipFamily family, String name, @Nullable Declaration holder, Span region, List<Sent> commands) {
        Tracker tracker = new Tracker(family, name, holder, region);
        Way way = new Way();
        commands.forEach(command -> tracker.command(way, command));
        return tracker.finish(List.of(way));
    }

    void command(Way way, Sent command) {
        settle(way);
        way.open = command;
    }

    void reset(Way way) {
        settle(way);
        flush(way);
        way.registers.clear();
        way.afterReset = true;
    }

    List<Script> finish(List<Way> ways) {
        for (Way way : ways) {
            settle(way);
            if (way.tables.isEmpty() && !way.registers.isEmpty()) {
                scripts.add(script(way));
            }
            flush(way);
        }
        return scripts;
    }

    private void settle(Way way) {
        Sent command = way.open;
        way.open = null;
        if (command == null || command.code() < 0) {
            return;
        }
        if (family.resets(command.code())) {
            reset(way);
        } else if (command.code() == family.refresh()) {
            flush(way);
        } else if (family.tables().contains(command.code())) {
            if (way.tables.containsKey(command.code())) {
                flushReplaced(way);
            }
            way.tables.put(command.code(), command);
            way.atUpload = Map.copyOf(way.registers);
        } else {
            List<Datum> held = way.registers.getOrDefault(command.code(), List.of());
            List<Datum> data = command.data().isEmpty() && command.origin() == Sent.Origin.BUILT
                    ? List.of(Datum.Plain.UNKNOWN)
                    : command.data();
            way.registers.put(
                    command.code(),
                    Stream.concat(data.stream(), held.stream().skip(data.size()))
                            .limit(LONGEST_REGISTER)
                            .toList());
        }
    }

    /** Notes tables that are replaced before any refresh. A register that was set anew since their upload is meant for the next ones. */
    private void flushReplaced(Way way) {
        Way uploaded = way.copy();
        uploaded.registers.putAll(way.atUpload);
        flush(uploaded);
        way.tables.clear();
    }

    private void flush(Way way) {
        if (!way.tables.isEmpty()) {
            scripts.add(script(way));
            way.tables.clear();
        }
    }

    private Script script(Way way) {
        return new Script(
                family, name, holder, region, sequence(way.registers), new TreeMap<>(way.tables), way.afterReset);
    }

    static Sequence sequence(Map<Integer, List<Datum>> registers) {
        return new Sequence(registers.entrySet().stream()
                .map(each -> new Command(each.getKey(), each.getValue()))
                .toList());
    }

    /** Ways that have uploaded the same tables become one, which knows the registers that they do not disagree on. */
    List<Way> join(List<Way> ways) {
        if (ways.size() < 2) {
            return ways;
        }
        Map<List<Long>, Way> joined = new LinkedHashMap<>();
        for (Way way : ways) {
            Sent open = way.open;
            boolean uploading = open != null && family.tables().contains(open.code());
            if (open != null
                    && !uploading
                    && ways.stream().anyMatch(other -> other.open == null || other.open.code() != open.code())) {
                settle(way);
            }
            List<Long> key = Stream.concat(
                            way.tables.values().stream(),
                            Stream.ofNullable(way.open).filter(each -> uploading))
                    .flatMap(table -> Stream.of((long) table.code(), table.place()))
                    .toList();
            joined.merge(key, way, Tracker::merge);
        }
        return joined.values().stream().limit(MAX_WAYS).toList();
    }

    private static Way merge(Way one, Way other) {
        other.registers.forEach((code, data) -> one.registers.merge(code, data, Tracker::agreed));
        one.afterReset &= other.afterReset;
        Sent open = one.open;
        if (open != null && other.open != null) {
            one.open = new Sent(
                    open.code(), open.offset(), agreed(open.data(), other.open.data()), open.arrays(), open.origin());
        }
        return one;
    }

    /** The bytes of two settings of one register, as far as they agree. */
    static List<Datum> agreed(List<Datum> one, List<Datum> other) {
        List<Datum> agreed = new ArrayList<>(one.size() >= other.size() ? one : other);
        for (int index = 0; index < Math.min(one.size(), other.size()); index++) {
            Datum first = one.get(index);
            agreed.set(
                    index,
                    first.isKnown() && other.get(index).is(first.value())
                            ? Datum.Agreed.of(first, other.get(index))
                            : first.isKnown() && other.get(index).isKnown()
                                    ? DISPUTED
                                    : first.isKnown() ? other.get(index) : first);
        }
        return agreed;
    }
}
