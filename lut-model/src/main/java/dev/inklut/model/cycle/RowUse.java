package dev.inklut.model.cycle;

import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What a cycle plays one row of a LUT for.
 *
 * @param from the shades that its pixels have when it starts, from the darkest; none if it is never played
 * @param to the shades that they have when it ends
 * @param stays whether each of its pixels keeps its shade
 * @param fromAny whether pixels of every shade play it
 */
public record RowUse(List<String> from, List<String> to, boolean stays, boolean fromAny) {
    public RowUse {
        from = List.copyOf(from);
        to = List.copyOf(to);
    }

    /** The use of a row, over every step that plays the LUT. */
    public static RowUse of(CyclePlan plan, String lut, int row) {
        SortedSet<Integer> before = new TreeSet<>();
        SortedSet<Integer> after = new TreeSet<>();
        boolean stays = true;
        int reverts = plan.reverts();
        boolean grayPass = plan.isGrayPass();
        int[] base = plan.bases().stream().mapToInt(Integer::intValue).toArray();
        for (int step = 0; step < plan.steps().size(); step++) {
            CycleStep played = plan.steps().get(step);
            for (int change = 0; played.plays(lut) && change < base.length * base.length; change++) {
                int from = change / base.length;
                int to = change % base.length;
                if (played.row(from, to) != row) {
                    continue;
                }
                int start = from;
                int end = to;
                if (step < reverts) {
                    end = base[from];
                } else if (grayPass && step > reverts) {
                    start = base[to];
                } else if (reverts > 0) {
                    start = base[from];
                }
                if (grayPass && step >= reverts && step < plan.leadStep()) {
                    end = base[to];
                }
                before.add(start);
                after.add(end);
                stays &= start == end;
            }
        }
        return new RowUse(
                before.stream().map(plan.shades()::get).toList(),
                after.stream().map(plan.shades()::get).toList(),
                stays && !before.isEmpty(),
                before.size() == base.length);
    }

    /** Whether any pixel plays it. */
    public boolean isUsed() {
        return !from.isEmpty();
    }

    /** The one shade that it gives; empty if its pixels end in several, or it has none. */
    public Optional<String> gives() {
        return to.size() == 1 ? Optional.of(to.get(0)) : Optional.empty();
    }

    /** Such as "black to white", "from any image" or "black and white stay". */
    public String describe() {
        if (!isUsed()) {
            return "never played";
        }
        if (stays) {
            return from.size() == 1 ? "stays " + ShadeNames.label(from.get(0)) : labels(from, "and") + " stay";
        }
        return fromAny ? "from any image" : labels(from, "or") + " to " + labels(to, "or");
    }

    /** The nearest job. */
    public RowJob job() {
        if (!isUsed()) {
            return RowJob.UNUSED;
        }
        return gives().map(shade -> RowJob.giving(from.size() == 1 ? from.get(0) : null, shade))
                .orElse(RowJob.REST);
    }

    private static String labels(List<String> shades, String lastWord) {
        return Figures.series(shades.stream().map(ShadeNames::label).toList(), lastWord);
    }
}
