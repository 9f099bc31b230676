package dev.inklut.model.waveform;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Checks the parts of a waveform against its controller, and gives equal waveforms equal parts. */
final class WaveformValidation {
    private WaveformValidation() {}

    record Registers(Map<Setting, Integer> held, Map<Setting, Integer> beside) {}

    static List<Row> rows(Controller controller, Kind kind, List<Row> given) {
        Lists.require(given.size() == Row.COUNT, "a waveform has 5 rows");
        List<Row> rows = new ArrayList<>(given);
        List<Group> first = controller.sharesTiming() ? rows.get(0).groups() : null;
        Timing checked = null;
        for (int row = 0; row < Row.COUNT; row++) {
            List<Group> groups = rows.get(row).groups();
            Lists.require(groups.size() == controller.groups(), "a row has as many groups as its controller");
            for (int group = 0; group < groups.size(); group++) {
                Timing timing = groups.get(group).timing();
                if (first != null && row > 0) {
                    Lists.require(
                            Objects.equals(timing, first.get(group).timing()),
                            "the rows of this controller share their timing");
                } else if (!Objects.equals(timing, checked)) {
                    // A table is decoded byte by byte, and most of its groups are blank.
                    require(controller, timing);
                    checked = timing;
                }
            }
            if (!controller.hasRow(row)) {
                Group blank = controller.blankGroup(0);
                rows.set(
                        row,
                        new Row(groups.stream()
                                .map(group -> first == null ? blank : blank.withTiming(group.timing()))
                                .toList()));
            }
        }
        if (controller.phases() < Group.PHASES) {
            rows.replaceAll(row -> withoutLaterPhases(row, controller.phases()));
        }
        if (controller.hasTwoTables() && kind == Kind.ABSOLUTE) {
            rows.set(0, rows.get(2));
            rows.set(3, rows.get(1));
        }
        return List.copyOf(rows);
    }

    private static Row withoutLaterPhases(Row row, int phases) {
        return new Row(row.groups().stream()
                .map(group -> {
                    Group grounded = group;
                    for (int phase = phases; phase < Group.PHASES; phase++) {
                        grounded = grounded.withRail(phase, Rail.VSS);
                    }
                    return grounded;
                })
                .toList());
    }

    private static void require(Controller controller, Timing timing) {
        Lists.require(
                timing.runs() >= controller.minRuns() && timing.runs() <= controller.maxRuns(), "runs out of range");
        for (int phase = 0; phase < Group.PHASES; phase++) {
            int pairRuns = timing.pairRuns().get(phase / 2);
            Lists.require(
                    timing.frames().get(phase) <= (phase < controller.phases() ? controller.maxFrames() : 0),
                    "frames out of range");
            Lists.require(
                    pairRuns >= controller.minPairRuns() && pairRuns <= controller.minPairRuns() + 0xFF,
                    "pair runs out of range");
        }
    }

    static Registers registers(Controller controller, Map<Setting, Integer> settings, Map<Setting, Integer> beside) {
        List<Integer> lengths = controller.lengths();
        Map<Setting, Integer> held = new HashMap<>(settings);
        Map<Setting, Integer> outside = new HashMap<>(beside);
        outside.remove(Setting.POLARITY, 1);
        if (controller.settingsWithin(lengths.get(lengths.size() - 1)).isEmpty()) {
            Lists.require(
                    held.isEmpty() || held.size() == controller.registers().size(), "give all settings or none");
            held.forEach(outside::putIfAbsent);
            if (controller.registers().stream().allMatch(register -> outside.containsKey(register.setting()))) {
                controller
                        .registers()
                        .forEach(register -> held.put(register.setting(), outside.remove(register.setting())));
            }
        } else {
            for (Setting always : controller.settingsWithin(lengths.get(0))) {
                held.putIfAbsent(
                        always, controller.register(always).orElseThrow().assumedCode());
            }
            Lists.require(
                    lengths.stream()
                            .anyMatch(
                                    length -> controller.settingsWithin(length).containsAll(held.keySet())
                                            && Bytes.areEnough(held.keySet(), controller, length)),
                    "give all settings or none");
        }
        return new Registers(Map.copyOf(held), Map.copyOf(outside));
    }

    /** Some tables have such bytes at every length. */
    static List<Integer> reserved(Controller controller, List<Integer> given) {
        int missing = controller.reservedWithin(controller.lengths().get(0)) - given.size();
        return missing <= 0
                ? List.copyOf(given)
                : Stream.concat(given.stream(), Collections.nCopies(missing, 0).stream())
                        .toList();
    }
}
