package dev.inklut.app.analysis;

import dev.inklut.device.trial.Palette;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.ManyPages;
import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.cycle.PageHistories;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One page of a cycle in slow motion, after some pages before it: the glass before the LUT runs, the LUT, its revert, and the next page.
 * Each page is the same picture, moved, so what is left of one stands out in the next.
 *
 * <p>A pixel's class here is its history among {@link PageHistories#every}.
 */
public final class PagePlayback {
    /** How far each page is moved, in pixels. No test pattern repeats at these. */
    private static final int MOVED_ACROSS = 53;

    private static final int MOVED_DOWN = 23;

    private final Analysis analysis;
    private final Cycle cycle;
    private final CyclePlan plan;
    private final InkModel ink;
    private final int page;
    private final CycleLevels turn;
    private final PageHistories histories;

    /** The parts of a page that are shown, in their order. */
    public enum Step {
        BEFORE,
        REFRESH,
        REVERT,
        NEXT_PAGE
    }

    /** The steps of the cycle from {@code first} until before {@code end}, in the turn to a page. */
    private record Span(int page, int first, int end) {}

    /** The cycle that a LUT is a part of, on some ink. The first page is 1, and is turned from white. */
    public PagePlayback(Analysis analysis, InkModel ink, int page) {
        this.analysis = analysis;
        this.cycle = analysis.cycle();
        this.plan = cycle.plan();
        this.ink = ink;
        this.page = page;
        this.turn = new CycleLevels(cycle, ink);
        this.histories = PageHistories.every(cycle.shades());
    }

    /** The history of each pixel, given its shade on the first page. */
    public static PixelClasses histories(PixelClasses first, int shades) {
        int period = PageHistories.every(shades).period();
        return new PixelClasses(first.width, first.height, pixel -> {
            int history = 0;
            for (int later = period - 1; later >= 0; later--) {
                history = history * shades
                        + first.at(
                                (pixel % first.width + later * MOVED_ACROSS) % first.width,
                                (pixel / first.width + later * MOVED_DOWN) % first.height);
            }
            return history;
        });
    }

    public List<Step> steps() {
        return Arrays.stream(Step.values())
                .filter(step -> step != Step.REVERT || (plan.reverts() > 0 && !isLoneRevert()))
                .toList();
    }

    /** A word or two for a step. */
    public String name(Step step) {
        return switch (step) {
            case BEFORE -> plan.isGrayPass() ? "B/W page" : "Before";
            case REFRESH -> plan.isGrayPass() || !plan.readsOldShade() ? "Grays" : "Refresh";
            case REVERT -> "Revert";
            case NEXT_PAGE -> "Next page";
        };
    }

    /** What the glass shows at some share of a step. */
    public String describe(Step step, double share) {
        Span span = span(step);
        String moment = share < 1 ? Figures.ms(share * durationMs(span)) + " into " : "After ";
        OtpMode otp = plan.steps()
                .get(Math.min(span.first(), plan.steps().size() - 1))
                .otp();
        return (page > 1 ? "Page " + page + ": " : "")
                + switch (step) {
                    case BEFORE -> plan.isGrayPass() ? "The black-and-white page" : "Before the LUT runs";
                    case REFRESH -> moment + (analysis.entry().isPass() ? analysis.wholeName() : plan.lead());
                    case REVERT -> moment + plan.steps().get(0).lut();
                    case NEXT_PAGE ->
                        otp == null
                                ? moment + "the next page"
                                : "Next page, by " + otp.name().toLowerCase(Locale.ROOT) + " refresh";
                };
    }

    /** The level of each class, at some share of a step. */
    public double[] levels(Step step, double share) {
        Span span = span(step);
        ManyPages glass = before(span);
        double[] levels = new double[histories.count()];
        Arrays.setAll(
                levels, each -> turn.play(0, span.first(), glass.shade(each), shade(each, span), glass.level(each)));
        double leftMs = share * durationMs(span);
        for (int at = span.first(); at < span.end(); at++) {
            CycleStep played = plan.steps().get(at);
            List<DoubleUnaryOperator> rows = partOf(at, share, leftMs);
            Arrays.setAll(
                    levels,
                    each -> rows.get(played.row(glass.shade(each), shade(each, span)))
                            .applyAsDouble(levels[each]));
            leftMs -= cycle.lutAt(at).map(Waveform::durationMs).orElse(0.0);
        }
        return levels;
    }

    /** The level that each class would have at the end of a step, if no page left a trace in the next. */
    public double[] ideal(Step step) {
        Span span = span(step);
        List<Double> own = Palette.of(cycle, ink).levels();
        boolean isDrawn = span.end() > plan.reverts();
        boolean inBlackAndWhite = isDrawn ? span.end() < plan.steps().size() || isLoneRevert() : span.end() > 0;
        int shown = isDrawn ? span.page() : span.page() - 1;
        return IntStream.range(0, histories.count())
                .map(each -> shown == 0 ? plan.white() : histories.shade(each, shown))
                .mapToDouble(shade -> inBlackAndWhite ? turn.start(plan.base(shade)) : own.get(shade))
                .toArray();
    }

    /** The row of a LUT of this cycle that a class plays, on this page or on the next. */
    public int rowIn(String lut, int history, Step step) {
        int at = plan.stepOf(lut);
        int turned = at < plan.reverts()
                        || (step == Step.NEXT_PAGE && at < span(step).end())
                ? page + 1
                : page;
        return plan.steps()
                .get(at)
                .row(
                        turned == 1 ? plan.white() : histories.shade(history, turned - 1),
                        histories.shade(history, turned));
    }

    private Span span(Step step) {
        int end = plan.steps().size();
        int grays = plan.isGrayPass() ? plan.leadStep() : plan.reverts();
        return switch (step) {
            case BEFORE -> isLoneRevert() ? new Span(page + 1, 0, 0) : new Span(page, grays, grays);
            case REFRESH -> isLoneRevert() ? span(Step.REVERT) : new Span(page, grays, end);
            case REVERT -> new Span(page + 1, 0, plan.reverts());
            case NEXT_PAGE -> new Span(page + 1, plan.reverts(), plan.isGrayPass() ? grays : end);
        };
    }

    private boolean isLoneRevert() {
        return plan.leadStep() < plan.reverts();
    }

    /** A revert belongs to the page that it takes back, so a full refresh that is due comes after it. */
    private ManyPages before(Span span) {
        ManyPages glass = ManyPages.fromWhite(turn, histories, plan.fullEvery()).turnTo(span.page() - 1);
        if (span.page() == page || span.end() > plan.reverts()) {
            glass.cleanIfDue();
        }
        return glass;
    }

    private int shade(int history, Span span) {
        return histories.shade(history, span.page());
    }

    private double durationMs(Span span) {
        return IntStream.range(span.first(), span.end())
                .mapToDouble(at -> cycle.lutAt(at).map(Waveform::durationMs).orElse(0.0))
                .sum();
    }

    /** What each row of a step has done after some time. The OTP's pulses are not known, so its ink moves evenly. */
    private List<DoubleUnaryOperator> partOf(int step, double share, double ms) {
        Waveform lut = cycle.lutAt(step).orElse(null);
        return IntStream.range(0, Row.PIXEL_ROWS)
                .<DoubleUnaryOperator>mapToObj(row -> {
                    if (lut == null || share == 1) {
                        return level -> level + share * (turn.afterRow(step, row, level) - level);
                    }
                    return ink.responseAt(Drive.acrossInk(lut, row), Math.max(0, ms));
                })
                .toList();
    }
}
