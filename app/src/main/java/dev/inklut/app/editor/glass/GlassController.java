package dev.inklut.app.editor.glass;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.PagePlayback;
import dev.inklut.app.analysis.PixelClasses;
import dev.inklut.app.editor.compare.Comparison;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.preview.GlassCanvas;
import dev.inklut.app.editor.preview.GlassImage;
import dev.inklut.app.editor.preview.OwnPicture;
import dev.inklut.app.editor.preview.PictureChoice;
import dev.inklut.app.editor.preview.PictureLayout;
import dev.inklut.app.editor.preview.TrialToggle;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.device.picture.Picture;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Place;
import java.util.List;
import java.util.Optional;
import javafx.fxml.FXML;
import javafx.geometry.Bounds;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The large view of the glass. */
public final class GlassController {
    private static final String HINT = "Scroll to zoom, drag to pan, click to select a row.";

    private final Session session;
    private final GlassSettings settings;
    private final LiveModel live;
    private final Comparison comparison;
    private final PictureChoice pictures;
    private final Pane holder = new Pane();
    private final GlassCanvas canvas = new GlassCanvas(holder);
    private final GlassNavigation navigation = new GlassNavigation(holder, canvas, this::selectRow);
    private final GlassOverlays overlays;
    private final PictureLayout layout;
    private final PictureLayout otherLayout;
    private int quarters;

    /** The virtual panel, if that is what is shown. */
    private @Nullable GlassImage tried;

    @FXML
    private VBox root;

    @FXML
    private MenuButton largePattern;

    @FXML
    private ToggleButton largeTrial;

    @FXML
    private Label scale;

    @FXML
    private ToggleButton fill;

    @FXML
    private ToggleButton withGrid;

    @FXML
    private Label caption;

    @FXML
    private Label pixel;

    public GlassController(
            Session session,
            GlassSettings settings,
            LiveModel live,
            Comparison comparison,
            PictureChoice pictures,
            Background background) {
        this.session = session;
        this.settings = settings;
        this.live = live;
        this.comparison = comparison;
        this.pictures = pictures;
        this.overlays = new GlassOverlays(holder, canvas, settings);
        this.layout = new PictureLayout(true, background, session.view::say, this::update);
        this.otherLayout = new PictureLayout(true, background, session.view::say, this::update);
    }

    @FXML
    void initialize() {
        holder.setId("glassPane");
        holder.getStyleClass().addAll("large-glass", "first");
        holder.setFocusTraversable(true);
        holder.setAccessibleText("The glass. The arrow keys move from pixel to pixel, and Enter selects its row.");
        holder.setMinSize(0, 0);
        holder.setPrefSize(0, 0);
        holder.setOnKeyTyped(event -> type(event.isShortcutDown() || event.isAltDown() ? "" : event.getCharacter()));
        VBox.setVgrow(holder, Priority.ALWAYS);
        root.getChildren().add(1, holder);
        canvas.view.setId("largePicture");
        canvas.moves.subscribe((was, now) -> {
            scale.setText(Math.round(100 * canvas.scale()) + "%");
            overlays.place();
            overlays.frame(navigation.pointed.get());
        });
        pictures.attach(largePattern);
        TrialToggle.attach(largeTrial, session, live);
        session.view.glassFillsWindow.subscribe(fill::setSelected);
        fill.setOnAction(event -> session.view.fillWindowWithGlass(fill.isSelected()));
        navigation.pointed.subscribe((was, now) -> describePixel());
        List.of(settings.position, settings.page, settings.speed, settings.gain, settings.comparing)
                .forEach(source -> source.subscribe((was, now) -> largeTrial.setSelected(false)));
        List.of(
                        session.analysis,
                        live.panel,
                        live.glassLevels,
                        largeTrial.selectedProperty(),
                        comparison.chosen,
                        settings.position,
                        settings.page,
                        settings.speed,
                        settings.gain,
                        settings.split,
                        settings.comparing,
                        root.sceneProperty())
                .forEach(source -> source.subscribe((was, now) -> update()));
        session.view.panesUnderGlass.subscribe(withGrid::setSelected);
        withGrid.setOnAction(event -> session.view.showPanesUnderGlass(withGrid.isSelected()));
        withGrid.disableProperty().bind(session.view.glassFillsWindow);
        session.view.picture.subscribe(this::standUpright);
    }

    @FXML
    public void zoomIn() {
        navigation.zoom(true);
    }

    @FXML
    public void zoomOut() {
        navigation.zoom(false);
    }

    @FXML
    public void fit() {
        canvas.fit();
    }

    @FXML
    void actualSize() {
        navigation.actualSize();
    }

    @FXML
    void rotate() {
        quarters = (quarters + 1) % 4;
        navigation.pointed.set(Optional.empty());
        update();
    }

    private void type(String character) {
        switch (character) {
            case "+", "=" -> zoomIn();
            case "-" -> zoomOut();
            case "0" -> fit();
            case "1" -> actualSize();
            case "r", "R" -> rotate();
            default -> {}
        }
    }

    private void standUpright(Picture picture) {
        quarters = OwnPicture.quartersToUpright(picture, live.panel.get());
        update();
    }

    private void update() {
        if (root.getScene() == null) {
            return;
        }
        Analysis analysis = session.analysis.get();
        tried = live.glassLevels
                .get()
                .filter(unused -> largeTrial.isSelected())
                .map(levels -> GlassImage.of(levels).turned(quarters))
                .orElse(null);
        if (tried != null || !analysis.prediction().hasLevels()) {
            canvas.show(tried);
            overlays.compare(Optional.empty());
            caption.setText(tried == null ? "Three-colour glass is not predicted" : "The virtual panel");
        } else {
            predict(analysis);
        }
        describePixel();
    }

    private void predict(Analysis analysis) {
        PagePlayback cycle = settings.cycle(analysis);
        PagePlayback.Step step = settings.step(cycle);
        Optional<Comparison.Side> other = other();
        Optional<GlassImage> left = other.flatMap(side -> image(otherLayout, side.analysis(), step));
        image(layout, analysis, step).ifPresent(image -> canvas.show(image, left.orElse(null), settings.split.get()));
        overlays.compare(other.map(Comparison.Side::label));
        caption.setText(cycle.describe(step, settings.share())
                + (settings.isAmplified() ? ", amplified" : "")
                + (analysis.profile().evidence() == null ? " (estimate)" : ""));
    }

    private Optional<Comparison.Side> other() {
        return settings.comparing.get()
                ? Optional.of(comparison.before())
                        .filter(side -> side.analysis().prediction().hasLevels())
                : Optional.empty();
    }

    private Optional<PixelClasses> classes(PictureLayout in, Analysis analysis) {
        return in.of(analysis, live.panel.get(), session.view.picture.get(), quarters);
    }

    private Optional<GlassImage> image(PictureLayout in, Analysis analysis, PagePlayback.Step step) {
        return classes(in, analysis)
                .map(pixels -> new GlassImage(pixels, settings.amplified(settings.cycle(analysis), step)));
    }

    /** A pixel of the view, with the LUT that draws it there. */
    private record Pointed(int x, int y, Analysis analysis, int pixelClass, String whose) {}

    private Optional<Pointed> pointed() {
        return navigation.pointed.get().flatMap(point -> {
            Bounds picture = canvas.view.getBoundsInParent();
            double share = (canvas.toPane(point.add(0.5, 0.5)).getX() - picture.getMinX()) / picture.getWidth();
            Optional<Comparison.Side> other = other().filter(unused -> tried == null && share < settings.split.get());
            Analysis analysis = other.map(Comparison.Side::analysis).orElse(session.analysis.get());
            int x = (int) point.getX();
            int y = (int) point.getY();
            return Optional.of(analysis)
                    .filter(each -> each.prediction().hasLevels())
                    .flatMap(each -> classes(other.isPresent() ? otherLayout : layout, each))
                    .filter(all -> x >= 0 && y >= 0 && x < all.width && y < all.height)
                    .map(all -> new Pointed(
                            x,
                            y,
                            analysis,
                            all.at(x, y),
                            other.map(side -> " · " + side.label()).orElse("")));
        });
    }

    private int rowOf(Pointed at) {
        PagePlayback cycle = settings.cycle(at.analysis());
        return cycle.rowIn(at.analysis().entry().name(), at.pixelClass(), step());
    }

    private PagePlayback.Step step() {
        return settings.step(settings.cycle(session.analysis.get()));
    }

    private void describePixel() {
        overlays.frame(navigation.pointed.get());
        pixel.setText(pointed()
                .map(at -> {
                    boolean isTried = tried != null && at.x() < tried.pixels.width && at.y() < tried.pixels.height;
                    double level = isTried
                            ? requireNonNull(tried).levelAt(at.x(), at.y())
                            : settings.cycle(at.analysis()).levels(step(), settings.share())[at.pixelClass()];
                    int row = rowOf(at);
                    String name =
                            at.whose().isEmpty() ? ", " + session.rowNames().of(row) : "";
                    return "x " + at.x() + ", y " + at.y() + at.whose() + " · row " + row + name + " · level "
                            + Figures.level(level);
                })
                .orElse(HINT));
    }

    private void selectRow() {
        pointed().ifPresent(at -> session.view.select(Place.row(rowOf(at))));
    }
}
