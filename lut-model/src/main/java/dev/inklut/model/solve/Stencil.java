package dev.inklut.model.solve;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.GlassVoltages;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A controller, its voltages and one frame rate: what turns plans into drives and tables. */
public final class Stencil {

    private final Waveform blank;
    private final RateChoice rate;
    private final double frameMs;
    private final double[] volts = new double[4];

    /** The voltages of a waveform, at a rate code where groups have one. */
    Stencil(Waveform like, int rateCode) {
        this(like, RateChoice.fastestTrusted(like).fixedAt(rateCode));
    }

    private Stencil(Waveform like, RateChoice rate) {
        this(
                like,
                rate,
                like.controller()
                        .register(Setting.VSH2)
                        .filter(register ->
                                register.scale().value(like.code(register)).isPresent())
                        .isPresent());
    }

    private Stencil(Waveform like, RateChoice rate, boolean weakRail) {
        Controller controller = like.controller();
        if (controller.isThreeColour()) {
            throw new InputException(
                    "this LUT is for three-colour glass, which the model of the ink does not describe, so it cannot be solved");
        }
        this.blank = like.withRows(Waveform.blank(controller, like.kind()).rows());
        this.rate = rate;
        this.frameMs = 1000 / (controller.hasGroupRates() ? RateCodes.at(blank, rate.code()) : blank).hz(0);
        Arrays.setAll(volts, code -> code == Rail.VSH2.code() && !weakRail ? 0 : like.volts(0, Rail.ofCode(code)));
    }

    /** The voltages of a waveform at the fastest rate that is {@linkplain RateCodes#trusted trusted}; or at its own, where the firmware sets that in registers. */
    public static Stencil like(Waveform waveform) {
        return new Stencil(waveform, RateChoice.fastestTrusted(waveform));
    }

    /** The voltages and registers of a waveform, at a rate code where groups have one. */
    public static Stencil at(Waveform waveform, int rateCode) {
        return new Stencil(waveform, rateCode);
    }

    /** The usual glass's voltages, at the chip's fastest rate; or at its power-on one, where that follows from the gate timing. */
    public static Stencil of(Controller controller) {
        Waveform usual = Waveform.blank(controller, Kind.ABSOLUTE);
        if (!controller.settingsWithin(controller.usualLength()).isEmpty()) {
            usual = usual.withAssumedSettings().withPanelVoltagesUnset();
        }
        // VCOM and the gates are the panel's, and so are rails whose codes are not known.
        for (Register register : usual.assumed()) {
            Setting setting = register.setting();
            boolean panels = setting.belongsToPanel() || (setting.isVoltage() && !controller.isDocumented());
            usual = panels ? usual : usual.withRegister(setting, register.assumedCode());
        }
        usual = GlassVoltages.usual(controller).replacing(usual);
        return like(controller.register(Setting.FRAME_RATE).isEmpty()
                        ? usual
                        : usual.withRegister(
                                Setting.FRAME_RATE, controller.rates().nearest(1000)))
                .withInferredRates();
    }

    /** The same, with its voltages or its timing changed, as a panel changes them. */
    public Stencil with(UnaryOperator<Waveform> change) {
        Waveform changed = change.apply(blank);
        return new Stencil(changed, rate.trusting(changed));
    }

    /** The same without the rates that are only inferred. */
    public Stencil withTrustedRates() {
        return new Stencil(blank, rate.trustedOnly(), hasWeakRail());
    }

    /** The same with every rate of the chip. */
    Stencil withInferredRates() {
        return new Stencil(blank, rate.inferring(), hasWeakRail());
    }

    RateChoice rate() {
        return rate;
    }

    /** The finest steps that a waveform's firmware is sure to play. */
    static Stencil finest(Waveform waveform) {
        return like(waveform).withoutGuessedRail(waveform);
    }

    /** The same, without the weak rail if a waveform neither sets its voltage nor uses it. */
    Stencil withoutGuessedRail(Waveform waveform) {
        boolean guessed = waveform.isAssumed(Setting.VSH2)
                && waveform.playedRows().stream().noneMatch(row -> row.uses(Rail.VSH2));
        return guessed ? new Stencil(blank, rate, false) : this;
    }

    boolean hasWeakRail() {
        return volts(Rail.VSH2) != 0;
    }

    /** This stencil first, and then those at the other rates that give finer lengths. */
    List<Stencil> fineRates() {
        return Stream.concat(
                        Stream.of(this),
                        rate.finer().stream().map(code -> new Stencil(blank, rate.fixedAt(code), hasWeakRail())))
                .toList();
    }

    /** The frames on a strong rail that bring an ink from the far end to within a margin of its own. */
    int saturating(Ink ink, Rail rail, double margin) {
        double start = rail == Rail.VSL ? 0 : 1;
        int frames = 1;
        while ((frames + 1) * frameMs <= PlanSearch.LONGEST_MS / 2
                && Math.abs(ink.response(drive(Plan.IDLE.then(rail, frames))).applyAsDouble(start) - start)
                        < 1 - margin) {
            frames++;
        }
        return frames;
    }

    /** The table that plays four plans at once, and then a frame on ground. */
    Waveform groundedTable(Kind kind, List<Plan> plans) {
        return PhaseEdits.endedOnGround(table(kind, plans));
    }

    /** The table that plays four plans at once; with a frame on ground after them, on a chip that would hold their last voltage. */
    public Waveform restingTable(Kind kind, List<Plan> plans) {
        return ((Chip) blank.controller()).holdsLastLevel() ? groundedTable(kind, plans) : table(kind, plans);
    }

    /** The drive of one frame on the stronger of the strong rails: what a balance can be off by. */
    double frameVoltMs() {
        return frameMs * Math.max(volts(Rail.VSH1), -volts(Rail.VSL));
    }

    /** A table with these registers that does nothing. */
    Waveform blank() {
        return blank;
    }

    int rateCode() {
        return rate.code();
    }

    /** The length of a frame. */
    public double frameMs() {
        return frameMs;
    }

    /** A rail's voltage. */
    public double volts(Rail rail) {
        return volts[rail.code()];
    }

    /** A plan's voltage over time. */
    public Drive drive(Plan plan) {
        List<Drive> pulses = new ArrayList<>(plan.pushes().size());
        for (Plan.Push push : plan.pushes()) {
            pulses.add(new Drive.Pulse(volts(push.rail()), push.frames() * frameMs, Place.WHOLE));
        }
        return new Drive.Loop(pulses, 1);
    }

    /** The strong pulse that comes nearest to cancelling a net drive. */
    public Plan cancelling(double voltMs) {
        Rail rail = voltMs > 0 ? Rail.VSL : Rail.VSH1;
        return Plan.IDLE.then(rail, (int) Math.round(-voltMs / volts(rail) / frameMs));
    }

    /**
     * The table that plays four plans at once.
     *
     * @throws InputException if they change rails more often than the controller has phases
     */
    public Waveform table(Kind kind, List<Plan> plans) {
        requireRows(kind, plans);
        return insert(blank.withKind(kind), 0, plans)
                .orElseThrow(() -> new InputException(
                        "the " + blank.controller().displayName() + " has too few phases for this waveform"));
    }

    /** Whether the controller has the rows to play each plan. */
    boolean hasRowsFor(Kind kind, List<Plan> plans) {
        IntFunction<Plan> planOf = row -> row < plans.size() ? plans.get(row) : Plan.IDLE;
        return !blank.controller().hasTwoTables()
                || IntStream.of(0, 3)
                        .allMatch(row -> kind == Kind.ABSOLUTE
                                ? planOf.apply(row).equals(planOf.apply(row ^ 2))
                                : planOf.apply(row).pushes().stream().allMatch(push -> push.rail() == Rail.VSS));
    }

    void requireRows(Kind kind, List<Plan> plans) {
        if (!hasRowsFor(kind, plans)) {
            throw new InputException(tooFewRows());
        }
    }

    String tooFewRows() {
        return "the " + blank.controller().displayName()
                + " has only a LUT for white and one for black, which cannot hold this waveform";
    }

    /** A waveform with groups for the plans put in before group {@code at}; empty if it has too few blank ones. */
    Optional<Waveform> insert(Waveform into, int at, List<Plan> plans) {
        TreeSet<Integer> ends = new TreeSet<>();
        for (Plan plan : plans) {
            int end = 0;
            for (Plan.Push push : plan.pushes()) {
                end += push.frames();
                ends.add(end);
            }
        }
        Waveform result = into;
        int phase = 0;
        for (int frame = 0; ends.higher(frame) != null; phase++) {
            int group = at + phase / into.controller().phases();
            int within = phase % into.controller().phases();
            if (group >= into.controller().groups()) {
                return Optional.empty();
            }
            int frames = Math.min(into.controller().maxFrames(), requireNonNull(ends.higher(frame)) - frame);
            for (int row = 0; row < Row.COUNT; row++) {
                if (!into.controller().hasRow(row)) {
                    continue;
                }
                if (within == 0 && (row == 0 || !into.controller().sharesTiming())) {
                    if (!GroupEdits.hasRoom(result, row, group)) {
                        return Optional.empty();
                    }
                    result = GroupEdits.insert(result, row, group);
                }
                result = result.withTiming(
                                row,
                                group,
                                timing -> timing.withFrames(within, frames).withRateCode(rate.code()))
                        .withRail(
                                row,
                                group,
                                within,
                                row < plans.size() ? plans.get(row).railAt(frame) : Rail.VSS);
            }
            frame += frames;
        }
        return Optional.of(result);
    }
}
