package dev.inklut.app.editor.tune;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.live.ProfileChoice;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.ChartPictures;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.lab.CameraLab;
import dev.inklut.app.lab.CameraTuning;
import dev.inklut.app.lab.LabNotebook;
import dev.inklut.app.lab.PlannedChart;
import dev.inklut.app.lab.PracticeInk;
import dev.inklut.app.solving.TuningRound;
import dev.inklut.device.DeviceException;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.tune.TuneChart;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.LearnedInk;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.solve.EarlierRounds;
import dev.inklut.model.solve.Tuned;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.image.ImageView;
import javafx.scene.layout.FlowPane;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/** The guided loop: try the chart, read it, see the remaining error, correct, and in the end save. */
public final class TuneController {

    private final Session session;
    private final LiveModel live;
    private final LabNotebook notebook;
    private final Runnable save;
    private final ProfileChoice profiles;
    private final Choosers choosers;
    private final Background background;
    private final List<TextField> dithers = new ArrayList<>();
    private final List<Subscription> subscriptions = new ArrayList<>();
    private final Random inks = new Random(0);
    private TuningRound round;

    /** What the present tables were seen to show; empty until the glass is read. */
    private List<Double> seen = List.of();

    private boolean simulated;
    private boolean drawn;
    private @Nullable LearnedInk learned;

    @FXML
    private Parent page;

    @FXML
    private Label where;

    @FXML
    private TextField targets;

    @FXML
    private CheckBox practice;

    @FXML
    private Button draw;

    @FXML
    private Button readGlass;

    @FXML
    private FlowPane byEye;

    @FXML
    private Button correct;

    @FXML
    private Button takeBack;

    @FXML
    private Button best;

    @FXML
    private TextField camera;

    @FXML
    private Button byCamera;

    @FXML
    private Button keepProfile;

    @FXML
    private ImageView glass;

    @FXML
    private Canvas errors;

    @FXML
    private Label verdict;

    @FXML
    private Label remarks;

    /**
     * Starts on the waveform that is shown.
     *
     * @throws InputException if it has no gray to tune
     */
    public TuneController(
            Session session,
            LiveModel live,
            LabNotebook notebook,
            Runnable save,
            ProfileChoice profiles,
            Choosers choosers,
            Background background) {
        this.session = session;
        this.live = live;
        this.notebook = notebook;
        this.save = save;
        this.profiles = profiles;
        this.choosers = choosers;
        this.background = background;
        this.round = current(session);
        IntStream.range(0, TuneChart.strips(round.set).size()).forEach(strip -> dithers.add(new TextField()));
    }

    private static TuningRound current(Session session) {
        // The tuner learns from the readings by itself, so it starts from the ink without them.
        return new TuningRound(
                session.analysis.get().with(session.inkFor(session.entry())),
                session.celsius.get().isPresent());
    }

    @FXML
    void initialize() {
        boolean virtual = live.link.get().isVirtual();
        where.setText("1. Draw each gray beside dithers on " + live.panel.get().id() + ", connection " + live.link.get()
                + ".");
        targets.setText(round.set.targets().stream()
                .map(level -> Figures.number(level, 3))
                .collect(Collectors.joining(" ")));
        List.of(practice, readGlass).forEach(node -> Views.showIf(node, virtual));
        practice.setSelected(live.practiceInk.get().isPresent());
        practice.setOnAction(event ->
                live.practiceInk.set(practice.isSelected() ? Optional.of(PracticeInk.any(inks)) : Optional.empty()));
        camera.textProperty().bindBidirectional(live.camera);
        List.of(draw, readGlass, byCamera)
                .forEach(button -> button.disableProperty().bind(live.busy));
        for (int strip = 0; strip < dithers.size(); strip++) {
            TextField field = dithers.get(strip);
            field.setId("dither-" + strip);
            field.setPrefColumnCount(2);
            field.getStyleClass().add("small");
            field.setPromptText(TuneChart.letter(strip));
            field.setAccessibleText("The dither that strip " + TuneChart.letter(strip) + " looks like");
            field.setOnAction(event -> readByEye());
            byEye.getChildren().add(strip, field);
        }
        Views.onFileDropped(page, this::readPhoto);
        subscriptions.add(live.glassLevels.subscribe(levels -> levels.ifPresent(
                now -> background.run(() -> ChartPictures.of(ChartPictures.light(now), List.of()), glass::setImage))));
        subscriptions.add(live.alarm.subscribe(
                (was, now) -> Optional.of(now).filter(text -> !text.isEmpty()).ifPresent(remarks::setText)));
        show(List.of());
    }

    /** Pays the chart back and stops following the panel, when the page is closed. */
    public void closed() {
        subscriptions.forEach(Subscription::unsubscribe);
        camera.textProperty().unbindBidirectional(live.camera);
        if (drawn) {
            live.payBack();
        }
    }

    @FXML
    void drawChart() {
        onPanel(() -> {
            PlannedChart planned =
                    new PlannedChart(round.experiment(live.panel.get(), false), round.analysis(), session.path());
            planned.cost().ifPresent(cost -> remarks.setText((remarks.getText() + " " + cost).strip()));
            return open -> {
                open.draw(planned.experiment(), done -> {});
                notebook.drawn(planned, open.target());
            };
        });
    }

    /** The whole loop, as one step of undo. */
    @FXML
    void tuneByCamera() {
        onPanel(() -> {
            TuningRound first = round;
            String command = live.cameraCommand();
            CameraLab.require(command, live.link.get());
            List<Double> wanted = Figures.parseAll(targets.getText());
            String file = session.path();
            remarks.setText("Drawing…");
            return open -> {
                Tuned tuned = first.withInkFitted(CameraTuning.run(
                        new CameraLab(open, command, notebook),
                        first,
                        file,
                        wanted,
                        CameraTuning.USUAL_ROUNDS,
                        (look, recorded, reading, levels) -> Platform.runLater(() -> remarks.setText("Look "
                                + look + ": "
                                + TuningRound.verdict(recorded.tuning().orElseThrow(), levels)))));
                Tuning tuning = tuned.set().tuning().orElseThrow();
                Platform.runLater(() -> {
                    take("Tune", first, tuned);
                    show(tuning.rounds().get(tuning.bestRound().orElseThrow()).levels());
                    correct.setDisable(true);
                });
            };
        });
    }

    private void onPanel(Supplier<Consumer<PanelConnection>> job) {
        try {
            round.analysis().requireFitFor(live.link.get());
            live.submit(round.analysis().profile().model(), job.get());
            drawn = true;
        } catch (InputException | DeviceException e) {
            remarks.setText(e.getMessage());
        }
    }

    @FXML
    void choosePhoto() {
        choosers.open("Open the photo of the chart", "jpg", "jpeg", "png").ifPresent(this::readPhoto);
    }

    @FXML
    void readVirtualGlass() {
        live.glassLevels
                .get()
                .ifPresentOrElse(
                        levels -> read(() -> ChartPictures.light(levels)),
                        () -> remarks.setText("Draw the chart first."));
    }

    @FXML
    void readByEye() {
        simulated = live.link.get().isVirtual();
        try {
            List<Double> typed = dithers.stream()
                    .map(TextField::getText)
                    .filter(text -> !text.isBlank())
                    .map(Figures::parse)
                    .toList();
            TuningRound now = round;
            boolean onGlass = !simulated;
            background.run(
                    () -> TuneChart.levels(now.set, typed, now.expected(), onGlass),
                    levels -> {
                        remarks.setText("");
                        show(levels);
                    },
                    this::complain);
        } catch (InputException e) {
            complain(e);
        }
    }

    /** One step of undo. The chart is drawn again at once, since the next thing to do is to look at it. */
    @FXML
    void correctGrays() {
        List<Double> measured = seen;
        boolean practising = simulated;
        String wanted = targets.getText();
        change("Tune", before -> before.tuner(practising).tune(before.set, Figures.parseAll(wanted), measured));
    }

    @FXML
    void takeRoundBack() {
        change("Take a round back", before -> before.unchanged(EarlierRounds.takenBack(before.set)));
    }

    @FXML
    void backToBest() {
        change("Back to the best round", before -> before.unchanged(EarlierRounds.best(before.set)));
    }

    private void change(String label, Function<TuningRound, Tuned> work) {
        TuningRound before = round;
        correct.setDisable(true);
        background.run(
                () -> before.withInkFitted(work.apply(before)),
                tuned -> {
                    take(label, before, tuned);
                    drawChart();
                },
                failure -> {
                    correct.setDisable(seen.isEmpty());
                    complain(failure);
                });
    }

    private void take(String label, TuningRound before, Tuned tuned) {
        session.swap(label, before.set.entries(), tuned.set().entries());
        round = current(session);
        learned = tuned.ink().hasReadings() ? tuned.ink() : null;
        dithers.forEach(TextField::clear);
        show(List.of());
        remarks.setText((TuningRound.cost(before.set, tuned.set()) + " " + Views.sentences(tuned.notes())).strip());
    }

    private void complain(Throwable failure) {
        remarks.setText(failure.getMessage());
    }

    @FXML
    void saveFile() {
        page.getScene().getWindow().hide();
        save.run();
    }

    @FXML
    void saveProfile() {
        LearnedInk ink = requireNonNull(learned);
        Panel panel = live.panel.get();
        choosers.save("Save the profile", panel.id() + "-profile.json")
                .ifPresent(file -> background.run(
                        () -> {
                            Profiles.write(ink.profile(panel.id(), panel.controller()), file);
                            return file;
                        },
                        saved -> {
                            profiles.use(saved);
                            remarks.setText("Saved. " + panel.id()
                                    + " remembers the profile, and the editor predicts with it.");
                        },
                        this::complain));
    }

    private void readPhoto(Path file) {
        read(() -> ChartPhoto.load(file));
    }

    private void read(Supplier<GrayImage> source) {
        TuningRound now = round;
        remarks.setText("Reading…");
        background.run(
                () -> GlassLook.at(source.get(), now, notebook),
                look -> {
                    simulated = look.simulated();
                    glass.setImage(look.picture());
                    remarks.setText(look.remarks());
                    show(look.levels());
                },
                this::complain);
    }

    private void show(List<Double> levels) {
        seen = levels;
        RoundStatus status = new RoundStatus(round.set, targets.getText(), levels);
        status.draw(errors, session.view.colors());
        verdict.setText(status.verdict());
        correct.setDisable(levels.isEmpty());
        takeBack.setDisable(!status.hasRounds());
        best.setDisable(!status.hasBetterRound());
        keepProfile.setDisable(learned == null);
    }
}
