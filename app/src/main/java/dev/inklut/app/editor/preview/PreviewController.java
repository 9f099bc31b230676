package dev.inklut.app.editor.preview;

import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Picker;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Palette;
import dev.inklut.device.trial.Scene;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Pane;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/**
 * The picture as the glass is predicted to show it. A pixel's look depends only on its row and on whether it starts
 * white, so the picture is laid out once, in the background, and an edit merely recolours eight classes of pixel.
 */
public final class PreviewController {
    private static final String OWN_PICTURE = "picture…";

    private final Session session;
    private final LiveModel live;
    private final Choosers choosers;
    private final Background background;
    private @Nullable Layout shown;
    private @Nullable Request laidOut;
    private boolean working;
    private double[] levels = new double[0];
    private double screenScale = 1;

    @FXML
    private ComboBox<String> pattern;

    @FXML
    private ToggleButton glass;

    @FXML
    private Label moment;

    @FXML
    private Pane holder;

    @FXML
    private ImageView image;

    /** All that the layout depends on. */
    private record Request(Panel panel, Kind kind, Picture picture, List<List<Object>> shades, int width, int height) {}

    private record Layout(Mosaic mosaic, PixelBuffer<IntBuffer> pixels, WritableImage image) {}

    public PreviewController(Session session, LiveModel live, Choosers choosers, Background background) {
        this.session = session;
        this.live = live;
        this.choosers = choosers;
        this.background = background;
    }

    @FXML
    void initialize() {
        List<String> names = Stream.concat(
                        Arrays.stream(TestPattern.values()).map(TestPattern::id), Stream.of(OWN_PICTURE))
                .toList();
        new Picker<>(pattern, name -> name, this::choose).show(names, TestPattern.LEVELS.id());
        Views.explain(
                pattern,
                () ->
                        "What to preview and try. 'ghost' draws bars over a checkerboard, to show what is left of a previous image.");
        Views.explain(
                glass,
                () -> "Show the virtual panel's glass after the last Try or Revert, in place of the prediction.");
        holder.layoutBoundsProperty().subscribe(bounds -> fit());
        holder.sceneProperty()
                .flatMap(scene -> scene.windowProperty())
                .flatMap(Window::renderScaleXProperty)
                .orElse(1)
                .subscribe(scale -> {
                    screenScale = scale.doubleValue();
                    update();
                });
        session.analysis.subscribe(analysis -> {
            glass.setSelected(false);
            update();
        });
        session.picture.subscribe((was, now) -> update());
        session.playheadMs.subscribe((was, now) -> {
            glass.setSelected(false);
            update();
        });
        live.panel.subscribe((was, now) -> fit());
        live.glass.subscribe(snapshot -> {
            glass.setDisable(snapshot.isEmpty());
            glass.setSelected(snapshot.isPresent());
            update();
        });
        glass.setOnAction(event -> update());
    }

    private void choose(String name) {
        glass.setSelected(false);
        if (name.equals(OWN_PICTURE)) {
            choosers.open("Show a picture", "png", "jpg", "jpeg")
                    .ifPresent(file -> background.run(() -> Picture.of(file), session.picture::set));
        } else {
            session.picture.set(TestPattern.valueOf(name.toUpperCase(Locale.ROOT)));
        }
    }

    /** Fits the panel into the pane, on whole pixels. */
    private void fit() {
        Panel panel = live.panel.get();
        double scale =
                Math.min((holder.getWidth() - 2) / panel.viewWidth(), (holder.getHeight() - 2) / panel.viewHeight());
        image.setFitWidth(Math.max(1, Math.floor(scale * panel.viewWidth())));
        image.setFitHeight(Math.max(1, Math.floor(scale * panel.viewHeight())));
        image.relocate(
                Math.rint((holder.getWidth() - image.getFitWidth()) / 2),
                Math.rint((holder.getHeight() - image.getFitHeight()) / 2));
        update();
    }

    private void update() {
        Prediction prediction = session.analysis.get().prediction();
        if (!prediction.hasLevels()) {
            moment.setText("No preview");
            image.setImage(null);
            return;
        }
        double ms = session.playheadMs.get();
        moment.setText(
                glass.isSelected() ? "Virtual panel" : ms < 0 ? "Preview" : "At " + Figures.number(ms, 0) + " ms");
        layOut(prediction);
        Layout layout = shown;
        if (glass.isSelected()) {
            image.setImage(live.glass.get().orElse(null));
        } else if (layout != null) {
            double[] wanted = new double[Mosaic.CLASSES];
            for (int row = 0; row < Row.PIXEL_ROWS; row++) {
                Prediction.RowResult result = prediction.rows().get(row);
                DoubleUnaryOperator response =
                        prediction.model().responseAt(result.drive(), ms < 0 ? Double.POSITIVE_INFINITY : ms);
                wanted[2 * row] = response.applyAsDouble(result.first().start());
                wanted[2 * row + 1] = response.applyAsDouble(result.last().start());
            }
            if (!Arrays.equals(wanted, levels)) {
                levels = wanted;
                layout.pixels().updateBuffer(pixels -> {
                    layout.mosaic().paint(wanted, pixels.getBuffer().array());
                    return null;
                });
            }
            image.setImage(layout.image());
        }
    }

    private void layOut(Prediction prediction) {
        Picture picture = session.picture.get();
        boolean dithered = !(picture instanceof TestPattern) || picture == TestPattern.GRADIENT;
        Request request = new Request(
                live.panel.get(),
                prediction.waveform().kind(),
                picture,
                Palette.of(prediction).shades().stream()
                        .map(shade -> List.<Object>of(
                                shade.row(), shade.onWhite(), dithered ? Math.round(100 * shade.level()) : 0L))
                        .toList(),
                (int) Math.ceil(screenScale * image.getFitWidth()),
                (int) Math.ceil(screenScale * image.getFitHeight()));
        if (working || request.width() <= 1 || request.equals(laidOut)) {
            return;
        }
        working = true;
        laidOut = request;
        background.run(
                () -> mosaic(request, prediction),
                mosaic -> {
                    working = false;
                    PixelBuffer<IntBuffer> pixels = new PixelBuffer<>(
                            mosaic.width,
                            mosaic.height,
                            IntBuffer.allocate(mosaic.width * mosaic.height),
                            PixelFormat.getIntArgbPreInstance());
                    shown = new Layout(mosaic, pixels, new WritableImage(pixels));
                    levels = new double[0];
                    update();
                },
                failure -> {
                    working = false;
                    session.message.set(failure.getMessage());
                });
    }

    private static Mosaic mosaic(Request request, Prediction prediction) {
        Scene scene = new Scene(request.panel(), prediction, request.picture());
        return new Mosaic(
                request.panel().viewWidth(),
                request.panel().viewHeight(),
                pixel -> 2 * scene.row(pixel) + (scene.startsWhite(pixel) ? 1 : 0),
                request.width(),
                request.height());
    }
}
