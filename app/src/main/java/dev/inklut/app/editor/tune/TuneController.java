package dev.inklut.app.editor.tune;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.live.ProfileChoice;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Pictures;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.solving.TuningRound;
import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.tune.TuneChart;
import dev.inklut.device.tune.TunePhoto;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.LearnedInk;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.solve.Tuner;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.FlowPane;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/** The guided loop: try the chart, read it, see the remaining error, correct, and in the end save. */
public final class TuneController {
    private static final double CHART_WIDTH = 560;
    private static final double CHART_HEIGHT = 300;

    private final Session session;
    private final LiveModel live;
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
            Runnable save,
            ProfileChoice profiles,
            Choosers choosers,
            Background background) {
        this.session = session;
        this.live = live;
        this.save = save;
        this.profiles = profiles;
        this.choosers = choosers;
        this.background = background;
        this.round = current(session);
        IntStream.range(0, TuneChart.strips(round.set).size()).forEach(strip -> dithers.add(new TextField()));
    }

    private static TuningRound current(Session session) {
        return new TuningRound(session.analysis.get(), session.celsius.get().isPresent());
    }

    @FXML
    void initialize() {
        boolean virtual = live.link.get().isVirtual();
        where.setText(
                "1. Draw each gray beside dithers on " + live.panel.get().id() + ", link " + live.link.get() + ".");
        targets.setText(round.set.targets().stream()
                .map(level -> Figures.number(level, 3))
                .collect(Collectors.joining(" ")));
        List.of(practice, readGlass, glass).forEach(node -> Views.showIf(node, virtual));
        practice.setSelected(live.practiceInk.get().isPresent());
        practice.setOnAction(event ->
                live.practiceInk.set(Optional.of(PracticeInk.any(inks)).filter(unused -> practice.isSelected())));
        List.of(draw, readGlass).forEach(button -> button.disableProperty().bind(live.busy));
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
        page.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        page.setOnDragDropped(event ->
                event.getDragboard().getFiles().stream().findFirst().ifPresent(file -> readPhoto(file.toPath())));
        subscriptions.add(live.glassLevels.subscribe(
                levels -> levels.ifPresent(now -> background.run(() -> fitted(now), glass::setImage))));
        subscriptions.add(live.alarm.subscribe(
                (was, now) -> Optional.of(now).filter(text -> !text.isEmpty()).ifPresent(remarks::setText)));
        show(List.of());
    }

    /** Stops following the panel, when the page is closed. */
    public void closed() {
        subscriptions.forEach(Subscription::unsubscribe);
    }

    @FXML
    void drawChart() {
        try {
            Analysis analysis = session.analysis.get();
            live.attempt(analysis, TuningRound.chart(analysis, live.panel.get()), false, false);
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
                        levels -> read(now -> TunePhoto.read(light(levels), now.set, now.expected())),
                        () -> remarks.setText("Draw the chart first."));
    }

    @FXML
    void readByEye() {
        List<String> texts = dithers.stream().map(TextField::getText).toList();
        boolean onGlass = !live.link.get().isVirtual();
        read(now -> new TunePhoto.Seen(
                TuneChart.levels(
                        now.set,
                        texts.stream()
                                .filter(text -> !text.isBlank())
                                .map(Figures::parse)
                                .toList(),
                        now.expected(),
                        onGlass),
                List.of()));
    }

    /** One step of undo. The chart is drawn again at once, since the next thing to do is to look at it. */
    @FXML
    void correctGrays() {
        TuningRound before = round;
        List<Double> measured = seen;
        String wanted = targets.getText();
        correct.setDisable(true);
        background.run(
                () -> before.tune(Figures.parseAll(wanted), measured),
                tuned -> {
                    session.swap("Tune", before.set.entries(), tuned.set().entries());
                    round = current(session);
                    learned = tuned.ink();
                    dithers.forEach(TextField::clear);
                    show(List.of());
                    remarks.setText(TuningRound.cost(before.set, tuned.set()) + " " + sentences(tuned.notes()));
                    drawChart();
                },
                failure -> {
                    correct.setDisable(false);
                    remarks.setText(failure.getMessage());
                });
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
                        failure -> remarks.setText(failure.getMessage())));
    }

    private void readPhoto(Path file) {
        read(now -> TunePhoto.read(file, now.set, now.expected()));
    }

    private void read(Function<TuningRound, TunePhoto.Seen> reader) {
        TuningRound now = round;
        remarks.setText("Reading…");
        background.run(
                () -> reader.apply(now),
                found -> {
                    remarks.setText(sentences(found.notes()));
                    show(found.levels());
                },
                failure -> remarks.setText(failure.getMessage()));
    }

    private void show(List<Double> levels) {
        seen = levels;
        List<Double> wanted = wantedLevels();
        List<Integer> strips = TuneChart.strips(round.set);
        List<Integer> ranks = levels.isEmpty()
                ? List.of()
                : strips.stream().map(round.set.grays()::indexOf).toList();
        ErrorBars.draw(
                errors,
                IntStream.range(0, ranks.size()).mapToObj(TuneChart::letter).toList(),
                ranks.stream().map(rank -> levels.get(rank) - wanted.get(rank)).toList(),
                session.view.colors());
        String earlier = round.set.tuning().map(Tuning::rounds).orElse(List.of()).stream()
                .map(reading -> Figures.level(TuningRound.worstMiss(TuningRound.levels(reading), wanted)))
                .collect(Collectors.joining(", "));
        String now = "Read the glass to see the remaining error.";
        if (!levels.isEmpty()) {
            double worst = TuningRound.worstMiss(levels, wanted);
            now = "The worst gray is " + Figures.level(worst) + " off"
                    + (worst <= Tuner.TOLERANCE ? ", which is near enough to save." : ".");
        }
        verdict.setText(now + (earlier.isEmpty() ? "" : " Before: " + earlier + "."));
        correct.setDisable(levels.isEmpty());
        keepProfile.setDisable(learned == null);
    }

    /** The targets as typed, if they can be; a correction names what is wrong with them. */
    private List<Double> wantedLevels() {
        try {
            List<Double> typed = Figures.parseAll(targets.getText());
            return typed.size() == round.set.grays().size() ? typed : round.set.targets();
        } catch (InputException e) {
            return round.set.targets();
        }
    }

    private static GrayImage light(GrayImage levels) {
        return GrayImage.of(levels.width(), levels.height(), (x, y) -> Lightness.luminance(100 * levels.at(x, y)));
    }

    /** Shrunk by a whole factor and in linear light. Any other scaling would change how light the dithers look. */
    private static Image fitted(GrayImage levels) {
        int factor = (int) Math.ceil(Math.max(levels.width() / CHART_WIDTH, levels.height() / CHART_HEIGHT));
        GrayImage small = light(levels).scaled(levels.width() / factor, levels.height() / factor);
        return Pictures.of(
                GrayImage.of(small.width(), small.height(), (x, y) -> Lightness.lightness(small.at(x, y)) / 100));
    }

    private static String sentences(List<String> notes) {
        return notes.stream()
                .map(note -> Character.toUpperCase(note.charAt(0)) + note.substring(1) + ".")
                .collect(Collectors.joining(" "));
    }
}
