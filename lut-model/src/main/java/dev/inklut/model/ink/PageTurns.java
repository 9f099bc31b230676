package dev.inklut.model.ink;

import dev.inklut.model.text.Figures;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * What a transition leaves after many page turns, simulated from a perfect full refresh.
 *
 * @param ghosting the furthest apart that two pixels of one colour ever are
 * @param drift how much of the first turn's contrast is gone after the last
 * @param netVoltMs the most net drive on a pixel after the last
 * @param cleanTurns how many turns pass before a ghost shows or net drive reaches its limit
 */
public record PageTurns(double ghosting, double drift, double netVoltMs, int cleanTurns) {
    /** How many turns are simulated. */
    public static final int TURNS = 100;

    private static final int PIXELS = 256;
    private static final double VISIBLE = 0.08;

    /** Turns seeded pages. Pixels range from those that are never inked to those that always are, and one changes with every turn. */
    public static PageTurns of(Prediction transition, double limitVoltMs) {
        List<DoubleUnaryOperator> responses = transition.rows().stream()
                .map(row -> transition.model().response(row.drive()))
                .toList();
        int whiteBit = transition.rows().get(3).first().start() == 1 ? 1 : 0;
        Random random = new Random(1);
        boolean[] white = new boolean[PIXELS];
        double[] levels = new double[PIXELS];
        double[] nets = new double[PIXELS];
        for (int pixel = 0; pixel < PIXELS; pixel++) {
            white[pixel] = pixel % 2 == 0;
            levels[pixel] = white[pixel] ? 1 : 0;
        }
        double ghosting = 0;
        double[] contrast = new double[TURNS];
        double net = 0;
        int clean = 0;
        for (int turn = 0; turn < TURNS; turn++) {
            List<DoubleSummaryStatistics> shades =
                    List.of(new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
            for (int pixel = 0; pixel < PIXELS; pixel++) {
                boolean next = pixel == 1 ? !white[pixel] : random.nextDouble() >= pixel / (PIXELS - 1.0);
                int row = 2 * (white[pixel] ? whiteBit : 1 - whiteBit) + (next ? whiteBit : 1 - whiteBit);
                white[pixel] = next;
                levels[pixel] = responses.get(row).applyAsDouble(levels[pixel]);
                nets[pixel] += transition.rows().get(row).netVoltMs();
                shades.get(next ? 1 : 0).accept(levels[pixel]);
            }
            ghosting = Math.max(
                    ghosting,
                    shades.stream()
                            .mapToDouble(shade -> shade.getMax() - shade.getMin())
                            .max()
                            .orElseThrow());
            contrast[turn] = shades.get(1).getAverage() - shades.get(0).getAverage();
            net = Arrays.stream(nets).map(Math::abs).max().orElseThrow();
            clean += clean == turn && ghosting <= VISIBLE && net <= limitVoltMs ? 1 : 0;
        }
        return new PageTurns(ghosting, contrast[0] - contrast[TURNS - 1], net, clean);
    }

    /** The figures, and how often to run a full refresh. */
    public List<String> describe() {
        return List.of(
                "After " + TURNS + " simulated page turns: ghosting " + Figures.level(ghosting) + ", drift in contrast "
                        + Figures.level(drift) + ", net drive up to " + Figures.number(netVoltMs, 0) + " V·ms.",
                cleanTurns == 0
                        ? "A ghost shows from the first turn, so a full refresh helps for one page only; a longer LUT leaves less."
                        : cleanTurns < TURNS
                                ? "Run a full refresh every " + Figures.count(cleanTurns, "turn") + "."
                                : "Run a full refresh at least every " + TURNS
                                        + " turns. Real ink also creeps while it rests, which is not simulated, so expect to need one sooner.");
    }
}
