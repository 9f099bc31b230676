package dev.inklut.app.editor.preview;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.PagePlayback;
import dev.inklut.app.analysis.PixelClasses;
import dev.inklut.app.analysis.PredictedPicture;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.cycle.CyclePlan;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the class of each pixel of a picture, as some LUT draws it. Working that out is slow, so it is done in the
 * background, and only when an edit has changed more than the levels.
 */
public final class PictureLayout {
    private final Background background;
    private final Consumer<String> faults;
    private final Runnable ready;
    private final boolean withLaterPages;
    private @Nullable Request asked;
    private @Nullable Request done;
    private @Nullable PixelClasses pixels;
    private boolean working;

    /** All that the layout depends on. */
    private record Request(Panel panel, CyclePlan plan, Picture picture, List<Long> levels, int quarters) {
        boolean fits(Request other) {
            return panel.equals(other.panel) && plan.white() == other.plan.white() && quarters == other.quarters;
        }
    }

    /**
     * Starts with nothing laid out.
     *
     * @param withLaterPages whether the classes are those of a {@link PagePlayback}
     * @param ready runs when a new layout has arrived
     */
    public PictureLayout(boolean withLaterPages, Background background, Consumer<String> faults, Runnable ready) {
        this.withLaterPages = withLaterPages;
        this.background = background;
        this.faults = faults;
        this.ready = ready;
    }

    /** The layout, turned clockwise by some quarters. While a new one is being made, the last one serves if it can. */
    public Optional<PixelClasses> of(Analysis analysis, Panel panel, Picture picture, int quarters) {
        boolean dithered = !(picture instanceof TestPattern) || picture == TestPattern.GRADIENT;
        Request request = new Request(
                panel,
                analysis.cycle().plan(),
                picture,
                dithered
                        ? analysis.levels().stream()
                                .map(level -> Math.round(100 * level))
                                .toList()
                        : List.of(),
                quarters);
        if (!working && !request.equals(asked)) {
            start(request, analysis);
        }
        return Optional.ofNullable(pixels).filter(unused -> done != null && done.fits(request));
    }

    private void start(Request request, Analysis analysis) {
        working = true;
        asked = request;
        PixelClasses last = pixels;
        background.run(
                () -> {
                    Panel panel = request.panel();
                    IntUnaryOperator classes = PredictedPicture.classes(analysis, panel, request.picture());
                    PixelClasses page = new PixelClasses(
                            panel.viewWidth(),
                            panel.viewHeight(),
                            withLaterPages ? pixel -> classes.applyAsInt(pixel) / 2 : classes);
                    PixelClasses made = (withLaterPages
                                    ? PagePlayback.histories(
                                            page, request.plan().shades().size())
                                    : page)
                            .turned(request.quarters());
                    boolean asBefore =
                            last != null && last.width == made.width && Arrays.equals(last.numbers, made.numbers);
                    return asBefore ? requireNonNull(last) : made;
                },
                made -> {
                    working = false;
                    done = request;
                    pixels = made;
                    ready.run();
                },
                failure -> {
                    working = false;
                    faults.accept(String.valueOf(failure.getMessage()));
                });
    }
}
