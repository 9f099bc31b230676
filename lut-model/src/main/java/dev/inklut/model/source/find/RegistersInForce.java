package dev.inklut.model.source.find;

import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.source.eval.Numeral;
import dev.inklut.model.source.eval.Program;
import dev.inklut.model.source.eval.SourceByte;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The registers that hold when a table runs.
 *
 * @param own what the scripts that upload the table set
 * @param all those, and what else the file sets that can only be meant for it
 */
record RegistersInForce(Sequence own, Sequence all) {
    static final RegistersInForce NONE = new RegistersInForce(Sequence.EMPTY, Sequence.EMPTY);

    private static final Datum SOMETIMES =
            new Datum.Doubted("the driver sets it on only some paths through its code", 0, List.of());
    private static final Pattern STARTS_UP = Program.STARTS_UP;
    private static final Pattern SHUTS_DOWN = Pattern.compile("(?i)sleep|hibernat|off$|down$|deinit|exit");

    /** The modes that routines and tables are named after. The first is the one that goes without saying. */
    private static final List<Pattern> MODES = Stream.of(
                    "full|normal|slow|(?<![a-z])gc",
                    "part|(?<![a-z])du(?![a-z])",
                    "gr[ae]y|4g",
                    "fast|quick|turbo",
                    "colou?r")
            .map(words -> Pattern.compile(words, Pattern.CASE_INSENSITIVE))
            .toList();

    /** @param inTables the places of the bytes of all tables */
    static RegistersInForce of(Draft draft, List<Script> scripts, Set<Long> inTables) {
        List<Script> playing = draft.scripts.stream().anyMatch(Script::isPlayed)
                ? draft.scripts.stream()
                        .filter(each -> each.isPlayed() || each.afterReset())
                        .toList()
                : draft.scripts;

        Map<Integer, List<Datum>> registers = agreed(playing);
        String names = draft.name + " "
                + draft.scripts.stream().map(Script::name).distinct().limit(3).collect(Collectors.joining(" "));
        List<Script> others = scripts.stream()
                .filter(each -> each.family() == draft.family
                        && !draft.scripts.contains(each)
                        && isOfClass(each, draft, scripts))
                .toList();
        if (playing.stream().noneMatch(each -> each.isPlayed() || each.holder() != null)) {
            takeRefreshes(registers, others, names);
        }
        Sequence own = sequence(registers);
        Map<Integer, List<Datum>> earlier = new TreeMap<>();
        for (List<Script> tier : !playing.isEmpty() && playing.stream().allMatch(RegistersInForce::standsAlone)
                ? List.<List<Script>>of()
                : startUps(draft, others, names)) {
            // A voltage at the end of another table belongs to that table.
            agreed(tier).forEach((code, data) -> {
                if (data.stream()
                        .flatMap(each -> each.places().stream())
                        .noneMatch(each ->
                                each instanceof SourceByte written && inTables.contains(written.origin.place()))) {
                    earlier.putIfAbsent(code, data);
                }
            });
        }
        registers.replaceAll((code, data) -> {
            // A routine that never sets it finds it as another left it, unless it resets the chip.
            boolean isAlways = !Chips.setsRegister(draft.family, code)
                    || playing.stream()
                            .filter(each -> !each.registers().containsKey(code))
                            .noneMatch(lacking -> playing.stream()
                                    .anyMatch(other -> other.registers().containsKey(code)
                                            && (lacking.afterReset()
                                                    || other.name().equals(lacking.name()))));
            return isAlways
                    ? data
                    : agreed(data, earlier.getOrDefault(code, Collections.nCopies(data.size(), SOMETIMES)));
        });
        earlier.forEach((code, data) -> registers.merge(
                code,
                data,
                (set, elsewhere) -> Stream.concat(
                                set.stream(), elsewhere.stream().skip(set.size()))
                        .toList()));
        return new RegistersInForce(own, sequence(registers));
    }

    /** Whether a script is of the class that sends or holds a table. A table outside all classes may be any one's. */
    private static boolean isOfClass(Script script, Draft draft, List<Script> scripts) {
        String owner = script.source().owner();
        List<String> owners = draft.scripts.isEmpty()
                ? draft.parts.stream().map(part -> part.owner).toList()
                : draft.scripts.stream().map(each -> each.source().owner()).toList();
        return owner.isEmpty()
                || owners.contains(owner)
                || scripts.stream()
                        .noneMatch(other -> !other.source().owner().isEmpty()
                                && owners.contains(other.source().owner()));
    }

    /** A table that its routine does not play is played by those that start a refresh, which may set registers first. */
    private static void takeRefreshes(Map<Integer, List<Datum>> registers, List<Script> others, String names) {
        List<Script> refreshes = nearest(
                        others.stream()
                                .filter(each -> each.isPlayed()
                                        && each.tables().isEmpty()
                                        && !each.afterReset()
                                        && each.source().isEntry())
                                .toList(),
                        names)
                .stream()
                .findFirst()
                .orElse(List.of());
        agreed(refreshes).forEach((code, data) -> {
            if (refreshes.stream().allMatch(each -> each.registers().containsKey(code))) {
                registers.put(code, data);
            } else {
                registers.computeIfPresent(code, (unused, set) -> agreed(set, data));
            }
        });
    }

    /** A list that both starts the chip up and loads a table is for one panel, and the file's other lists are for others. */
    private static boolean standsAlone(Script script) {
        return script.afterReset()
                || (script.holder() != null
                        && STARTS_UP.matcher(script.name()).find()
                        && script.registers().size() > 2);
    }

    /** The scripts that start the chip up for the table's mode, and then those for no mode in particular. */
    private static Collection<List<Script>> startUps(Draft draft, List<Script> others, String names) {
        boolean startsItself = draft.scripts.stream()
                .anyMatch(each ->
                        each.holder() != null || STARTS_UP.matcher(each.name()).find());
        // A function that is named as a start-up, and sets next to nothing, relies on the one that resets the chip.
        boolean setsLittle = draft.scripts.stream()
                .allMatch(each -> each.holder() == null && each.registers().size() <= 2);
        return nearest(
                others.stream()
                        .filter(each -> {
                            boolean startsUp = STARTS_UP.matcher(each.name()).find();
                            boolean hasTables = each.tables().values().stream()
                                    .flatMap(table -> table.data().stream())
                                    .anyMatch(Numeral.class::isInstance);
                            boolean qualifies = hasTables
                                    ? each.holder() == null
                                            && startsUp
                                            && (!startsItself || (setsLittle && each.afterReset()))
                                    : startsUp
                                            || each.holder() != null
                                            || (each.source().isEntry()
                                                    && (each.afterReset()
                                                            || draft.scripts.isEmpty()
                                                            || each.registers().size() > 2));
                            return qualifies
                                    && !SHUTS_DOWN.matcher(each.name()).find()
                                    && each.registers().entrySet().stream()
                                            .anyMatch(set -> Chips.setsRegister(draft.family, set.getKey())
                                                    && !set.getValue().isEmpty()
                                                    && set.getValue().get(0).isKnown());
                        })
                        .toList(),
                names);
    }

    private static Collection<List<Script>> nearest(List<Script> scripts, String names) {
        return scripts.stream()
                .collect(Collectors.groupingBy(
                        script -> -affinity(script.name(), names), TreeMap::new, Collectors.toList()))
                .headMap(1, true)
                .values();
    }

    private static int affinity(String script, String table) {
        int affinity = 0;
        for (Pattern mode : MODES) {
            int against = mode == MODES.get(0) ? -1 : -2;
            if (mode.matcher(script).find()) {
                affinity += mode.matcher(table).find() ? 3 : against;
            }
        }
        return affinity;
    }

    private static Map<Integer, List<Datum>> agreed(List<Script> scripts) {
        Map<Integer, List<Datum>> registers = new TreeMap<>();
        scripts.forEach(script ->
                script.registers().forEach((code, data) -> registers.merge(code, data, RegistersInForce::agreed)));
        return registers;
    }

    /** The bytes of two settings of one register, as far as they agree. */
    private static List<Datum> agreed(List<Datum> one, List<Datum> other) {
        List<Datum> agreed = new ArrayList<>(one.size() >= other.size() ? one : other);
        for (int index = 0; index < Math.min(one.size(), other.size()); index++) {
            agreed.set(index, Datum.either(one.get(index), other.get(index)));
        }
        return agreed;
    }

    private static Sequence sequence(Map<Integer, List<Datum>> registers) {
        return new Sequence(registers.entrySet().stream()
                .map(each -> new Command(each.getKey(), each.getValue()))
                .toList());
    }
}
