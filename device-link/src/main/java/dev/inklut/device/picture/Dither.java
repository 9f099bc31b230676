package dev.inklut.device.picture;

import dev.inklut.model.ink.Lightness;
import java.util.List;

/** Floyd-Steinberg error diffusion, in linear light, since that is how the eye mixes neighbouring pixels. */
final class Dither {
    private Dither() {}

    /** The darkest shade stands for the picture's black and the lightest for its white. */
    static byte[] diffuse(GrayImage luminance, List<Double> levels) {
        double darkest = levels.get(0);
        double range = Math.max(1e-6, levels.get(levels.size() - 1) - darkest);
        double[] light = levels.stream()
                .mapToDouble(level -> Lightness.luminance(100 * (level - darkest) / range))
                .toArray();
        int width = luminance.width();
        byte[] shades = new byte[width * luminance.height()];
        double[] below = new double[width + 2];
        for (int y = 0; y < luminance.height(); y++) {
            double[] here = below;
            below = new double[width + 2];
            for (int x = 0; x < width; x++) {
                double wanted = luminance.at(x, y) + here[x + 1];
                int shade = 0;
                while (shade + 1 < light.length && 2 * wanted > light[shade] + light[shade + 1]) {
                    shade++;
                }
                double error = (wanted - light[shade]) / 16;
                shades[y * width + x] = (byte) shade;
                here[x + 2] += 7 * error;
                below[x] += 3 * error;
                below[x + 1] += 5 * error;
                below[x + 2] += error;
            }
        }
        return shades;
    }
}
