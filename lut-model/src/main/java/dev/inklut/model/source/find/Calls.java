package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.source.outline.Declaration;
import dev.inklut.model.source.outline.Language;
import dev.inklut.model.source.outline.Operand;
import dev.inklut.model.source.outline.Program;
import dev.inklut.model.source.outline.Span;
import dev.inklut.model.source.outline.Step;
import dev.inklut.model.source.outline.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the calls in a file's routines into scripts. */
final class Calls {
    private static final int MAX_DEPTH = 10;

    /** Bounds the calls that are followed in one file. */
    private static final int MAX_CALLS = 400_000;

    private final Unit unit;
    private final Roles roles;
    private final ChipFamily family;
    private final Tracker tracker;
    private final int[] followed;

    private record Root(String name, @Nullable Declaration holder, Span region, List<Step> steps) {}

    private Calls(Unit unit, Roles roles, ChipFamily family, Root root, int[] followed) {
        this.unit = unit;
        this.roles = roles;
        this.family = family;
        this.tracker = new Tracker(family, root.name(), root.holder(), root.region());
        this.followed = followed;
    }

    static List<Script> scripts(Unit unit) {
        Program program = unit.program();
        List<Root> routines = program.routines().stream()
                .map(routine -> new Root(routine.name, null, routine.region, program.steps(routine)))
                .toList();
        List<Root> macroLists = unit.declarations().stream()
                .filter(each -> unit.language == Language.C
                        && each.initializer
                        && !each.plain
                        && each.braces == 1
                        && each.tokens > 3 * each.numbers
                        && each.numbers > 2)
                .map(each -> new Root(each.name, each, new Span(0, unit.text.units().length), program.steps(each)))
                .toList();
        // The macros of lists are a vocabulary of their own, apart from the functions that play the lists.
        return Stream.of(routines, macroLists)
                .flatMap(roots -> scripts(unit, roots).stream())
                .toList();
    }

    private static List<Script> scripts(Unit unit, List<Root> roots) {
        Roles roles = new Roles(roots.stream().map(Root::steps).toList());
        List<Script> scripts = new ArrayList<>();
        for (ChipFamily family : ChipFamily.values()) {
            int[] followed = {0};
            for (Root root : roots) {
                Calls calls = new Calls(unit, roles, family, root, followed);
                scripts.addAll(calls.tracker.finish(calls.routine(root.steps(), List.of(new Tracker.Way()), 0)));
            }
        }
        return scripts;
    }

    private List<Tracker.Way> routine(List<Step> steps, List<Tracker.Way> from, int depth) {
        if (depth > MAX_DEPTH) {
            return from;
        }
        List<Tracker.Way> returned = new ArrayList<>();
        List<Tracker.Way> ways = new ArrayList<>(follow(steps, from, returned, depth));
        ways.addAll(returned);
        return tracker.join(ways);
    }

    private List<Tracker.Way> follow(List<Step> steps, List<Tracker.Way> from, List<Tracker.Way> returned, int depth) {
        List<Tracker.Way> ways = from;
        for (Step step : steps) {
            if (++followed[0] > MAX_CALLS) {
                return ways;
            }
            if (step instanceof Step.Call call) {
                ways = call(call, ways, depth);
            } else if (step instanceof Step.Fork fork) {
                List<Tracker.Way> after = new ArrayList<>();
                for (List<Step> arm : fork.arms()) {
                    after.addAll(
                            follow(arm, ways.stream().map(Tracker.Way::copy).toList(), returned, depth));
                }
                ways = tracker.join(after);
            } else {
                returned.addAll(ways);
                return List.of();
            }
        }
        return ways;
    }

    private List<Tracker.Way> call(Step.Call call, List<Tracker.Way> ways, int depth) {
        Roles.Role role = roles.of(call);
        List<Operand> given = roles.operands(call);
        List<Sent> listed = role != Roles.Role.DATA
                        && !given.isEmpty()
                        && given.get(0) instanceof Operand.Bytes bytes
                        && bytes.from() == 0
                ? InitLists.whole(unit, bytes.array(), family)
                : List.of();
        if (listed.size() > 1) {
            ways.forEach(way -> listed.forEach(command -> tracker.command(way, command)));
            return ways;
        }
        switch (role) {
            case COMMAND -> {
                Sent command = command(call, given);
                ways.forEach(way -> tracker.command(way, command));
            }
            case DATA -> ways.forEach(way -> way.data(data(given)));
            case RESET -> ways.forEach(tracker::reset);
            case NONE -> {
                return routine(call.inside().get(), ways, depth + 1);
            }
            case IDLE -> {}
        }
        return ways;
    }

    private Sent command(Step.Call call, List<Operand> given) {
        Operand first = given.isEmpty() ? Operand.UNKNOWN : given.get(0);
        if (first instanceof Operand.Bytes bytes
                && !bytes.cells().isEmpty()
                && data(given).get(0) instanceof Operand.Bytes all
                && !all.cells().isEmpty()) {
            List<Operand> rest = all.cells().size() == 1 && given.size() > 1 && Roles.isList(given.get(1))
                    ? data(given.subList(1, given.size()))
                    : List.of(all.slice(1, Integer.MAX_VALUE));
            return Sent.of(bytes.cells().get(0).isKnown() ? bytes.cells().get(0).value : -1, call.offset(), rest);
        }
        int code = first instanceof Operand.Numeral number
                ? (int) number.value()
                : first instanceof Operand.Unknown unknown && unknown.isCapitalised()
                        ? family.commandNamed(unknown.name()).orElse(-1)
                        : -1;
        return Sent.of(code, call.offset(), data(given.stream().skip(1).toList()));
    }

    /** A list, cut to the length that is given with it; or else single bytes. */
    private static List<Operand> data(List<Operand> given) {
        Operand list = given.stream().filter(Roles::isList).findFirst().orElse(null);
        if (list == null) {
            boolean pointerAndLength = given.size() == 2 && given.get(0) instanceof Operand.Unknown;
            return pointerAndLength ? given.subList(0, 1) : given;
        }
        int at = given.indexOf(list);
        Operand length = at + 1 < given.size() ? given.get(at + 1) : at > 0 ? given.get(at - 1) : Operand.UNKNOWN;
        if (!(length instanceof Operand.Numeral count) || count.value() <= 0) {
            return List.of(list);
        }
        if (list instanceof Operand.Items items) {
            return List.of(new Operand.Items(
                    items.items().subList(0, (int)
                            Math.min(count.value(), items.items().size())),
                    items.names(),
                    items.built()));
        }
        return List.of(((Operand.Bytes) list).slice(0, count.value()));
    }
}
