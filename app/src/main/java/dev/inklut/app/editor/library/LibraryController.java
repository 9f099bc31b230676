package dev.inklut.app.editor.library;

import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Picker;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The document's waveforms, and the kind, pairing and voltages of the one that is shown. */
public final class LibraryController {
    private static final String BY_NAME = "";

    private final Session session;
    private final FileActions files;
    private final List<Runnable> refreshers = new ArrayList<>();
    private final Map<Setting, ComboBox<Integer>> boxes = new EnumMap<>(Setting.class);
    private @Nullable Controller builtFor;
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
    private Label assumed;

    @FXML
    private GridPane voltages;

    public LibraryController(Session session, FileActions files) {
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
            showVoltages(analysis.waveform());
        });
        session.selection.subscribe(place -> boxes.forEach(
                (setting, box) -> Views.style(box, "linked-", Boolean.toString(setting == place.setting()))));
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

    private void showVoltages(Waveform waveform) {
        if (!waveform.controller().equals(builtFor)) {
            builtFor = waveform.controller();
            voltages.getChildren().clear();
            refreshers.clear();
            boxes.clear();
            waveform.controller().registers().forEach(this::addRegister);
        }
        heading.setText(waveform.controller().displayName() + " · " + Bytes.length(waveform) + " bytes");
        Views.showIf(assumed, waveform.settings().isEmpty());
        refreshers.forEach(Runnable::run);
    }

    private void addRegister(Register register) {
        ComboBox<Integer> box = new ComboBox<>();
        box.setId("setting-" + register.name());
        box.setMaxWidth(Double.MAX_VALUE);
        box.setAccessibleText(register.name());
        GridPane.setHgrow(box, Priority.ALWAYS);
        Picker<Integer> picker = new Picker<>(
                box,
                register::describe,
                code -> session.edit(
                        "Set " + register.name(), waveform -> waveform.withSetting(register.setting(), code)));
        refreshers.add(() -> {
            int code = session.waveform().code(register);
            List<Integer> choices = register.scale().choices();
            picker.show(
                    choices.contains(code)
                            ? choices
                            : Stream.concat(Stream.of(code), choices.stream()).toList(),
                    code);
        });
        box.focusedProperty()
                .addListener((property, was, focused) ->
                        session.selection.set(focused ? Place.of(register.setting()) : session.selection.get()));
        Label label = new Label(register.name());
        label.setLabelFor(box);
        label.setMinWidth(46);
        Views.explain(label, register.setting()::meaning);
        Views.explain(box, register.setting()::meaning);
        voltages.addRow(boxes.size(), label, box);
        boxes.put(register.setting(), box);
    }
}
