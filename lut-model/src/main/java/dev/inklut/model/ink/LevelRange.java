package dev.inklut.model.ink;

import dev.inklut.model.text.Figures;

/** The levels between which a gray is expected on real glass. */
public record LevelRange(double low, double high) {
    /** How far apart its ends are. */
    public double width() {
        return high - low;
    }

    /** Whether a level lies within it. */
    public boolean holds(double level) {
        return level >= low && level <= high;
    }

    /** Such as "0.21–0.58". */
    public String describe() {
        return Figures.level(low) + "–" + Figures.level(high);
    }
}
