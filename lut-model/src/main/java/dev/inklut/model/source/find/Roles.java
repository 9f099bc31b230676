package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.source.outline.Operand;
import dev.inklut.model.source.outline.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works out which of a driver's functions send commands and which send data: by their names, or else by how they are called. */
final class Roles {
    private static final Pattern IDLE = Pattern.compile(
            "(?i)delay|sleep|wait|busy|print|^log|log[a-z]?$|debug|digital|gpio|pin(mode|$)|^mem|alloc|assert|paint|draw|fill|^range|hibernat|^m(in|ax)$|append|yield");
    private static final Pattern COMMAND =
            Pattern.compile("(?i)cmd|command|(?<![a-z])com$|reg(ister)?s?(?-i:(?![a-z]))|index|instruction");
    private static final Pattern DATA = Pattern.compile("(?i)data?(?-i:(?![a-z]))|param");
    private static final Pattern RESET = Pattern.compile("(?i)(?<!p)reset");
    private static final List<Map.Entry<Pattern, Role>> NAMES = List.of(
            Map.entry(COMMAND, Role.COMMAND),
            Map.entry(RESET, Role.RESET),
            Map.entry(IDLE, Role.IDLE),
            Map.entry(DATA, Role.DATA));
    private static final Set<String> NO_BYTES =
            Set.of("true", "false", "True", "False", "TRUE", "FALSE", "null", "NULL", "nullptr", "nil", "None");
    private static final int MAX_DEPTH = 3;

    private final Map<String, List<Step.Call>> byName = new HashMap<>();
    private final Map<String, Role> learnt = new HashMap<>();
    private final Map<String, Role> named = new HashMap<>();
    private final IdentityHashMap<Step.Call, List<Operand>> operands = new IdentityHashMap<>();
    private final Set<String> flagged = new HashSet<>();
    private final Set<String> counted = new HashSet<>();

    enum Role {
        COMMAND,
        DATA,
        RESET,
        IDLE,
        NONE
    }

    /** Learns from the calls that each routine makes by itself. */
    Roles(List<List<Step>> routines) {
        List<List<Step.Call>> runs = routines.stream().map(Roles::calls).toList();
        runs.stream()
                .flatMap(List::stream)
                .forEach(call -> byName.computeIfAbsent(call.name(), unused -> new ArrayList<>())
                        .add(call));
        byName.forEach((name, calls) -> {
            if (hasFlag(calls)) {
                flagged.add(name);
            } else if (givesCounts(calls)) {
                counted.add(name);
            }
        });
        learn(runs.stream()
                .map(run -> run.stream()
                        .filter(call -> byItsName(call.name()) != Role.IDLE
                                && byItsName(call.name()) != Role.RESET
                                && !operands(call).isEmpty())
                        .toList())
                .toList());
    }

    private static List<Step.Call> calls(List<Step> steps) {
        List<Step.Call> calls = new ArrayList<>();
        for (Step step : steps) {
            if (step instanceof Step.Call call) {
                calls.add(call);
            } else if (step instanceof Step.Fork fork) {
                fork.arms().forEach(arm -> calls.addAll(calls(arm)));
            }
        }
        return calls;
    }

    /** As in {@code write(0, 0x30); write(1, 0x3A)}, where the first argument is the level of the DC pin. */
    private static boolean hasFlag(List<Step.Call> calls) {
        Set<String> flags = calls.stream()
                .map(call ->
                        call.arguments().size() < 2 ? "" : flag(call.arguments().get(0)))
                .collect(Collectors.toSet());
        return calls.size() > 2 && flags.size() == 2 && !flags.contains("");
    }

    private static String flag(Operand operand) {
        if (operand instanceof Operand.Numeral number) {
            return number.value() > 1 ? "" : number.name().isEmpty() ? Long.toString(number.value()) : number.name();
        }
        return operand instanceof Operand.Unknown unknown ? unknown.name() : "";
    }

    /** As in {@code send(0x01, 3, 0x27, 0x01, 0x00)}. */
    private static boolean givesCounts(List<Step.Call> calls) {
        return calls.stream().filter(call -> call.arguments().size() > 2).count() > 1
                && calls.stream()
                        .map(Roles::afterHandles)
                        .filter(given -> given.size() > 1)
                        .allMatch(given ->
                                given.get(1) instanceof Operand.Numeral count && count.value() == given.size() - 2);
    }

    /** A function whose constants are mostly commands, and seldom the same twice running, sends commands. What follows it sends data. */
    private void learn(List<List<Step.Call>> runs) {
        Map<String, Integer> votes = new HashMap<>();
        for (List<Step.Call> run : runs) {
            String previous = "";
            for (Step.Call call : run) {
                if (operands(call).get(0) instanceof Operand.Numeral number) {
                    boolean usual =
                            ChipFamily.isUsual((int) number.value()) && number.value() > 1 && number.element() == null;
                    boolean repeated =
                            previous.equals(channel(call)) && operands(call).size() == 1;
                    votes.merge(
                            channel(call),
                            (usual ? 2 : number.value() > 1 ? -1 : 0) + (previous.isEmpty() ? 2 : repeated ? -2 : 0),
                            Integer::sum);
                }
                previous = channel(call);
            }
        }

        boolean hinted = runs.stream().flatMap(List::stream).anyMatch(call -> byItsName(channel(call)) == Role.COMMAND);
        // A driver may have one function for a command alone, and one for a command with its data.
        Set<String> bare = runs.stream()
                .flatMap(List::stream)
                .filter(call -> operands(call).size() == 1)
                .map(this::channel)
                .collect(Collectors.toSet());
        for (boolean alone : List.of(true, false)) {
            votes.entrySet().stream()
                    .filter(vote -> bare.contains(vote.getKey()) == alone
                            && byItsName(vote.getKey()) == Role.NONE
                            && vote.getValue() > 1
                            && !hinted)
                    .max(Map.Entry.comparingByValue())
                    .ifPresent(leader -> learnt.put(leader.getKey(), Role.COMMAND));
        }
        for (List<Step.Call> run : runs) {
            boolean open = false;
            for (Step.Call call : run) {
                List<Operand> given = operands(call);
                boolean withData = given.size() > 1
                        && given.get(0) instanceof Operand.Numeral code
                        && ChipFamily.isUsual((int) code.value())
                        && code.value() > 1
                        && (given.stream().anyMatch(Roles::isList) || votes.getOrDefault(channel(call), 0) > 4);
                if (withData
                        || (open
                                && (given.size() == 1 || isList(given.get(0)))
                                && !(given.get(0) instanceof Operand.Unknown))) {
                    learnt.putIfAbsent(channel(call), withData ? Role.COMMAND : Role.DATA);
                }
                open = plain(call) == Role.COMMAND && given.size() == 1;
            }
        }
    }

    static boolean isList(Operand operand) {
        return operand instanceof Operand.Bytes || operand instanceof Operand.Items;
    }

    private String channel(Step.Call call) {
        return flagged.contains(call.name()) && !call.arguments().isEmpty()
                ? call.name() + " " + flag(call.arguments().get(0))
                : call.name();
    }

    /** A channel is named by its flag. */
    private Role byItsName(String channel) {
        return named.computeIfAbsent(
                channel.substring(channel.indexOf(' ') + 1),
                name -> NAMES.stream()
                        .filter(each -> each.getKey().matcher(name).find())
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(Role.NONE));
    }

    private Role plain(Step.Call call) {
        Role role = byItsName(call.name()) == Role.IDLE ? Role.IDLE : byItsName(channel(call));
        return role == Role.NONE ? learnt.getOrDefault(channel(call), Role.NONE) : role;
    }

    /** A function of the file that sends commands of its own choosing has no role: its steps count in its place. */
    Role of(Step.Call call) {
        Role role = plain(call);
        boolean simple = role == Role.IDLE
                || role == Role.RESET
                || role == Role.NONE
                || (role == Role.DATA && call.arguments().stream().noneMatch(Roles::isList));
        return simple || !choosesCommands(call, call, 0) ? role : Role.NONE;
    }

    private boolean choosesCommands(Step.Call call, Step.Call outer, int depth) {
        if (depth == 0
                && plain(call) == Role.COMMAND
                && !operands(call).isEmpty()
                && operands(call).get(0) instanceof Operand.Numeral code
                && code.value() > 3) {
            return false;
        }
        return depth < MAX_DEPTH
                && calls(call.inside().get()).stream()
                        .anyMatch(inner -> plain(inner) == Role.COMMAND
                                ? operands(inner).stream()
                                        .limit(1)
                                        .anyMatch(first -> first instanceof Operand.Numeral code
                                                && code.element() == null
                                                && !outer.arguments().contains(code))
                                : plain(inner) == Role.NONE && choosesCommands(inner, outer, depth + 1));
    }

    /** A call's arguments without the handles, the flag and the count among them. */
    List<Operand> operands(Step.Call call) {
        return operands.computeIfAbsent(call, this::pick);
    }

    private List<Operand> pick(Step.Call call) {
        if (flagged.contains(call.name())) {
            return call.arguments().stream().skip(1).toList();
        }
        List<Operand> given = new ArrayList<>(afterHandles(call));
        if (counted.contains(call.name()) && given.size() > 1) {
            given.remove(1);
        }
        return given;
    }

    private static List<Operand> afterHandles(Step.Call call) {
        List<Operand> given = call.arguments().stream()
                .filter(each -> !(each instanceof Operand.Text)
                        && !(each instanceof Operand.Unknown unknown && NO_BYTES.contains(unknown.name())))
                .toList();
        int first = IntStream.range(0, given.size())
                .filter(index -> !(given.get(index) instanceof Operand.Unknown unknown) || unknown.isCapitalised())
                .findFirst()
                .orElse(given.size() - 1);
        return given.subList(Math.max(0, first), given.size());
    }
}
