package dev.inklut.model.solve;

import dev.inklut.model.ink.PixelPath;

/** Says what level a gray will show if its pixels take some path. */
@FunctionalInterface
interface GrayPredictor {
    /** A gray is known by its number: its row, or among passes its level. */
    double level(int gray, PixelPath path);

    /** What speaks against a path though its level is right, in levels. */
    default double risk(int gray, PixelPath path) {
        return 0;
    }
}
