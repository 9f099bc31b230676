package dev.inklut.device.replay;

import dev.inklut.model.waveform.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Counts the rows that pixels played in pages that were all turned in one way. */
final class RowTally {
    /** How many pixels had each shade, by its key. */
    final Map<Long, Integer> pixelsOfShade = new HashMap<>();

    private final Map<History, Integer> pixelsOfHistory = new HashMap<>();

    /**
     * What some pixels went through.
     *
     * @param rows two bits for each revert and then for each refresh of the page's base
     * @param fromBlackAndWhite whether the page before had no grays, so that the key of {@code from} is only a target
     */
    record History(long from, boolean fromBlackAndWhite, long to, long rows) {
        int row(int step) {
            return (int) ((rows >> (2 * step)) % Row.PIXEL_ROWS);
        }
    }

    RowTally(List<PlayedPage> pages) {
        pages.forEach(this::count);
    }

    private void count(PlayedPage page) {
        PlayedPage previous = page.previous;
        boolean comparable = previous != null && previous.family().equals(page.family());
        boolean blackAndWhite =
                previous != null && !comparable && previous.family().isEmpty();
        List<PlayedRefresh> refreshes = page.steps().subList(0, page.reverts.size() + page.base.size());
        History run = new History(PlayedPage.UNKNOWN, false, PlayedPage.UNKNOWN, 0);
        int length = 0;
        for (int pixel = 0; pixel < page.pixels(); pixel++) {
            long to = page.key(pixel);
            long rows = 0;
            for (int step = 0; step < refreshes.size(); step++) {
                int row = refreshes.get(step).rows()[pixel];
                rows |= (long) Math.max(0, row) << (2 * step);
                to = row < 0 ? PlayedPage.UNKNOWN : to;
            }
            long from = previous != null && (comparable || blackAndWhite) ? previous.key(pixel) : PlayedPage.UNKNOWN;
            if (from != run.from() || to != run.to() || rows != run.rows()) {
                note(run, length);
                run = new History(from, blackAndWhite, to, rows);
                length = 0;
            }
            length++;
        }
        note(run, length);
    }

    private void note(History history, int pixels) {
        if (history.to() != PlayedPage.UNKNOWN) {
            pixelsOfShade.merge(history.to(), pixels, Integer::sum);
            pixelsOfHistory.merge(history, pixels, Integer::sum);
        }
    }

    /** The row that most of the pixels with some histories played in a step; empty if no pixel had such a history. */
    OptionalInt commonestRow(int step, Predicate<History> wanted) {
        long[] pixels = new long[Row.PIXEL_ROWS];
        pixelsOfHistory.forEach((history, count) -> pixels[history.row(step)] += wanted.test(history) ? count : 0);
        return IntStream.range(0, Row.PIXEL_ROWS)
                .filter(row -> pixels[row] > 0)
                .reduce((one, other) -> pixels[other] > pixels[one] ? other : one);
    }
}
