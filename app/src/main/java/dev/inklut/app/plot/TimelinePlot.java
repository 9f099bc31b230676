package dev.inklut.app.plot;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.RowNames;
import dev.inklut.model.ink.LevelRange;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws a waveform over time: a lane for each row, its voltage as filled steps, and its predicted level as a curve. */
public final class TimelinePlot {
    private static final double CHARACTER_WIDTH = 7;
    private static final double THREE_LINES = 50;
    private static final double LOWEST_LABELLED_LANE = 24;
    private static final double[] ACROSS = {0.5, 1, 0};

    private final Surface surface;
    private final Viewport view;
    private final Colors colors;

    public TimelinePlot(Surface surface, Viewport view, Colors colors) {
        this.surface = surface;
        this.view = view;
        this.colors = colors;
    }

    /** Draws a waveform, with another in outline behind it if one is given. */
    public void draw(Analysis analysis, @Nullable Prediction behind, Place selection) {
        draw(analysis, RowNames.of(analysis), behind, selection);
    }

    /** The same, with the names that its rows are known by. */
    public void draw(Analysis analysis, RowNames names, @Nullable Prediction behind, Place selection) {
        Prediction prediction = analysis.prediction();
        Waveform waveform = prediction.waveform();
        surface.fill(0, 0, view.width(), view.height(), colors.paper());
        for (int row = 0; row < Row.COUNT; row++) {
            surface.fill(
                    Viewport.LEFT,
                    view.laneTop(row),
                    view.right() - Viewport.LEFT,
                    view.laneHeight(row),
                    colors.lane());
            surface.fill(Viewport.LEFT, Math.rint(view.voltsY(row, 0)), view.right() - Viewport.LEFT, 1, colors.grid());
            heading(analysis, names, row);
        }
        axis();
        for (int row = 0; row < Row.COUNT; row++) {
            if (!waveform.controller().hasRow(row)) {
                surface.text(
                        "not in this chip's LUTs",
                        Viewport.LEFT + 8,
                        view.voltsY(row, 0) - 7,
                        colors.muted(),
                        Surface.LEFT);
                continue;
            }
            List<Curve> curves = curves(prediction, row);
            List<Curve> dashed = behind == null ? List.of() : outline(behind, row);
            List<Curve> all = Stream.concat(curves.stream(), dashed.stream()).toList();
            List<PlottedPhase> steps = PlottedPhase.inView(waveform, row, view);
            steps.forEach(step -> step(waveform, step, selection));
            PlottedPhase.pulses(waveform, steps).forEach(pulse -> label(waveform, pulse, all));
            dashed.forEach(curve -> curve.draw(surface, colors.muted(), 1, true));
            curves.forEach(curve -> curve.draw(surface, colors.text(), 1.5, false));
            if (row != Row.VCOM && analysis.hasRange(row) && !analysis.entry().isPass()) {
                range(row, analysis.range(row), waveform.durationMs());
            }
        }
        groups(waveform, waveform.controller().sharesTiming() ? 0 : Math.max(0, selection.row()));
    }

    /** A bar behind the end of the curves, over the levels that real glass may show. Its figures stand under the row's name. */
    private void range(int row, LevelRange range, double endMs) {
        if (endMs >= view.fromMs() && endMs <= view.toMs()) {
            rangeBar(
                    surface,
                    colors,
                    Math.min(view.x(endMs) + 8, view.right() - 4),
                    view.levelY(row, range.high()),
                    view.levelY(row, range.low()));
        }
        if (view.laneHeight(row) >= THREE_LINES) {
            surface.text(range.describe(), 8, view.voltsY(row, 0) + 22, colors.muted(), Surface.LEFT);
        }
    }

    static void rangeBar(Surface surface, Colors colors, double x, double top, double bottom) {
        surface.fill(x - 1, top, 2, bottom - top, colors.text());
        surface.fill(x - 4, top, 8, 1, colors.text());
        surface.fill(x - 4, bottom, 8, 1, colors.text());
    }

    /** The row's number, the chip's name for it, what it does, and its gray. */
    private void heading(Analysis analysis, RowNames names, int row) {
        Controller chip = analysis.waveform().controller();
        double middle = view.voltsY(row, 0);
        if (row == Row.VCOM) {
            surface.text(Row.name(row), 8, middle, colors.text(), Surface.LEFT);
            return;
        }
        boolean hasLevels = analysis.prediction().hasLevels();
        surface.text(row + (hasLevels ? " · " + chip.rowName(row) : ""), 8, middle - 7, colors.muted(), Surface.LEFT);
        surface.text(names.of(row), 8, middle + 8, colors.text(), Surface.LEFT);
        if (hasLevels) {
            Prediction.RowResult result = analysis.prediction().rows().get(row);
            surface.fill(64, middle - 12, 24, 10, Colors.gray(result.first().end()));
            surface.fill(76, middle - 12, 12, 10, Colors.gray(result.last().end()));
            surface.frame(64, middle - 12, 24, 10, colors.muted(), 1);
        }
    }

    /** A rail's name and its volts, with a star where those are assumed. */
    public static String railLabel(Waveform waveform, int row, Rail rail) {
        return waveform.controller().railName(row, rail)
                + (waveform.volts(row, rail) == 0
                        ? ""
                        : " " + Figures.volts(waveform.volts(row, rail))
                                + (rail.setting()
                                                .filter(each -> waveform.controller()
                                                        .register(each)
                                                        .isPresent())
                                                .or(() -> Optional.of(Setting.VSH1))
                                                .filter(waveform::isAssumed)
                                                .isPresent()
                                        ? "*"
                                        : ""));
    }

    /** Names the rails and the curve, along the top edge at y. */
    public static void legend(Surface surface, Colors colors, Waveform waveform, double y) {
        double x = Viewport.LEFT;
        for (Rail rail : Stream.of(Rail.VSH1, Rail.VSH2, Rail.VSL)
                .filter(each -> waveform.controller().defines(0, each))
                .toList()) {
            String label = Descriptions.rail(waveform, 0, rail);
            surface.fill(x, y - 5, 10, 10, colors.of(rail));
            surface.text(label, x + 14, y, colors.muted(), Surface.LEFT);
            x += 30 + 6.2 * label.length();
        }
        if (!waveform.controller().isThreeColour()) {
            surface.line(x, y, x + 16, y, colors.text(), 1.5);
            surface.text("level, white at the top", x + 20, y, colors.muted(), Surface.LEFT);
            rangeBar(surface, colors, x + 166, y - 5, y + 5);
            surface.text("its range", x + 174, y, colors.muted(), Surface.LEFT);
        }
    }

    private void axis() {
        double rough = 90 * view.msPerPixel();
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double tick = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
        for (long index = (long) Math.ceil(view.fromMs() / tick); index * tick <= view.toMs(); index++) {
            double x = Math.round(view.x(index * tick));
            surface.fill(x, view.bottom() - 4, 1, 5, colors.muted());
            if (x < view.width() - 30) {
                surface.text(
                        tick >= 1000
                                ? Figures.number(index * tick / 1000, 0) + " s"
                                : Figures.number(index * tick, 2) + " ms",
                        x,
                        view.bottom() + 10,
                        colors.muted(),
                        Surface.CENTER);
            }
        }
    }

    private void step(Waveform waveform, PlottedPhase step, Place selection) {
        Place place = step.place();
        int row = place.row();
        double left = Math.round(view.x(step.fromMs()));
        // However long the table, no pulse is too brief to show.
        double width = Math.max(1, Math.round(view.x(step.toMs())) - left);
        double zero = Math.round(view.voltsY(row, 0));
        Rail rail = step.rail(waveform);
        boolean blurred = step.play() == 0;
        double opacity = step.play() == 1 ? 0.62 : 0.36;
        double top = Math.round(view.voltsY(row, step.highVolts()));
        double low = Math.round(view.voltsY(row, step.lowVolts()));
        if (top < zero) {
            surface.fill(left, top, width, zero - top, Colors.faded(colors.of(blurred ? Rail.VSH1 : rail), opacity));
        }
        if (low > zero) {
            surface.fill(left, zero, width, low - zero, Colors.faded(colors.lighten(), opacity));
        }
        if (width >= 4) {
            surface.fill(
                    left + width - 1,
                    view.laneTop(row),
                    1,
                    view.laneHeight(row),
                    Colors.faded(colors.muted(), step.play() == 1 ? 0.5 : 0.2));
        }

        boolean selected = blurred ? Place.group(row, place.group()).overlaps(selection) : place.overlaps(selection);
        if (selected && selection.group() != Place.ANY && step.play() <= 1) {
            surface.frame(
                    left - 1,
                    view.laneTop(row) - 1,
                    Math.max(2, width) + 1,
                    view.laneHeight(row) + 2,
                    colors.accent(),
                    2);
        }
        if (selection.equals(Place.row(row))) {
            surface.fill(Viewport.LEFT - 6, view.laneTop(row), 3, view.laneHeight(row), colors.accent());
        }
    }

    /** Names a pulse once, on its own side of the axis, in the part of it that is in view. */
    private void label(Waveform waveform, PlottedPhase pulse, List<Curve> curves) {
        int row = pulse.place().row();
        Rail rail = pulse.rail(waveform);
        boolean blurred = pulse.play() == 0;
        boolean drives = pulse.lowVolts() < 0 || pulse.highVolts() > 0 || (!blurred && rail != Rail.VSS);
        if (!drives || view.laneHeight(row) <= LOWEST_LABELLED_LANE) {
            return;
        }
        double left = Math.max(Viewport.LEFT, view.x(pulse.fromMs()));
        double zero = Math.round(view.voltsY(row, 0));
        double side = pulse.lowVolts() < 0 ? 1 : -1;
        double bar = Math.abs(Math.round(view.voltsY(row, side > 0 ? pulse.lowVolts() : pulse.highVolts())) - zero);
        // A weak rail's bar is too thin to write in.
        double tip = bar < 13 ? bar + 7 : bar - 7;
        label(
                blurred
                        ? List.of("repeats; zoom in", "repeats")
                        : List.of(
                                railLabel(waveform, row, rail),
                                waveform.controller().railName(row, rail)),
                left,
                Math.min(view.right(), view.x(pulse.toMs())) - left,
                curves,
                zero + side * tip,
                zero + side * 8);
    }

    /** Writes the first of some texts that has a place where it fits and no curve runs through it; else none. */
    private void label(List<String> texts, double left, double width, List<Curve> curves, double... heights) {
        for (String text : texts) {
            double half = CHARACTER_WIDTH * text.length() / 2 + 2;
            double room = width - 2 * half;
            for (int place = 0; room >= 0 && place < 3 * heights.length; place++) {
                double x = left + half + room * ACROSS[place % 3];
                double y = heights[place / 3];
                if (curves.stream().noneMatch(curve -> curve.crosses(x - half, y - 6, x + half, y + 6))) {
                    surface.text(text, x, y, colors.text(), Surface.CENTER);
                    return;
                }
            }
        }
    }

    private List<Curve> outline(Prediction behind, int row) {
        Curve outline = new Curve();
        for (PlottedPhase step : PlottedPhase.inView(behind.waveform(), row, view)) {
            double y = view.voltsY(row, step.highVolts() > 0 ? step.highVolts() : step.lowVolts());
            outline.add(view.x(step.fromMs()), y);
            outline.add(view.x(step.toMs()), y);
        }
        outline.add(view.x(behind.waveform().durationMs()), view.voltsY(row, 0));
        return Stream.concat(Stream.of(outline), curves(behind, row).stream()).toList();
    }

    /** A row's level over time, from each start. */
    private List<Curve> curves(Prediction prediction, int row) {
        if (row == Row.VCOM || !prediction.hasLevels()) {
            return List.of();
        }
        List<Curve> curves = new ArrayList<>();
        Prediction.RowResult result = prediction.rows().get(row);
        for (Prediction.Outcome outcome : result.outcomes()) {
            Curve curve = new Curve();
            prediction
                    .model()
                    .trace(
                            result.drive(),
                            outcome.start(),
                            view.fromMs(),
                            view.toMs(),
                            3 * view.msPerPixel(),
                            (ms, level) -> curve.add(view.x(ms), view.levelY(row, level)));
            curves.add(curve);
        }
        return curves;
    }

    private void groups(Waveform waveform, int row) {
        double startMs = 0;
        for (int group = 0; group < waveform.controller().groups(); group++) {
            double left = Math.round(view.x(startMs));
            startMs += waveform.durationMs(row, group);
            double width = Math.round(view.x(startMs)) - left;
            if (width > 0) {
                int runs = waveform.timing(row, group).runs();
                String repeats = runs > 1 ? " ×" + runs : "";
                String whose = waveform.controller().sharesTiming() ? "" : Row.name(row) + ", ";
                surface.fill(left, Viewport.TOP - 4, Math.max(1, width - 2), 2, colors.muted());
                Stream.of(whose + "group " + group + repeats, "G" + group + repeats, "" + group)
                        .filter(label -> CHARACTER_WIDTH * label.length() <= width)
                        .findFirst()
                        .ifPresent(label -> surface.text(
                                label, left + width / 2, Viewport.TOP - 12, colors.muted(), Surface.CENTER));
            }
        }
    }
}
