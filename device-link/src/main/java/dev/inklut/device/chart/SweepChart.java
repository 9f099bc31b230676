package dev.inklut.device.chart;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.panel.Window;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.DriveDebt;
import dev.inklut.model.calibrate.Measurement;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The chart for calibrating: a patch for each of many single pulses and pairs of pulses, from black and from white. */
public final class SweepChart implements Experiment {
    private static final int PATCHES_A_PASS = Row.PIXEL_ROWS - 1;

    /** Each patch's start, white or black, and its pulses in ms: H and L on the strong rails, and W on the weak one. */
    private static final List<String> RECIPES = List.of(
            ("W H5,B L5,W H10,B L10,W H15,B L15,W H20,B L20,W H30,B L30,W H40,B L40,W H55,B L55,W H75,B L75,W H100,B L100,W H135,B L135,"
                            + "W H180,B L180,W H260,B L260,W W30,W W60,W W100,W W160,W W250,W W400,W W600,W W900,W H60 L20,B L60 H20,W H120 L30,B L120 H30,W H240 L40,B L240 H40,"
                            + "W H240 L80,B L240 H80,W H30 L15,B L30 H15,W H120 L120,B L120 H120,W H40 L20 H20,B L40 H20 L20,B L80 W100,B L120 W300")
                    .split(",", -1));

    private final Panel panel;
    private final Stencil stencil;
    private final List<Plan> plans;
    private final ChartScript script;
    private final Experiment experiment;

    /**
     * Lays the chart out, with its levels predicted on some ink.
     *
     * @throws InputException if the panel is too small for it
     */
    public SweepChart(Panel panel, InkModel model) {
        this.panel = panel;
        this.stencil = PanelVoltages.stencil(panel);
        this.plans = RECIPES.stream().map(this::plan).toList();
        this.script = new ChartScript(panel, ChartName.ofSweep(panel), List.of());
        script.ground(SweepChart::startsWhite);
        IntStream.range(0, passes())
                .forEach(pass -> script.add(
                        "pass " + (pass + 1) + " of " + passes(),
                        table(pass),
                        track -> row(track - ChartScript.FIRST_PATCH, pass)));
        this.experiment = script.finish(
                IntStream.range(0, plans.size())
                        .mapToObj(patch -> Patch.labelled(
                                passName(patch / PATCHES_A_PASS) + " " + Row.name(row(patch, patch / PATCHES_A_PASS))))
                        .toList(),
                model);
    }

    @Override
    public Chart chart() {
        return experiment.chart();
    }

    @Override
    public double netVoltMs() {
        return experiment.netVoltMs();
    }

    @Override
    public void draw(Bench bench, DoubleConsumer done) {
        experiment.draw(bench, done);
    }

    @Override
    public GrayImage predicted() {
        return experiment.predicted();
    }

    /** Has a debt take over what the chart left when it was drawn earlier. */
    public void carryInto(DriveDebt debt) {
        script.carryInto(debt);
    }

    /** How many LUTs draw the chart. */
    public int passes() {
        return RECIPES.size() / PATCHES_A_PASS;
    }

    /** The LUTs that draw the chart, named pass1, pass2 and so on. */
    public List<Entry> waveforms() {
        return IntStream.range(0, passes())
                .mapToObj(pass -> Entry.of(passName(pass), table(pass)))
                .toList();
    }

    /** A measurements file to fill in, with the middle of each patch, for LUTs saved under the given name. */
    public String blankMeasurements(String document) {
        return IntStream.range(0, plans.size())
                .mapToObj(patch -> {
                    Window area = script.grid().patches().get(patch);
                    return document + "#" + passName(patch / PATCHES_A_PASS) + "," + (patch % PATCHES_A_PASS + 1) + ","
                            + (startsWhite(patch) ? 1 : 0) + ",," + (area.x() + area.width() / 2) + ","
                            + (area.y() + area.height() / 2) + "\n";
                })
                .collect(Collectors.joining("", "waveform,row,start,level,x,y\n", ""));
    }

    /**
     * Measures the patches in a photo.
     *
     * @param corners as {@link ChartPhoto#read(Chart, List)} takes them; none to find them by the marks
     * @throws InputException if the photo is blurred, glaring, cropped or not of this chart
     */
    public List<Measurement> measure(Path file, List<ImagePoint> corners) {
        return ChartPhoto.read(file, photo -> {
            if (!corners.isEmpty()) {
                return measurements(photo.read(chart(), corners));
            }
            photo.require(ChartKind.SWEEP);
            return measurements(photo.read(photo.guess(List.of(panel))));
        });
    }

    private List<Measurement> measurements(ChartReading reading) {
        List<PatchReading> patches = reading.requireSound().patches();
        return IntStream.range(0, plans.size())
                .mapToObj(patch -> new Measurement(
                        stencil.drive(plans.get(patch)),
                        startsWhite(patch) ? 1 : 0,
                        patches.get(patch).level()))
                .toList();
    }

    /** Weak pulses are whole multiples of a strong frame's drive, so that they can be paid back exactly. */
    private Plan plan(String recipe) {
        Plan plan = Plan.IDLE;
        for (String word : recipe.substring(2).split(" ", -1)) {
            // A chip with no weak rail gets a strong pulse of a third of the length.
            boolean standsIn = word.startsWith("W") && !panel.controller().defines(0, Rail.VSH2);
            Rail rail =
                    switch (word.charAt(0)) {
                        case 'H' -> Rail.VSH1;
                        case 'L' -> Rail.VSL;
                        default -> standsIn ? Rail.VSH1 : Rail.VSH2;
                    };
            int ms = Integer.parseInt(word.substring(1)) / (standsIn ? 3 : 1);
            long unit = Math.round(stencil.volts(Rail.VSH1) / Math.abs(stencil.volts(rail)));
            plan = plan.then(rail, (int) (unit * Math.max(1, Math.round(ms / stencil.frameMs() / (double) unit))));
        }
        return plan;
    }

    private Waveform table(int pass) {
        return stencil.restingTable(
                Kind.OVERLAY,
                Stream.concat(
                                Stream.of(Plan.IDLE),
                                plans.stream()
                                        .skip((long) pass * PATCHES_A_PASS)
                                        .limit(PATCHES_A_PASS))
                        .toList());
    }

    private static boolean startsWhite(int patch) {
        return RECIPES.get(patch).startsWith("W");
    }

    private static String passName(int pass) {
        return "pass" + (pass + 1);
    }

    private static int row(int patch, int pass) {
        return patch >= 0 && patch / PATCHES_A_PASS == pass ? patch % PATCHES_A_PASS + 1 : 0;
    }
}
