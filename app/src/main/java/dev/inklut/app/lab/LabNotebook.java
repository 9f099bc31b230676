package dev.inklut.app.lab;

import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.PanelProfiles;
import dev.inklut.app.storage.StoredChart;
import dev.inklut.app.storage.StoredTrial;
import dev.inklut.app.storage.TrialLog;
import dev.inklut.device.chart.Chart;
import dev.inklut.device.chart.ChartName;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.calibrate.LearnedInk;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps each chart and its reading with its trial, and has the readings teach the panel's profile. */
public final class LabNotebook {
    /** A fit takes time in proportion to its readings, and older ones weigh little. */
    private static final int MOST_READINGS = 300;

    private final TrialLog log;
    private final Consumer<String> notes;

    /** The listener hears what was learned, and what could not be kept, a sentence each. */
    public LabNotebook(TrialLog log, Consumer<String> notes) {
        this.log = log;
        this.notes = notes;
    }

    /** Notes that a chart was drawn. */
    public StoredTrial drawn(PlannedChart planned, PanelConnection.Target target) {
        Chart chart = planned.experiment().chart();
        StoredTrial tried = StoredTrial.of(
                        planned.subject(),
                        planned.file(),
                        new StoredTrial.Outcome(
                                target.panel().id(),
                                target.link().toString(),
                                chart.name().kind().describe(),
                                0,
                                0),
                        Instant.now())
                .with(new StoredChart(chart, planned.subject().profile().celsius(), null));
        keeping(() -> log.add(tried, planned.experiment().predicted()));
        return tried;
    }

    /** Reads a photo of any chart. If its trial is in the history, the reading is kept there. */
    public ChartReading measure(ChartPhoto photo, List<Panel> panels) {
        List<Panel> known = Stream.concat(panels.stream(), Panels.ALL.stream()).toList();
        ChartName name = photo.name(known);
        Chart chart = trialsOf(name).stream()
                .findFirst()
                .map(StoredTrial::chart)
                .map(StoredChart::chart)
                .orElseGet(() -> photo.guess(known));
        return keep(photo.read(chart), photo.image());
    }

    /** Keeps a reading with the last trial of its chart, if there is one.  */
    public ChartReading keep(ChartReading reading, GrayImage photo) {
        List<StoredTrial> trials = trialsOf(reading.chart().name());
        Optional<StoredTrial> tried = trials.stream()
                .filter(each -> isVirtual(each) == reading.simulated())
                .findFirst();
        if (tried.isEmpty()) {
            return reading.noting(
                    trials.isEmpty()
                            ? "this chart's trial is not in the history, so the reading is not kept"
                            : "this chart was drawn on another kind of glass than the photo shows, so the reading is not kept");
        }
        keep(tried.get(), reading, photo);
        return reading;
    }

    /** Keeps a reading with a trial, and fits the panel's profile anew. */
    void keep(StoredTrial tried, ChartReading reading, GrayImage photo) {
        keeping(() -> {
            log.write(tried.with(new StoredChart(
                    reading.chart(), Objects.requireNonNull(tried.chart()).celsius(), reading)));
            log.photograph(tried, photo);
            teach(tried, reading.simulated());
        });
    }

    private void teach(StoredTrial last, boolean simulated) {
        String id = last.outcome().panel();
        List<GlassReading> readings = new ArrayList<>();
        int count = 0;
        for (StoredTrial tried : log.read(fault -> {})) {
            if (count < MOST_READINGS
                    && tried.chart() != null
                    && tried.outcome().panel().equals(id)
                    && isVirtual(tried) == simulated) {
                GlassReading reading = tried.chart().forFitting();
                count += reading.grays().size();
                readings.addAll(0, reading.grays().isEmpty() ? List.of() : List.of(reading));
            }
        }
        if (readings.isEmpty()) {
            return;
        }
        Path file = HomeFolder.folder()
                .resolve("profiles")
                .resolve(id.replaceAll("[^\\w.-]", "_") + (simulated ? "-virtual" : "") + ".json")
                .toAbsolutePath()
                .normalize();
        PanelProfiles known = new PanelProfiles();
        List<Path> own = simulated
                ? List.of()
                : known.of(id).stream().filter(each -> !each.equals(file)).toList();
        double celsius = readings.get(readings.size() - 1).celsius();
        Profile start = new Climate(own.stream().map(Profiles::read).toList()).at(celsius);
        Profile taught = new LearnedInk(start, readings)
                .profile(id, last.entries().get(0).waveform().controller());
        HomeFolder.makeFolderOf(file);
        Profiles.write(taught, file);
        boolean remembered = !simulated && own.isEmpty();
        if (remembered) {
            known.remember(id, List.of(file));
        }
        notes.accept(Figures.count(count, "reading") + " of " + (simulated ? "the virtual glass" : id)
                + " taught the profile " + file
                + (remembered ? ", which the panel remembers" : "; give it to --profile to predict with it"));
    }

    private List<StoredTrial> trialsOf(ChartName name) {
        return log.read(fault -> {}).stream()
                .filter(tried ->
                        tried.chart() != null && tried.chart().chart().name().equals(name))
                .toList();
    }

    private static boolean isVirtual(StoredTrial tried) {
        return tried.outcome().link().equals(Link.VIRTUAL.toString());
    }

    /** A reading is worth having even if it cannot be kept. */
    private void keeping(Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            notes.accept(e.getMessage());
        }
    }
}
