package dev.inklut.app.editor.tune;

import dev.inklut.app.editor.ui.ChartPictures;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.lab.LabNotebook;
import dev.inklut.app.solving.TuningRound;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.picture.GrayImage;
import java.util.List;
import javafx.scene.image.Image;

/**
 * A photo of the tuning chart, as it was read.
 *
 * @param levels one for each gray; none if a strip was refused
 * @param remarks why it was refused, or else what the levels rest on
 */
record GlassLook(List<Double> levels, boolean simulated, String remarks, Image picture) {
    /** Reads a photo in linear light, and keeps the reading with its trial. This is slow. */
    static GlassLook at(GrayImage photo, TuningRound round, LabNotebook notebook) {
        ChartReading reading = round.read(new ChartPhoto(photo));
        notebook.keep(reading, photo);
        return new GlassLook(
                reading.fault().isPresent() ? List.of() : round.levels(reading),
                reading.simulated(),
                Views.sentences(reading.fault().map(List::of).orElse(reading.notes())),
                ChartPictures.of(photo, reading.refused()));
    }
}
