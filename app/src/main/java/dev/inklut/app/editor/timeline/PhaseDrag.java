package dev.inklut.app.editor.timeline;

import dev.inklut.app.plot.PlottedPhase;
import dev.inklut.app.plot.Viewport;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** One drag of a phase: of its end, to change its frames in every row that shares them, or of its body, to change its rail. */
final class PhaseDrag {
    private static final double EDGE_PIXELS = 5;

    final PlottedPhase step;
    final boolean onEdge;

    private final Waveform before;
    private final Viewport view;
    private final double startX;
    private final double startY;

    private PhaseDrag(Waveform before, Viewport view, PlottedPhase step, boolean onEdge, double x, double y) {
        this.before = before;
        this.view = view;
        this.step = step;
        this.onEdge = onEdge;
        this.startX = x;
        this.startY = y;
    }

    /** The drag that would start at a point, if a phase is there. */
    static Optional<PhaseDrag> at(Waveform waveform, Viewport view, double x, double y) {
        if (x < Viewport.LEFT || !waveform.controller().hasRow(view.row(y))) {
            return Optional.empty();
        }
        List<PlottedPhase> steps = PlottedPhase.inView(waveform, view.row(y), view);
        ToDoubleFunction<PlottedPhase> distance = step -> Math.abs(view.x(step.toMs()) - x);
        double ms = view.ms(x);
        return steps.stream()
                .filter(step -> step.play() > 0 && step.toMs() <= view.toMs())
                .filter(step -> distance.applyAsDouble(step)
                        <= (ms > step.toMs()
                                ? EDGE_PIXELS
                                : Math.min(EDGE_PIXELS, (step.toMs() - step.fromMs()) / view.msPerPixel() / 3)))
                .min(Comparator.comparingDouble(distance))
                .map(step -> new PhaseDrag(waveform, view, step, true, x, y))
                .or(() -> steps.stream()
                        .filter(step -> ms >= step.fromMs() && ms < step.toMs())
                        .findFirst()
                        .map(step -> new PhaseDrag(waveform, view, step, false, x, y)));
    }

    /** The waveform with the pointer here. */
    Waveform to(double x, double y) {
        Place place = step.place();
        int row = place.row();
        if (onEdge) {
            // The end of a phase's third play moves three times as far as the phase grows.
            double pixelsPerFrame = (double) step.play() * 1000 / before.hz(place.group()) / view.msPerPixel();
            long frames = before.timing(row, place.group()).frames().get(place.phase())
                    + Math.round((x - startX) / pixelsPerFrame);
            return before.withTiming(
                    row,
                    place.group(),
                    timing -> timing.withFrames(place.phase(), (int)
                            Math.max(0, Math.min(before.controller().maxFrames(), frames))));
        }
        if (step.play() == 0 || Math.abs(y - startY) < EDGE_PIXELS) {
            return before;
        }
        Rail nearest = Arrays.stream(Rail.values())
                .filter(rail -> before.controller().defines(row, rail) && (row != Row.VCOM || rail != Rail.VSH2))
                .min(Comparator.comparingDouble(rail -> Math.abs(view.voltsY(row, before.volts(row, rail)) - y)))
                .orElseThrow();
        return before.withRail(row, place.group(), place.phase(), nearest);
    }
}
