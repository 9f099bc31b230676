package dev.inklut.app.editor.trials;

import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.storage.StoredTrial;
import dev.inklut.device.link.Link;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.Names;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The list of trials, with the pictures and the note of the one that is picked. */
public final class TrialsController {
    private final TrialHistory history;
    private final Dialogs dialogs;
    private final Choosers choosers;

    /** The trial that the note field belongs to. */
    private @Nullable StoredTrial noted;

    private boolean showing;

    @FXML
    private ListView<StoredTrial> trials;

    @FXML
    private HBox actions;

    @FXML
    private VBox details;

    @FXML
    private HBox pictures;

    @FXML
    private ImageView predicted;

    @FXML
    private ImageView photographed;

    @FXML
    private Label facts;

    @FXML
    private TextField note;

    public TrialsController(TrialHistory history, Dialogs dialogs, Choosers choosers) {
        this.history = history;
        this.dialogs = dialogs;
        this.choosers = choosers;
    }

    @FXML
    void initialize() {
        trials.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        trials.setCellFactory(list -> new Line());
        trials.setPlaceholder(new Label("Each trial is kept here. Press F5."));
        trials.getSelectionModel().getSelectedItems().subscribe(this::picked);
        trials.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                restore();
            } else if (event.getCode() == KeyCode.DELETE) {
                delete();
            }
        });
        history.trials.subscribe(this::show);
        history.onPanel.subscribe((was, now) -> trials.refresh());
        note.textProperty()
                .subscribe((was, text) -> Optional.ofNullable(noted)
                        .ifPresent(tried -> remark(tried, text, tried.remarks().starred())));
        for (ImageView view : List.of(predicted, photographed)) {
            view.fitHeightProperty().bind(pictures.heightProperty());
            view.fitWidthProperty()
                    .bind(Bindings.when(photographed.imageProperty().isNull())
                            .then(320)
                            .otherwise(157));
        }
        history.refresh();
    }

    @FXML
    void restore() {
        first().ifPresent(history::restore);
    }

    @FXML
    void compare() {
        history.compare();
    }

    @FXML
    void alternate() {
        history.alternate();
    }

    @FXML
    void star() {
        Optional.ofNullable(noted)
                .ifPresent(tried ->
                        remark(tried, tried.remarks().note(), !tried.remarks().starred()));
    }

    @FXML
    void photograph() {
        first().ifPresent(tried -> choosers.open("A photo of the panel", "jpg", "jpeg", "png")
                .ifPresent(file -> history.change(() -> history.log.photograph(tried, file))));
    }

    @FXML
    void delete() {
        List<StoredTrial> doomed = history.picked.get();
        if (!doomed.isEmpty()) {
            dialogs.ask(
                    "Forget " + Figures.count(doomed.size(), "trial") + "?",
                    "Notes and photos go too.",
                    new Dialogs.Answer("Forget", () -> history.change(() -> doomed.forEach(history.log::remove))));
        }
    }

    private void remark(StoredTrial tried, String text, boolean starred) {
        StoredTrial changed = tried.with(
                new StoredTrial.Remarks(text, starred, tried.remarks().photographed()));
        noted = changed;
        history.change(() -> history.log.write(changed));
    }

    private Optional<StoredTrial> first() {
        return history.picked.get().stream().findFirst();
    }

    private void show(List<StoredTrial> all) {
        Set<String> ids = history.picked.get().stream().map(StoredTrial::id).collect(Collectors.toSet());
        showing = true;
        trials.getItems().setAll(all);
        trials.getSelectionModel().clearSelection();
        all.stream().filter(tried -> ids.contains(tried.id())).forEach(trials.getSelectionModel()::select);
        showing = false;
        picked();
    }

    private void picked() {
        if (showing) {
            return;
        }
        history.picked.set(List.copyOf(trials.getSelectionModel().getSelectedItems()));
        StoredTrial tried = first().orElse(null);
        actions.setDisable(tried == null);
        details.setVisible(tried != null);
        if (tried == null || noted == null || !tried.id().equals(noted.id())) {
            noted = null;
            note.setText(tried == null ? "" : tried.remarks().note());
            noted = tried;
        } else {
            noted = tried.with(new StoredTrial.Remarks(
                    noted.remarks().note(),
                    noted.remarks().starred(),
                    tried.remarks().photographed()));
        }
        if (tried != null) {
            StoredTrial.Outcome outcome = tried.outcome();
            facts.setText("Predicted, '" + outcome.picture() + "'"
                    + (tried.remarks().photographed() ? ", and your photo" : "") + "\n" + outcome.panel() + " on "
                    + outcome.link() + (outcome.link().equals(Link.VIRTUAL.toString()) ? " (an emulator)" : "") + "\n"
                    + (tried.file().isEmpty() ? "" : new File(tried.file()).getName()));
            predicted.setImage(new Image(history.log.predicted(tried).toUri().toString(), true));
            photographed.setImage(
                    tried.remarks().photographed()
                            ? new Image(history.log.photo(tried).toUri().toString(), true)
                            : null);
            Views.showIf(photographed, tried.remarks().photographed());
        }
    }

    private static String outcome(StoredTrial tried) {
        if (tried.chart() == null) {
            return "BUSY " + Figures.ms(tried.outcome().busyMs()) + ", predicted "
                    + Figures.ms(tried.outcome().predictedMs());
        }
        return tried.reading()
                .map(reading -> reading.verdict()
                        .orElseGet(() -> "Measured "
                                + Figures.firstFew(
                                        reading.sound().stream()
                                                .map(patch -> Figures.level(patch.level()))
                                                .toList(),
                                        4)))
                .orElse("A chart, not measured yet");
    }

    private final class Line extends ListCell<StoredTrial> {
        Line() {
            getStyleClass().add("wrapped");
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable StoredTrial tried, boolean empty) {
            super.updateItem(tried, empty);
            setText(
                    tried == null || empty
                            ? null
                            : (tried.remarks().starred() ? "★ " : "") + TrialHistory.label(tried)
                                    + (tried.id().equals(history.onPanel.get()) ? "  ▶ on the panel" : "") + "\n"
                                    + outcome(tried)
                                    + (tried.remarks().note().isEmpty()
                                            ? ""
                                            : " · "
                                                    + Names.oneLine(
                                                            tried.remarks().note())));
        }
    }
}
