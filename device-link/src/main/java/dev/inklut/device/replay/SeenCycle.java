package dev.inklut.device.replay;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.text.Figures;

/**
 * A cycle that pixels were seen to play.
 *
 * @param pages how many pages were turned in this way
 * @param unseenChanges how many changes of shade no pixel went through. Their rows are those of a like change, or else assumed
 * @param shadesLeftOut how many rare shades it lacks, since a cycle has no room for them
 */
public record SeenCycle(Cycle cycle, int pages, int unseenChanges, int shadesLeftOut) {
    /** Such as "otp:partial, then table1; black, dark, light and white; on 5 pages". */
    public String describe() {
        CyclePlan plan = cycle.plan();
        return plan.describe() + "; " + Figures.series(plan.shades(), "and") + "; on " + Figures.count(pages, "page")
                + (shadesLeftOut > 0 ? ", without " + Figures.count(shadesLeftOut, "rarer shade") : "")
                + (plan.fullEvery() > 0 ? ", with a full refresh every " + plan.fullEvery() : "")
                + (unseenChanges > 0
                        ? "; the rows for " + Figures.count(unseenChanges, "change")
                                + " of shade that never came are assumed"
                        : "");
    }
}
