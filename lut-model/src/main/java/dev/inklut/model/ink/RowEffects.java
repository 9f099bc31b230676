package dev.inklut.model.ink;

import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** What each row of a LUT does by itself. That shows its purpose, so it is judged on an ink that moves at once and favours neither direction. */
final class RowEffects {
    private static final InkModel PLAIN_INK = new InkModel(70, 70, 1, 0, 0, 1, 1);

    final Waveform waveform;
    private final List<Drive> drives;
    private final List<DoubleUnaryOperator> responses;

    RowEffects(Waveform waveform) {
        this.waveform = waveform;
        this.drives = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> Drive.acrossInk(waveform, row))
                .toList();
        this.responses = drives.stream().map(PLAIN_INK::response).toList();
    }

    double end(int row, double start) {
        return responses.get(row).applyAsDouble(start);
    }

    /** The same on some other ink, for questions about the level itself. */
    double end(Ink ink, int row, double start) {
        return ink.response(drives.get(row)).applyAsDouble(start);
    }

    /** The level that a row gives on an ink, as the mean from black and from white. */
    double level(Ink ink, int row) {
        return new PixelPath(PixelPath.BLACK_AND_WHITE, List.of(drives.get(row))).level(ink);
    }

    /** How far a row takes a black pixel. */
    double lightens(int row) {
        return end(row, 0);
    }

    /** How far a row takes a white pixel. */
    double darkens(int row) {
        return 1 - end(row, 1);
    }

    /** Whether a set bit is white. Firmware that stores black as 1 has row 1 darken and row 2 lighten. */
    boolean isOneWhite() {
        return end(1, 0.5) >= end(2, 0.5);
    }

    /** The level that a row starts from, if the rows go by the old and the new bit. */
    double oldLevel(int row) {
        return (row >= 2) == isOneWhite() ? 1 : 0;
    }

    double netVoltMs(int row) {
        return drives.get(row).netVoltMs();
    }

    /** A row's drive in both directions together, in V·ms. */
    double effort(int row) {
        return bothWays(drives.get(row));
    }

    /** A row's drive in its weaker direction, as a share of that in its stronger one. */
    double counterShare(int row) {
        double net = Math.abs(netVoltMs(row));
        return net + effort(row) == 0 ? 0 : (effort(row) - net) / (effort(row) + net);
    }

    private static double bothWays(Drive drive) {
        return drive instanceof Drive.Loop loop
                ? loop.runs()
                        * loop.steps().stream()
                                .mapToDouble(RowEffects::bothWays)
                                .sum()
                : Math.abs(drive.netVoltMs());
    }
}
