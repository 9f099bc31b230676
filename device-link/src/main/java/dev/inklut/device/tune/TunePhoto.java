package dev.inklut.device.tune;

import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.solve.GraySet;
import java.nio.file.Path;
import java.util.List;

/** Reads the grays of a waveform from a photo of its {@link TuneChart}, or refuses the photo with the reason. */
public final class TunePhoto {
    private TunePhoto() {}

    /**
     * What a photo showed.
     *
     * @param levels one for each gray, from the darkest
     * @param notes what they rest on, a sentence each
     */
    public record Seen(List<Double> levels, List<String> notes) {}

    /**
     * Reads a PNG or JPEG file.
     *
     * @param expected the levels that the grays were expected at. Those that make the dithers are taken from here
     * @throws InputException if it is no photo of these tables' chart, or is cropped or glaring
     */
    public static Seen read(Path file, GraySet set, List<Double> expected) {
        return ChartPhoto.read(file, photo -> read(photo, set, expected));
    }

    /** The same, for a picture in linear light. */
    public static Seen read(GrayImage luminance, GraySet set, List<Double> expected) {
        return read(new ChartPhoto(luminance), set, expected);
    }

    private static Seen read(ChartPhoto photo, GraySet set, List<Double> expected) {
        ChartReading reading = TuneStrips.read(photo, set, expected, InkModel.UNCALIBRATED);
        return new Seen(TuneStrips.levels(reading, set, expected), reading.notes());
    }
}
