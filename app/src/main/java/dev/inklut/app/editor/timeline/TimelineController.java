package dev.inklut.app.editor.timeline;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.compare.Comparison;
import dev.inklut.app.editor.compare.ComparisonBox;
import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.editor.ui.SliderPlayer;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.plot.Colors;
import dev.inklut.app.plot.PlottedPhase;
import dev.inklut.app.plot.Surface;
import dev.inklut.app.plot.TimelinePlot;
import dev.inklut.app.plot.Viewport;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import javafx.fxml.FXML;
import javafx.scene.Cursor;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.Slider;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The timeline: zoom, hover, and the playhead. */
public final class TimelineController {
    private static final String ON_GROUND =
            "Drag to draw a pulse: above the line toward black, below it toward white. The wheel zooms.";
    private static final String ON_AN_END = "Drag to lengthen this pulse alone, or with Shift its phase in every row.";
    private static final double WIDENING = 1.04;

    private static final double SHORTEST_PLAY_MS = 2500;
    private static final double LONGEST_PLAY_MS = 10_000;

    private final Session session;
    private final Comparison comparison;
    private final FileActions files;
    private @Nullable SliderPlayer player;
    private double fromMs;
    private double spanMs;
    private boolean fitted = true;

    /** The time that was in view when a pulse was last drawn. It stays, so that there is room for the next. */
    private double drawnOnMs;

    private @Nullable PulseGestures gestures;

    @FXML
    private Pane holder;

    @FXML
    private Canvas canvas;

    @FXML
    private Region playhead;

    @FXML
    private ScrollBar pan;

    @FXML
    private Label readout;

    @FXML
    private ComboBox<Comparison.Choice> behind;

    @FXML
    private HBox legend;

    @FXML
    private Button play;

    @FXML
    private Slider scrub;

    public TimelineController(Session session, Comparison comparison, FileActions files) {
        this.comparison = comparison;
        this.files = files;
        this.session = session;
    }

    @FXML
    void initialize() {
        gestures = new PulseGestures(session, canvas, this::view, this::widen, () -> {
            drawnOnMs = fitted ? spanMs : drawnOnMs;
            draw();
        });
        holder.layoutBoundsProperty().subscribe(bounds -> {
            canvas.setWidth(bounds.getWidth());
            canvas.setHeight(bounds.getHeight());
            draw();
        });
        ComparisonBox.attach(behind, comparison, files, Comparison.NOTHING);
        holder.sceneProperty().subscribe((was, now) -> {
            requireNonNull(player).stop();
            draw();
        });
        comparison.behind.subscribe((was, now) -> draw());
        session.analysis
                .map(analysis -> List.of(session.opening(), analysis.entry().name()))
                .subscribe((was, now) -> fit());
        session.analysis.subscribe(analysis -> draw());
        new Legend(session, legend);
        session.view.selection.subscribe((was, now) -> draw());
        session.view.dark.subscribe((was, now) -> draw());
        session.view.playheadMs.subscribe(ms -> showPlayhead());
        pan.valueProperty().addListener((property, was, value) -> {
            if (Math.abs(value.doubleValue() - fromMs) > 1e-6 && !fitted) {
                fromMs = value.doubleValue();
                draw();
            }
        });
        scrub.valueProperty()
                .addListener((property, was, share) -> session.view.movePlayhead(
                        share.doubleValue() >= 1
                                ? -1
                                : share.doubleValue() * session.waveform().durationMs()));
        player = new SliderPlayer(scrub, play);
        Views.explain(
                behind,
                () ->
                        "Draw another LUT in dashes, such as this one as it was opened. Compare, below, sets the two side by side.");
        Views.explain(scrub, () -> "Show the glass at one moment of the refresh, in the preview.");
        legend.visibleProperty().bind(readout.textProperty().isEmpty());
        canvas.setOnMouseMoved(this::hover);
        canvas.setOnMouseExited(event -> readout.setText(""));
        canvas.addEventHandler(MouseEvent.MOUSE_DRAGGED, event -> readout.setText(""));
        canvas.setOnScroll(this::scroll);
    }

    @FXML
    public void zoomIn() {
        zoom(0.5, fromMs + spanMs / 2);
    }

    @FXML
    public void zoomOut() {
        zoom(2, fromMs + spanMs / 2);
    }

    @FXML
    public void fit() {
        fitted = true;
        drawnOnMs = 0;
        draw();
    }

    /** Plays the waveform in the preview, slowed down if it is too quick to follow; or stops it. */
    @FXML
    public void play() {
        double ms = Math.min(LONGEST_PLAY_MS, session.waveform().durationMs());
        requireNonNull(player).toggle(Duration.millis(Math.max(SHORTEST_PLAY_MS, ms)));
    }

    /** Where things lie now. */
    private Viewport view() {
        Viewport own = Viewport.of(canvas.getWidth(), canvas.getHeight(), fromMs, fromMs + spanMs, session.waveform());
        return comparison
                .behind
                .get()
                .map(other -> Viewport.of(own.width(), own.height(), own.fromMs(), own.toMs(), other.waveform()))
                .filter(other -> other.maxVolts() > own.maxVolts())
                .orElse(own);
    }

    private double wholeMs() {
        double otherMs = comparison
                .behind
                .get()
                .map(other -> other.waveform().durationMs())
                .orElse(0.0);
        return Math.max(drawnOnMs, Viewport.roomyMs(Math.max(session.waveform().durationMs(), otherMs)));
    }

    private void zoom(double factor, double aboutMs) {
        double span = Math.max(10, spanMs * factor);
        fromMs = aboutMs - (aboutMs - fromMs) * span / spanMs;
        spanMs = span;
        fitted = span >= wholeMs();
        draw();
    }

    private void widen() {
        spanMs *= WIDENING;
        draw();
    }

    private void scroll(ScrollEvent event) {
        if (Math.abs(event.getDeltaX()) > Math.abs(event.getDeltaY())) {
            fromMs -= event.getDeltaX() * view().msPerPixel();
            draw();
        } else {
            zoom(Math.exp(-event.getDeltaY() / 160), view().ms(event.getX()));
        }
    }

    private void draw() {
        if (holder.getScene() == null) {
            return;
        }
        // The scale holds still under a drag, or the edge would run from the pointer.
        if (!requireNonNull(gestures).isDragging()) {
            double wholeMs = wholeMs();
            spanMs = fitted ? wholeMs : Math.min(spanMs, wholeMs);
            fromMs = Math.max(0, Math.min(fromMs, wholeMs - spanMs));
            pan.setVisible(!fitted);
            pan.setMax(wholeMs - spanMs);
            pan.setValue(fromMs);
            pan.setVisibleAmount(pan.getMax() * spanMs / wholeMs);
            pan.setUnitIncrement(spanMs / 10);
            pan.setBlockIncrement(spanMs);
        }
        if (canvas.getWidth() > 2 * Viewport.LEFT && canvas.getHeight() > 80) {
            Prediction other = comparison.behind.get().map(Analysis::prediction).orElse(null);
            Colors colors = session.view.colors();
            CanvasSurface surface = new CanvasSurface(canvas);
            new TimelinePlot(surface, view(), colors)
                    .draw(session.analysis.get(), session.rowNames(), other, session.view.selection.get());
            if (session.waveform().frames() == 0) {
                surface.text(
                        "Drag along a row to draw a pulse, or type B17 W4 below.",
                        canvas.getWidth() / 2,
                        canvas.getHeight() / 2,
                        colors.text(),
                        Surface.CENTER);
            }
            showPlayhead();
        }
    }

    private void showPlayhead() {
        double ms = session.view.playheadMs.get();
        playhead.setVisible(ms >= fromMs && ms <= fromMs + spanMs);
        playhead.setPrefSize(2, canvas.getHeight());
        playhead.setTranslateX(spanMs > 0 ? view().x(ms) : 0);
        if (ms < 0) {
            scrub.setValue(1);
        }
    }

    private void hover(MouseEvent event) {
        Optional<PulseSpot> spot = requireNonNull(gestures).spotAt(event.getX(), event.getY());
        Optional<PhaseDrag> phase = PhaseDrag.at(session.waveform(), view(), event.getX(), event.getY());
        if (spot.flatMap(PulseSpot::ending).isPresent()
                || (event.isShiftDown() && phase.filter(found -> found.onEdge).isPresent())) {
            canvas.setCursor(Cursor.H_RESIZE);
            readout.setText(ON_AN_END);
        } else if (spot.isPresent() && spot.get().pulse().isEmpty()) {
            canvas.setCursor(Cursor.CROSSHAIR);
            readout.setText(ON_GROUND);
        } else {
            canvas.setCursor(phase.isPresent() ? Cursor.V_RESIZE : Cursor.DEFAULT);
            readout.setText(phase.map(found -> describe(found.step, view().ms(event.getX())))
                    .orElse(""));
        }
    }

    private String describe(PlottedPhase step, double ms) {
        Waveform waveform = session.waveform();
        Place place = step.place();
        String what = step.play() == 0
                ? Place.group(place.row(), place.group()).describe() + " repeats too fast to draw; zoom in"
                : place.describe() + " · "
                        + Descriptions.rail(
                                waveform, place.row(), waveform.rail(place.row(), place.group(), place.phase()))
                        + " · "
                        + Figures.count(
                                waveform.timing(place.row(), place.group())
                                        .frames()
                                        .get(place.phase()),
                                "frame");
        if (place.row() == Row.VCOM || !session.analysis.get().prediction().hasLevels()) {
            return Figures.ms(ms) + " · " + what;
        }
        Prediction.RowResult row = session.analysis.get().prediction().rows().get(place.row());
        DoubleUnaryOperator response = session.analysis.get().profile().model().responseAt(row.drive(), ms);
        return Figures.ms(ms) + " · " + what + " · level "
                + row.outcomes().stream()
                        .map(outcome -> Figures.level(response.applyAsDouble(outcome.start())))
                        .distinct()
                        .collect(Collectors.joining(" to "));
    }
}
