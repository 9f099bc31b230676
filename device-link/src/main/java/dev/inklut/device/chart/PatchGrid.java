package dev.inklut.device.chart;

import dev.inklut.device.panel.Window;
import dev.inklut.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the parts of a chart of plain patches lie.
 *
 * @param patches column by column
 * @param headings the places for the names of the columns, and then for those of the rows
 * @param texts for each column, the place of a sample of text, if the chart has those
 */
record PatchGrid(List<Window> patches, List<Reference> references, List<Window> headings, List<Window> texts) {
    /** The steps of the dithers in a row of references. */
    private static final List<Integer> REFERENCE_ROW = List.of(0, 16, 2, 4, 0, 16, 8, 12, 0, 16);

    /** Each row of references starts this much further on, so that no spot of glare covers all dithers of one step. */
    private static final int STAGGER = 3;

    private static final int MOST_REFERENCE_ROWS = 5;
    private static final int SMALLEST_CELL = 6;
    private static final int ROOMY_CELL = 16;
    private static final int SMALLEST_HEADING = 7;
    private static final int SWEEP_ALONG = 10;
    private static final int SWEEP_ACROSS = 8;
    private static final int SMALLEST_SWEEP_CELL = 8;

    /** A cell of black, of white, or of the dither of some step between them. */
    record Reference(Window area, int step) {
        boolean isPlain() {
            return step == 0 || step == DitherScale.STEPS;
        }
    }

    /**
     * Lays out any chart but the one for tuning.
     *
     * @throws InputException if the panel is too small for it
     */
    static PatchGrid of(ChartName name) {
        return switch (name.kind()) {
            case SWEEP -> sweep(name);
            case HOLD -> table(name, HoldChart.pageCounts(name.second()).size(), false);
            default -> table(name, name.second(), name.kind() == ChartKind.CANDIDATES);
        };
    }

    /** The pixels after which its dithers repeat. */
    int period() {
        Window cell = references.get(0).area();
        return DitherScale.period(Math.min(cell.width(), cell.height()) >= ROOMY_CELL);
    }

    /** The patches, and the references that are no dithers. */
    List<Window> plainCells() {
        return Stream.concat(
                        patches.stream(),
                        references.stream().filter(Reference::isPlain).map(Reference::area))
                .toList();
    }

    /** Two of every five cells are white and black, a knight's move from the next ones. */
    private static PatchGrid sweep(ChartName name) {
        Window region = name.betweenMarks();
        boolean wide = name.width() >= name.height();
        int along = (wide ? region.width() : region.height()) / SWEEP_ALONG;
        int across = (wide ? region.height() : region.width()) / SWEEP_ACROSS;
        if (Math.min(along, across) < SMALLEST_SWEEP_CELL) {
            throw new InputException("a panel of " + name.width() + " x " + name.height()
                    + " pixels is too small for the chart, which needs 100 x 180");
        }
        List<Window> patches = new ArrayList<>();
        List<Reference> references = new ArrayList<>();
        for (int index = 0; index < SWEEP_ALONG * SWEEP_ACROSS; index++) {
            int far = index % SWEEP_ALONG * along;
            int side = index / SWEEP_ALONG * across;
            Window area = wide
                    ? new Window(region.x() + far, side, along, across)
                    : new Window(side, region.y() + far, across, along);
            int slot = (index % SWEEP_ALONG + 2 * (index / SWEEP_ALONG)) % 5;
            if (slot == 0 || slot == 2) {
                references.add(new Reference(area, slot == 0 ? DitherScale.STEPS : 0));
            } else {
                patches.add(area);
            }
        }
        return new PatchGrid(patches, references, List.of(), List.of());
    }

    /** Under the headings, rows of references lie above, among and below the rows of patches. */
    private static PatchGrid table(ChartName name, int columns, boolean withText) {
        Window region = name.betweenMarks();
        int rows = Math.max(1, name.first());
        int group = (rows + MOST_REFERENCE_ROWS - 2) / (MOST_REFERENCE_ROWS - 1);
        int lines = rows + (rows + group - 1) / group + 1;
        int heading = Math.max(SMALLEST_HEADING, region.height() / 20);
        int line = (region.height() - heading) * (withText ? 2 : 3) / 3 / lines;
        int gutter = region.width() / 7;
        int left = region.x() + gutter;
        int column = (region.width() - gutter) / Math.max(1, columns);
        int cell = column * columns / REFERENCE_ROW.size();
        if (Math.min(line, Math.min(column, cell)) < SMALLEST_CELL) {
            throw new InputException("a panel of " + name.width() + " x " + name.height() + " pixels is too small for "
                    + columns + " x " + rows + " patches");
        }
        int top = region.y() + heading;
        int bottom = top + lines * line;
        IntUnaryOperator topOfRow = row -> top + (row + row / group + 1) * line;
        List<Reference> references = new ArrayList<>();
        for (int above = 0; above < rows + group; above += group) {
            int y = above < rows ? topOfRow.applyAsInt(above) - line : bottom - line;
            for (int place = 0; place < REFERENCE_ROW.size(); place++) {
                references.add(new Reference(
                        new Window(left + place * cell, y, cell, line),
                        REFERENCE_ROW.get((place + STAGGER * (above / group)) % REFERENCE_ROW.size())));
            }
        }
        return new PatchGrid(
                IntStream.range(0, columns * rows)
                        .mapToObj(at ->
                                new Window(left + at / rows * column, topOfRow.applyAsInt(at % rows), column, line))
                        .toList(),
                references,
                Stream.concat(
                                IntStream.range(0, columns)
                                        .mapToObj(at -> new Window(left + at * column, region.y(), column, heading)),
                                IntStream.range(0, rows)
                                        .mapToObj(
                                                row -> new Window(region.x(), topOfRow.applyAsInt(row), gutter, line)))
                        .toList(),
                IntStream.range(0, withText ? columns : 0)
                        .mapToObj(at -> new Window(
                                left + at * column + 1,
                                bottom + 1,
                                column - 2,
                                region.y() + region.height() - bottom - 1))
                        .toList());
    }
}
