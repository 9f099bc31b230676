package dev.inklut.app.analysis;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a LUT costs and what it gives, from one page to the next. {@link Figure} says what each number is. */
public record CycleCost(double durationMs, int flashes, double netVoltMs, double ghosting, double unevenness) {
    /** A pixel that swings by this much of the way from black to white is seen to flash. */
    private static final double FAR = 0.4;

    /** The figures, as they are shown. */
    public enum Figure {
        TIME(
                "Time for a page",
                "All that Inklut's LUTs take for one page: with the revert, or with every pass. A refresh from the OTP comes on top."),
        FLASHES("Flashes", "The most times that a pixel swings far, beyond the one swing that takes it to its gray."),
        BALANCE(
                "DC imbalance",
                "The net drive that the worst loop of shades gains on each page. It should be near zero."),
        GHOSTING(
                "Ghosting",
                "How much of one page is left in the next. 0 is nothing, and 1 is the distance from black to white."),
        UNEVENNESS("Uneven steps", "How far the worst gray level lies from where even steps would put it.");

        private final String label;
        private final String meaning;

        Figure(String label, String meaning) {
            this.label = label;
            this.meaning = meaning;
        }

        public String label() {
            return label;
        }

        public String meaning() {
            return meaning;
        }

        public String of(CycleCost cost) {
            return switch (this) {
                case TIME -> Figures.ms(cost.durationMs);
                case FLASHES -> Integer.toString(cost.flashes);
                case BALANCE -> Figures.number(cost.netVoltMs, 0) + " V·ms";
                case GHOSTING -> Figures.level(cost.ghosting);
                case UNEVENNESS -> Figures.level(cost.unevenness);
            };
        }
    }

    public static CycleCost of(Analysis analysis) {
        Cycle cycle = analysis.cycle();
        InkModel ink = analysis.profile().model();
        CycleLevels turn = new CycleLevels(cycle, ink);
        int swings = 0;
        for (Entry member : analysis.members()) {
            for (Prediction.RowResult row :
                    Prediction.of(cycle, member.name(), ink).rows()) {
                for (Prediction.Outcome outcome : row.outcomes()) {
                    swings = Math.max(swings, swings(ink, row.drive(), outcome.start()));
                }
            }
        }
        List<Double> levels = analysis.levels().stream().distinct().sorted().toList();
        double step = (levels.get(levels.size() - 1) - levels.get(0)) / Math.max(1, levels.size() - 1);
        return new CycleCost(
                analysis.wholeMs(),
                Math.max(0, swings - 1),
                Math.abs(new CycleBalance(cycle).worst().perPage()),
                IntStream.range(0, cycle.shades())
                        .mapToDouble(shade -> turn.ghost(shade, true).size())
                        .max()
                        .orElseThrow(),
                IntStream.range(0, levels.size())
                        .mapToDouble(rank -> Math.abs(levels.get(rank) - levels.get(0) - rank * step))
                        .max()
                        .orElseThrow());
    }

    private static int swings(InkModel model, Drive drive, double start) {
        List<Double> turns = new ArrayList<>(List.of(start));
        model.trace(drive, start, 0, drive.durationMs(), Math.max(5, drive.durationMs() / 2000), (ms, level) -> {
            int last = turns.size() - 1;
            if (last > 0 && (level - turns.get(last)) * (turns.get(last) - turns.get(last - 1)) > 0) {
                turns.set(last, level);
            } else if (Math.abs(level - turns.get(last)) > FAR) {
                turns.add(level);
            }
        });
        return turns.size() - 1;
    }
}
