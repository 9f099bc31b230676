package dev.inklut.model.testing;

import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import java.util.List;

/**
 * Inks that the product is not given: three kinds of equations, each fitted to the factory waveforms of the Kobo Nia and to
 * those of the ED047TC2 by themselves.
 */
public final class UnknownInks {
    /** The speeds that solved tables and corrections must cover. */
    public static final List<Double> SPEEDS = List.of(0.7, 1.0, 1.3, 1.6);

    private UnknownInks() {}

    /** Every ink, so many times as fast as it was fitted. Voltage exponents differ, since no data fix them. */
    public static List<Ink> at(double speed) {
        double time = 1 / speed;
        return List.of(
                new InkModel(91, 58, 1, 5.9, 0, 2.02, 2.02).stretched(time),
                new InkModel(110, 80, 1.6, 6, 0, 3.27, 4.32).stretched(time),
                new LaggingInk(new InkModel(91, 62, 1.6, 0, 0, 2.36, 2.46).stretched(time), 5.3 * time, false),
                new LaggingInk(new InkModel(119, 60, 1, 0, 0, 3.03, 2.39).stretched(time), 14.4 * time, true),
                new InkModel(68, 86, 1, 5.2, 0, 2, 3.42, 1.7).stretched(time),
                new InkModel(365, 319, 1.3, 3, 1.51, 1.71, 1.76, 1.7).stretched(time));
    }
}
