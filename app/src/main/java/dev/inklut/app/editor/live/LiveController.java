package dev.inklut.app.editor.live;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.device.ProbeReport;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.ComboBinding;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.bridge.SerialPorts;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.UnsafeTableException;
import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The toolbar for the attached panel, and the banner for what goes wrong with it. */
public final class LiveController {
    private static final String PANEL_FILE = "panel file…";
    private static final String OTHER_LINK = "other…";

    private final Session session;
    private final LiveModel live;
    private final Dialogs dialogs;
    private final Choosers choosers;
    private final PauseTransition settled = new PauseTransition(Duration.millis(150));
    private List<String> ports = List.of();

    @FXML
    private ComboBox<String> panel;

    @FXML
    private ComboBox<String> link;

    @FXML
    private CheckBox everyEdit;

    @FXML
    private CheckBox sunlight;

    @FXML
    private Button revert;

    @FXML
    private HBox running;

    @FXML
    private ProgressBar progress;

    private @Nullable ComboBinding<String> panels;
    private @Nullable ComboBinding<String> links;

    public LiveController(Session session, LiveModel live, Dialogs dialogs, Choosers choosers) {
        this.session = session;
        this.live = live;
        this.dialogs = dialogs;
        this.choosers = choosers;
    }

    @FXML
    void initialize() {
        panels = new ComboBinding<>(panel, name -> name, this::choosePanel);
        links = new ComboBinding<>(link, name -> name, this::chooseLink);
        live.panel.subscribe(unused -> showChoices());
        live.link.subscribe(unused -> showChoices());
        link.setOnShowing(event -> Background.daemon(this::listPorts).start());
        sunlight.selectedProperty().bindBidirectional(live.sunlightFix);
        revert.disableProperty().bind(live.canRevert.not());
        live.busy.subscribe(busy -> Views.showIf(running, busy));
        progress.progressProperty()
                .bind(Bindings.when(live.busy).then(live.progress).otherwise(0));
        Views.explain(panel, () -> "The glass to try on. It must have the LUT's controller.");
        Views.explain(
                link,
                () ->
                        "How the panel is reached: virtual is an emulator, spi a Raspberry Pi's own header, and serial a board with the bridge firmware.");
        Views.explain(
                everyEdit,
                () ->
                        "Try the LUT again after each edit. A refresh is never interrupted, and a LUT with an error is not run.");
        settled.setOnFinished(event -> tryQuietly());
        session.analysis.subscribe((was, now) -> edited());
        session.view.picture.subscribe((was, now) -> edited());
        everyEdit.setOnAction(event -> edited());
    }

    /** Fills the banner that tells of trouble with the panel. */
    public void attach(HBox banner, Label text, Button clean, Button dismiss) {
        live.alarm.subscribe(alarm -> Views.showIf(banner, !alarm.isEmpty()));
        live.builtUp.subscribe(built -> Views.showIf(clean, built));
        text.textProperty().bind(live.alarm);
        dismiss.setOnAction(event -> live.alarm.set(""));
    }

    public ObjectProperty<Link> link() {
        return live.link;
    }

    @FXML
    public void tryNow() {
        tryUnlessRefused(why -> {
            Analysis refused = session.analysis.get();
            dialogs.dare(
                    "This LUT may harm a panel",
                    "It was " + why + ".",
                    new Dialogs.Answer("Force", () -> live.attempt(refused, true, true)));
        });
    }

    @FXML
    public void revert() {
        if (live.canRevert.get()) {
            live.submit(Bench::revert);
        }
    }

    public void clean() {
        live.submit(Bench::clean);
    }

    /** Times the panel's rates, and offers to keep them in a panel file. */
    public void probe() {
        session.view.say("Probing; this takes up to a minute or so");
        live.submit(bench -> {
            Measured measured = bench.probe();
            Platform.runLater(() -> offerRates(bench.panel(), measured));
        });
    }

    private void offerRates(Panel probed, Measured measured) {
        session.view.say("Probed " + probed.id());
        List<String> rates = ProbeReport.rates(probed, measured);
        dialogs.ask(
                "Use the rates that were measured" + (live.link.get().isVirtual() ? " on the emulator?" : "?"),
                String.join("\n", ProbeReport.findings(probed, measured)) + "\n\n"
                        + String.join(rates.size() > 16 ? " · " : "\n", rates),
                new Dialogs.Answer(
                        "Save a panel file",
                        () -> choosers.save("Save the panel file", probed.id().replaceAll("[^\\w-]+", "_") + ".json")
                                .ifPresent(file -> keep(probed.probed(measured), file))));
    }

    private void keep(Panel probed, Path file) {
        try {
            OutputGuard.requirePanelFile(file);
            SafeFiles.write(file, Panels.json(probed));
            live.choose(file.toAbsolutePath().toString());
        } catch (InputException e) {
            dialogs.error(e.getMessage());
        }
    }

    @FXML
    public void cancel() {
        everyEdit.setSelected(false);
        live.cancel();
    }

    private void edited() {
        if (everyEdit.isSelected()) {
            settled.playFromStart();
        }
    }

    /** An edit on the way to a good table may pass through a bad one, which is held back without a question. */
    private void tryQuietly() {
        tryUnlessRefused(why -> session.view.say("Not tried: " + why));
    }

    private void tryUnlessRefused(Consumer<String> refused) {
        try {
            live.attempt(session.analysis.get(), false, true);
        } catch (UnsafeTableException e) {
            refused.accept(e.getMessage());
        } catch (InputException | DeviceException e) {
            live.warn(String.valueOf(e.getMessage()));
        }
    }

    private void listPorts() {
        List<String> found =
                SerialPorts.list().stream().map(port -> "serial:" + port.path()).toList();
        Platform.runLater(() -> {
            ports = found;
            showChoices();
        });
    }

    private void showChoices() {
        Panel now = live.panel.get();
        requireNonNull(panels)
                .show(
                        Stream.concat(
                                        Panels.ALL.stream()
                                                .filter(each ->
                                                        each.controller().equals(now.controller()))
                                                .map(Panel::id),
                                        Stream.of(label(now), PANEL_FILE))
                                .distinct()
                                .toList(),
                        label(now));
        String used = live.link.get().toString();
        requireNonNull(links)
                .show(
                        Stream.of(List.of("virtual", "spi"), ports, List.of(used, OTHER_LINK))
                                .flatMap(List::stream)
                                .distinct()
                                .toList(),
                        used);
    }

    private static String label(Panel panel) {
        return panel.id() + (panel.measured() == null ? "" : ", probed");
    }

    private void choosePanel(String name) {
        try {
            (name.equals(PANEL_FILE)
                            ? choosers.open("Open a panel file", "json").map(Path::toString)
                            : Optional.of(name))
                    .ifPresent(live::choose);
        } catch (InputException e) {
            dialogs.error(e.getMessage());
        }
        showChoices();
    }

    private void chooseLink(String name) {
        try {
            if (name.equals(OTHER_LINK)) {
                dialogs.askText(
                        "serial:PORT, or pipe:COMMAND", "pipe:ssh pi inklut bridge --link spi", this::chooseLink);
            } else {
                live.link.set(Link.parse(name));
            }
        } catch (InputException e) {
            dialogs.error(e.getMessage());
        }
        showChoices();
    }
}
