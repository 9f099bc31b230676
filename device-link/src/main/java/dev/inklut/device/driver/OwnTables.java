package dev.inklut.device.driver;

import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Collections;
import java.util.List;

/** Plain black-and-white tables of our own design, for glass that has no factory waveform. They are slow, and balanced. */
final class OwnTables {
    /** Enough to cross from black to white at 11 V, by the uncalibrated model. */
    private static final double CROSSING_MS = 500;

    private OwnTables() {}

    /** Flashes, and gives each pixel its new bit whatever it was. Every row nets nothing. */
    static Waveform full(Waveform blank) {
        Plan black = pushes(blank, Rail.VSL, Rail.VSH1, Rail.VSL, Rail.VSH1);
        Plan white = pushes(blank, Rail.VSH1, Rail.VSL, Rail.VSH1, Rail.VSL);
        return stencil(blank).restingTable(Kind.ABSOLUTE, List.of(black, white, black, white));
    }

    /** Drives only the pixels that change. Rows 1 and 2 cancel. */
    static Waveform partial(Waveform blank) {
        return stencil(blank)
                .restingTable(
                        Kind.TRANSITION,
                        List.of(Plan.IDLE, pushes(blank, Rail.VSL), pushes(blank, Rail.VSH1), Plan.IDLE));
    }

    /** One frame on ground, with the registers of another table. */
    static Waveform idle(Waveform like) {
        return stencil(like).table(Kind.TRANSITION, Collections.nCopies(Row.PIXEL_ROWS, Plan.IDLE.then(Rail.VSS, 1)));
    }

    private static Plan pushes(Waveform blank, Rail... rails) {
        // A full refresh has four pushes, and a phase is kept for the frame on ground.
        int most = blank.controller().maxFrames()
                * ((blank.controller().groups() * blank.controller().phases() - 1) / 4);
        Plan plan = Plan.IDLE;
        for (Rail rail : rails) {
            plan = plan.then(rail, (int) Math.min(most, Math.round(CROSSING_MS * blank.hz(0) / 1000)));
        }
        return plan;
    }

    private static Stencil stencil(Waveform blank) {
        return Stencil.at(blank, RateCodes.of(blank, 0));
    }
}
