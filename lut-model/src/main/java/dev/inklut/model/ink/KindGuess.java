package dev.inklut.model.ink;

import dev.inklut.model.text.Names;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Infers the kind of a table, which its bytes do not record, from what it does and what it is called. */
public final class KindGuess {
    /** Words that mark a table as the undoing of another. */
    public static final Set<String> REVERT_WORDS = Set.of("revert", "undo", "restore", "reverse");

    private static final Set<String> OVERLAY_WORDS = Set.of("overlay", "nudge", "aa", "antialias");
    private static final Set<String> GRAY_WORDS = Set.of("gray", "grey", "grayscale", "greyscale", "g", "absolute");
    private static final Set<String> TRANSITION_WORDS = Set.of("partial", "part", "du", "transition", "bw", "mono");

    /** Vendors call black and white "1Gray", beside "4Gray". */
    private static final Pattern ONE_BIT = Pattern.compile("(?i)(?<![0-9])1_?gr[ae]y");

    /** Levels nearer than this count as the same shade of a black-and-white table. */
    private static final double SAME_SHADE = 0.2;

    /** Net drives as shares of the most that a table's time allows: below the first it is balanced, and above the second it pushes one way. */
    private static final double BALANCED_SHARE = 0.05;

    private static final double ONE_WAY_SHARE = 0.2;

    private KindGuess() {}

    /** The likeliest kind. The waveform's present kind has no say. */
    public static Kind of(String name, Waveform waveform) {
        if (waveform.controller().isThreeColour()) {
            return Kind.ABSOLUTE;
        }
        if (Names.hasWord(name, REVERT_WORDS)) {
            return Kind.REVERT;
        }
        RowEffects rows = new RowEffects(waveform);
        if (OnePassRows.in(rows).isPresent()) {
            return Kind.TRANSITION;
        }
        boolean namedGray =
                Names.hasWord(name, GRAY_WORDS) && !ONE_BIT.matcher(name).find();
        boolean namedTransition = !namedGray && Names.hasWord(name, TRANSITION_WORDS);
        // The refresh that draws the black-and-white page under a gray pass may be named after both.
        if (Names.hasWord(name, OVERLAY_WORDS) && !(namedTransition && hasTwoShades(rows))) {
            return Kind.OVERLAY;
        }
        if (waveform.controller().hasTwoTables()) {
            return ofTwoTables(waveform);
        }
        if (JobGuess.hasTwoStayRows(rows)) {
            return Kind.OVERLAY;
        }
        if (waveform.rests(0) && !waveform.playedRows().stream().allMatch(Row::isIdle)) {
            return namedTransition ? Kind.TRANSITION : withIdleRowZero(rows, namedGray);
        }
        boolean keepsThePast = rows.end(0, 1) - rows.end(0, 0) > 0.5;
        return hasTwoShades(rows) || (namedTransition && keepsThePast) ? Kind.TRANSITION : Kind.ABSOLUTE;
    }

    /** The same for a LUT that is drawn by hand. It has no overlay to be the revert of. */
    public static Kind ofDrawn(Waveform waveform) {
        if (waveform.rests(0) && waveform.rests(3) && waveform.netVoltMs(1) < 0 && waveform.netVoltMs(2) > 0) {
            return Kind.TRANSITION;
        }
        Kind guess = of("", waveform);
        boolean turnsPages = waveform.netVoltMs(1) * waveform.netVoltMs(2) < 0;
        return guess == Kind.REVERT || (guess == Kind.TRANSITION && !turnsPages) ? Kind.ABSOLUTE : guess;
    }

    /** Whether each row takes a pixel from its old bit to its new one. */
    private static boolean hasTwoShades(RowEffects rows) {
        double[] levels = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToDouble(row -> rows.end(row, rows.oldLevel(row)))
                .toArray();
        return Math.abs(levels[0] - levels[2]) < SAME_SHADE
                && Math.abs(levels[1] - levels[3]) < SAME_SHADE
                && Math.abs(levels[0] - levels[1]) > 2 * SAME_SHADE;
    }

    /**
     * Tables that every pixel plays are balanced, and those for the pixels that change are not. A transition pushes mostly one
     * way, while a revert pushes both ways, and keeps a little over to cancel its overlay.
     */
    private static Kind ofTwoTables(Waveform waveform) {
        double mostVoltMs = 2 * waveform.volts(1, Rail.VSH1) * waveform.durationMs();
        double darkening = waveform.netVoltMs(1) - waveform.netVoltMs(2);
        if (Math.abs(darkening) <= BALANCED_SHARE * mostVoltMs) {
            return Kind.ABSOLUTE;
        }
        if (darkening > 0) {
            return Kind.OVERLAY;
        }
        return -darkening < ONE_WAY_SHARE * mostVoltMs ? Kind.REVERT : Kind.TRANSITION;
    }

    /** Row 3 tells them apart: an overlay lightens it from black, and a revert takes it back. */
    private static Kind withIdleRowZero(RowEffects rows, boolean namedGray) {
        double[] push = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToDouble(row -> rows.end(row, 0.5) - 0.5)
                .toArray();
        if (push[3] < 0) {
            return Kind.REVERT;
        }
        boolean flipsPixels = push[1] * push[2] < 0 && (push[1] > 0 || push[3] == 0);
        return flipsPixels && !namedGray ? Kind.TRANSITION : Kind.OVERLAY;
    }
}
