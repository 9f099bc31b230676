package dev.inklut.device.chart;

import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.panel.Window;
import dev.inklut.device.photo.CornerMark;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Measurement;
import dev.inklut.model.format.Entry;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The calibration chart of a panel: a grid of patches with black and white references among them, between two bands
 * that have a QR code in each corner.
 */
public final class SweepChart implements Picture {
    private static final int VERSION = 1;
    private static final int ALONG = 10;
    private static final int ACROSS = 8;
    private static final int PATCHES_A_PASS = Row.PIXEL_ROWS - 1;
    /** Each patch's start, white or black, and its pulses in ms: H and L on the strong rails, and W on the weak one. */
    private static final List<String> RECIPES = List.of(
            ("W H5,B L5,W H10,B L10,W H15,B L15,W H20,B L20,W H30,B L30,W H40,B L40,W H55,B L55,W H75,B L75,W H100,B L100,W H135,B L135,"
                            + "W H180,B L180,W H260,B L260,W W30,W W60,W W100,W W160,W W250,W W400,W W600,W W900,W H60 L20,B L60 H20,W H120 L30,B L120 H30,W H240 L40,B L240 H40,"
                            + "W H240 L80,B L240 H80,W H30 L15,B L30 H15,W H120 L120,B L120 H120,W H40 L20 H20,B L40 H20 L20,B L80 W100,B L120 W300")
                    .split(",", -1));

    final Panel panel;
    final String name;
    final List<CornerMark> marks;
    final List<Cell> cells = new ArrayList<>();

    private final Stencil stencil;

    /** A square of the grid. A reference has no pulses, and a number of -1. */
    record Cell(Window area, boolean startsWhite, Plan plan, int number) {}

    /**
     * Lays the chart out.
     *
     * @throws InputException if the panel is too small for it
     */
    public SweepChart(Panel panel) {
        this.panel = panel;
        this.stencil = PanelVoltages.stencil(panel);
        int width = panel.viewWidth();
        int height = panel.viewHeight();
        int module = Math.max(2, Math.min(width, height) / 110);
        int band = CornerMark.side(module);
        int along = (Math.max(width, height) - 2 * band) / ALONG;
        int across = Math.min(width, height) / ACROSS;
        if (Math.min(along, across) < 8 || Math.min(width, height) < 2 * band) {
            throw new InputException(panel.id() + " is too small for the chart, which needs 100 x 180 pixels");
        }
        int identity = (panel.controller().id() + " " + width + " " + height).hashCode();
        this.name = VERSION + " " + HexFormat.of().withUpperCase().toHexDigits(identity) + " ";
        this.marks = CornerMark.inCorners(name, width, height, module);
        int patches = 0;
        for (int index = 0; index < ALONG * ACROSS; index++) {
            int far = band + index % ALONG * along;
            int side = index / ALONG * across;
            Window area = width >= height ? new Window(far, side, along, across) : new Window(side, far, across, along);
            int slot = (index % ALONG + 2 * (index / ALONG)) % 5;
            cells.add(slot == 0 || slot == 2 ? new Cell(area, slot == 0, Plan.IDLE, -1) : patch(area, patches++));
        }
    }

    /** The picture's corners, clockwise from the top left. */
    List<ImagePoint> outline() {
        int width = panel.viewWidth();
        int height = panel.viewHeight();
        return List.of(
                new ImagePoint(0, 0),
                new ImagePoint(width, 0),
                new ImagePoint(width, height),
                new ImagePoint(0, height));
    }

    /** How many refreshes draw the chart; as many clean it up. */
    public int passes() {
        return RECIPES.size() / PATCHES_A_PASS;
    }

    /** Draws the chart, and switches the rails off. */
    public void draw(Bench bench) {
        bench.display(this, Mode.FULL, null);
        play(bench, "pass", UnaryOperator.identity());
        bench.power(false);
    }

    /** Cancels the drive of {@link #draw} on every pixel, and leaves the panel white. */
    public void cleanUp(Bench bench) {
        play(bench, "clean-up", plan -> stencil.cancelling(stencil.drive(plan).netVoltMs()));
        bench.display(TestPattern.WHITE, Mode.FULL, null);
    }

    /** The tables that draw the chart, named pass1, pass2 and so on. */
    public List<Entry> waveforms() {
        return IntStream.range(0, passes())
                .mapToObj(pass -> Entry.of("pass" + (pass + 1), table(pass, UnaryOperator.identity())))
                .toList();
    }

    /** A measurements file to fill in, with the middle of each patch, for tables saved under the given name. */
    public String blankMeasurements(String document) {
        return cells.stream()
                .filter(cell -> cell.number() >= 0)
                .map(cell -> document + "#pass" + (cell.number() / PATCHES_A_PASS + 1) + ","
                        + (cell.number() % PATCHES_A_PASS + 1) + "," + (cell.startsWhite() ? 1 : 0) + ",,"
                        + (cell.area().x() + cell.area().width() / 2) + ","
                        + (cell.area().y() + cell.area().height() / 2) + "\n")
                .collect(Collectors.joining("", "waveform,row,start,level,x,y\n", ""));
    }

    /** The chart before any patch is driven. */
    @Override
    public byte[] shades(int width, int height, List<Double> levels) {
        int[] whites = paint(1, cell -> cell.startsWhite() ? 1 : 0);
        byte[] shades = new byte[whites.length];
        for (int pixel = 0; pixel < shades.length; pixel++) {
            boolean inked = whites[pixel] == 0;
            for (CornerMark mark : marks) {
                inked |= mark.isDark(pixel % width, pixel / width);
            }
            shades[pixel] = (byte) (inked ? 0 : levels.size() - 1);
        }
        return shades;
    }

    Measurement measurement(Cell cell, double level) {
        return new Measurement(stencil.drive(cell.plan()), cell.startsWhite() ? 1 : 0, level);
    }

    /** Weak pulses are whole multiples of a strong frame's drive, so that the clean-up can cancel them exactly. */
    private Cell patch(Window area, int number) {
        String[] words = RECIPES.get(number).split(" ", -1);
        Plan plan = Plan.IDLE;
        for (String word : Arrays.asList(words).subList(1, words.length)) {
            // A chip with no weak rail gets a strong pulse of a third of the length.
            boolean standsIn = word.startsWith("W") && !panel.controller().defines(0, Rail.VSH2);
            Rail rail = word.startsWith("H") || standsIn ? Rail.VSH1 : word.startsWith("L") ? Rail.VSL : Rail.VSH2;
            int ms = Integer.parseInt(word.substring(1)) / (standsIn ? 3 : 1);
            long unit = Math.round(stencil.volts(Rail.VSH1) / Math.abs(stencil.volts(rail)));
            plan = plan.then(rail, (int) (unit * Math.max(1, Math.round(ms / stencil.frameMs() / (double) unit))));
        }
        return new Cell(area, words[0].equals("W"), plan, number);
    }

    private Waveform table(int pass, UnaryOperator<Plan> change) {
        Stream<Plan> driven = cells.stream().filter(cell -> row(cell, pass) > 0).map(cell -> change.apply(cell.plan()));
        return stencil.restingTable(
                Kind.OVERLAY, Stream.concat(Stream.of(Plan.IDLE), driven).toList());
    }

    private static int row(Cell cell, int pass) {
        return cell.number() >= 0 && cell.number() / PATCHES_A_PASS == pass ? cell.number() % PATCHES_A_PASS + 1 : 0;
    }

    private void play(Bench bench, String what, UnaryOperator<Plan> change) {
        IntStream.range(0, passes()).forEach(pass -> {
            int[] rows = paint(0, cell -> row(cell, pass));
            Waveform table = table(pass, change);
            if (table.frames() > 0) {
                bench.play(what + " " + (pass + 1) + " of " + passes(), table, pixel -> rows[pixel]);
            }
        });
    }

    private int[] paint(int background, ToIntFunction<Cell> value) {
        int[] pixels = new int[panel.width() * panel.height()];
        Arrays.fill(pixels, background);
        for (Cell cell : cells) {
            for (int y = cell.area().y(); y < cell.area().y() + cell.area().height(); y++) {
                int from = y * panel.viewWidth() + cell.area().x();
                Arrays.fill(pixels, from, from + cell.area().width(), value.applyAsInt(cell));
            }
        }
        return pixels;
    }
}
