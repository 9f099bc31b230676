package dev.inklut.model.solve;

import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.LastFrame;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds phases in a table, and changes their timing without putting rows out of step. */
final class PhaseEdits {
    /** Ink goes on moving for 5 to 15 ms after its drive. After a rest this long, a gray no longer depends on what comes next. */
    static final double FULL_REST_MS = 30;

    private PhaseEdits() {}

    /** Every phase of a row, in the order of the table. */
    static List<Place> phases(Waveform table, int row) {
        int phases = table.controller().phases();
        return IntStream.range(0, table.controller().groups() * phases)
                .mapToObj(index -> Place.phase(row, index / phases, index % phases))
                .toList();
    }

    /** The phases of a row that play. */
    static List<Place> running(Waveform table, int row) {
        return phases(table, row).stream()
                .filter(place -> framesPlayed(table, place) > 0)
                .toList();
    }

    static long framesPlayed(Waveform table, Place place) {
        return table.framesPlayed(place.row(), place.group(), place.phase());
    }

    static int frames(Waveform table, Place place) {
        return table.timing(place.row(), place.group()).frames().get(place.phase());
    }

    static Rail rail(Waveform table, Place place) {
        return table.rail(place.row(), place.group(), place.phase());
    }

    static Waveform withRail(Waveform table, Place place, Rail rail) {
        return table.withRail(place.row(), place.group(), place.phase(), rail);
    }

    static Waveform withFrames(Waveform table, Place place, int frames) {
        return retimed(table, place, timing -> timing.withFrames(place.phase(), frames));
    }

    /** The rows that play a row's timing, itself among them. Where each has its own, they count only if all are alike. */
    static List<Integer> rowsInStep(Waveform table, int row) {
        Controller chip = table.controller();
        List<Integer> all =
                IntStream.range(0, Row.COUNT).filter(chip::hasRow).boxed().toList();
        boolean inStep = chip.sharesTiming()
                || all.stream()
                        .allMatch(other -> IntStream.range(0, chip.groups())
                                .allMatch(group -> table.timing(other, group).equals(table.timing(row, group))));
        return inStep ? all : List.of(row);
    }

    /** Changes the timing of a group, on every row that is in step with the place's. */
    static Waveform retimed(Waveform table, Place place, UnaryOperator<Timing> change) {
        Waveform changed = table;
        for (int row : table.controller().sharesTiming() ? List.of(place.row()) : rowsInStep(table, place.row())) {
            changed = changed.withTiming(row, place.group(), change);
        }
        return changed;
    }

    /** Whether the other rows in step are on ground in a phase, so that its length does nothing to them. */
    static boolean isPrivate(Waveform table, Place place) {
        return rowsInStep(table, place.row()).stream()
                .allMatch(row -> row == place.row() || table.rail(row, place.group(), place.phase()) == Rail.VSS);
    }

    /** Whether a phase does not play, and could be given a pulse that plays once and does nothing to other rows. */
    static boolean isFree(Waveform table, Place place) {
        Timing timing = table.timing(place.row(), place.group());
        boolean playsOnce = timing.runs() == 1 && timing.pairRuns().get(place.phase() / 2) == 1;
        return timing.framesPlayed() == 0 || (playsOnce && timing.frames().get(place.phase()) == 0);
    }

    /** Puts a pulse into a free phase. If its group did not play, it now plays once, at the rate code given. */
    static Waveform withPulse(Waveform table, Place place, Rail rail, int frames, int rateCode) {
        Waveform changed = table;
        if (table.timing(place.row(), place.group()).framesPlayed() == 0) {
            changed = retimed(table, place, unused -> Timing.of(List.of(0, 0, 0, 0), 1, rateCode));
        }
        for (int row : rowsInStep(table, place.row())) {
            Rail wanted = row == place.row() ? rail : Rail.VSS;
            if (changed.rail(row, place.group(), place.phase()) != wanted) {
                changed = changed.withRail(row, place.group(), place.phase(), wanted);
            }
        }
        return withFrames(changed, place, frames);
    }

    /** The first free phase of a row that comes after a place. */
    static Optional<Place> freeAfter(Waveform table, Place place) {
        return phases(table, place.row()).stream()
                .skip((long) place.group() * table.controller().phases() + place.phase() + 1)
                .filter(each -> isFree(table, each))
                .findFirst();
    }

    /** The table with a last frame on ground, if it needs one and has a phase for it. */
    static Waveform endedOnGround(Waveform table) {
        return endedOnGround(table, 0);
    }

    /** The same, with a rest of about so long, and at least one frame. */
    static Waveform endedOnGround(Waveform table, double restMs) {
        Waveform ended = table;
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            Place last = drivenEnd(ended, row).orElse(null);
            Place free = last == null ? null : freeAfter(ended, last).orElse(null);
            if (last != null && free != null) {
                int frames = framesFor(ended, last.group(), restMs);
                ended = withPulse(
                        ended,
                        free,
                        Rail.VSS,
                        frames,
                        ended.timing(row, last.group()).rateCode());
            }
        }
        return ended;
    }

    /** The table with a full rest at its end, if it has none and has a phase for one. */
    static Waveform rested(Waveform table) {
        List<Place> running = running(table, 0);
        if (running.isEmpty() || rowsInStep(table, 0).size() == 1 || restMs(table) > FULL_REST_MS / 2) {
            return table;
        }
        Place last = running.get(running.size() - 1);
        return freeAfter(table, last)
                .map(free -> withPulse(
                        table,
                        free,
                        Rail.VSS,
                        framesFor(table, last.group(), FULL_REST_MS),
                        table.timing(0, last.group()).rateCode()))
                .orElse(table);
    }

    private static int framesFor(Waveform table, int group, double ms) {
        return (int) Math.max(1, Math.min(table.controller().maxFrames(), Math.round(ms * table.hz(group) / 1000)));
    }

    /** How long the last phase lasts if it is on ground, up to a full rest. */
    static double restMs(Waveform table) {
        return running(table, 0).stream()
                .reduce((earlier, later) -> later)
                .filter(last -> LastFrame.isOnGround(table))
                .map(last -> Math.min(FULL_REST_MS, frames(table, last) * 1000 / table.hz(last.group())))
                .orElse(0.0);
    }

    private static Optional<Place> drivenEnd(Waveform table, int row) {
        return running(table, row).stream()
                .reduce((earlier, later) -> later)
                .filter(last -> rail(table, last) != Rail.VSS);
    }
}
