package dev.inklut.app.editor.replay;

import dev.inklut.app.analysis.EntryLists;
import dev.inklut.app.editor.state.Session;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Gives the LUTs that are open in the editor the cycle that a replay saw them play. */
final class CycleAdoption {
    private CycleAdoption() {}

    /** Adopts it as one step of undo. Returns false, and changes nothing, if the open LUTs are not the ones that it plays. */
    static boolean adopt(Session session, Cycle seen) {
        List<Entry> entries = session.entries.get();
        Map<String, Entry> own = new HashMap<>();
        seen.luts()
                .forEach((name, lut) -> Cycles.findAlike(
                                lut, entries, session.entry().name())
                        .ifPresent(entry -> own.put(name, entry)));
        Entry lead = own.get(seen.plan().lead());
        if (lead == null) {
            return false;
        }
        String label = "Use the cycle that was seen";
        if (own.size() == seen.luts().size()) {
            CyclePlan plan = seen.plan()
                    .renamed(name -> Objects.requireNonNull(own.get(name)).name());
            session.change(label, null, lead.name(), Cycles.playedBy(plan, entries));
            session.view.say("The cycle is now " + plan.describe());
        } else {
            Optional<RowJobs> jobs = RowJobs.in(seen.plan(), seen.plan().lead());
            if (jobs.isEmpty()) {
                return false;
            }
            session.change(
                    label,
                    null,
                    lead.name(),
                    EntryLists.swapped(entries, List.of(lead), List.of(lead.withCycle(jobs.get()))));
            session.view.say("The rows are now " + jobs.get().text() + ". The cycle's other LUTs are not in this file");
        }
        session.select(lead.name());
        return true;
    }
}
