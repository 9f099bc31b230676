package dev.inklut.model.capture;

import java.util.List;

/** Hears what a logic analyser recorded. */
interface SignalListener {
    /** More than any analyser has, and as many as a long holds. */
    int MOST_CHANNELS = 64;

    /**
     * Comes first.
     *
     * @param numbers what each channel is numbered in its file
     * @param sampleHz 0 if the file does not say
     */
    void channels(List<String> names, List<Integer> numbers, double sampleHz);

    /** The first levels, and then each change of them. Channel n is bit n. */
    void levels(double seconds, long bits);
}
