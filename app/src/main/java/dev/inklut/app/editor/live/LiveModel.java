package dev.inklut.app.editor.live;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.diagnostics.Failures;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.state.StartOptions;
import dev.inklut.app.lab.CameraLab;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.device.CancelledException;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Progress;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.trial.UnsafeTableException;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The attached panel as the editor sees it: what is chosen, and what it is doing. */
public final class LiveModel implements AutoCloseable {
    public final ObjectProperty<Panel> panel = new SimpleObjectProperty<>();
    public final ObjectProperty<Link> link = new SimpleObjectProperty<>(Link.VIRTUAL);

    public final BooleanProperty busy = new SimpleBooleanProperty();
    public final DoubleProperty progress = new SimpleDoubleProperty();

    /** The command that takes a photo. It is kept in the settings, and no document chooses it. */
    public final StringProperty camera = new SimpleStringProperty("");

    /** The last trial that is to be remembered. */
    public final ObjectProperty<Optional<Ran>> ran = new SimpleObjectProperty<>(Optional.empty());

    /** An ink for the virtual glass that the predictions do not know, to practise tuning on. */
    public final ObjectProperty<Optional<Ink>> practiceInk = new SimpleObjectProperty<>(Optional.empty());

    /** The levels of the virtual glass after the last job. */
    public final ObjectProperty<Optional<GrayImage>> glassLevels = new SimpleObjectProperty<>(Optional.empty());

    final BooleanProperty triesEveryEdit = new SimpleBooleanProperty();
    final BooleanProperty sunlightFix = new SimpleBooleanProperty();
    final BooleanProperty canRevert = new SimpleBooleanProperty();
    final BooleanProperty builtUp = new SimpleBooleanProperty();
    /** What is wrong with the panel; empty if nothing is. */
    public final StringProperty alarm = new SimpleStringProperty("");

    private final Session session;
    private final ValueStore settings;
    private final LiveRunner runner;
    private final Map<Controller, Panel> chosen = new HashMap<>();

    /** A trial that has run. */
    public record Ran(
            Analysis analysis,
            String file,
            PanelConnection.Target target,
            Picture picture,
            Refresh refresh,
            Instant time) {}

    public LiveModel(Session session, ValueStore settings, StartOptions start) {
        this.session = session;
        this.settings = settings;
        Events events = new Events();
        this.runner = new LiveRunner(
                job -> new PanelConnection(
                        job.target(),
                        job.ink(),
                        events,
                        bus -> bus,
                        warning -> Platform.runLater(() -> alarm.set(warning))),
                events);
        try {
            link.set(Objects.requireNonNullElseGet(start.link(), () -> Link.parse(settings.get("link", "virtual"))));
            Stream.concat(
                            Controllers.ALL.stream().map(controller -> settings.get("panel." + controller.id(), "")),
                            Stream.ofNullable(start.panel()))
                    .filter(name -> !name.isEmpty())
                    .map(Panels::byIdOrFile)
                    .forEach(found -> chosen.put(found.controller(), found));
        } catch (InputException e) {
            session.view.say(String.valueOf(e.getMessage()));
        }
        camera.set(settings.get("camera", ""));
        sunlightFix.set(start.sunlightFix() || settings.get("sunlightFix", "").equals("true"));
        shareRates();
        session.analysis.subscribe(
                analysis -> panel.set(panelFor(analysis.waveform().controller())));
    }

    /** The panel that tables of a controller are tried on. */
    public Panel panelFor(Controller controller) {
        return chosen.computeIfAbsent(controller, LiveModel::usual);
    }

    /**
     * Tries a waveform on its controller's panel.
     *
     * @throws InputException if it may be for another chip, or there is no driver
     * @throws UnsafeTableException if it has an error, and is not forced
     */
    public void attempt(Analysis analysis, boolean forced, boolean remembered) {
        attempt(analysis, session.view.picture.get(), forced, remembered);
    }

    /** The same, with another picture than the session's. */
    public void attempt(Analysis analysis, Picture picture, boolean forced, boolean remembered) {
        PanelConnection.Target target =
                new PanelConnection.Target(panelFor(analysis.waveform().controller()), link.get(), sunlightFix.get());
        Trial trial = analysis.trial(picture, forced);
        String file = session.path();
        analysis.requireFitFor(target.link());
        Panels.of(analysis.waveform().controller());
        trial.vet(target.panel());
        submit(target, analysis.profile().model(), open -> {
            Ran done = new Ran(
                    analysis, file, target, trial.picture(), open.bench().pass(trial), Instant.now());
            if (remembered) {
                Platform.runLater(() -> ran.set(Optional.of(done)));
            }
        });
    }

    /** A controller's default panel. Three-colour glass has none, but still needs a size to preview on. */
    static Panel usual(Controller controller) {
        return Panels.ALL.stream()
                .filter(each -> each.controller().equals(controller))
                .findFirst()
                .orElseGet(() -> Panel.of("no panel", controller, 400, 300, Panels.MIN_CLOCK_HZ));
    }

    private void shareRates() {
        session.useProbed(chosen.values().stream()
                .filter(each -> each.measured() != null)
                .collect(Collectors.toMap(Panel::controller, each -> each)));
    }

    /** Takes a panel by its id or its file, for LUTs of its controller from now on. */
    public Panel keep(String name) {
        Panel found = Panels.byIdOrFile(name);
        chosen.put(found.controller(), found);
        settings.put(Map.of("panel." + found.controller().id(), name));
        shareRates();
        panel.set(panelFor(session.waveform().controller()));
        return found;
    }

    /** The same for the LUT that is shown. */
    void choose(String name) {
        Panel found = keep(name);
        if (!found.controller().equals(session.waveform().controller())) {
            throw new InputException(
                    found.id() + " has the " + found.controller().displayName()
                            + ", so it will be used for LUTs of that controller, not this one");
        }
    }

    /** Has the panel do something, after whatever it is doing. */
    public void submit(Consumer<Bench> work) {
        submit(session.ink().model(), open -> work.accept(open.bench()));
    }

    /** The same for an experiment, with the ink that the virtual glass is to have. It is paid back by {@link #payBack} at the latest. */
    public void submit(Ink ink, Consumer<PanelConnection> work) {
        submit(new PanelConnection.Target(panel.get(), link.get(), sunlightFix.get()), ink, work);
    }

    /** Ends the experiment that is on the panel, or under way. */
    public void payBack() {
        if (busy.get()) {
            cancel();
        } else {
            runner.resume(open -> open.payBack().pay());
        }
    }

    /** The camera to use: the one that was typed, or else over the virtual panel the virtual one. */
    public String cameraCommand() {
        return camera.get().isBlank() && link.get().isVirtual()
                ? CameraLab.VIRTUAL
                : camera.get().strip();
    }

    private void submit(PanelConnection.Target target, Ink ink, Consumer<PanelConnection> work) {
        alarm.set("");
        busy.set(true);
        runner.submit(new LiveRunner.Job(target, practiceInk.get().orElse(ink), work));
    }

    /** Shows a line in the banner, until the panel's next job. */
    public void warn(String text) {
        alarm.set(text);
    }

    /** Stops the panel, and lets go of it. */
    public void cancel() {
        runner.cancel();
        canRevert.set(false);
        busy.set(false);
    }

    @Override
    public void close() {
        runner.close();
        settings.put(Map.of(
                "camera",
                camera.get(),
                "link",
                link.get().toString(),
                "sunlightFix",
                Boolean.toString(sunlightFix.get())));
    }

    /** Carries news from the runner's thread to the properties. */
    private final class Events implements Progress, LiveRunner.Listener {
        private double reported = -1;

        @Override
        public void started() {
            Platform.runLater(() -> {
                busy.set(true);
                progress.set(-1);
            });
        }

        @Override
        public void running(String what, double done) {
            if (Double.compare(done, reported) != 0 && (done == 0 || done - reported > 0.02)) {
                reported = done;
                Platform.runLater(() -> progress.set(done));
            }
        }

        @Override
        public void finished(Refresh refresh) {
            Platform.runLater(() -> {
                session.view.say(refresh.explain());
                refresh.doubt().ifPresent(alarm::set);
            });
        }

        @Override
        public void finished(PanelConnection connection) {
            Optional<GrayImage> levels = connection.snapshot();

            boolean revertible = connection.bench().canRevert();
            Optional<String> warning = connection.bench().buildUp();
            double net = connection.bench().netVoltMs();
            Platform.runLater(() -> {
                session.view.say(
                        session.view.message.get() + " · net drive so far " + Figures.number(net, 0) + " V·ms");
                glassLevels.set(levels);

                canRevert.set(revertible);
                builtUp.set(warning.isPresent());
                warning.ifPresent(alarm::set);
                busy.set(false);
            });
        }

        @Override
        public void failed(RuntimeException failure) {
            Platform.runLater(() -> {
                String why = Failures.describe(failure, "Internal error");
                if (failure instanceof CancelledException) {
                    session.view.say(why);
                } else {
                    alarm.set(why);
                }
                canRevert.set(false);
                busy.set(false);
            });
        }
    }
}
