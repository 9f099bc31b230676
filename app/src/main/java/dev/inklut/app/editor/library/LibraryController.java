package dev.inklut.app.editor.library;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.core.Analysis;
import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Picker;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The document's waveforms, and the kind, controller, pairing and registers of the one that is shown. */
public final class LibraryController {
    private static final String BY_NAME = "";

    /** Ends the item that stands for a controller that is only the likeliest, so that picking it names it. */
    private static final String UNSURE = "?";

    private final Session session;
    private final FileActions files;
    private final Naming naming;
    private @Nullable Picker<String> chips;
    private boolean showing;

    @FXML
    private ComboBox<Path> file;

    @FXML
    private ListView<String> waveforms;

    @FXML
    private ComboBox<Kind> kind;

    @FXML
    private VBox pairing;

    @FXML
    private ComboBox<String> revert;

    @FXML
    private Label heading;

    @FXML
    private ComboBox<String> chip;

    @FXML
    private Hyperlink why;

    @FXML
    private Label assumed;

    @FXML
    private GridPane voltages;

    public LibraryController(Session session, FileActions files, Naming naming) {
        this.naming = naming;
        this.session = session;
        this.files = files;
    }

    @FXML
    void initialize() {
        Picker<Path> filePicker = new Picker<>(file, path -> String.valueOf(path.getFileName()), files::open);
        Runnable showFiles = () -> {
            Views.showIf(file, !files.folderFiles.get().isEmpty());
            filePicker.show(
                    files.folderFiles.get(),
                    session.document.get().map(Document::file).orElse(null));
        };
        files.folderFiles.subscribe(unused -> showFiles.run());
        session.document.subscribe(unused -> showFiles.run());
        Views.explain(file, () -> "The files of this folder that hold tables. Now: " + file.getValue());
        waveforms.getSelectionModel().selectedItemProperty().addListener((property, was, name) -> {
            if (!showing && name != null) {
                session.select(name);
            }
        });
        Views.explain(
                waveforms,
                () -> session.entry().name()
                        + (session.document.get().isEmpty()
                                ? ""
                                : ", line " + session.entry().line()) + "\n"
                        + session.entry().note());
        Views.explain(
                kind,
                () -> "The bytes do not record the kind, so it is inferred; change it if it is wrong. Here, "
                        + session.waveform().kind().meaning() + ".");
        Views.explain(revert, () -> "The table that undoes this overlay. The two are checked and tried together.");
        Picker<Kind> kindPicker = new Picker<>(
                kind, Kind::id, chosen -> session.edit("Change kind", waveform -> waveform.withKind(chosen)));
        Picker<String> revertPicker = new Picker<>(
                revert,
                name -> name.isEmpty() ? "none found" : name,
                name -> session.replace("Pair", null, session.entry().withRevert(name.isEmpty() ? null : name)));
        session.analysis.subscribe(analysis -> {
            showList();
            kindPicker.show(List.of(Kind.values()), analysis.waveform().kind());
            Views.showIf(pairing, analysis.waveform().kind() == Kind.OVERLAY);
            Entry partner = analysis.partner();
            revertPicker.show(
                    Stream.concat(
                                    partner == null ? Stream.of(BY_NAME) : Stream.empty(),
                                    session.entries.get().stream()
                                            .filter(entry -> entry.waveform().kind() == Kind.REVERT
                                                    && entry.waveform()
                                                            .controller()
                                                            .equals(analysis.waveform()
                                                                    .controller()))
                                            .map(Entry::name))
                            .toList(),
                    partner == null ? BY_NAME : partner.name());
        });
        attachChip();
        new RegisterBoxes(session, voltages);
    }

    private void attachChip() {
        chips = new Picker<>(chip, id -> id.toUpperCase(Locale.ROOT), id -> {
            if (!id.endsWith(UNSURE)) {
                naming.choose(Controllers.byId(id), this::showChip);
            }
        });
        session.analysis.subscribe(analysis -> showChip());
        Supplier<String> evidence =
                () -> String.join("\n", session.analysis.get().provenance().evidence());
        Views.explain(chip, () -> "The chip that the table is for. Change it if it is wrong.\n" + evidence.get());
        why.setOnAction(event -> naming.dialogs().tell("How " + session.entry().name() + " was read", evidence.get()));
    }

    private void showChip() {
        Analysis analysis = session.analysis.get();
        Waveform waveform = analysis.waveform();
        String shown = waveform.controller().id() + (analysis.provenance().isAmbiguous() ? UNSURE : "");
        requireNonNull(chips)
                .show(
                        Stream.concat(
                                        Stream.of(shown).filter(id -> id.endsWith(UNSURE)),
                                        Controllers.ALL.stream().map(Controller::id))
                                .toList(),
                        shown);
        why.setVisible(!analysis.provenance().evidence().isEmpty());
        heading.setText(Bytes.length(waveform) + " bytes");
        Views.showIf(assumed, !waveform.assumed().isEmpty());
    }

    private void showList() {
        showing = true;
        List<String> names = session.entries.get().stream().map(Entry::name).toList();
        if (!waveforms.getItems().equals(names)) {
            waveforms.getItems().setAll(names);
        }
        waveforms.getSelectionModel().select(session.entry().name());
        showing = false;
    }
}
