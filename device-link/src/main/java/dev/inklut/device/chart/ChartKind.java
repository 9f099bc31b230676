package dev.inklut.device.chart;

/** The questions that a chart can answer. */
public enum ChartKind {
    /** How does this ink move? Single pulses of many lengths. */
    SWEEP('1', "calibrating"),
    /** Which gray levels does this LUT show? Strips between ramps of dithers. */
    TUNE('T', "tuning"),
    /** Does the old page show through? Every change of shade. */
    CHANGES('C', "changes of shade"),
    /** What is left after many pages? */
    HOLD('H', "held pages"),
    /** Which of some LUTs is best? */
    CANDIDATES('S', "comparing LUTs");

    /** What the text of its marks starts with. */
    final char letter;

    private final String purpose;

    ChartKind(char letter, String purpose) {
        this.letter = letter;
        this.purpose = purpose;
    }

    /** Such as "the chart for tuning". */
    public String describe() {
        return "the chart for " + purpose;
    }
}
