package dev.inklut.model.ink;

/**
 * The map {@code x -> clamp(slope × x + offset, low, high)}. Two such maps in a row are again one, so any drive is a
 * single map, and n repeats take log n steps.
 */
record ClampedLinearMap(double slope, double offset, double low, double high) {
    static final ClampedLinearMap NONE = new ClampedLinearMap(1, 0, 0, 1);

    double apply(double position) {
        return Math.max(low, Math.min(high, slope * position + offset));
    }

    ClampedLinearMap then(ClampedLinearMap next) {
        return new ClampedLinearMap(
                slope * next.slope, next.slope * offset + next.offset, next.apply(low), next.apply(high));
    }

    ClampedLinearMap times(int count) {
        ClampedLinearMap result = NONE;
        ClampedLinearMap square = this;
        for (int left = count; left > 0; left >>= 1) {
            if ((left & 1) != 0) {
                result = result.then(square);
            }
            square = square.then(square);
        }
        return result;
    }
}
