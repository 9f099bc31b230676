package dev.inklut.app.editor.solve;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.ComboBinding;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.animation.PauseTransition;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The page that solves while levels are dragged, and shows the result before it is taken. */
public final class SolveController {
    private static final int WISH_COLUMNS = 3;

    private final Session session;
    private final SolveRunner solving;

    private final LiveModel live;
    private final FileActions files;
    private final Choosers choosers;
    private final Background background;
    private final Analysis open;
    private final ObjectProperty<List<Double>> wanted = new SimpleObjectProperty<>(List.of());
    private final PauseTransition settled = new PauseTransition(Duration.millis(120));

    private final ObjectProperty<SolveTask> chosen = new SimpleObjectProperty<>();
    private @Nullable Proposal proposal;
    private boolean typing;
    private boolean takeWhenFound;

    @FXML
    private GridPane wishes;

    @FXML
    private Label meaning;

    @FXML
    private HBox counts;

    @FXML
    private VBox searching;

    @FXML
    private ComboBox<SolveTask> task;

    @FXML
    private ComboBox<Controller> controller;

    @FXML
    private VBox asking;

    @FXML
    private Pane ramp;

    @FXML
    private TextArea levels;

    @FXML
    private Slider limit;

    @FXML
    private Label limitText;

    @FXML
    private Slider tolerance;

    @FXML
    private Label toleranceText;

    @FXML
    private TextField temperatures;

    @FXML
    private Label calibrated;

    @FXML
    private CheckBox replace;

    @FXML
    private CheckBox alone;

    @FXML
    private ResultController resultController;

    @FXML
    private Button use;

    public SolveController(
            Session session,
            SolveRunner solving,
            LiveModel live,
            FileActions files,
            Choosers choosers,
            Background background) {
        this.live = live;
        this.files = files;
        this.session = session;
        this.solving = solving;

        this.choosers = choosers;
        this.background = background;
        this.open = session.analysis.get().played();
    }

    @FXML
    void initialize() {

        new LevelStrip(ramp, wanted);
        List<SolveTask> suited = Arrays.stream(SolveTask.values())
                .filter(each -> each.suits(open))
                .toList();
        chosen.set(suited.get(0));
        SolveTask.WISHES.forEach(this::addWish);
        List<SolveTask> others =
                suited.stream().filter(each -> !SolveTask.WISHES.contains(each)).toList();
        ComboBinding<SolveTask> tasks = new ComboBinding<>(task, each -> each.label, chosen::set);
        chosen.subscribe(now -> tasks.show(others, others.contains(now) ? now : null));
        chosen.subscribe((was, now) -> begin());
        Views.keepPrompt(task, each -> each.label);
        Views.actAsField(levels, this::take);
        List.of(replace, alone)
                .forEach(box -> box.selectedProperty()
                        .subscribe((was, now) -> Optional.ofNullable(proposal).ifPresent(this::show)));
        new ComboBinding<>(controller, Controller::displayName, unused -> changed())
                .show(
                        Controllers.ALL,
                        Controllers.byId(open.waveform().controller().id()));
        wanted.subscribe(now -> {
            if (!typing) {
                levels.setText(
                        now.stream().map(level -> Figures.number(level, 3)).collect(Collectors.joining(" ")));
            }
        });
        levels.textProperty().subscribe((was, text) -> typed(text));
        limitText.textProperty().bind(Bindings.createStringBinding(this::describeLimit, limit.valueProperty(), chosen));
        toleranceText
                .textProperty()
                .bind(tolerance
                        .valueProperty()
                        .map(off -> "Each gray level within " + Figures.level(off.doubleValue())));
        List.of(levels.textProperty(), limit.valueProperty(), tolerance.valueProperty(), temperatures.textProperty())
                .forEach(source -> source.subscribe((was, now) -> changed()));
        settled.setOnFinished(event -> solve());

        showCalibrations();
        begin();
    }

    /** Stops the search, when the page is closed. */
    public void closed() {
        settled.stop();
        solving.cancel();
    }

    @FXML
    void fewer() {
        spread(wanted.get().size() - 1);
    }

    @FXML
    void more() {
        spread(wanted.get().size() + 1);
    }

    @FXML
    void even() {
        wanted.set(LevelLists.even(wanted.get().size(), chosen.get().kind(open) == Kind.OVERLAY));
    }

    @FXML
    void sixteen() {
        spread(Passes.MOST_LEVELS);
    }

    @FXML
    void addCalibration() {
        choosers.open("Add a profile that was calibrated at one temperature", "json")
                .ifPresent(file -> background.run(() -> Profiles.read(file), profile -> {
                    if (celsius(profile).isEmpty()) {
                        resultController.remark(
                                file.getFileName() + " has no temperature; give one when you calibrate.");
                        return;
                    }
                    solving.calibrations.removeIf(other -> celsius(other).equals(celsius(profile))
                            || !requireNonNull(other.evidence())
                                    .controller()
                                    .equals(requireNonNull(profile.evidence()).controller()));
                    solving.calibrations.add(profile);
                    showCalibrations();
                    changed();
                }));
    }

    @FXML
    void take() {
        takeWhenFound = resultController.isAwaited();
        if (proposal != null && !takeWhenFound && !use.isDisabled()) {
            proposal.climate().ifPresent(session::useClimate);
            Optional<Proposal.Outcome> taken = outcome(proposal);
            use.getScene().getWindow().hide();
            taken.ifPresent(outcome -> {
                String shown = outcome.shown().entry().name();
                if (beginsDocument()) {
                    files.begin(outcome.entries(), () -> session.select(shown));
                } else {
                    session.change(chosen.get().label, null, shown, outcome.entries());
                }
            });
        }
    }

    private boolean beginsDocument() {
        return chosen.get().makesNewLut() && alone.isSelected();
    }

    private Optional<Proposal.Outcome> outcome(Proposal found) {
        return found.outcome(session, beginsDocument() ? List.of() : session.entries.get(), open, replace.isSelected());
    }

    private void addWish(SolveTask wish) {
        ToggleButton button = new ToggleButton(wish.label);
        button.setId("wish-" + wish);
        button.setMaxWidth(Double.MAX_VALUE);
        button.setDisable(!wish.suits(open));
        button.setOnAction(event -> {
            chosen.set(wish);
            button.setSelected(true);
        });
        chosen.subscribe(now -> button.setSelected(now == wish));
        if (wish == chosen.get()) {
            button.getStyleClass().add("first");
        }
        GridPane.setHgrow(button, Priority.ALWAYS);
        int place = SolveTask.WISHES.indexOf(wish);
        wishes.add(button, place % WISH_COLUMNS, place / WISH_COLUMNS);
    }

    /** At its end the slider sets no limit, and a table like the open one then keeps to that one's time. */
    private boolean isLimited() {
        return maxMs() < Solver.NO_LIMIT_MS;
    }

    private String describeLimit() {
        if (isLimited()) {
            return "At most " + Figures.ms(maxMs());
        }
        return chosen.get() == SolveTask.LIKE ? "No slower than this LUT" : "No time limit";
    }

    private double maxMs() {
        return 10 * Math.rint(limit.getValue() / 10);
    }

    private void spread(int count) {
        Kind kind = chosen.get().kind(open);
        int most =
                switch (kind) {
                    case OVERLAY -> Row.PIXEL_ROWS - 1;
                    case TRANSITION -> 3;
                    default -> Passes.MOST_LEVELS;
                };
        boolean overlay = kind == Kind.OVERLAY;
        wanted.set(LevelLists.resized(wanted.get(), Math.max(overlay ? 1 : 2, Math.min(count, most)), overlay));
    }

    private void begin() {
        SolveTask now = chosen.get();
        Views.showIf(controller, now.makesNewLut());
        Views.showIf(alone, now.makesNewLut());
        Views.showIf(replace, false);
        if (!now.makesNewLut()) {
            controller.setValue(Controllers.byId(open.waveform().controller().id()));
        }
        meaning.setText(now.meaning);
        Views.showIf(asking, now.asksLevels(open));
        List.of(counts, searching).forEach(node -> Views.showIf(node, now.searches(open)));
        wanted.set(now.levels(open));
        limit.setValue(now.limitMs(open));
        tolerance.setValue(now.tolerance());
        changed();
    }

    private void typed(String text) {
        typing = true;
        try {
            List<Double> numbers = Figures.parseAll(text);
            if (numbers.size() <= Passes.MOST_LEVELS && numbers.stream().allMatch(level -> level >= 0 && level <= 1)) {
                wanted.set(numbers);
            }
        } catch (InputException expected) {
            // The search names the fault.
        } finally {
            typing = false;
        }
    }

    private static Optional<Double> celsius(Profile profile) {
        return Optional.ofNullable(profile.evidence()).map(Profile.Evidence::temperatureC);
    }

    private void showCalibrations() {
        calibrated.setText(
                solving.calibrations.isEmpty()
                        ? "Temperatures follow a usual curve, or your profiles."
                        : "Calibrated at "
                                + Figures.series(
                                        solving.calibrations.stream()
                                                .flatMap(profile -> celsius(profile).stream())
                                                .sorted()
                                                .map(Figures::celsius)
                                                .toList(),
                                        "and"));
    }

    private void changed() {
        solving.cancel();
        takeWhenFound = false;
        resultController.await();
        use.setDisable(false);
        settled.playFromStart();
    }

    private void solve() {
        SolveRequest request = new SolveRequest(
                chosen.get(),
                open,
                session.whole(),
                controller.getValue(),
                live.panelFor(controller.getValue()),
                levels.getText(),
                isLimited() ? maxMs() : null,
                tolerance.getValue(),
                temperatures.getText(),
                solving.calibrations.isEmpty() ? List.of(session.profile.get()) : List.copyOf(solving.calibrations));
        solving.search(request::solve, this::show, fault -> show(Proposal.ofFault(fault)));
    }

    private void show(Proposal found) {
        proposal = found;
        boolean changes = resultController.show(open, found, outcome(found), beginsDocument());
        boolean fallsShort = found.solved().shortfall().isPresent();
        use.setDisable(!changes);
        use.setText(changes && fallsShort ? "Use the nearest" : "Use it");
        Views.showIf(replace, found.inPlace().isPresent() && found.canStandBeside());
        if (takeWhenFound && !fallsShort) {
            take();
        }
    }
}
