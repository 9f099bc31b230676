package dev.inklut.model.source.find;

import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.source.outline.Site;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the registers that are in force when a table runs. */
final class Surroundings {
    private static final Pattern STARTS_UP =
            Pattern.compile("(?i)init|begin|setup|start|boot|power_?(up|on)|config|wake");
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

    /** What the scripts that upload the table set. */
    final Sequence own;

    /** Those, and what else the file sets that can only be meant for it. */
    final Sequence all;

    Surroundings(Draft draft, List<Script> scripts, Set<Long> inTables) {
        Map<Integer, List<Datum>> registers = agreed(draft.scripts);
        own = Tracker.sequence(registers);
        if (draft.scripts.stream().noneMatch(Surroundings::standsAlone)) {
            nearest(draft, scripts).stream()
                    .map(Surroundings::agreed)
                    .forEach(tier -> tier.forEach((code, data) -> {
                        // A voltage at the end of another table belongs to that table.
                        if (data.stream()
                                .flatMap(datum -> datum.places().stream())
                                .noneMatch(
                                        datum -> datum instanceof Site.Cell cell && inTables.contains(cell.place()))) {
                            registers.merge(
                                    code,
                                    data,
                                    (set, elsewhere) -> Stream.concat(
                                                    set.stream(),
                                                    elsewhere.stream().skip(set.size()))
                                            .toList());
                        }
                    }));
        }
        all = Tracker.sequence(registers);
    }

    /** A list that both starts the chip up and loads a table is for one panel, and the file's other lists are for others. */
    private static boolean standsAlone(Script script) {
        return script.afterReset()
                || (script.holder() != null
                        && STARTS_UP.matcher(script.name()).find()
                        && script.registers().commands().size() > 2);
    }

    private static Map<Integer, List<Datum>> agreed(List<Script> scripts) {
        Map<Integer, List<Datum>> registers = new TreeMap<>();
        scripts.stream()
                .flatMap(script -> script.registers().commands().stream())
                .forEach(command -> registers.merge(command.code(), List.copyOf(command.data()), Tracker::agreed));
        return registers;
    }

    /** The scripts that start the chip up for the table's mode, and then those for no mode in particular. */
    private static Collection<List<Script>> nearest(Draft draft, List<Script> scripts) {
        String names = draft.name + " "
                + draft.scripts.stream()
                        .map(Script::name)
                        .filter(name -> draft.scripts.size() <= 2)
                        .collect(Collectors.joining(" "));
        boolean selfStarting = draft.scripts.stream()
                .anyMatch(script -> script.holder() != null
                        || STARTS_UP.matcher(script.name()).find());
        List<Script> able = scripts.stream()
                .filter(script -> script.family() == draft.family
                        && !draft.scripts.contains(script)
                        && !SHUTS_DOWN.matcher(script.name()).find())
                .filter(script -> script.region().contains(draft.offset)
                        || scripts.stream()
                                .noneMatch(other -> other.region().start() > 3
                                        && other.region().contains(draft.offset)))
                .filter(script -> !script.hasOwnTables()
                        || (script.holder() == null
                                && !selfStarting
                                && STARTS_UP.matcher(script.name()).find()))
                .filter(script -> script.registers().commands().stream()
                        .anyMatch(command -> Chips.setsRegister(draft.family, command.code())
                                && command.at(0).isKnown()))
                .toList();
        return able.stream()
                .collect(Collectors.groupingBy(
                        script -> -affinity(script.name(), names), TreeMap::new, Collectors.toList()))
                .headMap(1, true)
                .values();
    }

    private static int affinity(String script, String table) {
        return IntStream.range(0, MODES.size())
                .map(mode -> !MODES.get(mode).matcher(script).find()
                        ? 0
                        : MODES.get(mode).matcher(table).find() ? 3 : mode == 0 ? -1 : -2)
                .sum();
    }
}
