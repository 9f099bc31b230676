package dev.inklut.app.editor.measure;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.diagnostics.Failures;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.live.ProfileChoice;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.trials.TrialHistory;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.ChartPictures;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.lab.CameraLab;
import dev.inklut.app.lab.LabNotebook;
import dev.inklut.app.lab.PlannedChart;
import dev.inklut.device.DeviceException;
import dev.inklut.device.camera.FixedCamera;
import dev.inklut.device.chart.ChangesChart;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.chart.Experiment;
import dev.inklut.device.chart.HoldChart;
import dev.inklut.device.chart.PatchReading;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.tune.TuneChart;
import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.FlowPane;
import javafx.util.Subscription;

/** The page of experiments: choose a question, draw its chart, and read the answer from a photo. */
public final class MeasureController {
    private final Session session;
    private final LiveModel live;
    private final TrialHistory history;
    private final LabNotebook notebook;
    private final ProfileChoice profiles;
    private final Choosers choosers;
    private final Background background;
    private Subscription alarms = Subscription.EMPTY;
    private boolean drawn;

    @FXML
    private Parent page;

    @FXML
    private RadioButton changes;

    @FXML
    private RadioButton hold;

    @FXML
    private RadioButton fromHistory;

    @FXML
    private TextField pages;

    @FXML
    private TextField camera;

    @FXML
    private Button draw;

    @FXML
    private Button byCamera;

    @FXML
    private Button cancel;

    @FXML
    private ProgressBar progress;

    @FXML
    private FlowPane adopt;

    @FXML
    private ImageView photo;

    @FXML
    private Label verdict;

    @FXML
    private Label remarks;

    @FXML
    private TableView<PatchReading> readings;

    public MeasureController(
            Session session,
            LiveModel live,
            TrialHistory history,
            ProfileChoice profiles,
            Choosers choosers,
            Background background) {
        this.session = session;
        this.live = live;
        this.history = history;
        this.notebook = history.notebook();
        this.profiles = profiles;
        this.choosers = choosers;
        this.background = background;
    }

    @FXML
    void initialize() {
        camera.textProperty().bindBidirectional(live.camera);
        pages.disableProperty().bind(hold.selectedProperty().not());
        List.of(draw, byCamera).forEach(button -> button.disableProperty().bind(live.busy));
        cancel.disableProperty().bind(live.busy.not());
        progress.visibleProperty().bind(live.busy);
        column("Patch", 270, seen -> seen.patch().label());
        column("Measured", 95, seen -> seen.isSound() ? Figures.level(seen.level()) : "refused");
        column("Error", 70, seen -> Figures.level(seen.error()));
        column(
                "Predicted",
                95,
                seen -> Optional.ofNullable(seen.patch().history())
                        .map(played -> Figures.level(played.predicted()))
                        .orElse(""));
        Views.onFileDropped(page, this::readPhoto);
        alarms = live.alarm.subscribe((was, now) -> {
            if (!now.isEmpty()) {
                remarks.setText(now);
            }
        });
    }

    /** Pays the chart back, when the page is closed. */
    public void closed() {
        alarms.unsubscribe();
        camera.textProperty().unbindBidirectional(live.camera);
        if (drawn) {
            live.payBack();
        }
    }

    /** The virtual glass needs no photo, and is read at once. */
    @FXML
    void drawChart() {
        plan((planned, open) -> {
            open.draw(planned.experiment(), this::advance);
            notebook.drawn(planned, open.target());
            open.snapshot()
                    .map(ChartPictures::light)
                    .ifPresentOrElse(
                            light -> show(notebook.measure(new ChartPhoto(light), List.of()), light),
                            () -> Platform.runLater(() -> verdict.setText(
                                    "Photograph the whole panel in soft, even light, and drop the photo here.")));
        });
    }

    @FXML
    void measureByCamera() {
        String command = live.cameraCommand();
        plan((planned, open) -> {
            FixedCamera.Shot shot = new CameraLab(open, command, notebook).measure(planned, this::advance, () -> {});
            show(shot.reading(), shot.photo());
        });
    }

    @FXML
    void choosePhoto() {
        choosers.open("Open the photo of a chart", "jpg", "jpeg", "png").ifPresent(this::readPhoto);
    }

    @FXML
    void cancelChart() {
        live.cancel();
        verdict.setText("Cancelled. What was drawn so far is paid back.");
    }

    private void readPhoto(Path file) {
        List<Panel> panel = List.of(live.panel.get());
        verdict.setText("Reading…");
        background.run(
                () -> ChartPhoto.read(file, found -> {
                    show(notebook.measure(found, panel), found.image());
                    return file;
                }),
                done -> {},
                this::complain);
    }

    private void plan(BiConsumer<PlannedChart, PanelConnection> work) {
        Analysis open = session.analysis.get().played();
        Panel panel = live.panel.get();
        String count = pages.getText();
        if (changes.isSelected()) {
            start(List.of(), () -> ChangesChart.of(open.trial(TestPattern.WHITE, false), panel), work);
        } else if (hold.isSelected()) {
            start(
                    List.of(),
                    () -> HoldChart.of(
                            open.trial(TestPattern.WHITE, false), panel, (int) Math.round(Figures.parse(count))),
                    work);
        } else if (fromHistory.isSelected()) {
            history.withCandidates(
                    trials -> compare(() -> CandidateChoice.fromHistory(trials, session, history), false, work));
        } else {
            // A variant may lose the DC balance, which is paid back. It has the voltages of the open LUT, which is
            // vetted.
            compare(
                    () -> {
                        open.trial(TestPattern.WHITE, false).vet(panel);
                        return CandidateChoice.byVaryingPulse(session);
                    },
                    true,
                    work);
        }
    }

    private void compare(
            Supplier<List<CandidateChoice>> choice, boolean forced, BiConsumer<PlannedChart, PanelConnection> work) {
        Panel panel = live.panel.get();
        try {
            List<CandidateChoice> chosen = choice.get();
            chosen.forEach(candidate -> candidate.analysis().requireFitFor(live.link.get()));
            start(
                    chosen,
                    () -> PlannedChart.candidates(
                            chosen.stream().map(CandidateChoice::analysis).toList(),
                            chosen.stream().map(CandidateChoice::name).toList(),
                            panel,
                            forced),
                    work);
        } catch (InputException | DeviceException e) {
            complain(e);
        }
    }

    private void start(
            List<CandidateChoice> candidates,
            Supplier<Experiment> layOut,
            BiConsumer<PlannedChart, PanelConnection> work) {
        Analysis open = session.analysis.get().played();
        Link link = live.link.get();
        String file = session.path();
        background.run(
                () -> {
                    open.requireFitFor(link);
                    return new PlannedChart(layOut.get(), open, file);
                },
                planned -> {
                    offer(candidates);
                    verdict.setText("Drawing…");
                    remarks.setText(planned.cost().orElse(""));
                    progress.setProgress(0);
                    if (page.getScene().getWindow().isShowing()) {
                        drawn = true;
                        live.submit(
                                session.inkFor(open.entry()).model(), connection -> work.accept(planned, connection));
                    }
                },
                this::complain);
    }

    private void offer(List<CandidateChoice> candidates) {
        adopt.getChildren()
                .setAll(IntStream.range(0, candidates.size())
                        .mapToObj(at -> {
                            Button button = new Button("Use " + TuneChart.letter(at));
                            button.getStyleClass().add("small");
                            button.setOnAction(
                                    event -> candidates.get(at).adopt().run());
                            Views.explain(button, candidates.get(at)::name);
                            return button;
                        })
                        .toList());
    }

    private void advance(double done) {
        Platform.runLater(() -> progress.setProgress(done));
    }

    /** Is called off the JavaFX thread. */
    private void show(ChartReading reading, GrayImage light) {
        Image picture = ChartPictures.of(light, reading.refused());
        Platform.runLater(() -> {
            photo.setImage(picture);
            readings.getItems().setAll(reading.patches());
            verdict.setText(
                    reading.verdict().orElse(Figures.count(reading.sound().size(), "level") + " measured."));
            remarks.setText(Views.sentences(Stream.concat(reading.fault().stream(), reading.notes().stream())
                    .toList()));
            history.refresh();
            if (!reading.simulated()) {
                profiles.recall();
            }
        });
    }

    private void complain(Throwable failure) {
        verdict.setText("");
        remarks.setText(Failures.describe(failure, "Internal error"));
    }

    private void column(String title, double width, Function<PatchReading, String> text) {
        TableColumn<PatchReading, String> column = new TableColumn<>(title);
        column.setPrefWidth(width);
        column.setCellValueFactory(cell -> new SimpleStringProperty(text.apply(cell.getValue())));
        readings.getColumns().add(column);
    }
}
