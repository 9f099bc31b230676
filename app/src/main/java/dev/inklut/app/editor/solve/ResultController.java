package dev.inklut.app.editor.solve;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.CycleCost;
import dev.inklut.app.analysis.TableChange;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.preview.GlassView;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.editor.ui.Swatches;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.plot.TimelinePlot;
import dev.inklut.app.plot.Viewport;
import dev.inklut.device.panel.PanelNames;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextArea;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;

/** The side of the solve page that sets the result beside the open LUT: their pictures, their costs, and what will change. */
public final class ResultController {
    private static final int COST_COLUMNS = 4;

    private final Session session;
    private final SolveRunner solving;
    private final LiveModel live;
    private final Background background;
    private @Nullable GlassView oldView;
    private @Nullable GlassView newView;
    private Runnable showPictures = () -> {};

    @FXML
    private ToggleButton showTimeline;

    @FXML
    private ToggleButton oneToOne;

    @FXML
    private Canvas timeline;

    @FXML
    private HBox pictures;

    @FXML
    private Pane oldGlass;

    @FXML
    private Pane newGlass;

    @FXML
    private Canvas oldLevels;

    @FXML
    private Canvas newLevels;

    @FXML
    private GridPane costs;

    @FXML
    private TextArea changes;

    @FXML
    private TextArea remarks;

    @FXML
    private ProgressBar working;

    public ResultController(Session session, SolveRunner solving, LiveModel live, Background background) {
        this.session = session;
        this.solving = solving;
        this.live = live;
        this.background = background;
    }

    @FXML
    void initialize() {
        oldView = new GlassView(oldGlass, background, this::remark);
        newView = new GlassView(newGlass, background, this::remark);
        GlassView.showAtActualSize(List.of(oldView, newView), oneToOne.selectedProperty());
        oneToOne.setOnAction(event -> showPictures.run());
        working.progressProperty().bind(solving.progress);
        timeline.visibleProperty().bind(showTimeline.selectedProperty());
        pictures.visibleProperty().bind(showTimeline.selectedProperty().not());
    }

    /** Marks what is shown as out of date. */
    void await() {
        working.setVisible(true);
    }

    boolean isAwaited() {
        return working.isVisible();
    }

    void remark(String text) {
        remarks.setText(text);
    }

    /** Shows a result beside the open LUT, and returns whether it changes anything. */
    boolean show(Analysis open, Proposal found, Optional<Proposal.Outcome> outcome, boolean beginsDocument) {
        working.setVisible(false);
        Optional<Analysis> result = outcome.map(Proposal.Outcome::shown);
        remark(Stream.concat(
                        found.remarks().stream(),
                        result
                                .map(shown -> "For "
                                        + PanelNames.describe(
                                                live.panelFor(shown.waveform().controller())) + ". Ink: "
                                        + shown.profile().label() + ".")
                                .stream())
                .collect(Collectors.joining("\n")));
        List<String> changed = outcome.stream()
                .flatMap(each ->
                        TableChange.between(beginsDocument ? List.of() : session.entries.get(), each.entries())
                                .stream())
                .map(TableChange::describe)
                .toList();
        changes.setText(changed.isEmpty() ? "Nothing." : String.join("\n", changed));
        showPictures = () -> {
            showSide(Optional.of(open), requireNonNull(oldView), oldLevels);
            showSide(result, requireNonNull(newView), newLevels);
        };
        showPictures.run();
        showCosts(open, result);
        drawTimeline(result.orElse(open), result.map(unused -> open));
        return !changed.isEmpty();
    }

    private void showSide(Optional<Analysis> side, GlassView view, Canvas levels) {
        Optional<Analysis> drawn = side.filter(each -> each.prediction().hasLevels());
        levels.setVisible(drawn.isPresent());
        drawn.ifPresentOrElse(
                shown -> {
                    Swatches.draw(levels, shown, session.view.colors());
                    view.show(shown, live.panelFor(shown.waveform().controller()), picture(), -1);
                },
                () -> view.show(null));
    }

    /** The swatches show the levels. At actual size only a corner of the bars would be seen, so text takes their place. */
    private Picture picture() {
        Picture chosen = session.view.picture.get();
        return oneToOne.isSelected() && chosen == TestPattern.LEVELS ? TestPattern.TEXT : chosen;
    }

    private void showCosts(Analysis open, Optional<Analysis> result) {
        costs.getChildren().clear();
        List<Optional<CycleCost>> sides = Stream.of(Optional.of(open), result)
                .map(side -> side.filter(each -> each.prediction().hasLevels()).map(CycleCost::of))
                .toList();
        for (CycleCost.Figure figure : CycleCost.Figure.values()) {
            Label name = new Label(figure.label());
            Views.explain(name, figure::meaning);
            Label before = new Label(sides.get(0).map(figure::of).orElse(""));
            Label after = new Label(sides.get(1).map(figure::of).orElse("no result"));
            before.setId("old-" + figure);
            after.setId("new-" + figure);
            if (!after.getText().equals(before.getText())) {
                after.getStyleClass().add("heading");
            }
            costs.addRow(costs.getChildren().size() / COST_COLUMNS, name, before, new Label("→"), after);
        }
    }

    private void drawTimeline(Analysis shown, Optional<Analysis> behind) {
        Waveform table = shown.waveform();
        double longest = Math.max(
                table.durationMs(),
                behind.map(each -> each.waveform().durationMs()).orElse(0.0));
        new TimelinePlot(
                        new CanvasSurface(timeline),
                        Viewport.of(timeline.getWidth(), timeline.getHeight(), 0, Viewport.fitMs(longest), table),
                        session.view.colors())
                .draw(shown, behind.map(Analysis::prediction).orElse(null), Place.WHOLE);
    }
}
