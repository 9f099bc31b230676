package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.chip.CommandEffect;
import dev.inklut.model.command.Datum;
import dev.inklut.model.source.eval.Numeral;
import dev.inklut.model.source.eval.PathConditions;
import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.eval.Step;
import dev.inklut.model.source.eval.TextValue;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.eval.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Plays commands as a chip of one family takes them, along every way through a routine, and notes a script at each refresh. */
final class ChipTracker {
    private static final int MAX_WAYS = 24;
    private static final int MAX_SCRIPTS = 400;
    private static final int LONGEST_REGISTER = 8;

    private final Script.Source source;
    private final ChipFamily family;
    private final List<Script> scripts = new ArrayList<>();

    /** One way through the code so far. */
    private static final class Way {
        final Map<Integer, SentCommand> registers = new TreeMap<>();
        final Map<Integer, SentCommand> tables = new TreeMap<>();

        /** The commands that have been sent since the first table that no refresh has played yet. */
        final Set<Integer> fresh = new HashSet<>();

        final List<Script.Overwrite> overwritten = new ArrayList<>();

        /** The registers as they stood when the last table was uploaded. */
        Map<Integer, SentCommand> atUpload = Map.of();

        PathConditions conditions = PathConditions.NONE;

        @Nullable
        SentCommand open;

        boolean afterReset;

        Way copy(PathConditions under) {
            Way copy = new Way();
            copy.registers.putAll(registers);
            copy.tables.putAll(tables);
            copy.fresh.addAll(fresh);
            copy.overwritten.addAll(overwritten);
            copy.atUpload = atUpload;
            copy.conditions = under;
            copy.open = open;
            copy.afterReset = afterReset;
            return copy;
        }
    }

    private ChipTracker(Script.Source source) {
        this.source = source;
        this.family = source.family();
    }

    /** The scripts of some steps that {@link BusTraffic} has made. */
    static List<Script> follow(Script.Source source, List<Step> steps) {
        ChipTracker tracker = new ChipTracker(source);
        return tracker.finish(tracker.follow(steps, List.of(new Way())));
    }

    /** The scripts of commands that are simply listed. */
    static List<Script> of(Script.Source source, List<SentCommand> commands) {
        ChipTracker tracker = new ChipTracker(source);
        Way way = new Way();
        commands.forEach(command -> tracker.start(way, command));
        return tracker.finish(List.of(way));
    }

    private List<Way> follow(List<Step> steps, List<Way> from) {
        List<Way> ways = from;
        for (Step step : steps) {
            if (step instanceof Step.Fork fork) {
                ways = fork(fork, ways);
            } else if (step instanceof Step.Repeat repeat && !onlyData(repeat.turn())) {
                ways = follow(repeat.turn(), ways);
            } else if (step instanceof BusTraffic.Listed listed) {
                List<SentCommand> commands = InitLists.whole(listed.list(), family);
                ways.forEach(way -> commands.stream()
                        .filter(command -> commands.size() > 1)
                        .forEach(command -> start(way, command)));
                ways = commands.size() > 1 ? ways : follow(listed.otherwise(), ways);
            } else {
                ways.forEach(way -> take(way, step));
            }
        }
        return ways;
    }

    private static boolean onlyData(List<Step> steps) {
        return steps.stream()
                .allMatch(step -> step instanceof BusTraffic.Send send
                        ? send.code() == TextValue.ABSENT
                        : (step instanceof Step.Repeat repeat && onlyData(repeat.turn())));
    }

    private List<Way> fork(Step.Fork fork, List<Way> ways) {
        List<Way> yes = new ArrayList<>();
        List<Way> no = new ArrayList<>();
        for (Way way : ways) {
            Boolean outcome = way.conditions.outcome(fork.condition());
            if (outcome == null) {
                yes.add(way.copy(way.conditions.and(fork.condition(), true)));
                way.conditions = way.conditions.and(fork.condition(), false);
            }
            (Boolean.TRUE.equals(outcome) ? yes : no).add(way);
        }
        List<Way> after = new ArrayList<>(yes.isEmpty() ? yes : follow(fork.yes(), yes));
        after.addAll(no.isEmpty() ? no : follow(fork.no(), no));
        List<Way> joined = join(after, true);
        return joined.size() > MAX_WAYS ? join(joined, false) : joined;
    }

    private void take(Way way, Step step) {
        // Of other commands than tables, only the first bytes count.
        SentCommand open = way.open != null
                        && (way.open.data().size() < LONGEST_REGISTER
                                || family.tables().contains(way.open.code()))
                ? way.open
                : null;
        if (step instanceof BusTraffic.Send send && send.code() != TextValue.ABSENT) {
            Value code = way.conditions.resolve(send.code());
            int named = code instanceof Unknown unknown
                    ? family.commandNamed(unknown.name).orElse(-1)
                    : -1;
            start(
                    way,
                    new SentCommand(
                            code instanceof Numeral number ? (int) number.whole & 0xFF : named,
                            send.offset(),
                            send.data()));
            if (code instanceof Unknown unknown && !unknown.isOutside) {
                lose(way, unknown);
            }
        } else if (step instanceof BusTraffic.Send send && open != null) {
            boolean isSomeList =
                    send.data().size() == 1 && send.data().get(0) instanceof Unknown some && some.elementOf != null;
            way.open = isSomeList
                    ? open.repeating(send.data().get(0), (Unknown) send.data().get(0))
                            .doubted((Unknown) send.data().get(0))
                    : open.with(send.data());
        } else if (step instanceof Step.Repeat repeat && open != null) {
            Step last = repeat.turn().get(repeat.turn().size() - 1);
            boolean isPlain = repeat.turn().size() == 1
                    && last instanceof BusTraffic.Send send
                    && send.data().size() == 1;
            way.open = open.repeating(
                    isPlain
                            ? way.conditions.resolve(
                                    ((BusTraffic.Send) last).data().get(0))
                            : repeat.count(),
                    repeat.count());
        } else if (step instanceof Step.Lost lost) {
            way.open = open == null ? way.open : open.doubted(lost.cause());
            settle(way);
            lose(way, lost.cause());
        } else if (step == BusTraffic.RESET) {
            settle(way);
            reset(way);
        }
    }

    /** After code that cannot be followed, any register may have been set anew. */
    private static void lose(Way way, Unknown why) {
        way.registers.replaceAll((code, set) -> new SentCommand(
                code, set.offset(), Collections.nCopies(set.data().size(), why)));
    }

    private void start(Way way, SentCommand command) {
        settle(way);
        way.open = command;
    }

    private void reset(Way way) {
        noteUnplayed(way, way.registers);
        way.tables.clear();
        way.registers.clear();
        way.afterReset = true;
    }

    private List<Script> finish(List<Way> ways) {
        for (Way way : ways) {
            settle(way);
            if (way.tables.isEmpty() && !way.registers.isEmpty()) {
                note(way, way.registers, false);
            }
            noteUnplayed(way, way.registers);
        }
        return scripts;
    }

    private void settle(Way way) {
        SentCommand command = way.open;
        way.open = null;
        int code = command == null ? -1 : command.code();
        int dataBytes = command == null ? 0 : command.data().size();
        CommandEffect effect =
                family.effectOf(code, dataBytes, family.activates(code, dataBytes) ? mode(way) : OptionalInt.empty());
        if (effect == CommandEffect.RESETS) {
            reset(way);
        } else if (effect == CommandEffect.PLAYS_UPLOADED) {
            note(way, way.registers, true);
            way.fresh.clear();
            way.overwritten.clear();
        } else if (effect.usesOtp()) {
            noteUnplayed(way, way.registers);
            way.tables.keySet().removeAll(family.replacedByOtp());
        } else if (command != null && effect == CommandEffect.UPLOADS) {
            // A register that was set anew since tables were uploaded is meant for those that now replace them.
            if (way.fresh.contains(code)) {
                Map<Integer, SentCommand> registers = new TreeMap<>(way.registers);
                registers.putAll(way.atUpload);
                noteUnplayed(way, registers);
                way.tables.clear();
            }
            way.tables.put(code, command);
            way.fresh.add(code);
            way.atUpload = Map.copyOf(way.registers);
        } else if (command != null && code >= 0 && effect == CommandEffect.SETS) {
            set(way, command);
        }
    }

    private void set(Way way, SentCommand command) {
        SentCommand held = way.registers.get(command.code());
        List<Value> data = new ArrayList<>(command.data()
                .subList(0, Math.min(LONGEST_REGISTER, command.data().size())));
        boolean isAfterTables = !way.fresh.isEmpty() && !way.fresh.add(command.code());
        if (held != null
                && isAfterTables
                && Chips.setsRegister(family, command.code())
                && !data.isEmpty()
                && !held.data().isEmpty()
                && held.data().get(0) instanceof Numeral before
                && data.get(0) instanceof Numeral after
                && before.whole != after.whole) {
            way.overwritten.add(new Script.Overwrite(command.code(), held.offset(), command.offset()));
        }
        data.addAll(
                held == null
                        ? List.of()
                        : held.data()
                                .subList(
                                        Math.min(data.size(), held.data().size()),
                                        held.data().size()));
        way.registers.put(command.code(), new SentCommand(command.code(), command.offset(), data));
    }

    /** Code that is not seen may have set the mode, so one that was not set is unknown. */
    private OptionalInt mode(Way way) {
        SentCommand set = way.registers.get(family.modeCommand().code());
        Datum mode = set == null || set.data().isEmpty()
                ? Datum.Plain.UNKNOWN
                : SourceByte.ofRegister(way.conditions.resolve(set.data().get(0)));
        return mode.isKnown() ? OptionalInt.of(mode.value()) : OptionalInt.empty();
    }

    private void noteUnplayed(Way way, Map<Integer, SentCommand> registers) {
        if (!way.fresh.isEmpty()) {
            way.tables.keySet().retainAll(way.fresh);
            note(way, registers, false);
        }
        way.fresh.clear();
        way.overwritten.clear();
    }

    private void note(Way way, Map<Integer, SentCommand> set, boolean isPlayed) {
        Map<Integer, List<Datum>> registers = new TreeMap<>();
        Map<Integer, SentCommand> tables = new TreeMap<>();
        if (scripts.size() < MAX_SCRIPTS) {
            List<SentCommand> settings = new ArrayList<>();
            set.forEach((code, command) -> {
                SentCommand resolved = command.under(way.conditions);
                registers.put(
                        code,
                        resolved.data().stream().map(SourceByte::ofRegister).toList());
                if (Chips.setsRegister(family, code)) {
                    settings.add(resolved);
                }
            });
            way.tables.forEach((code, command) -> tables.put(code, command.under(way.conditions)));
            scripts.add(new Script(
                    source, registers, settings, tables, way.afterReset, isPlayed, List.copyOf(way.overwritten)));
        }
    }

    /** Ways that hold the same tables become one: if they agree on the settings too, or else when there are too many. */
    private List<Way> join(List<Way> ways, boolean exactly) {
        List<Way> joined = new ArrayList<>();
        for (Way way : ways) {
            Way alike = joined.stream()
                    .filter(other -> areAlike(other, way, exactly))
                    .findFirst()
                    .orElse(null);
            if (alike != null) {
                merge(alike, way);
            } else if (exactly || joined.size() < 4 * MAX_WAYS) {
                joined.add(way);
            }
        }
        return joined;
    }

    private boolean matters(@Nullable SentCommand command) {
        return command != null
                && (family.tables().contains(command.code())
                        || family.activates(command.code(), command.data().size())
                        || Chips.setsRegister(family, command.code()));
    }

    private boolean areAlike(Way one, Way other, boolean exactly) {
        boolean alike = one.tables.size() == other.tables.size()
                && (!(matters(one.open) || matters(other.open)) || SentCommand.same(one.open, other.open));
        for (int code : family.tables()) {
            alike = alike && SentCommand.same(one.tables.get(code), other.tables.get(code));
        }
        for (Way way : exactly && alike ? List.of(one, other) : List.<Way>of()) {
            for (SentCommand set : way.registers.values()) {
                alike = alike
                        && (!matters(set)
                                || SentCommand.same(one.registers.get(set.code()), other.registers.get(set.code())));
            }
        }
        return alike;
    }

    private void merge(Way into, Way other) {
        if (!SentCommand.same(into.open, other.open)) {
            settle(into);
            settle(other);
        }
        other.registers.forEach((code, set) -> into.registers.merge(code, set, (first, second) -> {
            if (SentCommand.same(first, second)) {
                return first;
            }
            List<Value> data = new ArrayList<>(first.under(into.conditions).data());
            for (int index = 0; index < Math.min(data.size(), second.data().size()); index++) {
                data.set(
                        index,
                        Value.either(
                                data.get(index),
                                other.conditions.resolve(second.data().get(index))));
            }
            return new SentCommand(code, first.offset(), data);
        }));
        into.fresh.addAll(other.fresh);
        into.afterReset &= other.afterReset;
        into.conditions = into.conditions.shared(other.conditions);
    }
}
