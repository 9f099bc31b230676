package dev.inklut.model.cycle;

import dev.inklut.model.waveform.Row;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One refresh of a page turn.
 *
 * @param lut the name of the LUT that it plays, or else the id of the OTP's mode
 * @param otp null if it plays a LUT
 * @param rows the row that a pixel plays, by the shade that it has and then by the shade that it gets
 */
public record CycleStep(String lut, @Nullable OtpMode otp, List<List<Integer>> rows) {
    public CycleStep {
        rows = rows.stream().map(List::copyOf).toList();
        for (List<Integer> line : rows) {
            if (line.size() != rows.size() || line.stream().anyMatch(row -> row < 0 || row >= Row.PIXEL_ROWS)) {
                throw new IllegalArgumentException("a step has a row from 0 to 3 for each change of shade");
            }
        }
    }

    /** A step that plays a LUT, with the row for each change among so many shades. */
    public static CycleStep of(String lut, int shades, IntBinaryOperator row) {
        return new CycleStep(lut, null, matrix(shades, row));
    }

    /** A step that the OTP plays. */
    public static CycleStep of(OtpMode mode, int shades, IntBinaryOperator row) {
        return new CycleStep(mode.id(), mode, matrix(shades, row));
    }

    private static List<List<Integer>> matrix(int shades, IntBinaryOperator row) {
        return IntStream.range(0, shades)
                .mapToObj(from -> IntStream.range(0, shades)
                        .mapToObj(to -> row.applyAsInt(from, to))
                        .toList())
                .toList();
    }

    /** The row that takes a pixel from one shade to another. */
    public int row(int from, int to) {
        return rows.get(from).get(to);
    }

    /** Whether it plays the LUT of this name. */
    public boolean plays(String name) {
        return otp == null && lut.equals(name);
    }

    /** Whether a pixel's row depends on the shade that it has. */
    public boolean readsOldShade() {
        return Collections.frequency(rows, rows.get(0)) < rows.size();
    }

    /** Whether a pixel's row depends on the shade that it gets. */
    public boolean readsNewShade() {
        return !rows.stream().allMatch(line -> line.stream().allMatch(line.get(0)::equals));
    }

    /** Whether a row is played only by pixels that get this shade. */
    public boolean givesOnly(int row, int shade) {
        return rows.stream()
                .allMatch(line -> IntStream.range(0, line.size()).allMatch(to -> to == shade || line.get(to) != row));
    }

    /** The same rows of another LUT. */
    public CycleStep withLut(String name) {
        return new CycleStep(name, null, rows);
    }
}
