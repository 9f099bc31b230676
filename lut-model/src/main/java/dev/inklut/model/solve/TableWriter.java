package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.List;

/** Writes a table phase by phase, with all rows in step. A change of rate starts a new group. */
final class TableWriter {
    /** A row that every chip has. */
    private static final int TIMED_ROW = 1;

    private Waveform table;
    private int nextPhase;

    TableWriter(Stencil stencil, Kind kind) {
        this.table = stencil.blank().withKind(kind);
    }

    /** Appends what each row plays, at one rate. Rows that end early go on with ground. */
    void append(Stencil rate, List<Plan> plans) {
        rate.requireRows(table.kind(), plans);
        for (Column column : Column.of(plans)) {
            int most = table.controller().maxFrames();
            for (int left = (int) column.length(); left > 0; left -= most) {
                phase(rate.rateCode(), column.rails(), Math.min(left, most));
            }
        }
    }

    /** The table so far, and a rest on ground of at least one frame. */
    Waveform finish(double restMs) {
        return PhaseEdits.endedOnGround(table, restMs);
    }

    private void phase(int rateCode, List<Rail> rails, int frames) {
        int phases = table.controller().phases();
        while (nextPhase % phases != 0
                && table.timing(TIMED_ROW, nextPhase / phases).rateCode() != rateCode) {
            nextPhase++;
        }
        Place place = Place.phase(TIMED_ROW, nextPhase / phases, nextPhase % phases);
        if (place.group() >= table.controller().groups()) {
            throw new InputException(
                    "the " + table.controller().displayName() + " has too few phases for this waveform");
        }
        table = PhaseEdits.withPulse(table, place, Rail.VSS, frames, rateCode);
        for (int row = 0; row < rails.size(); row++) {
            table = table.withRail(row, place.group(), place.phase(), rails.get(row));
        }
        nextPhase++;
    }
}
