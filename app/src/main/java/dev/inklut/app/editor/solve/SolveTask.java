package dev.inklut.app.editor.solve;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.device.trial.Palette;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the solve page can be asked for. */
enum SolveTask {
    LIKE("Like this table", Kind.ABSOLUTE),
    GRAYS("New grays, up to 16", Kind.ABSOLUTE),
    OVERLAY("A new overlay and revert", Kind.OVERLAY),
    TURN("A page turn", Kind.TRANSITION),
    CONVERT("This table on another chip", Kind.ABSOLUTE);

    final String label;
    final Kind kind;

    SolveTask(String label, Kind kind) {
        this.label = label;
        this.kind = kind;
    }

    /** The levels that it starts from. */
    List<Double> levels(Analysis open) {
        Kind shown = this == LIKE && open.passes().isEmpty() ? open.waveform().kind() : kind;
        Prediction prediction = open.prediction();
        Stream<Double> levels =
                switch (this) {
                    case GRAYS -> even(Row.PIXEL_ROWS, false).stream();
                    case OVERLAY -> even(2, true).stream();
                    case TURN -> even(2, false).stream();
                    case LIKE, CONVERT ->
                        shown == Kind.TRANSITION
                                ? Stream.of(prediction.level(1), prediction.level(2))
                                : open.palette().shades().stream()
                                        .filter(shade -> shown != Kind.OVERLAY || shade.row() > 0)
                                        .map(Palette.Shade::level);
                };
        return levels.map(level -> Math.round(100 * level) / 100.0)
                .sorted()
                .distinct()
                .toList();
    }

    /** Even steps; for an overlay, those between black and white. */
    static List<Double> even(int count, boolean between) {
        return IntStream.range(0, count)
                .mapToObj(step ->
                        Math.round(1000 * (between ? (step + 1.0) / (count + 1) : step / Math.max(1.0, count - 1)))
                                / 1000.0)
                .toList();
    }
}
