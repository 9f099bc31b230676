package dev.inklut.model.ink;

/** Levels as a screen shows them. Both ends are stretched to the screen's own black and white. */
public final class Lightness {
    private Lightness() {}

    /** The sRGB gray, 0 to 255, whose L* is 100 × level. */
    public static int toSrgb(double level) {
        return (int) Math.round(255 * encode(luminance(100 * Math.max(0, Math.min(1, level)))));
    }

    /** The relative luminance, 0 to 1, of an L*. */
    public static double luminance(double lightness) {
        return lightness > 8 ? Math.pow((lightness + 16) / 116, 3) : lightness / 903.3;
    }

    /** The L* of a relative luminance. */
    public static double lightness(double luminance) {
        return luminance > 0.008856 ? 116 * Math.cbrt(luminance) - 16 : 903.3 * luminance;
    }

    /** Linear light from an sRGB value, both 0 to 1. */
    public static double decode(double srgb) {
        return srgb <= 0.04045 ? srgb / 12.92 : Math.pow((srgb + 0.055) / 1.055, 2.4);
    }

    /** An sRGB value from linear light, both 0 to 1. */
    public static double encode(double linear) {
        return linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    }
}
