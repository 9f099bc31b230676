package dev.inklut.device.chart;

import java.util.List;

/**
 * Patches, each with its history, among references of black, white and dithers.
 *
 * @param patches column by column
 * @param dark the level of the references' black. It is 0, unless the LUT under test draws them
 * @param light the level of their white
 */
public record Chart(ChartName name, List<Patch> patches, double dark, double light) {
    public Chart {
        patches = List.copyOf(patches);
    }

    /** A chart whose references are the panel's own black and white. */
    public Chart(ChartName name, List<Patch> patches) {
        this(name, patches, 0, 1);
    }
}
