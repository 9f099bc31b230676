package dev.inklut.model.cycle;

import dev.inklut.model.text.Figures;
import java.util.List;

/**
 * Shades that a pixel goes through, one a page, before it comes back to the first.
 *
 * @param netVoltMs the net drive of one round; positive is toward black
 */
public record ShadeLoop(List<Integer> shades, double netVoltMs) {
    public ShadeLoop {
        shades = List.copyOf(shades);
    }

    /** The net drive that each page adds. */
    public double perPage() {
        return netVoltMs / shades.size();
    }

    /** The shade that follows the one at a place in the loop. */
    public int after(int place) {
        return shades.get((place + 1) % shades.size());
    }

    /** Whether it nets less than can be written. */
    public boolean isBalanced() {
        return Math.round(perPage()) == 0;
    }

    /** Such as "stays gray" or "alternates between black and white". */
    private String history(CyclePlan plan) {
        List<String> labels = shades.stream().map(plan::label).toList();
        return switch (labels.size()) {
            case 1 -> "stays " + labels.get(0);
            case 2 -> "alternates between " + Figures.series(labels, "and");
            default -> "goes round " + Figures.series(labels, "and");
        };
    }

    /** Such as "a pixel that stays gray gains 675 V·ms a page, toward white". */
    public String describe(CyclePlan plan) {
        return "a pixel that " + history(plan) + " gains " + Figures.number(Math.abs(perPage()), 0)
                + " V·ms a page, toward " + (netVoltMs > 0 ? "black" : "white");
    }
}
