package dev.inklut.device.chart;

import dev.inklut.model.ink.PixelPath;
import org.jspecify.annotations.Nullable;

/**
 * A part of a chart whose pixels all go through the same.
 *
 * @param change the shades that it goes from and to, on a chart of changes
 * @param history what it played; null if only a photo of the chart is known
 */
public record Patch(
        String label, @Nullable Change change, @Nullable History history) {
    /** The names of two shades. */
    public record Change(String from, String to) {}

    /** The last refreshes of a patch, and the level that they were predicted to give. */
    public record History(PixelPath path, double predicted) {}

    /** A patch of which only the label is known. */
    public static Patch labelled(String label) {
        return new Patch(label, null, null);
    }

    /** The same patch with its history. */
    public Patch with(History played) {
        return new Patch(label, change, played);
    }
}
