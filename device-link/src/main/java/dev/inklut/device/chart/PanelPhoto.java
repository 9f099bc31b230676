package dev.inklut.device.chart;

import dev.inklut.device.panel.Window;
import dev.inklut.device.photo.Homography;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A photo with the panel's place in it known, so that its light can be asked for by the panel's own pixels. */
final class PanelPhoto {
    /** The share of an area's side that is measured, where that holds a whole period of the dither. */
    private static final double MEASURED_SHARE = 0.85;

    private static final int SAMPLES_A_PIXEL = 2;
    private static final int PLAIN_SAMPLES = 12;

    /** No glass has this contrast, so a picture that does is of the virtual panel. */
    private static final double SCREEN_CONTRAST = 300;

    private static final double LEAST_CONTRAST = 1.5;
    private static final double LEAST_WHITE = 0.02;

    /** Cameras sharpen, which pulls a dither's dots apart and so raises their mean light. This much blur takes that back. */
    private static final double UNSHARPEN = 0.6;

    /** A picture with fewer mid tones than this in its dithers has not been through a lens. */
    private static final double NO_MID_TONES = 0.02;

    /** With fewer than this, the dots have not merged, and the camera has bent their dark and their light each by itself. */
    private static final double MERGED = 0.6;

    private final GrayImage photo;
    private final Homography view;

    /**
     * How the camera has treated the dithers.
     *
     * @param midTones the share of a dark dither's pixels that lie near its own mean, and so have merged
     */
    record Exposure(double black, double white, double midTones) {
        Exposure {
            if (white <= LEAST_CONTRAST * black || white <= LEAST_WHITE) {
                throw new InputException(
                        "the chart's black and white cannot be told apart: the photo is too dark or washed out, or the corners are not the chart's");
            }
        }

        boolean onGlass() {
            return white < SCREEN_CONTRAST * black;
        }

        double unsharpen() {
            return midTones < NO_MID_TONES ? 0 : UNSHARPEN;
        }

        List<String> notes() {
            List<String> notes = new ArrayList<>();
            notes.add(
                    onGlass()
                            ? "the glass is taken to have a contrast of 12:1"
                            : "the picture's black is darker than any glass, so it is read as one of the virtual panel");
            if (midTones < MERGED && (onGlass() || midTones >= NO_MID_TONES)) {
                notes.add(
                        "the dithers' dots are sharp in this photo, so the camera's tone curve may move a level by up to 0.1; take it from further away, until they merge");
            }
            return notes;
        }
    }

    PanelPhoto(GrayImage photo, Homography view) {
        this.photo = photo;
        this.view = view;
    }

    /** Judges the photo by its black, its white, and dithers that are a quarter white. */
    Exposure exposure(double black, double white, List<Window> quarters, int period) {
        double[] values = quarters.stream()
                .flatMapToDouble(area -> values(area, period, 0))
                .toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        double near = (Math.sqrt(white) - Math.sqrt(black)) / 8;
        return new Exposure(
                black,
                white,
                Arrays.stream(values)
                        .map(value -> Math.abs(value - mean) < near ? 1 : 0)
                        .average()
                        .orElse(1));
    }

    /** The mean light of the whole periods of a dither in the middle of an area. */
    double dithered(Window area, int period, double unsharpen) {
        return values(area, period, unsharpen)
                .map(value -> value * value)
                .average()
                .orElseThrow();
    }

    /** The mean light in a part of a plain area, given as shares of its sides. */
    double plain(Window area, double left, double top, double right, double bottom) {
        double sum = 0;
        for (int line = 0; line < PLAIN_SAMPLES; line++) {
            for (int column = 0; column < PLAIN_SAMPLES; column++) {
                ImagePoint spot = inPhoto(
                        area.x() + area.width() * (left + (right - left) * column / (PLAIN_SAMPLES - 1)),
                        area.y() + area.height() * (top + (bottom - top) * line / (PLAIN_SAMPLES - 1)));
                sum += photo.between(spot.x(), spot.y());
            }
        }
        return sum / (PLAIN_SAMPLES * PLAIN_SAMPLES);
    }

    /** Where the middle of an area lies, as shares of the photo's width and height. */
    ImagePoint spot(Window area) {
        ImagePoint spot = inPhoto(area.x() + area.width() / 2.0, area.y() + area.height() / 2.0);
        return new ImagePoint(spot.x() / photo.width(), spot.y() / photo.height());
    }

    /** The roots of the pixels' light. A camera sharpens the values that its files hold, and those are near to the root. */
    private DoubleStream values(Window area, int period, double unsharpen) {
        int wide = wholePeriods(area.width(), period);
        int high = wholePeriods(area.height(), period);
        int columns = wide * SAMPLES_A_PIXEL;
        return IntStream.range(0, columns * high * SAMPLES_A_PIXEL).mapToDouble(index -> {
            int line = index / columns;
            return value(
                    inPhoto(
                            area.x() + (area.width() - wide) / 2.0 + (index % columns + 0.5) / SAMPLES_A_PIXEL,
                            area.y() + (area.height() - high) / 2.0 + (line + 0.5) / SAMPLES_A_PIXEL),
                    unsharpen);
        });
    }

    private double value(ImagePoint spot, double unsharpen) {
        int x = (int) spot.x();
        int y = (int) spot.y();
        double own = Math.sqrt(photo.at(x, y));
        double around = 0;
        for (int down = -1; down <= 1 && unsharpen > 0; down++) {
            for (int across = -1; across <= 1; across++) {
                around += Math.sqrt(photo.at(
                                Math.max(0, Math.min(photo.width() - 1, x + across)),
                                Math.max(0, Math.min(photo.height() - 1, y + down))))
                        / 9;
            }
        }
        return own + unsharpen * (around - own);
    }

    private ImagePoint inPhoto(double x, double y) {
        ImagePoint spot = view.map(new ImagePoint(x, y));
        if (!(spot.x() >= 0 && spot.y() >= 0 && spot.x() < photo.width() && spot.y() < photo.height())) {
            throw new InputException("the photo is cropped: a part of the chart lies outside it");
        }
        return spot;
    }

    private static int wholePeriods(int side, int period) {
        return period * Math.max(1, (int) (MEASURED_SHARE * side / period));
    }
}
