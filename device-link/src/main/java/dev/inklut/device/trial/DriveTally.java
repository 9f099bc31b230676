package dev.inklut.device.trial;

import dev.inklut.device.driver.Planes;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The net drive that uploaded tables have left on each pixel of a panel. */
final class DriveTally {
    private final float[] voltMs;
    private double carried;
    private double peak;

    DriveTally(Panel panel, double carried) {
        this.voltMs = new float[panel.width() * panel.height()];
        this.carried = carried;
    }

    /** Returns whether any pixel's total has changed. */
    boolean add(Waveform waveform, Planes planes) {
        double[] nets = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToDouble(waveform::netVoltMs)
                .toArray();
        if (Arrays.stream(nets).allMatch(net -> Math.abs(net) < 0.5)) {
            return false;
        }
        add(index -> nets[planes.row(index)]);
        return true;
    }

    /** Adds so many V·ms to each pixel, given by its index in RAM order. */
    void add(IntToDoubleFunction more) {
        peak = 0;
        for (int index = 0; index < voltMs.length; index++) {
            voltMs[index] += (float) more.applyAsDouble(index);
            peak = Math.max(peak, Math.abs(voltMs[index]));
        }
    }

    /** Notes on which pixels a part of what earlier use left lies. */
    void locate(float[] earlier) {
        double before = peak;
        add(index -> earlier[index]);
        carried = Math.max(0, carried - Math.max(0, peak - before));
    }

    /** The total of each pixel, in RAM order. */
    float[] byPixel() {
        return voltMs.clone();
    }

    /** The most on any pixel. What earlier use left is only known as one figure, so it is taken to lie on the same one. */
    double worstVoltMs() {
        return carried + peak;
    }

    void clear() {
        Arrays.fill(voltMs, 0);
        carried = 0;
        peak = 0;
    }
}
