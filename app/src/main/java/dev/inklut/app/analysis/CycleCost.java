package dev.inklut.app.analysis;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a waveform costs and what it gives.
 *
 * @param flashes the most times that a pixel swings far, beyond the one swing that may be needed to reach its gray
 * @param unevenness the furthest that a gray lies from where even steps between the darkest and the lightest would put it
 */
public record TradeOff(double durationMs, int flashes, double unevenness) {
    private static final double FAR = 0.4;

    public static TradeOff of(Analysis analysis) {
        Optional<Passes> passes = analysis.passes();
        int swings = 0;
        for (Waveform table : passes.map(Passes::tables).orElse(List.of(analysis.waveform()))) {
            for (Prediction.RowResult row : Prediction.of(
                            table,
                            analysis.partnerWaveform(),
                            analysis.profile().model())
                    .rows()) {
                for (Prediction.Outcome outcome : row.outcomes()) {
                    swings = Math.max(swings, swings(analysis.profile().model(), row.drive(), outcome.start()));
                }
            }
        }
        List<Double> levels = analysis.levels().stream().distinct().toList();
        double step = (levels.get(levels.size() - 1) - levels.get(0)) / Math.max(1, levels.size() - 1);
        return new TradeOff(
                analysis.wholeMs(),
                Math.max(0, swings - 1),
                IntStream.range(0, levels.size())
                        .mapToDouble(rank -> Math.abs(levels.get(rank) - levels.get(0) - rank * step))
                        .max()
                        .orElseThrow());
    }

    /** Such as "500 ms · 2 flashes · 0.02 from even". */
    public String describe() {
        return Figures.ms(durationMs) + " · " + flashes + (flashes == 1 ? " flash" : " flashes") + " · "
                + Figures.level(unevenness) + " from even";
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
