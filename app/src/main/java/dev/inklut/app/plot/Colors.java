package dev.inklut.app.plot;

import dev.inklut.model.ink.Lightness;
import dev.inklut.model.waveform.Rail;

/** The colours of a plot. The rails' are from the Okabe-Ito set, which people with any colour blindness can tell apart. */
public record Colors(
        int paper, int lane, int grid, int text, int muted, int accent, int darken, int darkenWeakly, int lighten) {
    public static final Colors LIGHT = new Colors(
            0xFFFFFFFF, 0xFFF6F8FA, 0xFFD0D7DE, 0xFF1F2328, 0xFF59636E, 0xFF8250DF, 0xFFD55E00, 0xFFE6B800, 0xFF0072B2);
    public static final Colors DARK = new Colors(
            0xFF0D1117, 0xFF161B22, 0xFF30363D, 0xFFE6EDF3, 0xFF9198A1, 0xFFD2A8FF, 0xFFF0782A, 0xFFF0E442, 0xFF56B4E9);

    public int of(Rail rail) {
        return switch (rail) {
            case VSS -> muted;
            case VSH1 -> darken;
            case VSH2 -> darkenWeakly;
            case VSL -> lighten;
        };
    }

    static int faded(int color, double opacity) {
        return ((int) (255 * opacity) << 24) | (color & 0xFFFFFF);
    }

    /** The opaque gray that shows a level. */
    public static int gray(double level) {
        return 0xFF000000 | (0x010101 * Lightness.toSrgb(level));
    }
}
