package dev.inklut.model.solve;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.GlassVoltages;
import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.JobGuess;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.LastFrame;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves a waveform to another controller with the same pulses, as nearly as its rates, rails and groups allow. */
public final class Converter {
    private static final int MOST_PULSES = 2000;
    private static final int MOST_RATES = 10;
    private static final List<Setting> RAILS = List.of(Setting.VSH1, Setting.VSL, Setting.VSH2);

    private final Prediction source;
    private final Waveform from;
    private final Controller to;
    private final Ensemble ensemble;
    private final double[] nets;

    /** The rate to try before any other; 0 for none. */
    private double firstHz;

    private Converter(Prediction source, Ensemble ensemble, Controller to, double[] nets) {
        this.source = source;
        this.from = source.waveform();
        this.to = to;
        this.ensemble = ensemble;
        this.nets = nets;
    }

    /** Each row keeps its level, to within 0.03, and its balance, to within a frame. An overlay's net drive is left to its revert. */
    public static Conversion convert(Prediction source, Controller to) {
        return convert(source, Ensemble.of(source.model()), to);
    }

    /** The same, with the levels kept as well as they can be on every ink of an ensemble. */
    public static Conversion convert(Prediction source, Ensemble ensemble, Controller to) {
        Waveform from = source.waveform();
        return new Converter(
                        source,
                        ensemble,
                        to,
                        IntStream.range(0, Row.PIXEL_ROWS)
                                .mapToDouble(row ->
                                        from.kind() == Kind.OVERLAY && row > 0 ? Double.NaN : from.netVoltMs(row))
                                .toArray())
                .convert();
    }

    /** A revert, which is to cancel the converted overlay as well as it did the original. */
    public static Conversion revert(Prediction source, Waveform overlay, Waveform converted) {
        return revert(source, Ensemble.of(source.model()), overlay, converted);
    }

    /** The same, on every ink of an ensemble. */
    public static Conversion revert(Prediction source, Ensemble ensemble, Waveform overlay, Waveform converted) {
        Waveform from = source.waveform();
        Converter converter = new Converter(
                source,
                ensemble,
                converted.controller(),
                IntStream.range(0, Row.PIXEL_ROWS)
                        .mapToDouble(row -> {
                            int undone = from.controller().revertRow(row);
                            return from.netVoltMs(row) + overlay.netVoltMs(undone) - converted.netVoltMs(undone);
                        })
                        .toArray());
        // Firmware mostly sets one rate for both.
        converter.firstHz = converted.controller().hasGroupRates() ? 0 : converted.hz(0);
        return converter.convert();
    }

    private Conversion convert() {
        if (from.controller().equals(to)) {
            return new Conversion(Optional.of(from), List.of());
        }
        if (from.controller().isThreeColour()) {
            return Conversion.refused("it is for three-colour glass, whose colours cannot be predicted");
        }
        if (!to.hasRow(Row.VCOM)
                && (from.played(Row.VCOM).uses(Rail.VSH1)
                        || from.played(Row.VCOM).uses(Rail.VSL))) {
            return Conversion.refused("it drives VCOM, and the " + to.displayName() + " has no VCOM row");
        }
        List<List<Column>> rows =
                IntStream.range(0, Row.COUNT).mapToObj(this::pulses).toList();
        if (rows.stream().anyMatch(row -> row.size() >= MOST_PULSES)) {
            return Conversion.refused("a row plays " + MOST_PULSES + " pulses or more, which is too many to follow");
        }
        List<Column> columns = Column.across(rows);
        // Short trims on the weak rail take many phases. Where those run out, each row's last pulse makes up for them.
        List<Column> untrimmed = columns.stream()
                .filter(column -> !column.rails().contains(Rail.VSH2))
                .toList();
        Conversion first = null;
        for (List<Column> kept : Stream.of(columns, untrimmed).distinct().toList()) {
            for (Stencil stencil : stencils(kept)) {
                Conversion tried = at(stencil, kept);
                if (tried.waveform().isPresent()) {
                    return tried;
                }
                first = first == null ? tried : first;
            }
        }
        return requireNonNull(first);
    }

    /** A floating VCOM counts as resting. */
    private List<Column> pulses(int row) {
        return RowSwap.unroll(Drive.ofRails(from, row), MOST_PULSES, new ArrayList<>()).stream()
                .map(pulse -> new Column(
                        List.of(
                                pulse.volts() == 0
                                        ? Rail.VSS
                                        : from.rail(
                                                row,
                                                pulse.place().group(),
                                                pulse.place().phase())),
                        pulse.durationMs()))
                .toList();
    }

    /** The nearest rails at each rate: first the confirmed rates, then those that round the pulses least, and of those the nearest to the original's. */
    private List<Stencil> stencils(List<Column> columns) {
        Waveform blank = Stencil.of(to).blank();
        GlassVoltages glass = GlassVoltages.usual(to);
        for (Setting rail : RAILS) {
            Register register = to.register(rail).orElse(null);
            double volts = from.volts(0, Rail.valueOf(rail.name()));
            blank = register == null || volts == 0 || !to.isDocumented()
                    ? blank
                    : blank.withRegister(
                            rail,
                            register.scale()
                                    .nearest(Math.copySign(Math.min(Math.abs(volts), glass.limit(rail)), volts)));
        }
        Waveform rails = from.planeBits(0) != 0 && to.register(Setting.POLARITY).isPresent()
                ? blank.withRegister(Setting.POLARITY, 0)
                : blank;
        // Where the rate follows from the gate timing, that belongs to the glass.
        Stream<Stencil> all = to.rates().choices().isEmpty()
                ? Stream.of(Stencil.like(rails))
                : to.rates().choices().stream().map(code -> Stencil.at(RateCodes.at(rails, code), code));
        return all.sorted(Comparator.comparing(
                                (Stencil stencil) -> to.hasGroupRates() && to.isRateInferred(stencil.rateCode()))
                        .thenComparing(stencil -> Math.abs(1000 / stencil.frameMs() - firstHz) > 1e-6)
                        .thenComparingLong(stencil -> Math.round(columns.stream()
                                .mapToDouble(
                                        column -> Math.abs(frames(column, stencil) - Math.rint(frames(column, stencil)))
                                                * stencil.frameMs())
                                .sum()))
                        .thenComparingDouble(stencil -> Math.abs(Math.log(stencil.frameMs() * from.hz(0) / 1000))))
                .limit(MOST_RATES)
                .toList();
    }

    /** Weaker rails need longer. */
    private double frames(Column column, Stencil stencil) {
        return column.length()
                / stencil.frameMs()
                * (from.volts(0, Rail.VSH1) - from.volts(0, Rail.VSL))
                / (stencil.volts(Rail.VSH1) - stencil.volts(Rail.VSL));
    }

    private Plan rounded(int row, List<Column> columns, Stencil stencil) {
        Plan plan = Plan.IDLE;
        for (Column column : columns) {
            Rail rail = column.rails().get(row);
            int frames = (int) Math.round(frames(column, stencil));
            int driven = rail != Rail.VSH2 || stencil.hasWeakRail()
                    ? frames
                    : (int) Math.min(
                            frames,
                            Math.round(frames(column, stencil) * from.volts(0, rail) / from.volts(0, Rail.VSH1)));
            plan = plan.then(rail == Rail.VSH2 && !stencil.hasWeakRail() ? Rail.VSH1 : rail, driven)
                    .then(Rail.VSS, frames - driven);
        }
        return plan;
    }

    private Conversion at(Stencil stencil, List<Column> columns) {
        Plan vcom = rounded(Row.VCOM, columns, stencil);
        BiFunction<Integer, Double, RowRefit> refit = (row, net) -> RowRefit.of(
                rounded(row, columns, stencil),
                new RowRefit.Goal(stencil, ensemble, vcom, source.rows().get(row), net));
        List<RowRefit> rows = new ArrayList<>(IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> refit.apply(row, nets[row]))
                .toList());
        if (from.kind() == Kind.TRANSITION && JobGuess.of(from).shades().size() == 2) {
            // Only the sum of these two counts, so either may lead.
            Stream.of(1, 2)
                    .map(free -> {
                        RowRefit leading = refit.apply(free, Double.NaN);
                        RowRefit following = refit.apply(3 - free, nets[1] + nets[2] - leading.netVoltMs());
                        return free == 1 ? List.of(leading, following) : List.of(following, leading);
                    })
                    .min(Comparator.comparingDouble(
                            pair -> Math.max(pair.get(0).error(), pair.get(1).error())))
                    .ifPresent(pair -> Collections.copy(rows.subList(1, 3), pair));
        }
        RowRefit worst = Collections.max(rows, Comparator.comparingDouble(RowRefit::error));
        if (worst.error() > PlanSearch.TOLERANCE) {
            return Conversion.refused("the " + to.displayName() + "'s frames of " + Figures.ms(stencil.frameMs())
                    + " and its rails are too coarse: the level of row " + rows.indexOf(worst) + " would be off by "
                    + Figures.level(worst.error()));
        }
        int lead = rows.stream().mapToInt(row -> row.lead().frames()).max().orElseThrow();
        List<Plan> plans = Stream.concat(
                        rows.stream()
                                .map(row -> row.lead()
                                        .then(Rail.VSS, lead - row.lead().frames())
                                        .then(row.body())),
                        Stream.of(Plan.IDLE.then(Rail.VSS, lead).then(vcom)))
                .toList();
        if (!stencil.hasRowsFor(from.kind(), plans)) {
            return Conversion.refused(stencil.tooFewRows());
        }
        GroupPacking packing = new GroupPacking(stencil);
        if (packing.groups(plans) > to.groups()) {
            return Conversion.refused("its pulses do not fit: they need " + packing.groups(plans) + " groups, and the "
                    + to.displayName() + " has " + to.groups());
        }
        Waveform table = PhaseEdits.endedOnGround(packing.table(from.kind(), plans));
        if (((Chip) to).holdsLastLevel() && !LastFrame.isOnGround(table)) {
            return Conversion.refused(
                    "its pulses leave no phase for the last frame on ground, which the " + to.displayName() + " needs");
        }
        boolean exchanges = from.kind() == Kind.REVERT && from.controller().revertRow(1) != to.revertRow(1);
        return new Conversion(
                Optional.of(
                        exchanges ? table.withRowsFrom(row -> from.controller().revertRow(to.revertRow(row))) : table),
                changes(table, rows, exchanges));
    }

    /** What holds on the likeliest ink only. */
    private List<String> onOtherInks(Waveform table) {
        double shift = 0;
        boolean reordered = false;
        for (InkModel ink : ensemble.inks()) {
            double[] were = new double[Row.PIXEL_ROWS];
            double[] are = new double[Row.PIXEL_ROWS];
            for (int row = 0; row < Row.PIXEL_ROWS; row++) {
                PixelPath path = source.path(row, null);
                were[row] = path.level(ink);
                are[row] = new PixelPath(path.starts(), List.of(Drive.acrossInk(table, row))).level(ink);
                shift = Math.max(shift, Math.abs(are[row] - were[row]));
                for (int other = 0; other < row; other++) {
                    reordered |= Math.abs(were[row] - were[other]) > PlanSearch.TOLERANCE
                            && (were[row] - were[other]) * (are[row] - are[other]) < 0;
                }
            }
        }
        if (shift <= PlanSearch.TOLERANCE) {
            return List.of();
        }
        return List.of("on some inks a level moves by up to " + Figures.level(shift)
                + (reordered ? ", and two grays change places" : ""));
    }

    private List<String> changes(Waveform table, List<RowRefit> rows, boolean exchanges) {
        List<String> changes = new ArrayList<>();
        for (Rail rail : List.of(Rail.VSH1, Rail.VSL, Rail.VSH2)) {
            if (from.playedRows().stream().limit(Row.PIXEL_ROWS).anyMatch(row -> row.uses(rail))
                    && table.volts(0, rail) != from.volts(0, rail)) {
                changes.add(
                        table.volts(0, rail) == 0
                                ? "there is no weak rail, so shorter strong pulses stand in for its pulses"
                                : to.railName(0, rail) + " is " + Figures.volts(table.volts(0, rail))
                                        + ", the nearest to " + Figures.volts(from.volts(0, rail)));
            }
        }
        if (Math.abs(table.hz(0) - from.hz(0)) > 0.05) {
            changes.add("it runs at " + Figures.hz(table.hz(0)) + ", where the original starts at "
                    + Figures.hz(from.hz(0)));
        }
        if (Math.abs(table.durationMs() - from.durationMs()) > 0.05) {
            changes.add("it lasts " + Figures.ms(table.durationMs()) + ", and lasted " + Figures.ms(from.durationMs()));
        }
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            RowRefit refit = rows.get(row);
            if (refit.changed() > refit.lead().frames()) {
                changes.add("row " + row + " ends with another pulse, to keep its level");
            }
            if (refit.lead().frames() > 0) {
                changes.add("row " + row + " starts with "
                        + Figures.count(refit.lead().frames(), "more frame") + ", to keep its DC balance");
            }
        }
        changes.addAll(onOtherInks(table));
        InferredRates.note(RateCodes.trusted(Waveform.blank(to, table.kind())), List.of(table))
                .ifPresent(changes::add);
        if (!LastFrame.isOnGround(table)) {
            changes.add("no phase is left for a last frame on ground");
        }
        if (exchanges) {
            changes.add("rows 1 and 2 change places, as this chip's reverts have them");
        }
        if (table.planeBits(0) != from.planeBits(0)) {
            changes.add("this chip has no polarity bit, so the firmware must invert both planes");
        }
        if (from.isRateAssumed() || from.areVoltagesAssumed()) {
            changes.add("the original's " + (from.isRateAssumed() ? "rate was" : "voltages were")
                    + " assumed, and the result rests on that");
        }
        if (!table.isAssumed(Setting.VCOM)) {
            changes.add(
                    "VCOM is a usual value and not the original's, since it belongs to the glass; set your panel's");
        }
        return changes;
    }
}
