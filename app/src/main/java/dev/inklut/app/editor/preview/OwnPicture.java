package dev.inklut.app.editor.preview;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import java.util.List;

/** A picture of the user's. A portrait page is laid on its side on a landscape panel, as an e-reader does, and the other way round. */
public final class OwnPicture implements Picture {
    private final String name;
    private final boolean portrait;
    private final boolean square;
    private final Picture upright;
    private final Picture onItsSide;

    OwnPicture(String name, GrayImage luminance) {
        this.name = name;
        this.portrait = luminance.height() > luminance.width();
        this.square = luminance.height() == luminance.width();
        this.upright = Picture.of(luminance);
        this.onItsSide = Picture.of(GrayImage.of(
                /* width= */ luminance.height(),
                /* height= */ luminance.width(),
                (x, y) -> luminance.at(luminance.width() - 1 - y, x)));
    }

    /** The name of any picture that the editor shows. */
    public static String nameOf(Picture picture) {
        if (picture instanceof OwnPicture own) {
            return own.name;
        }
        return picture instanceof TestPattern pattern ? pattern.id() : "chart";
    }

    /** By how many quarters a panel must be turned clockwise for any picture on it to stand upright. */
    public static int quartersToUpright(Picture picture, Panel panel) {
        return picture instanceof OwnPicture own && own.liesOnItsSide(panel.viewWidth(), panel.viewHeight()) ? 1 : 0;
    }

    private boolean liesOnItsSide(int width, int height) {
        return !square && width != height && portrait != (height > width);
    }

    @Override
    public byte[] shades(int width, int height, List<Double> levels) {
        return (liesOnItsSide(width, height) ? onItsSide : upright).shades(width, height, levels);
    }
}
