package dev.inklut.model.chip;

import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells tables for three-colour glass from those for black and white, which use the same chips. */
final class ThreeColours {
    private static final Pattern NAMED = Pattern.compile(
            "(?i)(?<![a-z])(red|yellow|bwr|bwy|kwr|tri[-_ ]?colou?r|(3|three)[-_ ]?colou?r|3c)(?![a-z])");

    /** The colour's pigment is slow: it takes seconds on the weak rail, where a gray takes a few frames. */
    private static final double COLOUR_MS = 1000;

    private static final double SLOW_MS = 8000;
    private static final double LONGEST_MS = 120_000;

    private ThreeColours() {}

    /** Why a table is for three colours, if it is; given its readings in black and white and in three colours. */
    static Optional<String> why(Waveform plain, Waveform coloured, Sequence sent, String names) {
        Datum mode = ((Chip) plain.controller()).family() == ChipFamily.FIVE_TABLES
                ? sent.held(UcCommand.PANEL_SETTING.code(), 0)
                : Datum.Plain.UNKNOWN;
        if (!coloured.controller().isThreeColour()
                || GroupEdits.closeGaps(coloured).durationMs() > LONGEST_MS
                || (mode.value() & UcBits.BLACK_AND_WHITE) != 0) {
            return Optional.empty();
        }
        if (!coloured.controller().hasRow(3) && LayoutPlausibility.of(coloured) + 1 < LayoutPlausibility.of(plain)) {
            return Optional.of("its bytes make four rows of eight groups");
        }
        boolean slow = coloured.durationMs() >= SLOW_MS;
        if (mode.isKnown() && slow) {
            return Optional.of("command 0x00 selects them, and it runs for seconds");
        }
        boolean drawsAll = IntStream.range(0, Row.PIXEL_ROWS)
                        .filter(row -> !coloured.played(row).isIdle())
                        .count()
                >= 3;
        boolean colours = IntStream.range(1, Row.PIXEL_ROWS).anyMatch(row -> weakMs(coloured, row) >= COLOUR_MS);
        return drawsAll
                        && colours
                        && (slow || mode.isKnown() || NAMED.matcher(names).find())
                ? Optional.of("it holds the weak rail for seconds, as the colour needs")
                : Optional.empty();
    }

    private static double weakMs(Waveform waveform, int row) {
        double ms = 0;
        for (int group = 0; group < waveform.controller().groups(); group++) {
            for (int phase = 0; phase < Group.PHASES; phase++) {
                ms += waveform.rail(row, group, phase) == Rail.VSH2
                        ? waveform.framesPlayed(row, group, phase) * 1000 / waveform.hz(group)
                        : 0;
            }
        }
        return ms;
    }
}
