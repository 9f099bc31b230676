package dev.inklut.device.chart;

import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.trial.Bench;
import java.util.function.DoubleConsumer;

/** A chart, and the refreshes that draw it on one panel. */
public interface Experiment {
    /** What it draws. */
    Chart chart();

    /** The most net drive that drawing it leaves on any pixel, until that is paid back. */
    double netVoltMs();

    /** Draws the chart, and switches the rails off. {@code done} hears how far it is, from 0 to 1. */
    void draw(Bench bench, DoubleConsumer done);

    /** The levels that the glass is predicted to show. */
    GrayImage predicted();
}
