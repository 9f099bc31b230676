package dev.inklut.app.editor.glass;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.PagePlayback;
import dev.inklut.app.editor.compare.Comparison;
import dev.inklut.app.editor.compare.ComparisonBox;
import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.ComboBinding;
import dev.inklut.app.editor.ui.SliderPlayer;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The controls of the large view: the moment of the firmware's cycle, the LUT to compare with, the ink, and the ghosts. */
public final class CycleController {
    private static final double STEP_SECONDS = 1.5;

    /** The slider settles on a step's end when it is this near. */
    private static final double SNAP = 0.02;

    private final Session session;
    private final GlassSettings settings;
    private final Comparison comparison;
    private final FileActions files;
    private @Nullable SliderPlayer player;

    @FXML
    private VBox root;

    @FXML
    private HBox steps;

    @FXML
    private Button playCycle;

    @FXML
    private Slider position;

    @FXML
    private CheckBox comparing;

    @FXML
    private ComboBox<Comparison.Choice> against;

    @FXML
    private Slider split;

    @FXML
    private Label pageText;

    @FXML
    private Slider page;

    @FXML
    private Label gainText;

    @FXML
    private Slider gain;

    @FXML
    private ComboBox<GlassSettings.InkSpeed> speed;

    public CycleController(Session session, GlassSettings settings, Comparison comparison, FileActions files) {
        this.session = session;
        this.settings = settings;
        this.comparison = comparison;
        this.files = files;
    }

    @FXML
    void initialize() {
        position.valueProperty().subscribe(value -> {
            double end = Math.rint(value.doubleValue());
            settings.position.set(Math.abs(value.doubleValue() - end) < SNAP ? end : value.doubleValue());
            markStep();
        });
        split.valueProperty().bindBidirectional(settings.split);
        split.disableProperty().bind(settings.comparing.not());
        comparing.selectedProperty().bindBidirectional(settings.comparing);
        page.valueProperty().subscribe(value -> settings.page.set((int) Math.round(value.doubleValue())));
        pageText.textProperty().bind(settings.page.map(number -> "Page " + number));
        Views.explain(page, () -> "Turns so many pages, to show what builds up. Each is your picture, moved.");
        gain.valueProperty().bindBidirectional(settings.gain);
        gainText.textProperty().bind(settings.gain.map(times -> "Ghosts ×" + Math.round(times.doubleValue())));
        new ComboBinding<>(speed, each -> each.label, settings.speed::set)
                .show(List.of(GlassSettings.InkSpeed.values()), settings.speed.get());

        ComparisonBox.attach(against, comparison, files, Comparison.OPENED);
        comparison.chosen.subscribe(choice -> settings.comparing.set(!choice.equals(Comparison.NOTHING)));
        player = new SliderPlayer(position, playCycle);
        session.analysis
                .map(analysis -> List.of(
                        analysis.entry().name(),
                        analysis.waveform().kind(),
                        analysis.cycle().plan().steps().size()))
                .subscribe(unused -> showSteps());
        root.visibleProperty().subscribe((was, now) -> requireNonNull(player).stop());
        Views.explain(
                gain,
                () ->
                        "Amplifies the difference from the ideal picture, so that ghosting can be seen. Look at the next page.");
        Views.explain(
                speed,
                () -> "Real panels differ. These are the slowest and the fastest ink that yours is likely to have.");
        Views.explain(comparing, () -> "Show the left of the picture as another LUT draws it.");
    }

    /** Plays the whole cycle, slowly enough to follow; or stops it. */
    @FXML
    public void play() {
        requireNonNull(player).toggle(Duration.seconds(STEP_SECONDS * position.getMax()));
    }

    /** A button for each step. The view goes to the end of the LUT that is open. */
    private void showSteps() {
        PagePlayback cycle = settings.cycle(session.analysis.get());
        List<PagePlayback.Step> all = cycle.steps();
        steps.getChildren().clear();
        for (PagePlayback.Step step : all) {
            ToggleButton button = new ToggleButton(cycle.name(step));
            button.setId("step-" + step);
            button.setMinWidth(Region.USE_PREF_SIZE);
            button.setMaxWidth(Double.MAX_VALUE);
            HBox.setHgrow(button, Priority.ALWAYS);
            button.getStyleClass().add(pill(all.indexOf(step), all.size()));
            button.setOnAction(event -> goTo(all.indexOf(step)));
            steps.getChildren().add(button);
        }
        position.setMax(all.size() - 1);
        goTo(session.waveform().kind() == Kind.REVERT ? Math.max(1, all.indexOf(PagePlayback.Step.REVERT)) : 1);
    }

    private void goTo(int step) {
        requireNonNull(player).stop();
        position.setValue(step);
        markStep();
    }

    private void markStep() {
        for (int index = 0; index < steps.getChildren().size(); index++) {
            ((ToggleButton) steps.getChildren().get(index)).setSelected(index == Math.ceil(settings.position.get()));
        }
    }

    private static String pill(int index, int count) {
        if (index == 0) {
            return "left-pill";
        }
        return index == count - 1 ? "right-pill" : "center-pill";
    }
}
