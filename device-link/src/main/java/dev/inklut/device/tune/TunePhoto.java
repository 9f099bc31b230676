package dev.inklut.device.tune;

import dev.inklut.device.chart.ChartName;
import dev.inklut.device.chart.DitherScale;
import dev.inklut.device.chart.RampLayout;
import dev.inklut.device.panel.Window;
import dev.inklut.device.photo.ChartLocator;
import dev.inklut.device.photo.Homography;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.ImageFiles;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.solve.GraySet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the grays of a waveform from a photo of its {@link TuneChart}, or refuses the photo with the reason. */
public final class TunePhoto {
    /** Photos are thinned out to between this and twice this, along their longer side. */
    private static final int SIDE = 1500;

    /** The share of a patch's side that is measured, where that holds a whole period of the dither. */
    private static final double MEASURED_SHARE = 0.85;

    private static final int SAMPLES_A_PIXEL = 2;

    /** No glass has this contrast, so a picture that does is of the virtual panel. */
    private static final double SCREEN_CONTRAST = 300;

    private static final double LEAST_CONTRAST = 1.5;

    /** A match needs the next dither to differ by at least this share of an even step. Glare takes that away. */
    private static final double LEAST_STEP = 0.15;

    /** Cameras sharpen, which pulls a dither's dots apart and so raises their mean light. This much blur takes that back. */
    private static final double UNSHARPEN = 0.6;

    /** A picture with fewer mid tones than this in its dithers has not been through a lens. */
    private static final double NO_MID_TONES = 0.02;

    /** With fewer than this, the dots have not merged, and the camera has bent their dark and their light each by itself. */
    private static final double MERGED = 0.6;

    private final GrayImage photo;
    private final ChartName name;
    private final RampLayout layout;
    private final Homography view;

    /**
     * What a photo showed.
     *
     * @param levels one for each gray, from the darkest
     * @param notes what they rest on, a sentence each
     */
    public record Seen(List<Double> levels, List<String> notes) {}

    private TunePhoto(GrayImage photo, GraySet set) {
        ChartLocator locator = new ChartLocator(photo);
        String text = locator.chart()
                .orElseThrow(
                        () -> new InputException(
                                "no chart was found: the photo is blurred, or is not of the chart that 'inklut trial --pattern tune' draws"));
        this.name = ChartName.parse(text)
                .orElseThrow(() ->
                        new InputException("this is the chart for calibrating; give it to 'inklut calibrate --photo'"));
        boolean known = Stream.of(name.dark(), name.light())
                .allMatch(gray -> gray == ChartName.BASE || set.grays().contains(gray));
        if (name.tables() != ChartName.checksum(set) || !known) {
            throw new InputException(
                    "the chart in this photo was drawn by another LUT, perhaps the one before the last correction; try this one and take a new photo");
        }
        this.photo = photo;
        this.layout =
                new RampLayout(name.width(), name.height(), name.strips(set).size());
        this.view = locator.locate(name.marks(), "take it again");
    }

    /**
     * Reads a PNG or JPEG file.
     *
     * @param expected the levels that the grays were expected at. Those that make the dithers are taken from here
     * @throws InputException if it is no photo of these tables' chart, or is cropped or glaring
     */
    public static Seen read(Path file, GraySet set, List<Double> expected) {
        GrayImage photo = ImageFiles.luminance(file, SIDE);
        try {
            return read(photo, set, expected);
        } catch (InputException e) {
            throw e.at(file);
        }
    }

    /** The same, for a picture in linear light. */
    public static Seen read(GrayImage luminance, GraySet set, List<Double> expected) {
        return new TunePhoto(luminance, set).read(set, expected);
    }

    private Seen read(GraySet set, List<Double> expected) {
        double black = ofRamps(0).map(Lightness::decode).average().orElseThrow();
        double white =
                ofRamps(RampLayout.STEPS).map(Lightness::decode).average().orElseThrow();
        if (white <= LEAST_CONTRAST * black) {
            throw new InputException(
                    "the chart's black and white cannot be told apart: the photo is too dark or washed out");
        }
        boolean onGlass = white < SCREEN_CONTRAST * black;
        double midTones = midTones();
        double unsharpen = midTones < NO_MID_TONES ? 0 : UNSHARPEN;
        List<Double> matches = IntStream.range(0, layout.strips)
                .mapToObj(strip -> match(strip, unsharpen, white - black))
                .toList();

        List<String> notes = new ArrayList<>();
        notes.add(
                onGlass
                        ? "the glass is taken to have a contrast of 12:1"
                        : "the picture's black is darker than any glass, so it is read as one of the virtual panel");
        if (name.dark() != ChartName.BASE) {
            notes.add(
                    "the darkest and the lightest gray make the dithers, so they are taken as predicted and not measured");
        }

        if (midTones < MERGED && (onGlass || midTones >= NO_MID_TONES)) {
            notes.add(
                    "the dithers' dots are sharp in this photo, so the camera's tone curve may move a level by up to 0.1; take it from further away, until they merge");
        }
        return new Seen(DitherScale.of(onGlass).levels(set, name, matches, expected), notes);
    }

    /** The step at which the ramps are as light as the gray between them. There the camera treats both alike, whatever it does. */
    private double match(int strip, double unsharpen, double range) {
        double[] lighter = new double[RampLayout.STEPS + 1];
        for (int step = 0; step < lighter.length; step++) {
            for (boolean after : List.of(false, true)) {
                lighter[step] += (light(layout.side(layout.dither(after ? strip + 1 : strip, step), !after), unsharpen)
                                - light(layout.side(layout.gray(strip, step), after), unsharpen))
                        / 2;
            }
        }
        int darker = (int)
                Arrays.stream(lighter).filter(difference -> difference < 0).count();
        int next = Math.max(1, Math.min(RampLayout.STEPS, darker));
        double rise = lighter[next] - lighter[next - 1];
        if (rise < LEAST_STEP * range / RampLayout.STEPS) {
            throw new InputException("the dithers beside strip " + TuneChart.letter(strip)
                    + " cannot be told apart: glare lies on the chart, or its whites are burnt out");
        }
        return next - 1 + Math.max(0, Math.min(1, -lighter[next - 1] / rise));
    }

    private double light(Window area, double unsharpen) {
        return values(area, unsharpen).map(Lightness::decode).average().orElseThrow();
    }

    /** The share of a dark dither's pixels that lie near its own mean, and so have merged. */
    private double midTones() {
        double range = ofRamps(RampLayout.STEPS).average().orElseThrow()
                - ofRamps(0).average().orElseThrow();
        double mean = ofRamps(RampLayout.STEPS / 4).average().orElseThrow();
        return ofRamps(RampLayout.STEPS / 4)
                .map(value -> Math.abs(value - mean) < range / 8 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private DoubleStream ofRamps(int step) {
        return IntStream.rangeClosed(0, layout.strips)
                .boxed()
                .flatMapToDouble(ramp -> values(layout.dither(ramp, step), 0));
    }

    /** The photo's pixels in the middle of an area, as its file encodes them. */
    private DoubleStream values(Window area, double unsharpen) {
        int wide = wholePeriods(area.width());
        int high = wholePeriods(area.height());
        int columns = wide * SAMPLES_A_PIXEL;
        return IntStream.range(0, columns * high * SAMPLES_A_PIXEL).mapToDouble(index -> {
            int line = index / columns;
            return value(
                    view.map(new ImagePoint(
                            area.x() + (area.width() - wide) / 2.0 + (index % columns + 0.5) / SAMPLES_A_PIXEL,
                            area.y() + (area.height() - high) / 2.0 + (line + 0.5) / SAMPLES_A_PIXEL)),
                    unsharpen);
        });
    }

    private double value(ImagePoint spot, double unsharpen) {
        if (spot.x() < 0 || spot.y() < 0 || spot.x() >= photo.width() || spot.y() >= photo.height()) {
            throw new InputException("the photo is cropped: a part of the chart lies outside it");
        }
        double x = Math.floor(spot.x()) + 0.5;
        double y = Math.floor(spot.y()) + 0.5;
        double own = Lightness.encode(photo.between(x, y));
        double around = 0;
        for (int down = -1; down <= 1 && unsharpen > 0; down++) {
            for (int across = -1; across <= 1; across++) {
                around += Lightness.encode(photo.between(x + across, y + down)) / 9;
            }
        }
        return own + unsharpen * (around - own);
    }

    private int wholePeriods(int side) {
        return layout.period() * Math.max(1, (int) (MEASURED_SHARE * side / layout.period()));
    }
}
