package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.source.eval.ListValue;
import dev.inklut.model.source.eval.Numeral;
import dev.inklut.model.source.eval.Step;
import dev.inklut.model.source.eval.TextValue;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.eval.Value;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells which functions send commands and which send data: by their names, or else by how they are called. */
final class SendFunctions {
    private static final List<Map.Entry<Pattern, Role>> NAMES = List.of(
            Map.entry(Pattern.compile("(?i)zeros?(?![a-z])|empty|blank"), Role.ZEROS),
            Map.entry(
                    Pattern.compile("(?i)^_*(get|is|has|parse|log|print|debug)(?-i:(?![a-z]))|read(?!y)(?!.*write)"),
                    Role.IDLE),
            Map.entry(Pattern.compile("(?i)data_?(cmd|command)"), Role.LIKELY_COMMAND),
            Map.entry(Pattern.compile("(?i)cmd|command|(?<![a-z])com$"), Role.COMMAND),
            Map.entry(Pattern.compile("(?i)reg(ister)?s?(?-i:(?![a-z]))|index|instruction"), Role.LIKELY_COMMAND),
            Map.entry(Pattern.compile("(?i)(?<!p)reset"), Role.RESET),
            Map.entry(
                    Pattern.compile(
                            "(?i)delay|sleep|wait|busy|print|^log|log[a-z]?$|debug|digital|gpio|pin(mode|$)|^mem|alloc|assert|paint|draw|fill|hibernat|yield"),
                    Role.IDLE),
            Map.entry(Pattern.compile("(?i)data?(?-i:(?![a-z]))|param"), Role.DATA));

    /** So many votes make a function one that takes a command with single bytes of data. */
    private static final int MANY_VOTES = 4;

    private final Map<String, Role> named = new HashMap<>();
    private final Map<String, Role> learnt = new HashMap<>();
    private final Set<String> flagged = new HashSet<>();
    private final Set<String> counted = new HashSet<>();

    enum Role {
        COMMAND,
        LIKELY_COMMAND,
        DATA,
        LIKELY_DATA,
        /** Sends a command and a count of zeros. */
        ZEROS,
        RESET,
        IDLE,
        NONE;

        boolean isCommand() {
            return this == COMMAND || this == LIKELY_COMMAND;
        }
    }

    static boolean isNamedAsCommand(String name) {
        return name.matches("(?is).*(cmd|command).*");
    }

    static boolean isNamedAsData(String name) {
        return name.matches("(?is).*data\\W*") && !isNamedAsCommand(name);
    }

    /** Learns from the calls that are written in each function. */
    SendFunctions(List<List<Step>> routines) {
        List<List<Step.Call>> bodies = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        routines.forEach(steps -> bodies.add(collect(steps, new ArrayList<>(), bodies, seen)));
        Map<String, List<Step.Call>> byName = new HashMap<>();
        bodies.forEach(body -> body.forEach(call ->
                byName.computeIfAbsent(call.name(), unused -> new ArrayList<>()).add(call)));
        byName.forEach((name, calls) -> {
            if (hasFlag(calls)) {
                flagged.add(name);
            } else if (givesCounts(calls)) {
                counted.add(name);
            }
        });
        bodies.forEach(body -> body.removeIf(call -> byName(call.name()) == Role.IDLE
                || byName(call.name()) == Role.RESET
                || operands(call).isEmpty()));
        Map<String, Integer> votes = votes(bodies);
        if (bodies.stream()
                .flatMap(List::stream)
                .noneMatch(call -> byName(channel(call)).isCommand())) {
            electCommands(bodies, votes);
        }
        bodies.forEach(body -> learnFollowers(body, votes));
    }

    /** The calls of one body, each once. Those of the bodies within it are added to a list of all. */
    private static List<Step.Call> collect(
            List<Step> steps, List<Step.Call> body, List<List<Step.Call>> all, Set<Integer> seen) {
        for (Step step : steps) {
            if (step instanceof Step.Call call
                    && seen.add(31 * call.offset() + call.name().hashCode())) {
                body.add(call);
                all.add(collect(call.inside(), new ArrayList<>(), all, seen));
            } else if (step instanceof Step.Fork fork) {
                collect(fork.no(), collect(fork.yes(), body, all, seen), all, seen);
            } else if (step instanceof Step.Repeat repeat) {
                collect(repeat.turn(), body, all, seen);
            }
        }
        return body;
    }

    /** The number that a call itself gives; -1 if it is handed on, or is something else. */
    private static long constant(Value value) {
        return value instanceof Numeral number && !number.origin.travels() ? number.whole : -1;
    }

    /** As in {@code write(0, 0x30); write(1, 0x3A)}, where the first argument is the level of the DC pin. */
    private static boolean hasFlag(List<Step.Call> calls) {
        Set<String> flags = calls.stream().map(SendFunctions::flag).collect(Collectors.toSet());
        return calls.size() > 2 && flags.size() == 2 && !flags.contains("");
    }

    private static String flag(Step.Call call) {
        Value first =
                call.arguments().size() < 2 ? TextValue.NULL : call.arguments().get(0);
        if (first instanceof Numeral number && (number.whole == 0 || number.whole == 1)) {
            return number.origin.name().isEmpty() ? Long.toString(number.whole) : number.origin.name();
        }
        return first instanceof Unknown unknown ? unknown.name : "";
    }

    /** As in {@code send(0x01, 3, 0x27, 0x01, 0x00)}. */
    private static boolean givesCounts(List<Step.Call> calls) {
        return calls.stream().filter(call -> call.arguments().size() > 2).count() > 1
                && calls.stream()
                        .map(SendFunctions::withoutHandles)
                        .allMatch(given -> given.size() < 2 || constant(given.get(1)) == given.size() - 2);
    }

    /** A function gets votes for constants that are usual commands, and loses them when it is called twice running. */
    private Map<String, Integer> votes(List<List<Step.Call>> bodies) {
        Map<String, Integer> votes = new TreeMap<>();
        for (List<Step.Call> body : bodies) {
            String previous = "";
            for (Step.Call call : body) {
                long code = constant(operands(call).get(0));
                int vote = previous.isEmpty() ? 2 : 0;
                vote -= previous.equals(channel(call)) && operands(call).size() == 1 ? 2 : 0;
                if (code > 1) {
                    vote += ChipFamily.isUsual((int) code) ? 2 : -1;
                }
                votes.merge(channel(call), code < 0 ? 0 : vote, Integer::sum);
                previous = channel(call);
            }
        }
        return votes;
    }

    /** A driver may have one function for a command alone, and one for a command with its data. */
    private void electCommands(List<List<Step.Call>> bodies, Map<String, Integer> votes) {
        Set<String> alone = bodies.stream()
                .flatMap(List::stream)
                .filter(call -> operands(call).size() == 1)
                .map(this::channel)
                .collect(Collectors.toSet());
        for (boolean isAlone : List.of(true, false)) {
            votes.entrySet().stream()
                    .filter(vote -> alone.contains(vote.getKey()) == isAlone
                            && byName(vote.getKey()) == Role.NONE
                            && vote.getValue() > 1)
                    .max(Map.Entry.comparingByValue())
                    .ifPresent(leader -> learnt.put(leader.getKey(), Role.LIKELY_COMMAND));
        }
    }

    /** What takes a command with a list sends both, and what follows a bare command sends data. */
    private void learnFollowers(List<Step.Call> body, Map<String, Integer> votes) {
        boolean afterCommand = false;
        for (Step.Call call : body) {
            List<Value> given = operands(call);
            Value first = given.get(0);
            boolean hasData = given.size() > 1
                    && first instanceof Numeral command
                    && command.whole > 1
                    && ChipFamily.isUsual((int) command.whole)
                    && (given.stream().anyMatch(ListValue.Content.class::isInstance)
                            || votes.getOrDefault(channel(call), 0) > MANY_VOTES);
            boolean leadsWithCommand = !afterCommand
                    && first instanceof ListValue.Content list
                    && list.size() > 1
                    && list.memory().definition != null
                    && list.get(0) instanceof Numeral code
                    && ChipFamily.FIVE_TABLES.tables().contains((int) code.whole)
                    && list.memory().definition.name.contains(Figures.hex((int) code.whole));
            if (hasData || leadsWithCommand) {
                learnt.putIfAbsent(channel(call), Role.LIKELY_COMMAND);
            } else if (afterCommand
                    && (first instanceof ListValue.Content || (given.size() == 1 && first instanceof Numeral))) {
                learnt.putIfAbsent(channel(call), Role.LIKELY_DATA);
            }
            afterCommand = roleOf(call).isCommand() && given.size() == 1;
        }
    }

    /** A function, or one use of a function that takes the level of the DC pin. */
    private String channel(Step.Call call) {
        return flagged.contains(call.name()) ? call.name() + " " + flag(call) : call.name();
    }

    private Role byName(String channel) {
        return named.computeIfAbsent(
                channel.substring(channel.indexOf(' ') + 1),
                name -> NAMES.stream()
                        .filter(each -> each.getKey().matcher(name).find())
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(Role.NONE));
    }

    Role roleOf(Step.Call call) {
        Role role = byName(call.name()) == Role.IDLE ? Role.IDLE : byName(channel(call));
        return role == Role.NONE ? learnt.getOrDefault(channel(call), Role.NONE) : role;
    }

    /** A call's arguments without the handles, the flag and the count among them. */
    List<Value> operands(Step.Call call) {
        if (flagged.contains(call.name())) {
            return call.arguments()
                    .subList(
                            Math.min(1, call.arguments().size()),
                            call.arguments().size());
        }
        List<Value> given = withoutHandles(call);
        if (counted.contains(call.name()) && given.size() > 1) {
            given.remove(1);
        }
        return given;
    }

    private static List<Value> withoutHandles(Step.Call call) {
        List<Value> given = new ArrayList<>();
        for (Value each : call.arguments()) {
            Value sort = each instanceof Value.Choice ? each.alternatives().get(0) : each;
            if (sort instanceof Numeral number
                    ? !number.isBoolean()
                    : sort instanceof Unknown
                            || sort instanceof ListValue.Content
                            || (each instanceof Value.Choice && sort == TextValue.NULL)) {
                given.add(each);
            }
        }
        while (given.size() > 1
                && given.get(0) instanceof Unknown handle
                && handle.elementOf == null
                && handle.last == null
                && (handle.name.isEmpty()
                        ? given.get(1) instanceof Numeral && given.size() > 2
                        : !Character.isUpperCase(handle.name.charAt(0)))
                && !(given.size() == 2 && handle.name.matches("(?i).*(lut|data|buf|wave|table|cmd|command).*"))) {
            given.remove(0);
        }
        return given;
    }
}
