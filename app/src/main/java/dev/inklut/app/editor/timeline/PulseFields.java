package dev.inklut.app.editor.timeline;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.InputException;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.PulseText;
import dev.inklut.model.solve.RowPulses;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;

/** Each row's pulses as text, such as "B17 W4", which can be typed over. */
public final class PulseFields {
    private static final PseudoClass DANGER = PseudoClass.getPseudoClass("danger");
    private static final KeyCombination UNDO = KeyCombination.valueOf("Shortcut+Z");
    private static final KeyCombination REDO = KeyCombination.valueOf("Shortcut+Shift+Z");
    private static final int FEWEST_COLUMNS = 3;
    private static final int MOST_COLUMNS = 40;

    private final Session session;
    private final List<TextField> fields = new ArrayList<>();

    /** Fills a box with a field for each row. */
    public PulseFields(Session session, HBox box) {
        this.session = session;
        for (int row = 0; row < Row.COUNT; row++) {
            TextField field = field(row);
            Label name = new Label(row == Row.VCOM ? Row.name(row) : "Row " + row);
            name.setMinWidth(Region.USE_PREF_SIZE);
            name.setLabelFor(field);
            name.visibleProperty().bind(field.visibleProperty());
            name.managedProperty().bind(field.visibleProperty());
            box.getChildren().addAll(name, field);
            fields.add(field);
        }
        session.analysis.subscribe(analysis -> IntStream.range(0, Row.COUNT).forEach(this::show));
    }

    /** Gives the keyboard to the field of the selected row. */
    public void focus() {
        fields.get(Math.max(0, session.view.selection.get().row())).requestFocus();
    }

    private TextField field(int row) {
        TextField field = new TextField();
        field.setId("pulses-" + row);
        field.getStyleClass().add("pulses");
        field.setPromptText("idle");
        field.setAccessibleText("The pulses of " + Row.name(row));
        field.setMinWidth(36);
        HBox.setHgrow(field, row == Row.VCOM ? Priority.NEVER : Priority.ALWAYS);
        field.setOnAction(event -> take(row));
        field.focusedProperty().subscribe((was, focused) -> {
            if (focused) {
                session.view.select(Place.row(row));
            } else {
                take(row);
                show(row);
            }
            fitWidth(field);
        });
        field.addEventFilter(KeyEvent.KEY_PRESSED, event -> press(row, event));
        Views.explain(
                field,
                () -> field.getText()
                        + "\n\nB17 W4 is 17 frames toward black, and then 4 toward white. G is ground, b the weak rail, and (B2 W2)x3 repeats.");
        return field;
    }

    /** While nothing has been typed, undo is the document's and not the field's. */
    private void press(int row, KeyEvent event) {
        boolean untouched = fields.get(row).getText().equals(pulses(row));
        if (event.getCode() == KeyCode.ESCAPE) {
            show(row);
        } else if (untouched && UNDO.match(event)) {
            session.undo();
        } else if (untouched && REDO.match(event)) {
            session.redo();
        } else {
            return;
        }
        event.consume();
    }

    private void take(int row) {
        TextField field = fields.get(row);
        if (field.getText().equals(pulses(row))) {
            return;
        }
        try {
            Plan typed = PulseText.parse(field.getText());
            session.edit("Type pulses", lut -> new RowPulses(lut, row).with(typed));
            show(row);
        } catch (InputException e) {
            field.pseudoClassStateChanged(DANGER, true);
            session.view.say("Not taken: " + e.getMessage());
        }
    }

    private void show(int row) {
        TextField field = fields.get(row);
        Views.showIf(field, session.waveform().controller().hasRow(row));
        field.pseudoClassStateChanged(DANGER, false);
        String text = pulses(row);
        if (!text.equals(field.getText())) {
            field.setText(text);
            fitWidth(field);
        }
    }

    private String pulses(int row) {
        return session.waveform().controller().hasRow(row) ? PulseText.of(session.waveform(), row) : "";
    }

    /** The fields share the line by the length of their texts, and the one that is typed in gets more. */
    private static void fitWidth(TextField field) {
        int columns = Math.max(FEWEST_COLUMNS, Math.min(MOST_COLUMNS, field.getLength() * 2 / 3));
        field.setPrefColumnCount(field.isFocused() ? columns + MOST_COLUMNS / 4 : columns);
    }
}
