package dev.inklut.device.virtual;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The ink of a virtual panel: a level and a net drive for each pixel, in RAM order. */
public final class Glass {
    /** In place of a row, for a pixel that a refresh leaves alone. */
    static final int NOT_DRIVEN = -1;

    /** Where a pixel has the third colour, this stands in for its level. */
    private static final double COLOUR_LEVEL = 0.4;

    private final Panel panel;
    private final Ink ink;
    private final float[] levels;
    private final float[] netVoltMs;
    private final BitSet coloured = new BitSet();

    /** The level that the OTP's waveforms last gave each pixel; NaN where none has. */
    private final float[] settled;

    Glass(Panel panel, Ink ink) {
        this.panel = panel;
        this.ink = ink;
        this.levels = new float[panel.width() * panel.height()];
        this.netVoltMs = new float[levels.length];
        this.settled = new float[levels.length];
        Arrays.fill(levels, 1);
        Arrays.fill(settled, Float.NaN);
    }

    /** The level of a pixel, as the user sees the panel. */
    public double level(int x, int y) {
        return levels[panel.ramIndex(x, y)];
    }

    /** Whether a pixel of three-colour glass shows the third colour. */
    public boolean isColoured(int x, int y) {
        return coloured.get(panel.ramIndex(x, y));
    }

    /** The net drive of all uploaded tables on a pixel, as the user sees the panel. */
    public double netVoltMs(int x, int y) {
        return netVoltMs[panel.ramIndex(x, y)];
    }

    /** The most net drive on any pixel. */
    public double worstVoltMs() {
        return IntStream.range(0, netVoltMs.length)
                .mapToDouble(index -> Math.abs(netVoltMs[index]))
                .max()
                .orElseThrow();
    }

    /** The levels as they are now. */
    public GrayImage snapshot() {
        return GrayImage.of(panel.viewWidth(), panel.viewHeight(), this::level);
    }

    /** Takes a picture that was drawn before. */
    void show(GrayImage picture) {
        for (int index = 0; index < levels.length; index++) {
            levels[index] = (float) picture.at(index % panel.width(), index / panel.width());
        }
    }

    /** Draws black for row 0, white for row 1, and the third colour for the others. The ink model does not apply to such glass. */
    void playColours(IntUnaryOperator rowAt) {
        for (int index = 0; index < levels.length; index++) {
            int row = rowAt.applyAsInt(index);
            if (row >= 0) {
                coloured.set(index, row >= 2);
                levels[index] = row >= 2 ? (float) COLOUR_LEVEL : row;
            }
        }
    }

    /** Plays a table. */
    void play(Waveform waveform, IntUnaryOperator rowAt) {
        List<Drive> drives = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> Drive.acrossInk(waveform, row))
                .toList();
        List<DoubleUnaryOperator> responses = drives.stream().map(ink::response).toList();
        double[] nets = drives.stream().mapToDouble(Drive::netVoltMs).toArray();
        float[] lastStart = {-1, -1, -1, -1};
        float[] lastEnd = new float[Row.PIXEL_ROWS];
        for (int index = 0; index < levels.length; index++) {
            int row = rowAt.applyAsInt(index);
            if (row >= 0) {
                if (levels[index] != lastStart[row]) {
                    lastStart[row] = levels[index];
                    lastEnd[row] = (float) responses.get(row).applyAsDouble(levels[index]);
                }
                levels[index] = lastEnd[row];
                netVoltMs[index] += (float) nets[row];
            }
        }
    }

    /** Plays a factory waveform. Those cannot be read, so it is taken to be perfect: each row lands on its level, or stays for NaN. */
    void playFactory(IntUnaryOperator rowAt, double... levelOfRow) {
        for (int index = 0; index < levels.length; index++) {
            int row = rowAt.applyAsInt(index);
            if (row >= 0 && !Double.isNaN(levelOfRow[row])) {
                levels[index] = (float) levelOfRow[row];
                settled[index] = levels[index];
                coloured.clear(index);
            }
        }
    }

    /** Whether the OTP's waveforms last made a pixel white, or black, whatever a table has done to it since. */
    boolean wasSettledAt(int index, int bit) {
        return settled[index] == bit;
    }

    /** Whether a plane's bits are the picture on the glass. */
    boolean shows(IntUnaryOperator bitAt) {
        return IntStream.range(0, levels.length)
                .allMatch(index -> Math.round(levels[index]) == bitAt.applyAsInt(index));
    }
}
