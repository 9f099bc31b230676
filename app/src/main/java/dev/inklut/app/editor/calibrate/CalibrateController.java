package dev.inklut.app.editor.calibrate;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.live.ProfileChoice;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Pictures;
import dev.inklut.app.lab.LabNotebook;
import dev.inklut.app.lab.PlannedChart;
import dev.inklut.app.plot.FitPlot;
import dev.inklut.app.plot.Surface;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.SweepChart;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.calibrate.Calibration;
import dev.inklut.model.calibrate.Measurement;
import dev.inklut.model.calibrate.Measurements;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.fxml.FXML;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import org.jspecify.annotations.Nullable;

/** The guided page: draw the chart, photograph it, clean up, measure the photo, and keep the profile. */
public final class CalibrateController {

    private final Session session;
    private final LiveModel live;
    private final ProfileChoice profiles;
    private final Choosers choosers;
    private final Background background;
    private final LabNotebook notebook;
    private final BooleanProperty shown = new SimpleBooleanProperty();
    private final SweepChart chart;
    private final Panel panel;
    private @Nullable Path photo;
    private @Nullable Profile fitted;

    @FXML
    private Label target;

    @FXML
    private Button draw;

    @FXML
    private Button cleanUp;

    @FXML
    private TextField temperature;

    @FXML
    private Button keep;

    @FXML
    private Label outcome;

    @FXML
    private Canvas canvas;

    public CalibrateController(
            Session session,
            LiveModel live,
            LabNotebook notebook,
            ProfileChoice profiles,
            Choosers choosers,
            Background background) {
        this.session = session;
        this.live = live;
        this.notebook = notebook;
        this.profiles = profiles;
        this.choosers = choosers;
        this.background = background;
        this.panel = live.panel.get();
        this.chart = new SweepChart(panel, session.ink().model());
    }

    @FXML
    void initialize() {
        target.setText("1. Draw the chart on " + panel.id() + ", connection " + live.link.get() + ". It takes "
                + chart.passes() + " passes.");
        draw.disableProperty().bind(live.busy);
        cleanUp.disableProperty().bind(live.busy.or(shown.not()));
        new CanvasSurface(canvas)
                .text(
                        "The photo, and then the fit, will show here.",
                        FitPlot.SIZE / 2.0,
                        FitPlot.SIZE / 2.0,
                        session.view.colors().muted(),
                        Surface.CENTER);
    }

    /** Pays back a chart that was left on the panel. */
    public void closed() {
        if (shown.get()) {
            live.payBack();
        }
    }

    @FXML
    void drawChart() {
        PlannedChart planned = PlannedChart.of(chart, session.ink());
        shown.set(true);
        planned.cost().ifPresent(outcome::setText);
        live.submit(session.ink().model(), open -> {
            open.draw(chart, done -> {});
            notebook.drawn(planned, open.target());
        });
    }

    @FXML
    void cleanChart() {
        shown.set(false);
        live.payBack();
    }

    @FXML
    void choosePhoto() {
        choosers.open("Open the photo of the chart", "jpg", "jpeg", "png").ifPresent(file -> {
            photo = file;
            fit(() -> chart.measure(file, List.of()));
        });
    }

    @FXML
    void chooseMeasurements() {
        choosers.open("Open measurements", "csv").ifPresent(file -> {
            photo = null;
            fit(() -> Measurements.read(file, panel.controller()));
        });
    }

    @FXML
    void save() {
        Profile profile = requireNonNull(fitted);
        String degrees = temperature.getText();
        choosers.save("Save the profile", panel.id() + "-profile.json")
                .ifPresent(file -> background.run(
                        () -> {
                            Profiles.write(degrees.isBlank() ? profile : profile.at(Figures.parse(degrees)), file);
                            return file;
                        },
                        saved -> {
                            profiles.use(saved);
                            outcome.setText("Saved, and in use from now on.");
                        },
                        failure -> outcome.setText(failure.getMessage())));
    }

    private void fit(Supplier<List<Measurement>> measuring) {
        boolean fromPhoto = photo != null;
        keep.setDisable(true);
        CornerPicker.release(canvas);
        outcome.setText("Measuring…");
        background.run(
                () -> {
                    Calibration calibration = Calibration.fit(measuring.get(), panel.id(), panel.controller());
                    return fromPhoto ? calibration.fromPhoto() : calibration;
                },
                calibration -> {
                    fitted = calibration.profile();
                    keep.setDisable(false);
                    outcome.setText("Fitted: " + calibration.profile().label()
                            + (fromPhoto
                                    ? ". Nearly all of that allows for the camera's tone curve, which does not affect tuning."
                                    : ", on measurements left out of the fit.")
                            + calibration.doubts().stream()
                                    .map(doubt -> " But " + doubt + ".")
                                    .collect(Collectors.joining()));
                    FitPlot.draw(new CanvasSurface(canvas), calibration, session.view.colors());
                },
                failure -> {
                    outcome.setText(failure.getMessage());
                    Optional.ofNullable(photo).ifPresent(this::offerCorners);
                });
    }

    private void offerCorners(Path file) {
        background.run(
                () -> {
                    GrayImage light = ChartPhoto.load(file);
                    return Pictures.of(GrayImage.of(
                            light.width(), light.height(), (x, y) -> Lightness.lightness(light.at(x, y)) / 100));
                },
                image -> new CornerPicker(
                                canvas,
                                image,
                                session.view.colors(),
                                corners -> fit(() -> chart.measure(file, corners)))
                        .start(),
                failure -> outcome.setText(failure.getMessage()));
    }
}
