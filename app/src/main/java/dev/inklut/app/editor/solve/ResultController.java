package dev.inklut.app.editor.solve;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.TradeOff;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.preview.GlassView;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.editor.ui.Swatches;
import dev.inklut.app.plot.TimelinePlot;
import dev.inklut.app.plot.Viewport;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextArea;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;

/** The side of the solve page that shows what was found: its cost, its timeline, its grays and its picture. */
public final class ResultController {
    private final Session session;
    private final SolveRunner solving;
    private final LiveModel live;
    private final Background background;
    private @Nullable GlassView view;

    @FXML
    private Canvas timeline;

    @FXML
    private Canvas reached;

    @FXML
    private Pane glass;

    @FXML
    private Label trade;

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
        view = new GlassView(glass, background, this::remark);
        working.progressProperty().bind(solving.progress);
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

    void show(Proposal found) {
        working.setVisible(false);
        remark(Stream.concat(
                        found.remarks().stream(),
                        found.shown().map(shown -> "Ink: " + shown.profile().label() + ".").stream())
                .collect(Collectors.joining("\n")));
        trade.setText(found.shown().map(shown -> TradeOff.of(shown).describe()).orElse("No result"));
        List.of(timeline, reached, glass)
                .forEach(node -> node.setVisible(found.shown().isPresent()));
        found.shown().ifPresent(shown -> {
            Waveform table = shown.waveform();
            new TimelinePlot(
                            new CanvasSurface(timeline),
                            Viewport.of(
                                    timeline.getWidth(),
                                    timeline.getHeight(),
                                    0,
                                    Viewport.fitMs(table.durationMs()),
                                    table),
                            session.view.colors())
                    .draw(shown, null, Place.WHOLE);
            Swatches.draw(reached, shown, session.view.colors());
            requireNonNull(view).show(shown, live.panelFor(table.controller()), session.view.picture.get(), -1);
        });
    }
}
