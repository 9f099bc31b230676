package dev.inklut.app.lab;

import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import java.util.Random;

/** Inks for the virtual glass that differ from the default as real panels do. */
public final class PracticeInk {
    private PracticeInk() {}

    /** An ink that is clearly slower or faster than the default, and has another shape. */
    public static Ink any(Random random) {
        double time = random.nextBoolean() ? random.nextDouble(1.2, 1.4) : random.nextDouble(0.65, 0.8);
        return new InkModel(
                        66, random.nextDouble(70, 85), random.nextDouble(1.2, 1.6), random.nextDouble(3, 7), 0, 1.9, 3)
                .stretched(time);
    }
}
