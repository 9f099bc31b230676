package dev.inklut.model.solve;

import dev.inklut.model.waveform.Rail;
import java.util.ArrayList;
import java.util.List;

/** A stretch of time in which no row changes its rail. Its length is in frames, or before it has a rate, in ms. */
record Column(List<Rail> rails, double length) {
    private static final double NO_TIME = 1e-6;

    /** Cuts rows into columns. Each row is a list of columns of one rail; those that end early go on with ground. */
    static List<Column> across(List<List<Column>> rows) {
        List<Column> columns = new ArrayList<>();
        int[] at = new int[rows.size()];
        double[] used = new double[rows.size()];
        while (true) {
            double length = Double.POSITIVE_INFINITY;
            List<Rail> rails = new ArrayList<>();
            for (int row = 0; row < at.length; row++) {
                Column next = at[row] < rows.get(row).size()
                        ? rows.get(row).get(at[row])
                        : new Column(List.of(Rail.VSS), Double.POSITIVE_INFINITY);
                length = Math.min(length, next.length - used[row]);
                rails.add(next.rails.get(0));
            }
            if (Double.isInfinite(length)) {
                return columns;
            }
            boolean joins =
                    !columns.isEmpty() && columns.get(columns.size() - 1).rails.equals(rails);
            columns.add(new Column(rails, length + (joins ? columns.remove(columns.size() - 1).length : 0)));
            for (int row = 0; row < at.length; row++) {
                used[row] += length;
                if (at[row] < rows.get(row).size() && rows.get(row).get(at[row]).length - used[row] < NO_TIME) {
                    at[row]++;
                    used[row] = 0;
                }
            }
        }
    }

    static List<Column> of(List<Plan> plans) {
        return across(plans.stream()
                .map(plan -> plan.pushes().stream()
                        .map(push -> new Column(List.of(push.rail()), push.frames()))
                        .toList())
                .toList());
    }
}
