package dev.inklut.app.solving;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.model.InputException;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A LUT with no pulse yet, to draw on. */
public final class BlankLut {
    /** Most published LUTs count their frames at this rate. */
    private static final double USUAL_HZ = 50;

    /** A rate that is asked for is met if it is within this share. */
    private static final double NEAR = 0.03;

    private BlankLut() {}

    /**
     * One with a panel's voltages.
     *
     * @param hz its frame rate; null for the one nearest to the usual
     * @throws InputException if the chip has no such rate
     */
    public static Waveform of(Panel panel, @Nullable Double hz) {
        Waveform blank = PanelVoltages.stencil(panel)
                .table(Kind.ABSOLUTE, Collections.nCopies(Row.PIXEL_ROWS, Plan.IDLE))
                .withMeasured(Map.of());
        double wanted = Objects.requireNonNullElse(hz, USUAL_HZ);
        List<Waveform> atEachRate = RateCodes.all(panel.controller()).stream()
                .sorted(Comparator.comparing(panel.controller()::isRateInferred))
                .map(code -> RateCodes.at(blank, code))
                .toList();
        Waveform nearest =
                Collections.min(atEachRate, Comparator.comparingDouble(each -> Math.abs(each.hz(0) - wanted)));
        if (hz != null && !(Math.abs(nearest.hz(0) - hz) <= NEAR * hz)) {
            throw new InputException("the " + panel.controller().displayName() + " has no frame rate of "
                    + Figures.hz(hz) + "; the nearest is " + Figures.hz(nearest.hz(0)));
        }
        return nearest;
    }
}
