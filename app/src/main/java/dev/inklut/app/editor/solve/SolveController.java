package dev.inklut.app.editor.solve;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.ComboBinding;
import dev.inklut.app.solving.SetConverter;
import dev.inklut.app.solving.SolveGoal;
import dev.inklut.app.solving.SolvedWaveforms;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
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
import javafx.scene.control.TextField;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The page that solves while levels are dragged, and shows the result before it is taken. */
public final class SolveController {
    private static final double TURN_MS = 300;

    private final Session session;
    private final SolveRunner solving;

    private final Choosers choosers;
    private final Background background;
    private final Analysis open;
    private final ObjectProperty<List<Double>> wanted = new SimpleObjectProperty<>(List.of());
    private final PauseTransition settled = new PauseTransition(Duration.millis(120));

    private @Nullable Proposal proposal;
    private boolean typing;
    private boolean takeWhenFound;

    @FXML
    private ComboBox<SolveTask> task;

    @FXML
    private ComboBox<Controller> controller;

    @FXML
    private VBox asking;

    @FXML
    private Pane ramp;

    @FXML
    private TextField levels;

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
    private ResultController resultController;

    @FXML
    private Button use;

    public SolveController(Session session, SolveRunner solving, Choosers choosers, Background background) {
        this.session = session;
        this.solving = solving;

        this.choosers = choosers;
        this.background = background;
        this.open = session.analysis.get().played();
    }

    @FXML
    void initialize() {

        new LevelStrip(ramp, wanted);
        boolean solvable = open.prediction().hasLevels() && open.waveform().kind() != Kind.REVERT;
        new ComboBinding<>(task, each -> each.label, unused -> begin())
                .show(List.of(SolveTask.values()), solvable ? SolveTask.LIKE : SolveTask.GRAYS);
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
        limitText
                .textProperty()
                .bind(Bindings.createStringBinding(this::describeLimit, limit.valueProperty(), task.valueProperty()));
        toleranceText
                .textProperty()
                .bind(tolerance.valueProperty().map(off -> "Grays within " + Figures.level(off.doubleValue())));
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
        spread(wanted.get().size());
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
        if (proposal != null && !takeWhenFound) {
            proposal.take(session, Optional.of(open).filter(unused -> replace.isSelected() && replace.isVisible()));
            use.getScene().getWindow().hide();
        }
    }

    private Kind kind() {
        return task.getValue() == SolveTask.LIKE && open.passes().isEmpty()
                ? open.waveform().kind()
                : task.getValue().kind;
    }

    /** At its end the slider sets no limit, and a table like the open one then keeps to that one's time. */
    private boolean isLimited() {
        return maxMs() < Solver.NO_LIMIT_MS;
    }

    private String describeLimit() {
        if (isLimited()) {
            return "At most " + Figures.ms(maxMs());
        }
        return task.getValue() == SolveTask.LIKE ? "No slower than this table" : "No time limit";
    }

    private double maxMs() {
        return 10 * Math.rint(limit.getValue() / 10);
    }

    private void spread(int count) {
        boolean overlay = kind() == Kind.OVERLAY;
        wanted.set(SolveTask.even(
                Math.max(
                        overlay ? 1 : 2,
                        Math.min(count, overlay ? 3 : kind() == Kind.TRANSITION ? 2 : Passes.MOST_LEVELS)),
                overlay));
    }

    private void begin() {
        SolveTask now = task.getValue();
        controller.setDisable(now == SolveTask.LIKE);
        if (now == SolveTask.LIKE) {
            controller.setValue(Controllers.byId(open.waveform().controller().id()));
        }
        asking.setDisable(now == SolveTask.CONVERT);
        wanted.set(now.levels(open));
        limit.setValue(now == SolveTask.TURN ? TURN_MS : Solver.NO_LIMIT_MS);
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
        SolveTask now = task.getValue();
        Controller chip = controller.getValue();
        Panel probed = session.probed.get().get(chip);
        List<Analysis> whole = session.whole();
        List<Profile> calibrations =
                solving.calibrations.isEmpty() ? List.of(session.profile.get()) : List.copyOf(solving.calibrations);
        String levelText = levels.getText();
        String degreeText = temperatures.getText();
        Double maxMs = isLimited() ? maxMs() : null;
        double within = tolerance.getValue();
        solving.search(
                solver -> {
                    if (now == SolveTask.CONVERT) {
                        return Proposal.of(SetConverter.of(solver, whole, chip), solver.profile(), Optional.empty());
                    }
                    List<Double> asked = Figures.parseAll(levelText);
                    List<Double> degrees = Figures.parseAll(degreeText);
                    boolean untouched =
                            (now == SolveTask.LIKE || now == SolveTask.TURN) && asked.equals(now.levels(open));
                    SolveGoal goal = new SolveGoal(
                            now == SolveTask.LIKE ? open : null,
                            chip,
                            probed,
                            now.kind,
                            untouched ? List.of() : asked,
                            maxMs);
                    Optional<Climate> climate =
                            degrees.isEmpty() ? Optional.empty() : Optional.of(new Climate(calibrations));
                    return Proposal.of(
                            climate.map(known -> goal.solve(solver.within(within), known, degrees))
                                    .orElseGet(() -> goal.solve(solver.within(within))),
                            solver.profile(),
                            climate);
                },
                this::show,
                fault -> show(Proposal.of(
                        new SolvedWaveforms(List.of(), Optional.of(fault)), Profile.UNCALIBRATED, Optional.empty())));
    }

    private void show(Proposal found) {
        proposal = found.shown().isPresent() ? found : null;
        resultController.show(found);
        use.setDisable(proposal == null);
        use.setText(proposal != null && found.solved().shortfall().isPresent() ? "Use the nearest" : "Use it");
        replace.setVisible(task.getValue() == SolveTask.LIKE
                && found.standsAlone()
                && !open.entry().isPass());
        if (takeWhenFound && found.solved().shortfall().isEmpty()) {
            take();
        }
    }
}
