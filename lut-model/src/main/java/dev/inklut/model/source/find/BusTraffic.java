package dev.inklut.model.source.find;

import dev.inklut.model.source.eval.ListValue;
import dev.inklut.model.source.eval.Numeral;
import dev.inklut.model.source.eval.Origin;
import dev.inklut.model.source.eval.PathConditions;
import dev.inklut.model.source.eval.Step;
import dev.inklut.model.source.eval.TextValue;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.eval.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns calls into what goes over the bus. A function's body counts, and its name only where the body sends nothing that can be seen. */
final class BusTraffic {
    static final Step RESET = new Step() {};

    private final SendFunctions functions;
    private final List<Step> steps = new ArrayList<>();
    private final Set<SendFunctions.Role> roles = EnumSet.noneOf(SendFunctions.Role.class);

    /** A command with its data; or data alone, if the code is absent. */
    record Send(Value code, int offset, List<Value> data) implements Step {}

    /** An array that a function is given, and that may list commands. If it does not, {@code otherwise} is what happens. */
    record Listed(ListValue.Content list, List<Step> otherwise) implements Step {}

    private BusTraffic(SendFunctions functions, List<Step> calls) {
        this.functions = functions;
        for (Step step : calls) {
            if (step instanceof Step.Call call) {
                add(call);
            } else if (step instanceof Step.Fork fork) {
                fork(fork.condition(), within(fork.yes()), within(fork.no()));
            } else if (step instanceof Step.Repeat repeat) {
                List<Step> turn = within(repeat.turn());
                steps.addAll(turn.isEmpty() ? turn : List.of(new Step.Repeat(turn, repeat.count())));
            } else {
                steps.add(step);
            }
        }
    }

    static List<Step> of(SendFunctions functions, List<Step> calls) {
        return new BusTraffic(functions, calls).steps;
    }

    private List<Step> within(List<Step> calls) {
        BusTraffic inner = new BusTraffic(functions, calls);
        roles.addAll(inner.roles);
        return inner.steps;
    }

    private void fork(Unknown condition, List<Step> yes, List<Step> no) {
        if (!yes.isEmpty() || !no.isEmpty()) {
            steps.add(new Step.Fork(condition, yes, no));
        }
    }

    private void add(Step.Call call) {
        SendFunctions.Role role = functions.roleOf(call);
        BusTraffic body = call.inside().isEmpty() ? null : new BusTraffic(functions, call.inside());
        steps.addAll(role == SendFunctions.Role.RESET ? List.of(RESET) : List.of());
        if (body != null && body.outweighs(role)) {
            // A command stands where its code is given, and not in the function that passes it on.
            body.steps.forEach(step -> steps.add(
                    role.isCommand()
                                    && step instanceof Send send
                                    && call.arguments().stream().anyMatch(each -> Value.same(each, send.code()))
                            ? new Send(send.code(), call.offset(), send.data())
                            : step));
            roles.addAll(body.roles);
        } else {
            roles.addAll(steps.addAll(sends(call, role, PathConditions.NONE)) ? Set.of(role) : Set.of());
        }
    }

    /** Whether these steps, as a function's body, say more than the function's own role. */
    private boolean outweighs(SendFunctions.Role own) {
        boolean likely = roles.contains(SendFunctions.Role.LIKELY_COMMAND);
        return roles.contains(SendFunctions.Role.COMMAND)
                || switch (own) {
                    case COMMAND -> false;
                    case LIKELY_COMMAND, ZEROS ->
                        likely
                                && (roles.contains(SendFunctions.Role.DATA)
                                        || roles.contains(SendFunctions.Role.LIKELY_DATA));
                    case DATA -> roles.contains(SendFunctions.Role.DATA);
                    case LIKELY_DATA -> likely || roles.contains(SendFunctions.Role.DATA);
                    case RESET, IDLE, NONE -> !steps.isEmpty();
                };
    }

    private List<Step> sends(Step.Call call, SendFunctions.Role role, PathConditions conditions) {
        if (role == SendFunctions.Role.IDLE
                || role == SendFunctions.Role.RESET
                || call.arguments().isEmpty()) {
            return List.of();
        }
        List<Value> given = new ArrayList<>(functions.operands(call));
        given.replaceAll(conditions::resolve);
        for (Value each : given) {
            if (each instanceof Value.Choice choice
                    && ((role.isCommand() && each == given.get(0)) || choosesSource(choice))) {
                List<Step> yes = sends(call, role, conditions.and(choice.condition(), true));
                List<Step> no = sends(call, role, conditions.and(choice.condition(), false));
                return yes.isEmpty() && no.isEmpty() ? no : List.of(new Step.Fork(choice.condition(), yes, no));
            }
        }
        given.removeIf(each -> each == TextValue.NULL);
        if (role == SendFunctions.Role.DATA || role == SendFunctions.Role.LIKELY_DATA) {
            return given.isEmpty() ? List.of() : List.of(new Send(TextValue.ABSENT, call.offset(), data(given)));
        }
        Value first = given.isEmpty() ? TextValue.ABSENT : given.get(0);
        if (role == SendFunctions.Role.ZEROS && given.size() == 2 && first instanceof Numeral) {
            return List.of(new Send(
                    first, call.offset(), Collections.nCopies(NamedArray.LONGEST_OF_SET, Numeral.of(0, Origin.NONE))));
        }
        List<Step> command = role.isCommand() && !given.isEmpty() ? List.of(command(call, given)) : List.of();
        return first instanceof ListValue.Content list && list.from() == 0 && list.size() > 2
                ? List.of(new Listed(list, command))
                : command;
    }

    /** Whether a choice is between lists, or between bytes of different lists, rather than between two values of one byte. */
    private static boolean choosesSource(Value.Choice choice) {
        Set<Object> sources = new HashSet<>();
        for (Value each : choice.alternatives()) {
            ListValue.Content home = each instanceof Numeral number ? number.home : null;
            home = each instanceof Unknown unknown ? unknown.elementOf : home;
            if (each instanceof ListValue.Content) {
                return true;
            }
            sources.addAll(home == null ? Set.of() : Set.of(home.memory()));
            sources.addAll(
                    each instanceof Unknown unknown
                                    && unknown.isOutside
                                    && unknown.last == null
                                    && unknown.name.isEmpty()
                            ? Set.of(TextValue.NULL)
                            : Set.of());
        }
        return sources.size() > 1;
    }

    /** The command may be a list of one byte, or stand in front of its data. */
    private static Send command(Step.Call call, List<Value> given) {
        List<Value> rest = given.subList(1, given.size());
        if (!(given.get(0) instanceof ListValue.Content list)) {
            return new Send(given.get(0), call.offset(), data(rest));
        }
        List<Value> all = list.size() == 1 && rest.stream().anyMatch(ListValue.Content.class::isInstance)
                ? List.of()
                : data(given);
        return new Send(
                list.size() == 0 ? TextValue.NULL : list.get(0),
                call.offset(),
                all.isEmpty() ? data(rest) : all.subList(1, all.size()));
    }

    /** A list, cut to the length that is given with it; or else single bytes. */
    private static List<Value> data(List<Value> given) {
        for (int at = 0; at < given.size(); at++) {
            if (given.get(at) instanceof ListValue.Content list) {
                Value length = given.get(at + 1 < given.size() ? at + 1 : Math.max(0, at - 1));
                return (length instanceof Numeral count && count.whole > 0 ? list.part(0, count.whole) : list)
                        .elements();
            }
        }
        boolean isPointerAndLength =
                given.size() == 2 && given.get(0) instanceof Unknown unknown && unknown.last == null;
        return isPointerAndLength ? given.subList(0, 1) : given;
    }
}
