package dev.inklut.app.editor.run;

import dev.inklut.app.diagnostics.Failures;
import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.replay.ReplaySource;
import dev.inklut.app.editor.replay.ReplayWindow;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.sketch.PlainSketch;
import dev.inklut.app.storage.HomeFolder;
import dev.inklut.app.storage.ValueStore;
import dev.inklut.device.host.ProgramRun;
import dev.inklut.device.host.RunOptions;
import dev.inklut.device.host.RunResult;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.trace.Recording;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import org.jspecify.annotations.Nullable;

/** The page that runs a user's program against the emulator, and opens its replay. Nothing runs until the user presses Run. */
public final class RunController {
    private static final int LINES_SHOWN = 200;

    private final Session session;
    private final ValueStore settings;
    private final Choosers choosers;
    private final FileActions files;
    private final ReplayWindow replay;
    private final Optional<Path> file;
    private final Deque<String> output = new ArrayDeque<>();
    private final AtomicBoolean updatePending = new AtomicBoolean();
    private volatile String doing = "";
    private @Nullable ProgramRun running;

    @FXML
    private Label warning;

    @FXML
    private GridPane options;

    @FXML
    private TextField program;

    @FXML
    private TextField libraries;

    @FXML
    private TextField macros;

    @FXML
    private TextField pins;

    @FXML
    private TextField seconds;

    @FXML
    private TextField chip;

    @FXML
    private Button chooseProgram;

    @FXML
    private Button addLibrary;

    @FXML
    private Button start;

    @FXML
    private Button stop;

    @FXML
    private ProgressIndicator spinner;

    @FXML
    private Label runStatus;

    @FXML
    private TextArea printed;

    public RunController(
            Session session, ValueStore settings, Choosers choosers, FileActions files, ReplayWindow replay) {
        this.session = session;
        this.settings = settings;
        this.choosers = choosers;
        this.files = files;
        this.replay = replay;
        this.file = session.view
                .sketch
                .get()
                .map(PlainSketch::program)
                .or(() -> session.document.get().map(Document::file));
    }

    @FXML
    void initialize() {
        warning.setText(ProgramRun.WARNING);
        RunForm form =
                RunForm.remembered(settings, file, session.view.sketch.get().isPresent());
        program.setText(form.program());
        // The keyboard starts where there is something to do.
        (form.program().isBlank() ? program : start).getStyleClass().add("first");
        libraries.setText(form.libraries());
        macros.setText(form.macros());
        pins.setText(form.pins());
        seconds.setText(form.seconds());
        chip.setText(form.chip());
        chooseProgram.setOnAction(event ->
                choosers.open("Choose the program to run").ifPresent(path -> program.setText(path.toString())));
        addLibrary.setOnAction(event -> choosers.folder("Choose a library, or a folder of libraries")
                .ifPresent(path ->
                        libraries.appendText((libraries.getText().isBlank() ? "" : File.pathSeparator) + path)));
        start.setOnAction(event -> start());
        stop.setOnAction(event -> stop());
        show(
                null,
                session.dirty.get() && session.view.sketch.get().isEmpty()
                        ? "Your edits are not saved, so the program will not have them."
                        : "");
    }

    /** Ends the run, if there is one. No process is left. */
    public void stop() {
        Optional.ofNullable(running).ifPresent(ProgramRun::close);
        show(null, "Stopped.");
    }

    private void start() {
        RunForm form = new RunForm(
                program.getText(),
                libraries.getText(),
                macros.getText(),
                pins.getText(),
                seconds.getText(),
                chip.getText());
        try {
            RunOptions chosen = form.options(session.ink().celsius());
            ProgramRun run = new ProgramRun(chosen, HomeFolder.runCache(), this::progressed, this::heard);
            synchronized (output) {
                output.clear();
            }
            doing = "building";
            show(run, "");
            update();
            Background.daemon(() -> work(form, chosen, run)).start();
        } catch (InputException e) {
            show(null, e.getMessage());
        }
    }

    private void work(RunForm form, RunOptions chosen, ProgramRun run) {
        Runnable then;
        try (run) {
            form.remember(settings, file);
            RunResult result = run.run();
            then = result.hasCommands()
                    ? opening(chosen, run, result)
                    : () -> show(null, result.ending() + ". It sent no command to a panel.");
        } catch (RuntimeException | OutOfMemoryError e) {
            then = () -> show(null, Failures.describe(e, "Internal error"));
        }
        Runnable outcome = then;
        Platform.runLater(() -> {
            if (run.equals(running)) {
                update();
                outcome.run();
            }
        });
    }

    /** Keeps the trace, from which the LUTs that were built at run time can be opened, and gives what shows its replay. */
    private Runnable opening(RunOptions chosen, ProgramRun run, RunResult result) {
        Recording recording;
        try {
            recording = new Recording(result.events(), chosen.controller());
        } catch (InputException e) {
            throw e.at(result.ending());
        }
        Path trace = run.keep(result);
        String note = "Pins: " + result.wiring() + "; " + result.ending() + ". "
                + String.join(
                        " ", result.notes().stream().map(each -> each + ".").toList());
        ReplaySource source = new ReplaySource(
                String.valueOf(chosen.program().getFileName()),
                recording,
                result.sources(),
                chosen.size(),
                note.strip(),
                (name, then) -> files.openTable(trace, name, then));
        return () -> {
            show(null, result.ending());
            // After a failure the page stays, since what the program printed may explain it.
            if (!result.failed()) {
                start.getScene().getWindow().hide();
            }
            replay.show(source);
        };
    }

    private void progressed(String what) {
        doing = what;
        updateSoon();
    }

    private void heard(String line) {
        synchronized (output) {
            output.addLast(line);
            if (output.size() > LINES_SHOWN) {
                output.removeFirst();
            }
        }
        updateSoon();
    }

    /** A program may print far faster than the window can follow. */
    private void updateSoon() {
        if (!updatePending.getAndSet(true)) {
            CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, Platform::runLater)
                    .execute(this::update);
        }
    }

    private void update() {
        updatePending.set(false);
        synchronized (output) {
            printed.setText(String.join("\n", output));
        }
        printed.positionCaret(printed.getLength());
        if (running != null) {
            runStatus.setText(doing + "…");
        }
    }

    private void show(@Nullable ProgramRun run, @Nullable String status) {
        running = run;
        options.setDisable(run != null);
        start.setDisable(run != null);
        stop.setDisable(run == null);
        Views.showIf(spinner, run != null);
        runStatus.setText(status);
    }
}
