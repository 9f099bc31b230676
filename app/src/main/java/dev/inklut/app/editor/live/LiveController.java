package dev.inklut.app.editor.live;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.device.ProbeReport;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.UnsafeTableException;
import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.util.Duration;

/** The buttons that try a LUT on the attached panel, and the banner for what goes wrong with it. */
public final class LiveController {
    private final Session session;
    private final LiveModel live;
    private final Dialogs dialogs;
    private final Choosers choosers;
    private final PauseTransition settled = new PauseTransition(Duration.millis(150));

    @FXML
    private Button revert;

    @FXML
    private HBox running;

    @FXML
    private ProgressBar progress;

    public LiveController(Session session, LiveModel live, Dialogs dialogs, Choosers choosers) {
        this.session = session;
        this.live = live;
        this.dialogs = dialogs;
        this.choosers = choosers;
    }

    @FXML
    void initialize() {

        revert.disableProperty().bind(live.canRevert.not());
        live.busy.subscribe(busy -> Views.showIf(running, busy));
        progress.progressProperty()
                .bind(Bindings.when(live.busy).then(live.progress).otherwise(0));

        settled.setOnFinished(event -> tryQuietly());
        session.analysis.subscribe((was, now) -> edited());
        session.view.picture.subscribe((was, now) -> edited());
        live.triesEveryEdit.subscribe((was, now) -> edited());
    }

    /** Fills the banner that tells of trouble with the panel. */
    public void attach(HBox banner, Label text, Button clean, Button dismiss) {
        live.alarm.subscribe(alarm -> Views.showIf(banner, !alarm.isEmpty()));
        live.builtUp.subscribe(built -> Views.showIf(clean, built));
        text.textProperty().bind(live.alarm);
        dismiss.setOnAction(event -> live.alarm.set(""));
    }

    /** The panel and how it is reached, in a few words. */
    public ObservableValue<String> target() {
        return Bindings.createStringBinding(
                () -> live.panel.get().id() + " · " + live.link.get(), live.panel, live.link);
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
        live.triesEveryEdit.set(false);
        live.cancel();
    }

    private void edited() {
        if (live.triesEveryEdit.get()) {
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
}
