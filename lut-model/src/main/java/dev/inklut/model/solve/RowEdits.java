package dev.inklut.model.solve;

import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The small edits that change one row of a table, and leave the pulses of the other rows as they are. */
final class RowEdits {
    /** How many of a row's last pulses an edit may take away or fill in at once. */
    private static final int MOST_PHASES = 12;

    private final Waveform table;
    private final int row;
    private final Stencil stencil;
    private final List<Integer> rateCodes;
    private final ToDoubleFunction<Waveform> miss;
    private final double present;
    private final List<Place> running;
    private final List<Waveform> found = new ArrayList<>();

    /**
     * Edits for one purpose.
     *
     * @param miss how far a table is from that purpose, with a sign. Pulses are sized to where it crosses zero
     */
    RowEdits(Waveform table, int row, Stencil stencil, ToDoubleFunction<Waveform> miss) {
        this.table = table;
        this.row = row;
        this.stencil = stencil;
        this.rateCodes = stencil.fineRates().stream().map(Stencil::rateCode).toList();
        this.miss = miss;
        this.present = miss.applyAsDouble(table);
        this.running = PhaseEdits.running(table, row);
    }

    /** Edits near the row's end, where they move its level. */
    List<Waveform> forLevel() {
        List<Place> last = running.subList(Math.max(0, running.size() - MOST_PHASES), running.size());
        inPlace(last);
        Waveform cut = withoutOwnGroup();
        addAfterTheEnd(table, true);
        for (int cuts = 0; cuts <= MOST_PHASES; cuts++) {
            found.add(cut);
            // A new pulse makes up the rest only where a cut has just gone too far.
            if (miss.applyAsDouble(cut) * present < 0) {
                addAfterTheEnd(cut, true);
                break;
            }
            if (cuts == 0 && !cut.equals(table)) {
                addAfterTheEnd(cut, true);
            }
            Waveform before = cut;
            cut = lastDriven(before)
                    .map(place -> PhaseEdits.withRail(before, place, Rail.VSS))
                    .orElse(before);
        }
        return found;
    }

    /** Edits anywhere in the row, and pulses before and after it, which change its net drive. */
    List<Waveform> forBalance() {
        inPlace(running);
        addAfterTheEnd(table, false);
        if (!running.isEmpty()) {
            PhaseEdits.freeAfter(table, running.get(0)).ifPresent(free -> addPulses(table, free, false));
        }
        List<Integer> rows = table.controller().sharesTiming() ? List.of(row) : PhaseEdits.rowsInStep(table, row);
        if (rows.stream().allMatch(each -> GroupEdits.hasRoom(table, each, 0))) {
            Waveform longer = table;
            for (int each : rows) {
                longer = GroupEdits.insert(longer, each, 0);
            }
            Place head = Place.phase(row, 0, 0);
            addPulses(PhaseEdits.withFrames(longer, head, 0), head, false);
        }
        return found;
    }

    private void inPlace(List<Place> places) {
        for (Rail rail : rails()) {
            Waveform filled = table;
            for (int index = places.size() - 1; index >= 0; index--) {
                Place place = places.get(index);
                if (PhaseEdits.rail(table, place) != rail) {
                    found.add(PhaseEdits.withRail(table, place, rail));
                }
                if (PhaseEdits.rail(table, place) == Rail.VSS && rail != Rail.VSS) {
                    filled = PhaseEdits.withRail(filled, place, rail);
                    found.add(filled);
                }
            }
        }
        for (int index = 0; index < places.size(); index++) {
            Place place = places.get(index);
            if (PhaseEdits.rail(table, place) != Rail.VSS && PhaseEdits.isPrivate(table, place)) {
                addSized(
                        frames -> PhaseEdits.withFrames(table, place, frames),
                        table.controller().maxFrames());
            }
            if (index > 0) {
                addMovedEdge(places.get(index - 1), place);
            }
        }
    }

    /** Where only this row changes its rail between two phases, the edge between them can move. */
    private void addMovedEdge(Place first, Place second) {
        int both = PhaseEdits.frames(table, first) + PhaseEdits.frames(table, second);
        boolean sameClock = table.hz(first.group()) == table.hz(second.group())
                && PhaseEdits.framesPlayed(table, first) * PhaseEdits.frames(table, second)
                        == PhaseEdits.framesPlayed(table, second) * PhaseEdits.frames(table, first);
        boolean onlyThisRow = PhaseEdits.rowsInStep(table, row).stream()
                .allMatch(each -> (each == row)
                        == (table.rail(each, first.group(), first.phase())
                                != table.rail(each, second.group(), second.phase())));
        int least = Math.max(0, both - table.controller().maxFrames() - 1);
        if (sameClock && onlyThisRow && both > 2) {
            addSized(
                    frames -> PhaseEdits.withFrames(
                            PhaseEdits.withFrames(table, first, least + frames), second, both - least - frames),
                    Math.min(both - 1, table.controller().maxFrames()) - least);
        }
    }

    /** The table without the row's last group, if that drives nothing else, so that it can be timed anew. */
    private Waveform withoutOwnGroup() {
        int group = lastDriven(table).map(Place::group).orElse(Place.ANY);
        List<Place> phases =
                running.stream().filter(place -> place.group() == group).toList();
        if (phases.isEmpty() || !phases.stream().allMatch(place -> PhaseEdits.isPrivate(table, place))) {
            return table;
        }
        Waveform cleared = table;
        for (Place place : phases) {
            cleared = PhaseEdits.withFrames(PhaseEdits.withRail(cleared, place, Rail.VSS), place, 0);
        }
        return cleared;
    }

    /** A pulse in the first free phase after the row's last, and one in the first group that is free as a whole. */
    private void addAfterTheEnd(Waveform from, boolean atAnyRate) {
        Place end = lastDriven(from).orElse(Place.phase(row, 0, -1));
        List<Place> free = PhaseEdits.phases(from, row).stream()
                .skip((long) end.group() * table.controller().phases() + end.phase() + 1)
                .filter(place -> PhaseEdits.isFree(from, place))
                .toList();
        Stream.concat(
                        free.stream().limit(1),
                        free.stream().filter(place -> isSilent(from, place)).limit(1))
                .distinct()
                .forEach(place -> addPulses(from, place, atAnyRate));
    }

    private void addPulses(Waveform from, Place free, boolean atAnyRate) {
        Set<Integer> codes = new LinkedHashSet<>();
        int own = from.timing(row, free.group()).rateCode();
        if (!isSilent(from, free) || rateCodes.contains(own)) {
            codes.add(own);
        }
        if (isSilent(from, free)) {
            codes.addAll(atAnyRate ? rateCodes : rateCodes.subList(0, 1));
        }
        for (Rail rail : rails().subList(1, rails().size())) {
            for (int code : codes) {
                Waveform pulsed = PhaseEdits.withPulse(from, free, rail, 1, code);
                if (!addSized(
                        frames -> PhaseEdits.withFrames(pulsed, free, frames),
                        from.controller().maxFrames())) {
                    break;
                }
            }
        }
    }

    /** Adds the lengths on both sides of where the miss crosses zero. Returns whether a longer pulse helps at all. */
    private boolean addSized(IntFunction<Waveform> ofFrames, int most) {
        double shortest = miss.applyAsDouble(ofFrames.apply(1));
        double longest = miss.applyAsDouble(ofFrames.apply(most));
        if (shortest * longest > 0 && Math.abs(shortest) <= Math.abs(longest)) {
            found.add(ofFrames.apply(1));
            return false;
        }
        // A level at black or white is never crossed, so there the pulse is as long as it takes to come near.
        double near = shortest * longest > 0 ? Math.abs(longest) + RowSearch.NEAR_ENOUGH : 0;
        int low = 1;
        int high = most;
        while (high - low > 1) {
            int middle = low + Math.min((high - low) / 2, 2 * low);
            if (miss.applyAsDouble(ofFrames.apply(middle)) * Math.signum(shortest) > near) {
                low = middle;
            } else {
                high = middle;
            }
        }
        found.add(ofFrames.apply(low));
        found.add(ofFrames.apply(high));
        return true;
    }

    private boolean isSilent(Waveform of, Place place) {
        return of.timing(row, place.group()).framesPlayed() == 0;
    }

    private Optional<Place> lastDriven(Waveform of) {
        return PhaseEdits.running(of, row).stream()
                .filter(place -> PhaseEdits.rail(of, place) != Rail.VSS)
                .reduce((earlier, later) -> later);
    }

    /** Ground, and then the rails that drive. */
    private List<Rail> rails() {
        return stencil.hasWeakRail() ? List.of(Rail.values()) : List.of(Rail.VSS, Rail.VSH1, Rail.VSL);
    }
}
