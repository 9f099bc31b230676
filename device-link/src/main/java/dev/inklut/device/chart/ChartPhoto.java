package dev.inklut.device.chart;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.photo.ChartLocator;
import dev.inklut.device.photo.Homography;
import dev.inklut.device.photo.ImagePoint;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.ImageFiles;
import dev.inklut.model.InputException;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.ink.InkModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A photo or a scan of any chart, upright and in linear light. It gives the level of each patch, or is refused with the reason. */
public final class ChartPhoto {
    /** The light of white in a photo that was evened out. It leaves room for what is lighter. */
    public static final double EVENED_WHITE = 0.5;

    /** Photos are thinned out to between this and twice this, along their longer side. */
    private static final int SIDE = 1500;

    private final GrayImage photo;
    private final ChartLocator locator;

    /** Looks for the marks of a chart. */
    public ChartPhoto(GrayImage photo) {
        this.photo = photo;
        this.locator = new ChartLocator(photo);
    }

    /** A PNG or JPEG file as it is measured. */
    public static GrayImage load(Path file) {
        return ImageFiles.luminance(file, SIDE);
    }

    /** The photo itself. */
    public GrayImage image() {
        return photo;
    }

    /** Does something with the photo in a file, and puts the file's name in front of any complaint. */
    public static <T> T read(Path file, Function<ChartPhoto, T> reader) {
        GrayImage photo = load(file);
        try {
            return reader.apply(new ChartPhoto(photo));
        } catch (InputException e) {
            throw e.at(file);
        }
    }

    /**
     * What the marks say. A sweep must be that of one of some panels.
     *
     * @throws InputException if there are none, or they name no chart that is known
     */
    public ChartName name(List<Panel> panels) {
        return ChartName.parse(text(), panels)
                .orElseThrow(() -> new InputException(
                        kind() == ChartKind.SWEEP
                                ? "this is the chart of another panel"
                                        + (panels.size() == 1
                                                ? " than " + panels.get(0).id()
                                                : "; name it with --panel")
                                : "the marks of this chart cannot be understood"));
    }

    /**
     * Checks that it shows one kind of chart.
     *
     * @throws InputException with the command that reads it, if it does not
     */
    public void require(ChartKind wanted) {
        if (kind() != wanted) {
            String command =
                    switch (kind()) {
                        case SWEEP -> "calibrate --photo";
                        case TUNE -> "tune --photo";
                        default -> "measure";
                    };
            throw new InputException("this is " + kind().describe() + "; give it to 'inklut " + command + "'");
        }
    }

    /** The chart, as far as its photo tells. Only a sweep's patches then have their histories. */
    public Chart guess(List<Panel> panels) {
        ChartName name = name(panels);
        return switch (name.kind()) {
            case SWEEP ->
                new SweepChart(
                                panels.stream()
                                        .filter(panel ->
                                                ChartName.ofSweep(panel).equals(name))
                                        .findFirst()
                                        .orElseThrow(),
                                InkModel.UNCALIBRATED)
                        .chart();
            case TUNE ->
                new Chart(
                        name,
                        IntStream.range(0, RampGauge.countStrips(new PanelPhoto(photo, view(name)), name))
                                .mapToObj(strip -> Patch.labelled("strip " + RampLayout.letter(strip)))
                                .toList());
            case CHANGES -> new Chart(name, ChangesChart.patches(usualShades(name.first())));
            case HOLD -> new Chart(name, HoldChart.patches(usualShades(name.first() / 2 + 1), name.second()));
            case CANDIDATES ->
                new Chart(
                        name,
                        CandidatesChart.patches(Collections.nCopies(name.second(), ""), usualShades(name.first())));
        };
    }

    /** Where a chart lies in the photo. */
    public Homography view(ChartName name) {
        return locator.locate(
                name.marks(),
                name.kind() == ChartKind.SWEEP ? "take it again, or give the four corners" : "take it again");
    }

    /** Reads a chart that is found by its marks. */
    public ChartReading read(Chart chart) {
        return read(chart, new PanelPhoto(photo, view(chart.name())), false);
    }

    /**
     * Reads a chart of plain patches whose marks cannot be found.
     *
     * @param corners the picture's top left, top right, bottom right and bottom left, as shares of the photo's width and height
     */
    public ChartReading read(Chart chart, List<ImagePoint> corners) {
        return read(chart, new PanelPhoto(photo, new CornerSnap(chart.name(), photo).from(corners)), false);
    }

    /** Reads a chart from this photo with its light evened out, so that the glass's own white gives {@link #EVENED_WHITE} everywhere. */
    public ChartReading readEvened(Chart chart, GrayImage evened) {
        return read(chart, new PanelPhoto(evened, view(chart.name())), true);
    }

    private static ChartReading read(Chart chart, PanelPhoto photo, boolean evened) {
        if (chart.name().kind() != ChartKind.TUNE) {
            return new GridGauge(photo, PatchGrid.of(chart.name())).read(chart);
        }
        RampGauge gauge = new RampGauge(
                photo, new RampLayout(chart.name(), chart.patches().size()));
        if (chart.name().first() == ChartName.BASE) {
            return gauge.read(chart);
        }
        return evened
                ? gauge.read(gauge.withReferencesMeasured(chart, EVENED_WHITE))
                : gauge.read(chart)
                        .noting(
                                "the darkest and the lightest gray make the dithers, so they are taken as predicted and not measured");
    }

    private String text() {
        return locator.chart()
                .orElseThrow(
                        () -> new InputException(
                                "no chart was found: the photo is blurred, or is not of the chart that 'inklut trial' or 'inklut sweep' draws"));
    }

    private ChartKind kind() {
        return ChartName.kindOf(text()).orElseThrow(() -> new InputException("this chart is from a newer Inklut"));
    }

    private static List<String> usualShades(int count) {
        List<String> names = new ArrayList<>(ShadeNames.ofGrays(Math.max(0, count - 2)));
        names.add(0, ShadeNames.BLACK);
        names.add(ShadeNames.WHITE);
        return names;
    }
}
