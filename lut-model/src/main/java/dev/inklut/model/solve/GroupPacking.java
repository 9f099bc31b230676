package dev.inklut.model.solve;

import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays five plans out in as few groups as it can, with what repeats folded into runs. */
record GroupPacking(Stencil stencil) {
    /** A group: so many columns, so many times over. */
    private record Fold(int columns, int runs) {}

    /** How many groups the plans take. */
    int groups(List<Plan> plans) {
        return rows(plans).stream().mapToInt(List::size).max().orElseThrow();
    }

    /** The table; only for plans that fit. */
    Waveform table(Kind kind, List<Plan> plans) {
        Controller controller = stencil.blank().controller();
        return stencil.blank()
                .withKind(kind)
                .withRows(rows(plans).stream()
                        .map(groups -> new Row(Stream.concat(
                                        groups.stream(),
                                        Stream.generate(() -> controller.blankGroup(stencil.rateCode())))
                                .limit(controller.groups())
                                .toList()))
                        .toList());
    }

    /** Rows stay in step where there is room for that, as people write them. */
    private List<List<Group>> rows(List<Plan> plans) {
        Controller controller = stencil.blank().controller();
        List<List<Group>> inStep = pack(plans);
        int frames = plans.stream().mapToInt(Plan::frames).max().orElseThrow();
        return controller.sharesTiming() || inStep.get(0).size() <= controller.groups()
                ? inStep
                : plans.stream()
                        .map(plan -> pack(List.of(plan.then(Rail.VSS, frames - plan.frames())))
                                .get(0))
                        .toList();
    }

    /** The groups of each plan, all in step. */
    List<List<Group>> pack(List<Plan> plans) {
        int most = stencil.blank().controller().maxFrames();
        List<Column> columns = new ArrayList<>();
        for (Column column : Column.of(plans)) {
            for (double left = column.length(); left > 0; left -= most) {
                columns.add(new Column(column.rails(), Math.min(left, most)));
            }
        }
        Fold[] folds = folds(columns);
        List<List<Group>> rows =
                plans.stream().<List<Group>>map(plan -> new ArrayList<>()).toList();
        for (int at = 0; at < columns.size(); at += folds[at].columns * folds[at].runs) {
            List<Column> phases = Stream.concat(
                            columns.subList(at, at + folds[at].columns).stream(),
                            Stream.generate(() -> new Column(Collections.nCopies(plans.size(), Rail.VSS), 0)))
                    .limit(Group.PHASES)
                    .toList();
            Timing timing = Timing.of(
                    phases.stream().map(phase -> (int) phase.length()).toList(), folds[at].runs, stencil.rateCode());
            IntStream.range(0, rows.size())
                    .forEach(row -> rows.get(row)
                            .add(new Group(
                                    phases.stream()
                                            .map(phase -> phase.rails().get(row))
                                            .toList(),
                                    timing)));
        }
        return rows;
    }

    /** For each column, the group to start there that leaves the fewest in all. */
    private Fold[] folds(List<Column> columns) {
        Fold[] folds = new Fold[columns.size()];
        int[] groups = new int[columns.size() + 1];
        for (int at = columns.size() - 1; at >= 0; at--) {
            groups[at] = Integer.MAX_VALUE;
            for (int width = stencil.blank().controller().phases(); width > 0; width--) {
                for (int runs = 1, to = at + width;
                        runs <= stencil.blank().controller().maxRuns()
                                && to <= columns.size()
                                && columns.subList(to - width, to).equals(columns.subList(at, at + width));
                        runs++, to += width) {
                    if (groups[to] + 1 < groups[at]) {
                        groups[at] = groups[to] + 1;
                        folds[at] = new Fold(width, runs);
                    }
                }
            }
        }
        return folds;
    }
}
