package dev.inklut.app.analysis;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
        BALANCE("DC imbalance", "The net drive of the worst row over the whole cycle. It should be near zero."),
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
        Optional<Passes> passes = analysis.passes();
        int swings = 0;
        InkModel ink = analysis.profile().model();
        List<Waveform> tables = passes.map(Passes::tables)
                .orElseGet(() -> Stream.concat(
                                Stream.of(analysis.waveform()), Stream.ofNullable(analysis.partnerWaveform()))
                        .toList());
        for (Waveform table : tables) {
            for (Prediction.RowResult row :
                    Prediction.of(table, analysis.waveform(), ink).rows()) {
                for (Prediction.Outcome outcome : row.outcomes()) {
                    swings = Math.max(swings, swings(ink, row.drive(), outcome.start()));
                }
            }
        }
        List<Double> levels = analysis.levels().stream().distinct().toList();
        double step = (levels.get(levels.size() - 1) - levels.get(0)) / Math.max(1, levels.size() - 1);
        return new CycleCost(
                analysis.wholeMs(),
                Math.max(0, swings - 1),
                worstNetVoltMs(analysis),
                new FirmwareCycle(analysis, analysis.profile().model()).ghosting(),
                IntStream.range(0, levels.size())
                        .mapToDouble(rank -> Math.abs(levels.get(rank) - levels.get(0) - rank * step))
                        .max()
                        .orElseThrow());
    }

    private static double worstNetVoltMs(Analysis analysis) {
        Waveform table = analysis.waveform();
        Waveform partner = analysis.partnerWaveform();
        DoubleStream nets = analysis.passes()
                .map(passes -> IntStream.range(0, passes.count()).mapToDouble(passes::netVoltMs))
                .orElseGet(() -> IntStream.range(0, Row.PIXEL_ROWS).mapToDouble(row -> net(table, partner, row)));
        return nets.map(Math::abs).max().orElseThrow();
    }

    /** A pixel that a page turn changes is changed back by a later one, so those two rows count together. */
    private static double net(Waveform table, @Nullable Waveform partner, int row) {
        if (table.kind() == Kind.TRANSITION && (row == 1 || row == 2)) {
            return table.netVoltMs(1) + table.netVoltMs(2);
        }
        return table.netVoltMs(row)
                + (partner == null ? 0 : partner.netVoltMs(table.controller().revertRow(row)));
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
