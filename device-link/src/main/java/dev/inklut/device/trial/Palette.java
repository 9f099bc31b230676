package dev.inklut.device.trial;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The shades that a waveform can show, from the darkest, and how a pixel gets each. */
public record Palette(List<Shade> shades) {
    /** Black and white, as the factory waveforms take them. */
    static final Palette MONO = new Palette(List.of(new Shade(0, 0, false), new Shade(1, 3, true)));
    /** The factory's four grays. */
    static final Palette GRAY4 = new Palette(IntStream.range(0, 4)
            .mapToObj(row -> new Shade(row / 3.0, row, row > 1))
            .toList());

    public Palette {
        shades = List.copyOf(shades);
    }

    /**
     * One shade.
     *
     * @param row the row that gives it; for a transition, the row that keeps it; for passes, the number of its level
     * @param onWhite whether the black-and-white image has white there
     */
    public record Shade(double level, int row, boolean onWhite) {}

    /** The shades of a predicted waveform. Those of a revert are the ones that it starts from. */
    public static Palette of(Prediction prediction) {
        Waveform waveform = prediction.waveform();
        List<Shade> shades = new ArrayList<>();
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            Prediction.Outcome outcome = prediction.rows().get(row).first();
            if (waveform.kind() == Kind.ABSOLUTE) {
                shades.add(new Shade(prediction.level(row), row, prediction.level(row) > 0.5));
            } else if (waveform.kind() == Kind.TRANSITION) {
                if (row == 0 || row == 3) {
                    shades.add(new Shade(outcome.start(), row, outcome.start() == 1));
                }
            } else if (row == 0) {
                shades.addAll(List.of(new Shade(0, 0, false), new Shade(1, 0, true)));
            } else if (!waveform.played(row).isIdle()) {
                boolean overlay = waveform.kind() == Kind.OVERLAY;
                shades.add(new Shade(
                        overlay ? outcome.end() : outcome.start(),
                        row,
                        Prediction.overlayBase(
                                        overlay ? row : waveform.controller().revertRow(row))
                                == 1));
            }
        }
        shades.sort(Comparator.comparingDouble(Shade::level));
        return new Palette(shades);
    }

    /** The shades of passes. */
    public static Palette of(Passes passes, InkModel model) {
        List<Double> levels = passes.levels(model);
        return new Palette(IntStream.range(0, levels.size())
                .mapToObj(level -> new Shade(levels.get(level), level, levels.get(level) > 0.5))
                .sorted(Comparator.comparingDouble(Shade::level))
                .toList());
    }

    /** The level of each shade. */
    public List<Double> levels() {
        return shades.stream().map(Shade::level).toList();
    }
}
