package dev.inklut.device.panel;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a probe timed on one panel.
 *
 * @param hz the frame rate of each rate code, with any dummy lines at their power-on number
 * @param overheadMs what BUSY lasts beyond a waveform while the rails are on
 */
public record Measured(Map<Integer, Double> hz, double powerOnMs, double powerOffMs, double overheadMs) {
    public Measured {
        hz = Collections.unmodifiableMap(new TreeMap<>(hz));
    }
}
