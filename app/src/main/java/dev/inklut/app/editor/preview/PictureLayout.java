package dev.inklut.app.editor.preview;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.FirmwareCycle;
import dev.inklut.app.analysis.PixelClasses;
import dev.inklut.app.analysis.PredictedPicture;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.waveform.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the class of each pixel of a picture, as some LUT draws it. Working that out is slow, so it is done in the
 * background, and only when an edit has changed more than the levels.
 */
public final class PictureLayout {
    private final Background background;
    private final Consumer<String> faults;
    private final Runnable ready;
    private final boolean withNextPage;
    private @Nullable Request asked;
    private @Nullable Request done;
    private @Nullable PixelClasses pixels;
    private boolean working;

    /** All that the layout depends on. */
    private record Request(
            Panel panel, Kind kind, Picture picture, List<List<Object>> shades, int classCount, int quarters) {
        boolean fits(Request other) {
            return panel.equals(other.panel) && classCount == other.classCount && quarters == other.quarters;
        }
    }

    /**
     * Starts with nothing laid out.
     *
     * @param withNextPage whether the classes are those of a {@link FirmwareCycle}
     * @param ready runs when a new layout has arrived
     */
    public PictureLayout(boolean withNextPage, Background background, Consumer<String> faults, Runnable ready) {
        this.withNextPage = withNextPage;
        this.background = background;
        this.faults = faults;
        this.ready = ready;
    }

    /** The layout, turned clockwise by some quarters. While a new one is being made, the last one serves if it can. */
    public Optional<PixelClasses> of(Analysis analysis, Panel panel, Picture picture, int quarters) {
        boolean dithered = !(picture instanceof TestPattern) || picture == TestPattern.GRADIENT;
        Request request = new Request(
                panel,
                analysis.passes().isPresent()
                        ? Kind.ABSOLUTE
                        : analysis.waveform().kind(),
                picture,
                analysis.palette().shades().stream()
                        .map(shade -> List.<Object>of(
                                shade.row(), shade.onWhite(), dithered ? Math.round(100 * shade.level()) : 0L))
                        .toList(),
                PredictedPicture.classCount(analysis),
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
                    PixelClasses page = new PixelClasses(
                            panel.viewWidth(),
                            panel.viewHeight(),
                            PredictedPicture.classes(analysis, panel, request.picture()));
                    PixelClasses made = (withNextPage ? FirmwareCycle.withNextPage(page, request.classCount()) : page)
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
