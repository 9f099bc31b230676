package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Puts a new plan in the place of one row, though the rows share their timing. */
final class RowSwap {
    private static final int MAX_PULSES = 400;

    private final Waveform waveform;
    private final int row;
    private final Stencil stencil;
    /** The other rows as plans; empty if they do not fit one frame rate, or swing VCOM. */
    private final List<Plan> plans = new ArrayList<>();

    RowSwap(Waveform waveform, int row) {
        this.waveform = waveform;
        this.row = row;
        Controller controller = waveform.controller();
        if (!waveform.played(Row.VCOM).isIdle()) {
            throw new InputException(
                    "this LUT drives VCOM, which moves every row, so one row cannot be solved by itself");
        }
        List<List<Drive.Pulse>> pulses = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(each -> unroll(Drive.ofRails(waveform, each), MAX_PULSES, new ArrayList<>()))
                .toList();
        Optional<Stencil> common = (controller.hasGroupRates() ? RateCodes.trusted(waveform) : Set.of(0))
                .stream()
                        .map(code -> new Stencil(waveform, code))
                        .filter(each -> pulses.stream()
                                .allMatch(list -> list.size() < MAX_PULSES
                                        && list.stream()
                                                .allMatch(pulse -> isWhole(pulse.durationMs() / each.frameMs()))))
                        .min(Comparator.comparingDouble(Stencil::frameMs));
        this.stencil = common.orElseGet(() -> Stencil.like(waveform));
        for (int each = 0; common.isPresent() && each < Row.PIXEL_ROWS; each++) {
            Plan plan = Plan.IDLE;
            int grounded = 0;
            for (Drive.Pulse pulse : pulses.get(each)) {
                Rail rail =
                        waveform.rail(each, pulse.place().group(), pulse.place().phase());
                int frames = (int) Math.round(pulse.durationMs() / stencil.frameMs());
                plan = rail == Rail.VSS ? plan : plan.then(Rail.VSS, grounded).then(rail, frames);
                grounded = rail == Rail.VSS ? grounded + frames : 0;
            }
            plans.add(plan);
        }
    }

    Stencil stencil() {
        return stencil;
    }

    /** Lays all rows out afresh; failing that, grounds the row and plays its plan in groups of its own. */
    Waveform with(Plan plan) {
        Waveform grounded = waveform;
        for (int phase = 0; phase < waveform.controller().groups() * Group.PHASES; phase++) {
            grounded = grounded.withRail(row, phase / Group.PHASES, phase % Group.PHASES, Rail.VSS);
        }
        Waveform rest = grounded;
        Optional<Waveform> afresh = plans.isEmpty()
                ? Optional.empty()
                : stencil.insert(
                        waveform.withRows(Waveform.blank(waveform.controller(), waveform.kind())
                                .rows()),
                        0,
                        among(plans, plan));
        return afresh.or(() -> stencil.insert(rest, 0, among(Collections.nCopies(Row.PIXEL_ROWS, Plan.IDLE), plan)))
                .orElseThrow(() -> new InputException(
                        "the LUT has no blank group left for the row's new pulses; delete one first"));
    }

    private List<Plan> among(List<Plan> others, Plan plan) {
        return IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(each -> each == row ? plan : others.get(each))
                .toList();
    }

    private static boolean isWhole(double frames) {
        return Math.abs(frames - Math.rint(frames)) < 1e-6;
    }

    /** The pulses with their repeats written out; no more repeats once there are {@code most}. */
    static List<Drive.Pulse> unroll(Drive drive, int most, List<Drive.Pulse> into) {
        if (drive instanceof Drive.Loop loop) {
            for (int run = 0; run < loop.runs() && into.size() < most; run++) {
                loop.steps().forEach(step -> unroll(step, most, into));
            }
        } else {
            into.add((Drive.Pulse) drive);
        }
        return into;
    }
}
