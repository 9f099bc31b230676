package dev.inklut.device.trial;

import dev.inklut.device.driver.Planes;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.Prediction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A picture as a cycle will draw it: for each pixel as the user sees it, its shade, and the black or the white that it had before. */
public final class Scene {
    /** Half black and half white, so that a transition plays all four of its rows. */
    private static final Picture BANDS = (width, height, levels) -> {
        byte[] shades = new byte[width * height];
        Arrays.fill(shades, width * (height / 2), shades.length, (byte) 1);
        return shades;
    };

    private final Panel panel;
    private final CyclePlan plan;
    private final Palette palette;
    private final byte[] shades;
    private final byte[] earlier;
    private final boolean isOneTransition;
    private final boolean drawsFirst;

    /** Lays a picture out for a predicted waveform. */
    public Scene(Panel panel, Prediction prediction, Picture picture) {
        this(panel, CycleGuess.of(prediction.waveform(), null, prediction.model()), prediction.model(), picture);
    }

    /** Lays a picture out for passes. A pixel's row is then the number of its level. */
    public Scene(Panel panel, Passes passes, InkModel model, Picture picture) {
        this(panel, passes.cycle(model).plan(), Palette.of(passes, model), picture);
    }

    /** Lays a picture out for a cycle. */
    public Scene(Panel panel, Cycle cycle, InkModel model, Picture picture) {
        this(panel, cycle.plan(), Palette.of(cycle, model), picture);
    }

    Scene(Panel panel, CyclePlan plan, Palette palette, Picture picture) {
        this.panel = panel;
        this.plan = plan;
        this.palette = palette;
        this.isOneTransition = plan.isOneTransition();
        this.drawsFirst = !plan.isGrayPass() && plan.leadStep() >= plan.reverts();
        this.shades = shadesOf(picture);
        this.earlier = picture.before()
                .orElse(isOneTransition ? BANDS : TestPattern.WHITE)
                .shades(panel.viewWidth(), panel.viewHeight(), Palette.MONO.levels());
    }

    /** Readers draw their grays from black. So where the cycle is only assumed, a page with just as many grays is not given one from white. */
    private byte[] shadesOf(Picture picture) {
        List<Double> levels = palette.levels().stream().sorted().toList();
        byte[] all = picture.shades(panel.viewWidth(), panel.viewHeight(), levels);
        List<Integer> fromBlack = IntStream.rangeClosed(0, plan.white())
                .filter(shade -> !plan.isGray(shade) || plan.base(shade) == 0)
                .boxed()
                .toList();
        if (plan.origin() != CycleOrigin.ASSUMED
                || !plan.isGrayPass()
                || fromBlack.size() == levels.size()
                || picture instanceof TestPattern) {
            return all;
        }
        BitSet used = new BitSet();
        for (byte shade : all) {
            used.set(shade);
        }
        if (used.cardinality() == fromBlack.size() && used.get(0) && used.get(plan.white())) {
            List<Integer> ranks = used.stream().boxed().toList();
            for (int pixel = 0; pixel < all.length; pixel++) {
                all[pixel] = fromBlack.get(ranks.indexOf((int) all[pixel])).byteValue();
            }
        }
        return all;
    }

    /** The shade that a pixel gets; pixels count line by line. */
    public int shade(int pixel) {
        return shades[pixel];
    }

    /** The shade that a pixel has on the page before, which is black or white. */
    public int earlierShade(int pixel) {
        return earlier[pixel] * plan.white();
    }

    /** The row that a pixel plays in the LUT that gives the grays. */
    public int row(int pixel) {
        return isOneTransition
                ? plan.steps().get(0).row(earlierShade(pixel), shade(pixel))
                : palette.shades().get(shades[pixel]).row();
    }

    /** Whether a pixel is white in the black-and-white image that is on the glass before that LUT runs. */
    public boolean startsWhite(int pixel) {
        return drawsFirst
                ? earlier[pixel] == 1
                : palette.shades().get(shades[pixel]).onWhite();
    }

    /** The planes with a row for each pixel, given its shade before and its shade now. */
    Planes planes(IntBinaryOperator row) {
        return pack(panel, pixel -> row.applyAsInt(earlierShade(pixel), shade(pixel)));
    }

    /** The page before. */
    Planes earlier() {
        return planes((from, to) -> from == 0 ? 0 : 3);
    }

    /** This page in black and white. */
    Planes base() {
        return planes((from, to) -> palette.shades().get(to).onWhite() ? 3 : 0);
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
