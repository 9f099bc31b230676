package dev.inklut.device.chart;

import dev.inklut.device.photo.ImagePoint;
import dev.inklut.model.text.Figures;

/**
 * The level of a patch in a photo.
 *
 * @param error how far that may be off, going by how well the parts of the patch and its references agree
 * @param spot where it lies, as shares of the upright photo's width and height
 */
public record PatchReading(Patch patch, double level, double error, ImagePoint spot) {
    /** A reading with a larger error is refused. */
    public static final double MOST_ERROR = 0.04;

    /** Whether it can be used. */
    public boolean isSound() {
        return error <= MOST_ERROR;
    }

    /** Why it is refused, and where to look. */
    public String fault() {
        return "glare or a shadow's edge lies on " + patch.label() + ", " + Math.round(100 * spot.x())
                + "% from the photo's left and " + Math.round(100 * spot.y()) + "% from its top: its error is "
                + Figures.level(error);
    }
}
