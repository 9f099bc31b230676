package dev.inklut.device.replay;

import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.JobGuess;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The refreshes that drew one page, and those that took its grays back.
 *
 * <p>A pixel's shade on it is known by a key. The key's lowest bits are its target, which is what the first refresh made of it, and the
 * others are the rows that it played in each refresh that added to that.
 */
final class PlayedPage {
    // The targets. After an absolute LUT, a pixel's is FIRST_ROW plus its row.
    static final int BLACK = 0;
    static final int WHITE = 1;
    static final int GRAY = 2;
    static final int FIRST_ROW = 4;
    static final int UNKNOWN = -1;

    private static final int TARGET_BITS = 3;

    /** A key has room for the rows of so many refreshes. */
    private static final int MOST_ADDED = 24;

    /** The refresh that starts the page, and any that only go over it again in black and white. */
    final List<PlayedRefresh> base = new ArrayList<>();

    final List<PlayedRefresh> added = new ArrayList<>();
    final List<PlayedRefresh> reverts = new ArrayList<>();
    final @Nullable PlayedPage previous;
    private final byte[] targets;

    private PlayedPage(PlayedRefresh first, @Nullable PlayedPage previous) {
        this.previous = previous;
        this.targets = targets(first, previous);
        base.add(first);
    }

    /** Sorts refreshes into pages. Those before the first that draws a whole page belong to none. */
    static List<PlayedPage> of(List<PlayedRefresh> refreshes, InkModel ink) {
        List<PlayedPage> pages = new ArrayList<>();
        PlayedPage page = null;
        for (PlayedRefresh refresh : refreshes) {
            if (page == null
                    && refresh.kind() == Kind.ABSOLUTE
                    && addsToThePage(refresh, ink)
                    && refresh.onlyDarkens()) {
                // The trace begins after the page was cleared.
                page = new PlayedPage(PlayedRefresh.clearing(refresh.rows().length), null);
                pages.add(page);
            }
            if (addsToThePage(refresh, ink)) {
                if (page != null) {
                    page.add(refresh);
                }
            } else if (page != null && page.isGoneOverBy(refresh)) {
                page.base.add(refresh);
            } else {
                page = new PlayedPage(refresh, page);
                pages.add(page);
            }
        }
        return pages;
    }

    /** A LUT that looks absolute is a pass if it has a row on ground, and some pixels came out of it much as they went in. */
    private static boolean addsToThePage(PlayedRefresh refresh, InkModel ink) {
        Recording.Table table = refresh.table();
        if (table == null || refresh.kind() != Kind.ABSOLUTE) {
            return refresh.kind() != Kind.TRANSITION;
        }
        Waveform lut = table.waveform();
        return IntStream.range(0, Row.PIXEL_ROWS).anyMatch(lut::rests)
                && refresh.rowsPlayed()
                        .anyMatch(row ->
                                new PixelPath(PixelPath.BLACK_AND_WHITE, List.of(Drive.acrossInk(lut, row))).ghost(ink)
                                        > 0.5);
    }

    private void add(PlayedRefresh refresh) {
        if (refresh.kind() == Kind.REVERT && !added.isEmpty()) {
            reverts.add(refresh);
        } else if (reverts.isEmpty() && added.size() < MOST_ADDED) {
            added.add(refresh);
        }
    }

    /** Whether another LUT draws the same black-and-white page again, as some firmware does to ready the ink for its grays. */
    private boolean isGoneOverBy(PlayedRefresh refresh) {
        return refresh.table() != null
                && refresh.kind() == Kind.TRANSITION
                && added.isEmpty()
                && base.stream().noneMatch(each -> each.name().equals(refresh.name()))
                && Arrays.equals(targets, targets(refresh, this));
    }

    private static byte[] targets(PlayedRefresh refresh, @Nullable PlayedPage previous) {
        int[] ofRow = IntStream.range(0, Row.PIXEL_ROWS)
                .map(row -> target(refresh, row))
                .toArray();
        byte[] targets = new byte[refresh.rows().length];
        for (int pixel = 0; pixel < targets.length; pixel++) {
            int row = refresh.rows()[pixel];
            int target = row < 0 ? UNKNOWN : ofRow[row];
            targets[pixel] = target == UNKNOWN && previous != null ? previous.targets[pixel] : (byte) target;
        }
        return targets;
    }

    /** Unknown for a row in which pixels keep their shade. */
    private static int target(PlayedRefresh refresh, int row) {
        Recording.Table table = refresh.table();
        if (table == null) {
            return row % 2;
        }
        if (refresh.kind() == Kind.ABSOLUTE) {
            return FIRST_ROW + row;
        }
        String to = JobGuess.of(table.waveform()).rows().get(row).to();
        if (to == null) {
            return UNKNOWN;
        }
        return switch (to) {
            case ShadeNames.BLACK -> BLACK;
            case ShadeNames.WHITE -> WHITE;
            default -> GRAY;
        };
    }

    /** The key of a pixel's shade; {@link #UNKNOWN} if a refresh left the pixel out. */
    long key(int pixel) {
        long key = targets[pixel];
        for (int at = 0; at < added.size() && key != UNKNOWN; at++) {
            int row = added.get(at).rows()[pixel];
            key = row < 0 ? UNKNOWN : withAddedRow(key, at, row);
        }
        return key;
    }

    int pixels() {
        return targets.length;
    }

    static int target(long key) {
        return (int) (key % (1 << TARGET_BITS));
    }

    static int addedRow(long key, int at) {
        return (int) ((key >> (TARGET_BITS + 2 * at)) % Row.PIXEL_ROWS);
    }

    static long withAddedRow(long key, int at, int row) {
        return key | ((long) row << (TARGET_BITS + 2 * at));
    }

    /** Pages with the same list here give their shades the same keys. */
    List<String> family() {
        return Stream.concat(base.stream().filter(refresh -> refresh.kind() == Kind.ABSOLUTE), added.stream())
                .map(PlayedRefresh::name)
                .toList();
    }

    /** All of its refreshes, in the order of a page turn. */
    List<PlayedRefresh> steps() {
        return Stream.of(reverts, base, added).flatMap(List::stream).toList();
    }
}
