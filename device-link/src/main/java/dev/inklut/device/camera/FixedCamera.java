package dev.inklut.device.camera;

import dev.inklut.device.chart.Chart;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.photo.Homography;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A camera that stays where it is over the panel. It reads each spot of a chart against an all-black and an all-white shot. */
public final class FixedCamera {
    private final PhotoSource source;
    private @Nullable FlatField field;

    public FixedCamera(PhotoSource source) {
        this.source = source;
    }

    /** A reading, and the photo that it is from. */
    public record Shot(ChartReading reading, GrayImage photo) {}

    /**
     * Reads the chart that is on the panel. The black and the white shot are taken after the first chart, and again when the
     * camera has moved or the light has changed.
     *
     * @param release is run as soon as the chart is no longer needed on the glass
     * @throws InputException if the photo does not show the chart
     */
    public Shot read(Chart chart, Bench bench, Runnable release) {
        GrayImage image = source.shoot();
        release.run();
        ChartPhoto photo = new ChartPhoto(image);
        Homography view = photo.view(chart.name());
        FlatField known = field;
        Optional<String> change = known == null ? Optional.empty() : known.change(image, chart.name(), view);
        if (known == null || change.isPresent()) {
            known = new FlatField(shoot(TestPattern.BLACK, bench), shoot(TestPattern.WHITE, bench));
            field = known;
            Optional<String> again = known.change(image, chart.name(), view);
            if (again.isPresent()) {
                return new Shot(
                        photo.read(chart)
                                .noting(
                                        again.get()
                                                + " between the shots, so the chart was read against its own references alone; fix the camera in place, and lock its exposure"),
                        image);
            }
        }
        ChartReading reading = photo.readEvened(chart, known.evened(image));
        return new Shot(
                change.map(what -> reading.noting(what + ", so the black and the white shot were taken again"))
                        .orElse(reading),
                image);
    }

    private GrayImage shoot(TestPattern pattern, Bench bench) {
        bench.display(pattern, Mode.FULL, null);
        bench.power(false);
        return source.shoot();
    }
}
