package dev.inklut.model.cycle;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns page after page on one ink, from a full refresh of the first. Ink that creeps while it rests, and the harm of built-up charge, are not modelled. */
public final class ManyPages {
    /** Levels are kept to this many steps, so that pixels which have come to the same one are worked out once. */
    private static final int STEPS = 1 << 14;

    private final CycleLevels turn;
    private final PageHistories histories;
    private final int fullEvery;
    private final int shades;
    private final Map<Integer, PixelState> known = new HashMap<>();
    private final PixelState[] states;
    private int page;

    /** A shade at a level, and what each next shade makes of it, as far as that has been asked. */
    private static final class PixelState {
        final int shade;
        final double level;
        final @Nullable PixelState[] next;

        PixelState(int shade, double level, int shades) {
            this.shade = shade;
            this.level = level;
            this.next = new PixelState[shades];
        }
    }

    /** Starts before the first page. After every {@code fullEvery} pages there is another full refresh; with 0 there is none. */
    public ManyPages(CycleLevels turn, PageHistories histories, int fullEvery) {
        this.turn = turn;
        this.histories = histories;
        this.fullEvery = fullEvery;
        this.shades = turn.plan().shades().size();
        this.states = new PixelState[histories.count()];
        clean();
    }

    /** The same, but the first page is turned from white glass. */
    public static ManyPages fromWhite(CycleLevels turn, PageHistories histories, int fullEvery) {
        ManyPages glass = new ManyPages(turn, histories, fullEvery);
        Arrays.fill(glass.states, glass.state(glass.shades - 1, 1));
        return glass;
    }

    /** How many pages have been turned. */
    public int page() {
        return page;
    }

    /** Turns to the next page, after a full refresh if one is due. */
    public void turn() {
        cleanIfDue();
        byte[] next = histories.shadesOn(++page);
        for (int history = 0; history < states.length; history++) {
            states[history] = after(states[history], next[history]);
        }
    }

    /** Turns pages until so many have been. */
    public ManyPages turnTo(int last) {
        while (page < last) {
            turn();
        }
        return this;
    }

    /** Runs the full refresh that the firmware has between this page and the next, if it has one. */
    public void cleanIfDue() {
        if (fullEvery > 0 && page > 0 && page % fullEvery == 0) {
            clean();
        }
    }

    /** Turns to a white page with no full refresh. Whatever can be seen on that is a ghost. */
    public void turnToBlank() {
        Arrays.setAll(states, history -> after(states[history], shades - 1));
    }

    /** The shade that a history has now. */
    public int shade(int history) {
        return states[history].shade;
    }

    /** The level that a history has now. */
    public double level(int history) {
        return states[history].level;
    }

    /** For each shade, how far apart its pixels are now. */
    public double[] spreads() {
        double[] darkest = new double[shades];
        double[] lightest = new double[shades];
        Arrays.fill(darkest, 1);
        for (PixelState state : states) {
            if (state.level < darkest[state.shade]) {
                darkest[state.shade] = state.level;
            }
            if (state.level > lightest[state.shade]) {
                lightest[state.shade] = state.level;
            }
        }
        return IntStream.range(0, shades)
                .mapToDouble(shade -> Math.max(0, lightest[shade] - darkest[shade]))
                .toArray();
    }

    /** A full refresh draws the coming page in perfect black and white, and the cycle then adds the grays. */
    private void clean() {
        PixelState[] byShade = turn.plan().bases().stream()
                .map(base -> state(base, turn.start(base)))
                .toArray(PixelState[]::new);
        Arrays.setAll(states, history -> byShade[histories.shade(history, page + 1)]);
    }

    private PixelState after(PixelState now, int to) {
        PixelState next = now.next[to];
        if (next == null) {
            next = state(
                    to,
                    turn.plan().draws(to)
                            ? turn.play(0, turn.plan().steps().size(), now.shade, to, now.level)
                            : turn.level(to));
            now.next[to] = next;
        }
        return next;
    }

    private PixelState state(int shade, double level) {
        int step = (int) Math.round(level * STEPS);
        return known.computeIfAbsent(
                step * shades + shade, unused -> new PixelState(shade, (double) step / STEPS, shades));
    }
}
