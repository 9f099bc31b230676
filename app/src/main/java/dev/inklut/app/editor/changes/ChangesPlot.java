package dev.inklut.app.editor.changes;

import dev.inklut.app.plot.Colors;
import dev.inklut.app.plot.Surface;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.text.Figures;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws every change of shade as a swatch, with a line for each old shade and a column for each new one. A column that is not even is a ghost. */
record ChangesPlot(CycleLevels levels, double width, double height) {
    private static final double LEFT = 34;
    private static final double TOP = 26;

    /** Smaller cells have no room for a name or a level. */
    private static final double LABELLED = 22;

    private static final double LETTER_WIDTH = 6.6;

    /** A change of shade. */
    record Cell(int from, int to) {}

    /** The cell at a point, if there is one. */
    Optional<Cell> at(double x, double y) {
        Cell cell = new Cell((int) Math.floor((y - TOP) / side()), (int) Math.floor((x - LEFT) / side()));
        return holds(cell) ? Optional.of(cell) : Optional.empty();
    }

    boolean holds(Cell cell) {
        return Math.min(cell.from(), cell.to()) >= 0 && Math.max(cell.from(), cell.to()) < count();
    }

    /** The level of each cell, in the hundredths that are shown. */
    List<Long> shownLevels() {
        return IntStream.range(0, count() * count())
                .mapToObj(cell -> Math.round(100 * levels.end(cell / count(), cell % count())))
                .toList();
    }

    /** Frames the cells that are marked, and more thickly the one that has the keyboard's focus. */
    void draw(Surface surface, Colors colors, Predicate<Cell> marked, @Nullable Cell focused) {
        surface.text("from", LEFT - 4, TOP - 7, colors.muted(), Surface.RIGHT);
        surface.text("to", LEFT + count() * side() / 2, 6, colors.muted(), Surface.CENTER);
        for (int shade = 0; shade < count(); shade++) {
            if (side() >= LABELLED || !levels.plan().isGray(shade)) {
                surface.text(name(shade, LEFT), LEFT - 3, TOP + (shade + 0.5) * side(), colors.text(), Surface.RIGHT);
                surface.text(
                        name(shade, side()), LEFT + (shade + 0.5) * side(), TOP - 7, colors.text(), Surface.CENTER);
            }
        }
        for (int change = 0; change < count() * count(); change++) {
            Cell cell = new Cell(change / count(), change % count());
            double level = levels.end(cell.from(), cell.to());
            double x = LEFT + cell.to() * side();
            double y = TOP + cell.from() * side();
            surface.fill(x, y, side(), side(), Colors.gray(level));
            if (side() >= LABELLED) {
                surface.text(
                        Figures.level(level).replaceFirst("^0|\\.00$", ""),
                        x + side() / 2,
                        y + side() / 2,
                        Colors.gray(level > 0.5 ? 0 : 1),
                        Surface.CENTER);
            }
            if (marked.test(cell) || cell.equals(focused)) {
                surface.frame(x, y, side(), side(), colors.accent(), cell.equals(focused) ? 3 : 1.5);
            }
        }
        surface.frame(LEFT - 1, TOP - 1, count() * side() + 2, count() * side() + 2, colors.muted(), 1);
    }

    /** Its initial stands for each name if any is too long for the room. */
    private String name(int shade, double room) {
        List<String> names = levels.plan().shades().stream()
                .map(name -> name.replace("level ", ""))
                .toList();
        boolean fit = names.stream().allMatch(name -> name.length() * LETTER_WIDTH <= room || name.length() <= 2);
        return fit
                ? names.get(shade)
                : names.get(shade)
                        .substring(0, names.get(shade).offsetByCodePoints(0, 1))
                        .toUpperCase(Locale.ROOT);
    }

    private int count() {
        return levels.plan().shades().size();
    }

    private double side() {
        return Math.floor(Math.min(width - LEFT - 1, height - TOP - 1) / count());
    }
}
