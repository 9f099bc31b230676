package dev.inklut.app.editor.library;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.ComboBinding;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.format.Document;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** A box for each register of the waveform that is shown. */
final class RegisterBoxes {
    /** Stands for the assumed code, so that picking that same code sets it. */
    private static final int ASSUMED = -1;

    private final Session session;
    private final GridPane pane;
    private final String idPrefix;
    private final int across;
    private final List<Runnable> refreshers = new ArrayList<>();
    private final Map<Setting, ComboBox<Integer>> boxes = new EnumMap<>(Setting.class);
    private @Nullable Controller builtFor;

    RegisterBoxes(Session session, GridPane pane, String idPrefix, int across) {
        this.idPrefix = idPrefix;
        this.across = across;
        this.session = session;
        this.pane = pane;
        session.analysis.subscribe(analysis -> show(analysis.waveform().controller()));
        session.view.selection.subscribe(place -> boxes.forEach(
                (setting, box) -> Views.style(box, "linked-", Boolean.toString(setting == place.setting()))));
    }

    private void show(Controller controller) {
        if (!controller.equals(builtFor)) {
            builtFor = controller;
            pane.getChildren().clear();
            refreshers.clear();
            boxes.clear();
            controller.registers().forEach(this::add);
        }
        refreshers.forEach(Runnable::run);
    }

    private void add(Register register) {
        ComboBox<Integer> box = new ComboBox<>();
        box.setPrefWidth(0);
        box.setId(idPrefix + register.name());
        box.setMaxWidth(Double.MAX_VALUE);
        box.setAccessibleText(register.name());
        GridPane.setHgrow(box, Priority.ALWAYS);
        ComboBinding<Integer> picker = new ComboBinding<>(
                box,
                code -> code == ASSUMED ? register.describe(register.assumedCode()) + " *" : register.describe(code),
                code -> set(register, code));
        refreshers.add(() -> {
            boolean assumed = session.waveform().isAssumed(register.setting());
            int code = assumed ? ASSUMED : session.waveform().code(register);
            List<Integer> choices = new ArrayList<>(register.scale().choices());
            if (!choices.contains(code)) {
                choices.add(assumed ? choices.indexOf(register.assumedCode()) + 1 : 0, code);
            }
            picker.show(choices, code);
            Views.style(box, "assumed-", Boolean.toString(assumed));
        });
        box.focusedProperty()
                .addListener((property, was, focused) ->
                        session.view.select(focused ? Place.of(register.setting()) : session.view.selection.get()));
        Label label = new Label(register.name());
        label.setLabelFor(box);
        label.setMinWidth(Region.USE_PREF_SIZE);
        Supplier<String> meaning = () -> Stream.concat(
                        Stream.of(register.setting().meaning()),
                        session.analysis.get().provenance().evidence().stream()
                                .skip(1)
                                .filter(line -> line.contains(register.name() + " ")))
                .collect(Collectors.joining("\n"));
        Views.explain(label, meaning);
        Views.explain(box, meaning);
        pane.addRow(boxes.size() / across, label, box);
        boxes.put(register.setting(), box);
    }

    /** A table that has no voltages, and can grow to hold them, gets them all with the first. */
    private void set(Register register, int code) {
        Controller controller = session.waveform().controller();
        boolean grows = session.document.get().map(Document::holdsEverything).orElse(true)
                && session.waveform().beside().isEmpty()
                && controller.settingsWithin(controller.usualLength()).contains(register.setting());
        if (code != ASSUMED) {
            session.edit(
                    "Set " + register.name(),
                    waveform -> grows
                            ? waveform.withSetting(register.setting(), code)
                            : waveform.withRegister(register.setting(), code));
        }
    }
}
