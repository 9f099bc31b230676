package dev.inklut.device.chart;

import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Window;
import dev.inklut.device.photo.CornerMark;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.sheet.PatternSheet;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.DriveDebt;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.Glass;
import dev.inklut.model.InputException;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.PixelPath;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The refreshes that draw a chart of plain patches. Pixels that play the same rows throughout are one track: the black and
 * the white of the references, the marks and the headings come first, and then each patch. A patch's history and the net
 * drive both follow from the script, so they cannot differ from what is drawn.
 */
final class ChartScript {
    static final int BLACK_TRACK = 0;
    static final int WHITE_TRACK = 1;
    static final int FIRST_PATCH = 2;

    /** The rows that every chip can drive while the others rest. */
    static final int FIRST_ROW = 1;

    static final int SECOND_ROW = 2;

    /** Older refreshes count only by the level that they are predicted to leave. */
    private static final int KEPT_REFRESHES = 8;

    /** Every likely ink is at its end after a strong pulse of this length. */
    private static final double TO_THE_END_MS = 500;

    private final Panel panel;
    private final ChartName name;
    private final PatchGrid grid;
    private final int[] tracks;
    private final List<Step> steps = new ArrayList<>();

    /** One refresh, by a LUT or else by the OTP, with the row of each track. */
    private record Step(
            String what, @Nullable Waveform lut, @Nullable OtpMode otp, List<Integer> rows) {}

    /** Paints the chart. The headings are those of the columns, and then those of the rows. */
    ChartScript(Panel panel, ChartName name, List<String> headings) {
        this.panel = panel;
        this.name = name;
        this.grid = PatchGrid.of(name);
        List<CornerMark> marks = name.marks();
        PatternSheet sheet = new PatternSheet(name.width(), name.height(), 2);
        sheet.paint((x, y) -> marks.stream().anyMatch(mark -> mark.isDark(x, y)) ? BLACK_TRACK : WHITE_TRACK);
        int longest = headings.stream().mapToInt(String::length).max().orElse(1);
        for (int at = 0; at < headings.size(); at++) {
            sheet.label(grid.headings().get(at), headings.get(at).toUpperCase(Locale.ROOT), longest, BLACK_TRACK);
        }
        this.tracks = IntStream.range(0, sheet.shades.length)
                .map(pixel -> sheet.shades[pixel])
                .toArray();
        int period = grid.period();
        grid.references()
                .forEach(cell -> paint(
                        cell.area(),
                        (x, y) -> DitherScale.isWhite(cell.step(), period, x, y) ? WHITE_TRACK : BLACK_TRACK));
        IntStream.range(0, grid.patches().size())
                .forEach(patch -> paint(grid.patches().get(patch), (x, y) -> FIRST_PATCH + patch));
    }

    PatchGrid grid() {
        return grid;
    }

    /** Gives the pixels of an area to other tracks. */
    void paint(Window area, IntBinaryOperator trackAt) {
        for (int y = area.y(); y < area.y() + area.height(); y++) {
            for (int x = area.x(); x < area.x() + area.width(); x++) {
                tracks[y * name.width() + x] = trackAt.applyAsInt(x, y);
            }
        }
    }

    /** Adds a full refresh. It draws the references, and makes each patch black or white. */
    void ground(IntPredicate patchIsWhite) {
        add(
                OtpMode.FULL,
                track -> (track < FIRST_PATCH ? track == WHITE_TRACK : patchIsWhite.test(track - FIRST_PATCH)) ? 3 : 0);
    }

    /** Adds a refresh by the OTP. */
    void add(OtpMode otp, IntUnaryOperator rowOfTrack) {
        OtpMode played = Panels.modeFor(panel, otp) == Mode.FULL ? OtpMode.FULL : otp;
        steps.add(new Step("", null, played, rows(rowOfTrack)));
    }

    /** Adds a refresh by a LUT, as the panel runs it. */
    void add(String what, Waveform lut, IntUnaryOperator rowOfTrack) {
        steps.add(new Step(what, lut, null, rows(rowOfTrack)));
    }

    /** Adds a page turn, with the shade that each patch has and the shade that it gets. The references stay black and white. */
    void turn(String what, Cycle cycle, IntUnaryOperator from, IntUnaryOperator to) {
        CyclePlan plan = cycle.plan();
        for (int at = 0; at < plan.steps().size(); at++) {
            CycleStep step = plan.steps().get(at);
            IntUnaryOperator rowOfTrack = track -> track < FIRST_PATCH
                    ? step.row(track * plan.white(), track * plan.white())
                    : step.row(from.applyAsInt(track - FIRST_PATCH), to.applyAsInt(track - FIRST_PATCH));
            if (step.otp() != null) {
                add(step.otp(), rowOfTrack);
            } else {
                add(what, cycle.lutAt(at).orElseThrow(), rowOfTrack);
            }
        }
    }

    /** The most net drive that is left on any track. */
    private double worstVoltMs() {
        IdentityHashMap<Object, double[]> known = new IdentityHashMap<>();
        double[] nets = new double[FIRST_PATCH + grid.patches().size()];
        for (Step step : steps) {
            double[] ofRow = known.computeIfAbsent(
                    step.lut() != null ? step.lut() : Objects.requireNonNull(step.otp()), unused -> netsOfRows(step));
            Arrays.setAll(nets, track -> nets[track] + ofRow[step.rows().get(track)]);
        }
        return Arrays.stream(nets).map(Math::abs).max().orElseThrow();
    }

    /** Where the OTP has no partial refresh, the driver plays a LUT of its own for it, and that nets drive. */
    private double[] netsOfRows(Step step) {
        IntToDoubleFunction net = row -> 0;
        if (step.lut() != null) {
            net = step.lut()::netVoltMs;
        } else if (step.otp() == OtpMode.PARTIAL) {
            Glass glass = DryRun.of(panel, bench -> {
                bench.play(OtpMode.FULL, pixel -> 3);
                bench.play(OtpMode.PARTIAL, pixel -> pixel % Row.PIXEL_ROWS);
            });
            net = row -> glass.netVoltMs(row, 0);
        }
        return IntStream.range(0, Row.PIXEL_ROWS).mapToDouble(net).toArray();
    }

    /** Ends the script, and gives each patch its history. */
    Experiment finish(List<Patch> patches, InkModel model) {
        restoreReferences();
        List<Patch.History> histories = IntStream.range(0, FIRST_PATCH + patches.size())
                .mapToObj(track -> history(track, model))
                .toList();
        Chart chart = new Chart(
                name,
                IntStream.range(0, patches.size())
                        .mapToObj(patch -> patches.get(patch).with(histories.get(FIRST_PATCH + patch)))
                        .toList());
        double worst = worstVoltMs();
        return new Experiment() {
            @Override
            public Chart chart() {
                return chart;
            }

            @Override
            public double netVoltMs() {
                return worst;
            }

            @Override
            public void draw(Bench bench, DoubleConsumer done) {
                play(bench, done);
            }

            @Override
            public GrayImage predicted() {
                return GrayImage.of(
                        name.width(),
                        name.height(),
                        (x, y) -> histories.get(tracks[y * name.width() + x]).predicted());
            }
        };
    }

    /** Has a debt take over what the script left when it was played earlier. */
    void carryInto(DriveDebt debt) {
        for (Step step : steps) {
            if (step.lut() != null) {
                debt.carry(step.lut(), rowOfPixel(step));
            }
        }
    }

    /**
     * If a LUT under test drives the references, they end wherever it leaves them. A long pulse then takes them back to
     * black and white, and the opposite pulse comes before everything, so that the two net nothing.
     */
    private void restoreReferences() {
        boolean driven = steps.stream()
                .anyMatch(step -> step.lut() != null
                        && !(isStill(step.lut(), step.rows().get(BLACK_TRACK))
                                && isStill(step.lut(), step.rows().get(WHITE_TRACK))));
        if (driven) {
            Stencil stencil = PanelVoltages.stencil(panel).withTrustedRates();
            int frames = (int) Math.ceil(TO_THE_END_MS / stencil.frameMs());
            Waveform push = panel.running(stencil.restingTable(
                    Kind.OVERLAY,
                    List.of(Plan.IDLE, Plan.IDLE.then(Rail.VSH1, frames), Plan.IDLE.then(Rail.VSL, frames))));
            steps.add(
                    0, new Step("references", push, null, rows(track -> track < FIRST_PATCH ? SECOND_ROW - track : 0)));
            add("references", push, track -> track < FIRST_PATCH ? FIRST_ROW + track : 0);
        }
    }

    private static boolean isStill(Waveform lut, int row) {
        return lut.rests(row) || lut.played(row).equals(lut.played(Row.VCOM));
    }

    private Patch.History history(int track, InkModel model) {
        IdentityHashMap<Waveform, Map<Integer, Played>> known = new IdentityHashMap<>();
        Deque<Played> kept = new ArrayDeque<>();
        double start = 1;
        for (Step step : steps) {
            int row = step.rows().get(track);
            Waveform lut = step.lut();
            if (lut == null) {
                double given = Objects.requireNonNull(step.otp()).levelAfter(row, Double.NaN);
                if (!Double.isNaN(given)) {
                    kept.clear();
                    start = given;
                }
                continue;
            }
            Played played = known.computeIfAbsent(lut, unused -> new HashMap<>())
                    .computeIfAbsent(row, unused -> Played.of(lut, row, model));
            if (played.moves()) {
                kept.add(played);
            }
            if (kept.size() > KEPT_REFRESHES) {
                start = kept.remove().response().applyAsDouble(start);
            }
        }
        PixelPath path =
                new PixelPath(List.of(start), kept.stream().map(Played::drive).toList());
        return new Patch.History(path, path.level(model));
    }

    /** A row of a LUT on an ink. */
    private record Played(Drive drive, DoubleUnaryOperator response, boolean moves) {
        static Played of(Waveform lut, int row, InkModel model) {
            Drive drive = Drive.acrossInk(lut, row);
            return new Played(drive, model.response(drive), !isStill(lut, row));
        }
    }

    private void play(Bench bench, DoubleConsumer done) {
        for (int at = 0; at < steps.size(); at++) {
            Step step = steps.get(at);
            done.accept((double) at / steps.size());
            if (step.lut() == null) {
                bench.play(Objects.requireNonNull(step.otp()), rowOfPixel(step));
            } else if (step.lut().frames() > 0) {
                bench.play(step.what(), step.lut(), rowOfPixel(step));
            }
        }
        bench.power(false);
        done.accept(1);
    }

    private IntUnaryOperator rowOfPixel(Step step) {
        int[] rows = step.rows().stream().mapToInt(Integer::intValue).toArray();
        return pixel -> rows[tracks[pixel]];
    }

    private List<Integer> rows(IntUnaryOperator rowOfTrack) {
        return IntStream.range(0, FIRST_PATCH + grid.patches().size())
                .map(rowOfTrack)
                .boxed()
                .toList();
    }

    /**
     * A cycle as a panel runs it.
     *
     * @throws DeviceException where {@link Trial#vet} does
     */
    static Cycle vetted(Trial trial, Panel panel) {
        trial.vet(panel);
        CyclePlan plan = trial.cycle().plan();
        if (plan.leadStep() < plan.reverts()) {
            throw new InputException("a revert draws no page by itself; name its overlay");
        }
        // As overlays, passes all run on warm rails, with no reset between them.
        return trial.cycle().map(lut -> panel.running(plan.isPasses() ? lut.withKind(Kind.OVERLAY) : lut));
    }
}
