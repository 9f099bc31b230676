package dev.inklut.app.lab;

import dev.inklut.device.chart.CandidatesChart;
import dev.inklut.model.InputException;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A LUT with one of its pulses shorter and longer. */
public final class PulseVariants {
    private static final int SHORTER = 2;

    /** From one variant to the next, the pulse grows by this share of its length. */
    private static final double STEP = 0.15;

    private PulseVariants() {}

    /**
     * The variants by the frames that the pulse lasts in them, with the LUT itself among them.
     *
     * @throws InputException if the place is no phase that plays
     */
    public static SortedMap<Integer, Waveform> of(Waveform lut, Place place) {
        int row = Math.max(0, place.row());
        if (place.group() == Place.ANY
                || place.phase() == Place.ANY
                || lut.framesPlayed(row, place.group(), place.phase()) == 0) {
            throw new InputException("first select the pulse to vary, on the timeline or in the grid");
        }
        int frames = lut.timing(row, place.group()).frames().get(place.phase());
        int step = (int) Math.max(1, Math.round(STEP * frames));
        int first = frames - step * Math.min(SHORTER, (frames - 1) / step);
        SortedMap<Integer, Waveform> variants = new TreeMap<>();
        IntStream.iterate(first, count -> count <= Timing.MAX_FRAMES, count -> count + step)
                .limit(CandidatesChart.MOST)
                .forEach(count -> variants.put(
                        count, lut.withTiming(row, place.group(), timing -> timing.withFrames(place.phase(), count))));
        return variants;
    }
}
