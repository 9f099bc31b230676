package dev.inklut.app.analysis;

import java.util.function.IntUnaryOperator;

/** For each pixel of a panel, a number that it shares with all pixels that look the same. */
public final class PixelClasses {
    public final int width;
    public final int height;

    /** Line by line. Not to be changed. */
    public final short[] numbers;

    /** Takes the number of each pixel, counted line by line. */
    public PixelClasses(int width, int height, IntUnaryOperator numberOf) {
        this.width = width;
        this.height = height;
        this.numbers = new short[width * height];
        for (int pixel = 0; pixel < numbers.length; pixel++) {
            numbers[pixel] = (short) numberOf.applyAsInt(pixel);
        }
    }

    public int at(int x, int y) {
        return numbers[y * width + x];
    }

    /** The same, turned clockwise by some quarters of a turn. */
    public PixelClasses turned(int quarters) {
        return switch (Math.floorMod(quarters, 4)) {
            case 0 -> this;
            case 1 ->
                new PixelClasses(
                        /* width= */ height,
                        /* height= */ width,
                        pixel -> at(pixel / height, height - 1 - pixel % height));
            case 2 -> new PixelClasses(width, height, pixel -> numbers[numbers.length - 1 - pixel]);
            default ->
                new PixelClasses(
                        /* width= */ height,
                        /* height= */ width,
                        pixel -> at(width - 1 - pixel / height, pixel % height));
        };
    }
}
