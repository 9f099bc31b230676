package dev.inklut.model.solve;

import dev.inklut.model.ink.Passes;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Grays that keep their order on any ink. All are erased to white, and each then gets all the drive of the next
 * lighter one and one step more. Darkening is the direction that scanners have measured, and the weak rail refines it.
 *
 * <p>The pass that erases has the first four, each balanced by a pulse in front. Every later pass adds three, and has a
 * mirror before the erasing one, which cancels its drive unseen.
 *
 *
 * @param frames how long the erasing pass drives
 * @param mostStepsMs the longest that all the steps together may last
 * @param restMs how long each pass that moves the grays ends on ground
 */
record Staircase(Stencil stencil, int frames, double mostStepsMs, double restMs) {
    /** A level this near to black or white is meant to be that, and is driven all the way. */
    static final double AT_AN_END = 0.015;

    private static final int STEPS_A_PASS = Row.PIXEL_ROWS - 1;

    /** The tables for some levels, in any order. Up to four take one table, with a row for each in that order. */
    Passes build(List<Double> targets, GrayPredictor predictor) {
        List<Integer> chain = IntStream.range(0, targets.size())
                .boxed()
                .sorted(Comparator.comparingDouble(gray -> -targets.get(gray)))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Integer> black = new ArrayList<>();
        while (endsInBlack(chain, targets) && (black.isEmpty() || targets.size() <= Row.PIXEL_ROWS)) {
            black.add(chain.remove(chain.size() - 1));
        }
        int erasedWith = Math.min(chain.size(), Row.PIXEL_ROWS - black.size());
        List<List<StairStep>> steps = steps(chain, erasedWith, targets, predictor);
        if (targets.size() <= Row.PIXEL_ROWS) {
            List<Integer> stepsOfRow = IntStream.range(0, Row.PIXEL_ROWS)
                    .mapToObj(row -> chain.indexOf(targetOf(row, targets.size())) + 1)
                    .toList();
            return new Passes(
                    List.of(erasing(steps.get(0), stepsOfRow)),
                    List.of(IntStream.range(0, targets.size()).boxed().toList()));
        }
        return passes(
                steps,
                IntStream.range(0, targets.size()).mapToObj(chain::indexOf).toList());
    }

    /** How long the pulse lasts that erases the image. */
    double eraseMs() {
        return frames * stencil.frameMs() - leadMs();
    }

    private double leadMs() {
        double erasing = -stencil.volts(Rail.VSL);
        return frames * stencil.frameMs() * erasing / (erasing + stencil.volts(Rail.VSH1));
    }

    private static boolean endsInBlack(List<Integer> chain, List<Double> targets) {
        return !chain.isEmpty() && targets.get(chain.get(chain.size() - 1)) <= AT_AN_END;
    }

    /** The steps of each pass, each chosen in turn for where those before it really end. */
    private List<List<StairStep>> steps(
            List<Integer> chain, int erasedWith, List<Double> targets, GrayPredictor predictor) {
        List<List<StairStep>> passes = new ArrayList<>(List.of(new ArrayList<>()));
        double leftMs = Math.min(mostStepsMs, leadMs() - stencil.frameMs());
        double reached = 1;
        for (int gray : chain) {
            if (passes.get(passes.size() - 1).size() == (passes.size() == 1 ? erasedWith : STEPS_A_PASS)) {
                passes.add(new ArrayList<>());
            }
            double wanted = targets.get(gray);
            StairStep step = StairStep.none(stencil);
            if (wanted < 1 - AT_AN_END && wanted < reached) {
                double aim = Math.max(wanted, AT_AN_END / 2);
                boolean fromRest = passes.get(passes.size() - 1).isEmpty();
                step = StairStep.nearest(
                        stencil,
                        fromRest,
                        leftMs,
                        next -> predictor.level(gray, path(passes, next)) - aim,
                        next -> predictor.risk(gray, path(passes, next)));
            }
            passes.get(passes.size() - 1).add(step);
            leftMs -= step.durationMs();
            reached = wanted;
        }
        return passes;
    }

    /** What a pixel goes through that takes every step so far, and one more. */
    private PixelPath path(List<List<StairStep>> passes, StairStep next) {
        List<Drive> drives = new ArrayList<>();
        for (List<StairStep> pass : passes) {
            List<Drive> pulses = pass.stream().map(StairStep::drive).collect(Collectors.toCollection(ArrayList::new));
            if (drives.size() == passes.size() - 1) {
                pulses.add(next.drive());
            }
            if (drives.isEmpty()) {
                Collections.reverse(pulses);
                double lead = leadMs() - new Drive.Loop(pulses, 1).durationMs();
                pulses.add(0, new Drive.Pulse(stencil.volts(Rail.VSL), eraseMs(), Place.WHOLE));
                pulses.add(0, new Drive.Pulse(stencil.volts(Rail.VSH1), Math.max(0, lead), Place.WHOLE));
            }
            drives.add(new Drive.Loop(pulses, 1));
        }
        return new PixelPath(PixelPath.BLACK_AND_WHITE, drives);
    }

    /**
     * The erasing pass. All rows end together, so a row with fewer steps is still erasing while the others take their first.
     *
     * @param stepsOfRow how many of the steps each row takes; 0 for a row that goes all the way to black
     */
    private Waveform erasing(List<StairStep> steps, List<Integer> stepsOfRow) {
        int headFrames = (int)
                (frames - steps.stream().mapToDouble(StairStep::durationMs).sum() / stencil.frameMs() + 1e-9);
        List<Plan> heads = new ArrayList<>();
        for (int taken : stepsOfRow) {
            double tailVoltMs = IntStream.range(0, steps.size())
                    .mapToDouble(step -> steps.get(step)
                            .rate()
                            .drive(during(steps.get(step), step, taken))
                            .netVoltMs())
                    .sum();
            heads.add(head(taken == 0 ? Rail.VSL : Rail.VSH1, headFrames, tailVoltMs));
        }
        TableWriter writer = new TableWriter(stencil, Kind.ABSOLUTE);
        writer.append(stencil, heads);
        for (int index = steps.size() - 1; index >= 0; index--) {
            int step = index;
            writer.append(
                    steps.get(step).rate(),
                    stepsOfRow.stream()
                            .map(taken -> during(steps.get(step), step, taken))
                            .toList());
        }
        return writer.finish(restMs);
    }

    /** What a row of the erasing pass plays during a step. */
    private Plan during(StairStep step, int index, int stepsTaken) {
        if (index < stepsTaken) {
            return step.plan();
        }
        return Plan.IDLE.then(
                stepsTaken == 0 ? Rail.VSH1 : Rail.VSL, step.plan().frames());
    }

    /** One strong rail and then the other, so that they cancel what follows. A frame on ground halves what can be left. */
    private Plan head(Rail first, int length, double tailVoltMs) {
        return IntStream.rangeClosed(0, 2 * length)
                .mapToObj(choice -> Plan.IDLE
                        .then(Rail.VSS, choice % 2)
                        .then(first, choice / 2)
                        .then(PlanSearch.opposite(first), length - choice / 2 - choice % 2))
                .min(Comparator.comparingDouble(
                        plan -> Math.abs(stencil.drive(plan).netVoltMs() + tailVoltMs)))
                .orElse(Plan.IDLE);
    }

    /** The places are those of the grays in the chain, with -1 for black. */
    private Passes passes(List<List<StairStep>> steps, List<Integer> places) {
        int taken = steps.get(0).size();
        int lastErased = taken - 1;
        Waveform erasing = erasing(
                steps.get(0),
                IntStream.rangeClosed(1, Row.PIXEL_ROWS)
                        .mapToObj(count -> count <= steps.get(0).size() ? count : 0)
                        .toList());
        List<Waveform> tables = new ArrayList<>(List.of(erasing));
        List<List<Integer>> rows = new ArrayList<>(List.of(places.stream()
                .map(place -> place < 0 ? Row.PIXEL_ROWS - 1 : Math.min(place, lastErased))
                .toList()));
        double carriedVoltMs = erasing.netVoltMs(lastErased);
        for (List<StairStep> pass : steps.subList(1, steps.size())) {
            int before = taken;
            List<Integer> played = places.stream()
                    .map(place -> Math.max(0, Math.min(pass.size(), place + 1 - before)))
                    .toList();
            Waveform forward = stepping(pass);
            Waveform mirror = mirror(forward, pass.size(), carriedVoltMs);
            if (mirror.frames() > 0) {
                tables.add(0, mirror);
                rows.add(0, played);
            }
            if (forward.frames() > 0) {
                tables.add(forward);
                rows.add(played);
            }
            carriedVoltMs += forward.netVoltMs(pass.size()) + mirror.netVoltMs(pass.size());
            taken += pass.size();
        }
        return new Passes(tables, rows);
    }

    /** The target that a row of a single table shows. Spare rows repeat the last, or on a chip with two tables the one that they play. */
    private int targetOf(int row, int targets) {
        return stencil.blank().controller().hasTwoTables() && targets == 2 ? row % 2 : Math.min(row, targets - 1);
    }

    /** A later pass: row 0 is idle, and row n takes the first n steps. */
    private Waveform stepping(List<StairStep> steps) {
        TableWriter writer = new TableWriter(stencil, Kind.OVERLAY);
        for (int index = 0; index < steps.size(); index++) {
            List<Plan> plans = new ArrayList<>(Collections.nCopies(index + 1, Plan.IDLE));
            plans.addAll(
                    Collections.nCopies(steps.size() - index, steps.get(index).plan()));
            writer.append(steps.get(index).rate(), plans);
        }
        return writer.finish(restMs);
    }

    /** It also cancels what rounding left in the passes before, so that this does not add up. */
    private Waveform mirror(Waveform forward, int drivenRows, double carriedVoltMs) {
        List<Plan> plans = new ArrayList<>(List.of(Plan.IDLE));
        IntStream.rangeClosed(1, drivenRows)
                .forEach(row -> plans.add(stencil.cancelling(forward.netVoltMs(row) + carriedVoltMs)));
        TableWriter writer = new TableWriter(stencil, Kind.OVERLAY);
        writer.append(stencil, plans);
        return writer.finish(0);
    }
}
