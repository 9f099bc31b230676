package dev.inklut.app.editor.bytes;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** The table's bytes, linked to the selection. Two hex digits set one. */
public final class BytesController {
    private static final PseudoClass LINKED = PseudoClass.getPseudoClass("linked");

    private final Session session;
    private final List<Label> labels = new ArrayList<>();
    private @Nullable Controller builtFor;
    private int current;
    private String typed = "";

    @FXML
    private ScrollPane scroll;

    @FXML
    private FlowPane lines;

    public BytesController(Session session) {
        this.session = session;
    }

    @FXML
    void initialize() {
        session.analysis.subscribe(analysis -> show(analysis.waveform()));
        session.view.selection.subscribe(this::link);
        Views.repaintInParts(scroll);
        lines.setOnKeyPressed(event -> {
            if (event.getCode().isArrowKey() && !event.isAltDown()) {
                int step = event.getCode() == KeyCode.LEFT
                        ? -1
                        : event.getCode() == KeyCode.RIGHT ? 1 : event.getCode() == KeyCode.UP ? -10 : 10;
                enter(Math.max(0, Math.min(labels.size() - 1, current + step)));
                event.consume();
            }
        });
        lines.setOnKeyTyped(event -> type(event.isShortcutDown() || event.isAltDown() ? "" : event.getCharacter()));
    }

    private void show(Waveform waveform) {
        byte[] table = Bytes.encode(waveform);
        if (!waveform.controller().equals(builtFor) || table.length != labels.size()) {
            builtFor = waveform.controller();
            current = 0;
            labels.clear();
            lines.getChildren()
                    .setAll(Bytes.lines(waveform).stream()
                            .map(line -> new HBox(
                                    line.fields().stream().map(this::label).toArray(Node[]::new)))
                            .toList());
            link(session.view.selection.get());
        }
        for (int offset = 0; offset < table.length; offset++) {
            Label label = labels.get(offset);
            String text = Figures.hex(table[offset]);
            if (!text.equals(label.getText())) {
                label.setText(text);
                label.setAccessibleText("byte " + offset + ": " + text);
                Views.style(label, "zero-", Boolean.toString(table[offset] == 0));
            }
        }
    }

    private Label label(Field field) {
        int offset = labels.size();
        Label label = new Label();
        label.setId("byte-" + offset);
        label.getStyleClass().add("byte");
        label.setFocusTraversable(offset == 0);
        Views.onPress(label, () -> enter(offset));
        label.focusedProperty().subscribe((was, focused) -> typed = "");
        Views.explain(
                label,
                () -> "Byte " + offset + ": " + field.value(session.waveform()) + "\n"
                        + field.meaning(session.waveform().controller()));
        labels.add(label);
        return label;
    }

    /** Gives a byte the keyboard and the selection. The focus alone selects nothing. */
    private void enter(int offset) {
        makeCurrent(offset);
        labels.get(offset).requestFocus();
        session.view.select(session.waveform().controller().fields().get(offset).place());
    }

    /** Tab enters the bytes at this one. */
    private void makeCurrent(int offset) {
        labels.get(current).setFocusTraversable(false);
        labels.get(offset).setFocusTraversable(true);
        current = offset;
        Views.reveal(scroll, labels.get(offset));
        if (lines.isFocusWithin()) {
            labels.get(offset).requestFocus();
        }
    }

    private void link(Place selection) {
        List<Field> fields = builtFor == null ? List.of() : builtFor.fields();
        IntStream.range(0, labels.size())
                .forEach(offset -> labels.get(offset)
                        .pseudoClassStateChanged(LINKED, fields.get(offset).covers(selection)));
        if (!labels.isEmpty() && !fields.get(current).place().equals(selection)) {
            // A byte that is the very thing selected goes before those that merely have a part in it.
            IntStream.range(0, labels.size())
                    .filter(offset -> fields.get(offset).covers(selection))
                    .boxed()
                    .min(Comparator.comparing(
                            offset -> !fields.get(offset).place().equals(selection)))
                    .ifPresent(this::makeCurrent);
        }
    }

    private void type(String character) {
        typed = character.matches("\\p{XDigit}") ? typed + character : "";
        if (typed.length() == 2) {
            int value = Integer.parseInt(typed, 16);
            typed = "";
            enter(current);
            session.edit(
                    "Set byte " + current,
                    waveform -> waveform.controller().fields().get(current).write(waveform, value));
        }
    }
}
