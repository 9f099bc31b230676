package dev.inklut.app.editor.grid;

/**
 * The digits that are being typed into a cell. Each takes effect at once, so a number that turns out to be too large
 * must give back the value that the cell had before its first digit.
 */
final class NumberEntry {
    /** After this long, a digit that could only make the number too large starts a new one. */
    private static final long PAUSE_NANOS = 1_000_000_000;

    private static final int MOST_DIGITS = 9;

    private final int lowest;
    private final int highest;
    private String digits = "";
    private int original;
    private int left;
    private long lastNanos;
    private Object gesture = new Object();

    NumberEntry(int lowest, int highest) {
        this.lowest = lowest;
        this.highest = highest;
    }

    /** Takes a digit, given what the cell holds, and returns what it is to hold. */
    int type(char digit, int present) {
        long now = System.nanoTime();
        boolean paused = now - lastNanos > PAUSE_NANOS;
        if (digits.isEmpty() || present != left || (paused && number(digits + digit) > highest)) {
            digits = "";
            original = present;
            gesture = new Object();
        }
        lastNanos = now;
        digits += digit;
        left = isInRange() ? (int) number(digits) : original;
        return left;
    }

    boolean isInRange() {
        return number(digits) >= lowest && number(digits) <= highest;
    }

    String digits() {
        return digits;
    }

    /** The same for all digits of one number, which are so one step of undo. */
    Object gesture() {
        return gesture;
    }

    /** The next digit starts a new number. */
    void end() {
        digits = "";
    }

    private static long number(String text) {
        return text.length() > MOST_DIGITS ? Long.MAX_VALUE : Long.parseLong(text);
    }
}
