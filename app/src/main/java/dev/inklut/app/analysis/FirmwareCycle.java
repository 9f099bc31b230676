package dev.inklut.app.analysis;

import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the glass goes through from one page to the next: the page before the LUT runs, the LUT, its revert, and the
 * next page. The next page is the same picture, moved, so what is left of this one stands out.
 *
 * <p>A pixel's class here is a pair of those of {@link PredictedPicture}: its class on this page, and on the next.
 */
public final class FirmwareCycle {
    /** How far the next page is moved, in pixels. No test pattern repeats at these. */
    private static final int MOVED_ACROSS = 53;

    private static final int MOVED_DOWN = 23;

    private final Analysis played;
    private final InkModel ink;
    private final Kind kind;
    private final @Nullable Passes passes;
    private final int count;

    /** The parts of the cycle, in their order. */
    public enum Step {
        BEFORE,
        REFRESH,
        REVERT,
        NEXT_PAGE
    }

    /** The cycle that a LUT is a part of, on some ink. */
    public FirmwareCycle(Analysis analysis, InkModel ink) {
        this.played = analysis.played();
        this.ink = ink;
        this.passes = played.passes().orElse(null);
        this.kind = passes == null ? played.waveform().kind() : Kind.ABSOLUTE;
        this.count = PredictedPicture.classCount(played);
    }

    /** Pairs each pixel's class on this page with its class on the next. */
    public static PixelClasses withNextPage(PixelClasses page, int classCount) {
        return new PixelClasses(page.width, page.height, pixel -> {
            int x = (pixel % page.width + MOVED_ACROSS) % page.width;
            int y = (pixel / page.width + MOVED_DOWN) % page.height;
            return page.numbers[pixel] * classCount + page.at(x, y);
        });
    }

    public List<Step> steps() {
        return Arrays.stream(Step.values())
                .filter(step -> step != Step.REVERT || revert() != null)
                .toList();
    }

    /** A word or two for a step. */
    public String name(Step step) {
        return switch (step) {
            case BEFORE -> kind == Kind.OVERLAY ? "B/W page" : "Before";
            case REFRESH -> kind == Kind.TRANSITION || kind == Kind.REVERT ? "Refresh" : "Grays";
            case REVERT -> "Revert";
            case NEXT_PAGE -> "Next page";
        };
    }

    /** What the glass shows at some share of a step. */
    public String describe(Step step, double share) {
        String moment = share < 1 ? Figures.ms(share * durationMs(step)) + " into " : "After ";
        return switch (step) {
            case BEFORE -> kind == Kind.OVERLAY ? "The black-and-white page" : "Before the LUT runs";
            case REFRESH -> moment + played.wholeName();
            case REVERT ->
                moment
                        + (played.partner() == null
                                ? "the revert"
                                : played.partner().name());
            case NEXT_PAGE -> {
                if (drawsNextPage()) {
                    yield moment + "the next page";
                }
                yield keepsUnchangedPixels()
                        ? "Next page, by partial refresh"
                        : "Next page, by full refresh: no revert";
            }
        };
    }

    /** The level of each class, at some share of a step. */
    public double[] levels(Step step, double share) {
        double[] now = new double[count];
        Arrays.setAll(now, this::start);
        if (step != Step.BEFORE) {
            DoubleUnaryOperator[] play = play(step == Step.REFRESH ? share : 1);
            Arrays.setAll(now, each -> play[each / 2].applyAsDouble(now[each]));
        }
        Waveform revert = revert();
        if (revert != null && step.compareTo(Step.REVERT) >= 0) {
            double ms = revert.durationMs() * (step == Step.REVERT ? share : 1);
            Arrays.setAll(
                    now,
                    each -> response(revert, revert.controller().revertRow(each / 2), ms)
                            .applyAsDouble(now[each]));
        }
        return step == Step.NEXT_PAGE ? nextPage(now, share) : byClass(pair -> now[pair / count]);
    }

    /** The level that each class would have at the end of a step, if no page left a trace in the next. */
    public double[] ideal(Step step) {
        if (step == Step.BEFORE) {
            return byClass(pair -> start(pair / count));
        }
        if (!drawsNextPage() && (step != Step.REFRESH || kind == Kind.REVERT)) {
            return byClass(pair -> base(step == Step.NEXT_PAGE ? pair % count : pair / count));
        }
        DoubleUnaryOperator[] play = play(1);
        double[] meant = new double[count];
        Arrays.setAll(meant, each -> switch (kind) {
            case ABSOLUTE -> (play[each / 2].applyAsDouble(0) + play[each / 2].applyAsDouble(1)) / 2;
            case TRANSITION -> start(2 * 3 * (each / 2 % 2));
            case OVERLAY, REVERT -> play[each / 2].applyAsDouble(start(each));
        });
        return byClass(pair -> meant[step == Step.NEXT_PAGE ? pair % count : pair / count]);
    }

    /** How much of this page shows in the next: the widest gap between pixels that are meant to look the same. */
    public double ghosting() {
        double[] levels = levels(Step.NEXT_PAGE, 1);
        double[] ideal = ideal(Step.NEXT_PAGE);
        Map<Double, DoubleSummaryStatistics> alike = IntStream.range(0, levels.length)
                .filter(pair -> isUsed(pair / count) && isUsed(pair % count))
                .boxed()
                .collect(
                        Collectors.groupingBy(pair -> ideal[pair], Collectors.summarizingDouble(pair -> levels[pair])));
        return alike.values().stream()
                .mapToDouble(all -> all.getMax() - all.getMin())
                .max()
                .orElse(0);
    }

    /** The row of a LUT of this cycle that a class plays, on this page or on the next. */
    public int rowIn(Analysis table, int pair, Step step) {
        int slot = pair / count / 2;
        if (step == Step.NEXT_PAGE && drawsNextPage()) {
            slot = nextSlot(pair);
        }
        if (passes != null) {
            return passes.row(table.parts().indexOf(table.entry()), slot);
        }
        return table.waveform().kind() == kind
                ? slot
                : table.waveform().controller().revertRow(slot);
    }

    private double[] nextPage(double[] now, double share) {
        if (drawsNextPage()) {
            DoubleUnaryOperator[] play = play(share);
            return byClass(pair -> play[nextSlot(pair)].applyAsDouble(now[pair / count]));
        }
        // The OTP's waveform is not known. It is taken to be perfect on the pixels that it drives.
        return byClass(pair -> {
            double level = now[pair / count];
            double target = base(pair % count);
            return keepsUnchangedPixels() && target == base(pair / count) ? level : level + share * (target - level);
        });
    }

    /** Whether the LUT draws every page itself. An overlay leaves the black-and-white page to the OTP. */
    private boolean drawsNextPage() {
        return kind == Kind.ABSOLUTE || kind == Kind.TRANSITION;
    }

    private boolean keepsUnchangedPixels() {
        return kind == Kind.REVERT || revert() != null;
    }

    private int nextSlot(int pair) {
        int next = pair % count / 2;
        return kind == Kind.TRANSITION ? 2 * (pair / count / 2 % 2) + next % 2 : next;
    }

    private boolean isUsed(int pixelClass) {
        int row = pixelClass / 2;
        return drawsNextPage() || row == 0 || !played.waveform().played(row).isIdle();
    }

    private double start(int pixelClass) {
        if (passes != null) {
            return pixelClass % 2;
        }
        Prediction.RowResult row = played.prediction().rows().get(pixelClass / 2);
        return (pixelClass % 2 == 0 ? row.first() : row.last()).start();
    }

    /** A class's level in the black-and-white page under an overlay. */
    private double base(int pixelClass) {
        int row = pixelClass / 2;
        return kind == Kind.REVERT && row > 0
                ? Prediction.overlayBase(played.waveform().controller().revertRow(row))
                : start(pixelClass);
    }

    private @Nullable Waveform revert() {
        return kind == Kind.OVERLAY ? played.partnerWaveform() : null;
    }

    private double durationMs(Step step) {
        Waveform revert = revert();
        if (step == Step.REVERT && revert != null) {
            return revert.durationMs();
        }
        return passes == null ? played.waveform().durationMs() : passes.durationMs();
    }

    /** What some share of the LUT does to each row; of passes, to each level. */
    private DoubleUnaryOperator[] play(double share) {
        DoubleUnaryOperator[] all = new DoubleUnaryOperator[count / 2];
        Arrays.fill(all, DoubleUnaryOperator.identity());
        List<Waveform> tables = passes == null ? List.of(played.waveform()) : passes.tables();
        double leftMs = share * durationMs(Step.REFRESH);
        for (int pass = 0; pass < tables.size() && leftMs > 0; pass++) {
            DoubleUnaryOperator[] rows = new DoubleUnaryOperator[Row.PIXEL_ROWS];
            for (int row = 0; row < rows.length; row++) {
                rows[row] = response(tables.get(pass), row, leftMs);
            }
            for (int slot = 0; slot < all.length; slot++) {
                all[slot] = all[slot].andThen(rows[passes == null ? slot : passes.row(pass, slot)]);
            }
            leftMs -= tables.get(pass).durationMs();
        }
        return all;
    }

    private DoubleUnaryOperator response(Waveform table, int row, double ms) {
        Drive drive = Drive.acrossInk(table, row);
        return ms >= table.durationMs() ? ink.response(drive) : ink.responseAt(drive, ms);
    }

    private double[] byClass(IntToDoubleFunction level) {
        return IntStream.range(0, count * count).mapToDouble(level).toArray();
    }
}
