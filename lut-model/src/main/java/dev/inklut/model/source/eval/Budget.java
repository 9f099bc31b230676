package dev.inklut.model.source.eval;

/** How much work following a file may still take. Reaching a limit makes a value unknown, and never fails. */
final class Budget {

    /** How deep calls, expressions and objects may nest. */
    static final int MAX_DEPTH = 400;

    static final int STEPS_OF_ROUTINE = 300_000;

    /** A loop that goes so long without touching a table is sending a picture. */
    private static final int MAX_IDLE_TURNS = 300;

    private int stepsLeft = STEPS_OF_ROUTINE;
    private int depth;
    private int idleTurns;

    /** Negative once more has been spent than was granted. */
    int stepsLeft() {
        return stepsLeft;
    }

    void grant(int steps) {
        stepsLeft = steps;
    }

    /** Tells whether any steps are left after these. */
    boolean spend(int steps) {
        stepsLeft -= steps;
        return stepsLeft > 0;
    }

    int depth() {
        return depth;
    }

    boolean isTooDeep() {
        return depth >= MAX_DEPTH;
    }

    void descend(int levels) {
        depth += levels;
    }

    void ascend(int levels) {
        depth -= levels;
    }

    /** Notes that an element was read or written. One of a table shows that the loop around is worth following. */
    void noteProgress(Value element) {
        if (element instanceof Numeral number ? number.origin.place() >= 0 : !(element instanceof Unknown)) {
            idleTurns = 0;
        }
    }

    void startLoop() {
        idleTurns = 0;
    }

    /** Allows a loop no further turn, unless it makes progress first. */
    void distrustLoop() {
        idleTurns = MAX_IDLE_TURNS;
    }

    /** Tells whether a loop may turn once more. */
    boolean spendTurn() {
        return ++idleTurns < MAX_IDLE_TURNS;
    }
}
