package dev.inklut.device.trial;

import dev.inklut.device.driver.Planes;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.waveform.Kind;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A picture as one waveform will draw it: for each pixel as the user sees it, its row and the level that it starts from. */
public final class Scene {
    /** Half black and half white, so that a transition plays all four of its rows. */
    private static final Picture BANDS = (width, height, levels) -> {
        byte[] shades = new byte[width * height];
        Arrays.fill(shades, width * (height / 2), shades.length, (byte) 1);
        return shades;
    };

    private final Panel panel;
    private final Palette palette;
    private final byte[] shades;
    private final byte[] earlier;
    private final Kind kind;

    /** Lays a picture out for a predicted waveform. */
    public Scene(Panel panel, Prediction prediction, Picture picture) {
        this(panel, Palette.of(prediction), prediction.waveform().kind(), picture);
    }

    /** Lays a picture out for passes. A pixel's row is then the number of its level. */
    public Scene(Panel panel, Passes passes, InkModel model, Picture picture) {
        this(panel, Palette.of(passes, model), Kind.ABSOLUTE, picture);
    }

    Scene(Panel panel, Palette palette, Kind kind, Picture picture) {
        this.panel = panel;
        this.palette = palette;
        this.kind = kind;
        this.shades = picture.shades(panel.viewWidth(), panel.viewHeight(), palette.levels());
        this.earlier = picture.before()
                .orElse(kind == Kind.TRANSITION ? BANDS : TestPattern.WHITE)
                .shades(panel.viewWidth(), panel.viewHeight(), Palette.MONO.levels());
    }

    /** The row that a pixel plays; pixels count line by line. */
    public int row(int pixel) {
        int row = palette.shades().get(shades[pixel]).row();
        return kind == Kind.TRANSITION ? (palette.shades().get(earlier[pixel]).row() & 2) | (row & 1) : row;
    }

    /** Whether a pixel is white in the black-and-white image that is on the glass before the waveform runs. */
    public boolean startsWhite(int pixel) {
        return (kind == Kind.ABSOLUTE || kind == Kind.TRANSITION)
                ? earlier[pixel] == 1
                : palette.shades().get(shades[pixel]).onWhite();
    }

    Planes planes() {
        return pack(this::row);
    }

    Planes base() {
        return pack(pixel -> startsWhite(pixel) ? 3 : 0);
    }

    private Planes pack(IntUnaryOperator rowOf) {
        return pack(panel, rowOf);
    }

    /** Turns rows by pixel as the user sees them into planes. */
    static Planes pack(Panel panel, IntUnaryOperator rowOf) {
        byte[] rows = new byte[panel.width() * panel.height()];
        for (int pixel = 0; pixel < rows.length; pixel++) {
            rows[panel.ramIndex(pixel % panel.viewWidth(), pixel / panel.viewWidth())] = (byte) rowOf.applyAsInt(pixel);
        }
        return new Planes(panel, index -> rows[index]);
    }
}
