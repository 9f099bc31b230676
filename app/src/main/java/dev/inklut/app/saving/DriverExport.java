package dev.inklut.app.saving;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.device.firmware.DriverSource;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Trial;
import java.util.ArrayList;
import java.util.List;

/** Drivers in C, for the command line and the editor alike. */
public final class DriverExport {
    private DriverExport() {}

    /**
     * A driver for a waveform, or for the tables of several temperatures. It will run on a real panel, so it is held to what a trial is.
     *
     * @param forced whether to write it though the checks find an error
     */
    public static String write(List<Analysis> given, Panel panel, boolean forced) {
        Analysis first = given.get(0);
        List<DriverSource.Table> tables = new ArrayList<>();
        for (Analysis analysis : Analysis.leaders(given)) {
            analysis.provenance().requireCertain(analysis.entry(), "no driver is written for it");
            Trial trial = analysis.trial(TestPattern.LEVELS, forced);
            trial.vet(panel);
            tables.add(new DriverSource.Table(
                    trial,
                    analysis.entry().part() == null
                            ? null
                            : analysis.entry().part().temperatureC()));
        }
        return DriverSource.write(
                given.size() > 1 || first.entry().isPass()
                        ? first.wholeName()
                        : first.entry().name(),
                panel,
                tables);
    }
}
