package dev.inklut.model.solve;

import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import java.util.Optional;

/** The row that sets a shade's level, and that no other shade plays. */
record ShadeRow(int step, int row) {
    /** The last such row. Black and white have none where several steps draw, since the grays build on them. */
    static Optional<ShadeRow> of(CyclePlan plan, int shade) {
        if (!plan.isGray(shade) && plan.steps().size() - plan.reverts() > 1) {
            return Optional.empty();
        }
        int from = shade == plan.white() ? 0 : plan.white();
        for (int step = plan.steps().size() - 1; step >= plan.reverts(); step--) {
            CycleStep played = plan.steps().get(step);
            if (played.otp() != null) {
                break;
            }
            if (played.givesOnly(played.row(from, shade), shade)) {
                return Optional.of(new ShadeRow(step, played.row(from, shade)));
            }
            if (played.readsOldShade()) {
                break;
            }
        }
        return Optional.empty();
    }
}
