package dev.inklut.device.host;

/**
 * Why a run ended.
 *
 * @param what follows "the program"
 * @param site the number of the calls that it was in; -1 if that is not known, or of no use
 */
record RunEnding(boolean failed, String what, int site) {
    static RunEnding normal(String what) {
        return new RunEnding(false, what, -1);
    }

    static RunEnding atLimit(String limit, String advice, int site) {
        return new RunEnding(true, "was stopped at the limit of " + limit + ". " + advice, site);
    }
}
