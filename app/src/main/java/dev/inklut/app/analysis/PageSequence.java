package dev.inklut.app.analysis;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Scene;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.ManyPages;
import dev.inklut.model.cycle.PageHistories;
import java.util.List;

/** The pages that a cycle turns on a panel, again and again: the user's pictures, or else changing text. */
public final class PageSequence {
    private final Analysis analysis;
    private final Panel panel;
    private final boolean isText;
    private final PageHistories histories;

    public PageSequence(Analysis analysis, Panel panel, List<Picture> pictures) {
        this.analysis = analysis;
        this.panel = panel;
        this.isText = pictures.isEmpty();
        this.histories = isText
                ? PageHistories.every(analysis.cycle().shades())
                : PageHistories.of(pictures.stream().map(this::shades).toList());
    }

    public PageHistories histories() {
        return histories;
    }

    /** The glass on the likeliest ink, when a white page follows so many others. */
    public GrayImage blankPageAfter(int pages) {
        Cycle cycle = analysis.cycle();
        ManyPages glass = new ManyPages(
                        new CycleLevels(cycle, analysis.profile().model()),
                        histories,
                        cycle.plan().fullEvery())
                .turnTo(pages);
        glass.turnToBlank();
        int width = panel.viewWidth();
        if (!isText) {
            return GrayImage.of(width, panel.viewHeight(), (x, y) -> glass.level(histories.ofPixel(y * width + x)));
        }
        // The text pattern is on white in its upper half.
        byte[] text = TestPattern.TEXT.shades(width, 2 * panel.viewHeight(), analysis.levels());
        PixelClasses classes = PagePlayback.histories(
                new PixelClasses(width, panel.viewHeight(), pixel -> text[pixel]), cycle.shades());
        return GrayImage.of(width, panel.viewHeight(), (x, y) -> glass.level(classes.at(x, y)));
    }

    private byte[] shades(Picture picture) {
        Scene scene = new Scene(panel, analysis.cycle(), analysis.profile().model(), picture);
        byte[] shades = new byte[panel.viewWidth() * panel.viewHeight()];
        for (int pixel = 0; pixel < shades.length; pixel++) {
            shades[pixel] = (byte) scene.shade(pixel);
        }
        return shades;
    }
}
