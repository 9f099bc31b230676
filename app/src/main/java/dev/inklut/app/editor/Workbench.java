package dev.inklut.app.editor;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import dev.inklut.app.diagnostics.Diagnostics;
import dev.inklut.app.diagnostics.Failures;
import dev.inklut.app.editor.bytes.BytesController;
import dev.inklut.app.editor.calibrate.CalibrateController;
import dev.inklut.app.editor.changes.ChangesController;
import dev.inklut.app.editor.compare.CompareController;
import dev.inklut.app.editor.compare.Comparison;
import dev.inklut.app.editor.files.Exports;
import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.files.Recovery;
import dev.inklut.app.editor.findings.FindingsController;
import dev.inklut.app.editor.findings.QuickFixes;
import dev.inklut.app.editor.glass.CycleController;
import dev.inklut.app.editor.glass.GlassController;
import dev.inklut.app.editor.grays.GraysController;
import dev.inklut.app.editor.grid.GridController;
import dev.inklut.app.editor.library.ControllerNaming;
import dev.inklut.app.editor.library.LibraryController;
import dev.inklut.app.editor.library.TablesController;
import dev.inklut.app.editor.live.LiveController;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.live.PanelSettingsController;
import dev.inklut.app.editor.live.ProfileChoice;
import dev.inklut.app.editor.measure.MeasureController;
import dev.inklut.app.editor.preview.PictureChoice;
import dev.inklut.app.editor.preview.PreviewController;
import dev.inklut.app.editor.replay.ReplayWindow;
import dev.inklut.app.editor.run.RunController;
import dev.inklut.app.editor.solve.ResultController;
import dev.inklut.app.editor.solve.SolveController;
import dev.inklut.app.editor.solve.SolveRunner;
import dev.inklut.app.editor.start.StartController;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.state.StartOptions;
import dev.inklut.app.editor.timeline.TimelineController;
import dev.inklut.app.editor.trials.TrialHistory;
import dev.inklut.app.editor.trials.TrialsController;
import dev.inklut.app.editor.tune.TuneController;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.editor.ui.WindowSizes;
import dev.inklut.app.editor.window.LargeGlass;
import dev.inklut.app.editor.window.MenuTargets;
import dev.inklut.app.editor.window.Panes;
import dev.inklut.app.editor.window.WaveformActions;
import dev.inklut.app.editor.window.WindowController;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.application.Application;
import javafx.beans.binding.Bindings;
import javafx.geometry.Rectangle2D;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.image.Image;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** Puts the editor together in a window, and takes it apart again. */
public final class Workbench {
    private static final double WIDTH = 1280;
    private static final double HEIGHT = 720;
    private static final double TITLE_BAR = 30;

    private final Stage stage;
    private final ValueStore settings = new ValueStore(HomeFolder.folder().resolve("settings.json"), "inklut-settings");
    private final Session session;
    private final Dialogs dialogs;
    private final Background background;
    private final FileActions files;
    private final Recovery recovery;
    private final LiveModel live;
    private final ProfileChoice profiles;
    private final SolveRunner solving;
    private final TrialHistory history;
    private final Panes panes = new Panes();
    private final Comparison comparison;

    /** Shows the window. */
    public Workbench(Stage stage, Session session, StartOptions start, Choosers choosers) {
        Diagnostics.keepLines();
        this.session = session;
        this.stage = stage;
        this.dialogs = new Dialogs(stage);
        this.background = new Background(this::report);
        this.files = new FileActions(session, dialogs, choosers, background, settings);
        this.recovery = new Recovery(session, files, background);
        this.live = new LiveModel(session, settings, start);
        this.profiles = new ProfileChoice(session, live, choosers, background);
        this.solving = new SolveRunner(session, dialogs);
        this.comparison = new Comparison(session, () -> panes.shown.set(Panes.Name.COMPARE));
        this.history = new TrialHistory(session, live, comparison);
        session.view.useDarkTheme(settings.get("theme", "light").equals("dark"));
        session.view.dark.subscribe(dark -> Application.setUserAgentStylesheet(
                (dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet()));
        ReplayWindow replay = new ReplayWindow(stage, session, background);
        begin(start);
        Parent root = build(replay, choosers);
        Scene scene = new Scene(root, settings.number("width", WIDTH), settings.number("height", HEIGHT));
        scene.getStylesheets().add(Views.resource("editor.css"));
        stage.setScene(scene);
        stage.getIcons().add(new Image(Views.resource("icon.png")));
        stage.titleProperty()
                .bind(Bindings.createStringBinding(
                        () -> (session.dirty.get() ? "• " : "") + session.title() + " — Inklut",
                        session.dirty,
                        session.document));
        place();
        stage.setOnCloseRequest(event -> {
            event.consume();
            files.whenSaved(stage::hide);
        });
        stage.setOnHiding(event -> close());
        stage.show();
        WindowSizes.hold(stage);

        settings.fault().ifPresent(fault -> session.view.say("Settings are not being kept: " + fault));
        recovery.offer(dialogs);
        Optional.ofNullable(start.folder()).ifPresent(folder -> files.open(folder, start.controller()));
    }

    /** Tells the user of a failure, in one line. */
    public void report(Throwable failure) {
        dialogs.error(Failures.describe(failure, "Internal error"));
    }

    private Parent build(ReplayWindow replay, Choosers choosers) {
        panes.offer(
                Panes.Name.COMPARE, () -> load(new CompareController(session, comparison, live, dialogs, background)));
        panes.offer(Panes.Name.TRIALS, () -> load(new TrialsController(history, dialogs, choosers)));
        panes.offer(
                Panes.Name.PANEL, () -> load(new PanelSettingsController(session, live, profiles, dialogs, choosers)));
        Runnable runPage = () -> runPage(choosers, replay);
        Runnable startPage = () -> startPage(choosers, runPage);
        session.view.sketch.subscribe((was, now) -> now.ifPresent(sketch -> startPage.run()));
        Runnable solvePage = () -> {
            SolveController page = new SolveController(session, solving, live, files, choosers, background);
            dialogs.page(
                            "Solve",
                            Views.load(
                                    SolveController.class,
                                    List.of(page, new ResultController(session, solving, live, background))))
                    .setOnHidden(event -> page.closed());
        };

        LibraryController library = new LibraryController(session, new ControllerNaming(session, dialogs, background));
        PictureChoice pictures = new PictureChoice(session, choosers, background);
        MenuTargets tools = new MenuTargets(
                solving,
                replay,
                history,
                new Exports(session, dialogs, choosers, background, live::panelFor, runPage),
                panes,
                new LargeGlass(
                        session,
                        settings -> new GlassController(session, settings, live, comparison, pictures, background),
                        settings -> new CycleController(session, settings, comparison, files)),
                pictures,
                startPage,
                solvePage,
                () -> tunePage(choosers),
                () -> measurePage(choosers),
                () -> calibratePage(choosers),
                runPage);
        return Views.load(
                WindowController.class,
                List.of(
                        new WindowController(session, files, new WaveformActions(session, dialogs), dialogs, tools),
                        new LiveController(session, live, dialogs, choosers),
                        new TablesController(session, files, comparison),
                        library,
                        new TimelineController(session, comparison, files),
                        new ChangesController(session),
                        new GridController(session),
                        new BytesController(session),
                        new GraysController(session, solving),
                        new PreviewController(session, live, pictures, background),
                        new FindingsController(
                                session,
                                new QuickFixes(session, solving, solvePage, library::explain, library::confirm))));
    }

    private void startPage(Choosers choosers, Runnable runPage) {
        StartController page = new StartController(session, files, live, solving, choosers, runPage);
        dialogs.page("Start", load(page)).setOnHidden(event -> page.closed());
    }

    private void runPage(Choosers choosers, ReplayWindow replay) {
        RunController page = new RunController(session, settings, choosers, files, replay);
        dialogs.page("Run", load(page)).setOnHidden(event -> page.stop());
    }

    private void calibratePage(Choosers choosers) {
        CalibrateController page =
                new CalibrateController(session, live, history.notebook(), profiles, choosers, background);
        dialogs.page("Calibrate", load(page)).setOnHidden(event -> page.closed());
    }

    private void tunePage(Choosers choosers) {
        try {
            TuneController page =
                    new TuneController(session, live, history.notebook(), files::save, profiles, choosers, background);
            Dialog<ButtonType> dialog = dialogs.page("Tune", load(page));
            dialog.setOnHidden(event -> page.closed());
        } catch (InputException e) {
            dialogs.error(e.getMessage());
        }
    }

    private void measurePage(Choosers choosers) {
        MeasureController page = new MeasureController(session, live, history, profiles, choosers, background);
        dialogs.page("Measure", load(page)).setOnHidden(event -> page.closed());
    }

    private static Parent load(Object controller) {
        return Views.load(controller.getClass(), List.of(controller));
    }

    private void begin(StartOptions start) {
        Document document = start.document();
        if (document != null) {
            files.show(document, start.name());
        }
        Kind kind = start.kind();
        if (kind != null) {
            session.edit("Change kind", waveform -> waveform.withKind(kind));
        }
        if (start.jobs() != null) {
            session.replace("State the rows", null, session.entry().withCycle(start.jobs()));
        }
        session.predictAt(Optional.ofNullable(start.celsius()));
        profiles.begin(start.profile(), settings);
    }

    private void place() {

        double x = settings.number("x", Double.NaN);
        double y = settings.number("y", Double.NaN);
        if (!Double.isNaN(x + y)
                && !Screen.getScreensForRectangle(x + 40, y, 100, 20).isEmpty()) {
            stage.setX(x);
            stage.setY(y);
        }
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        boolean cramped = screen.getWidth() < WIDTH || screen.getHeight() < HEIGHT + TITLE_BAR;
        if (settings.get("maximized", Boolean.toString(cramped)).equals("true")) {
            stage.setMaximized(true);
        }
    }

    private void close() {
        Map<String, String> remembered = new HashMap<>(Map.of(
                "theme",
                session.view.dark.get() ? "dark" : "light",
                "maximized",
                Boolean.toString(stage.isMaximized())));
        if (!stage.isMaximized()) {
            Map.of(
                            "x",
                            stage.getX(),
                            "y",
                            stage.getY(),
                            "width",
                            stage.getScene().getWidth(),
                            "height",
                            stage.getScene().getHeight())
                    .forEach((key, value) -> remembered.put(key, Figures.number(value, 0)));
        }
        settings.put(remembered);
        live.close();
        solving.close();
        history.close();
        files.close();
        recovery.close();
        background.close();
    }
}
