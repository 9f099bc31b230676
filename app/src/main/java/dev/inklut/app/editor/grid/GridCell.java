package dev.inklut.app.editor.grid;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import javafx.css.PseudoClass;
import javafx.geometry.Side;
import javafx.scene.AccessibleRole;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;

/** One cell of the grid, with all that the keyboard and the mouse do to it. */
final class GridCell extends Label {
    private static final PseudoClass LINKED = PseudoClass.getPseudoClass("linked");
    private static final PseudoClass IDLE = PseudoClass.getPseudoClass("idle");

    final CellContent slot;

    private final Session session;

    private final NumberEntry number;

    GridCell(Session session, CellContent slot) {
        this.session = session;
        this.slot = slot;
        this.number = new NumberEntry(slot.lowest(), slot.highest());
        setId(slot.id());
        getStyleClass().add("grid-cell");

        setAccessibleRole(slot.choices().isEmpty() ? AccessibleRole.TEXT_FIELD : AccessibleRole.BUTTON);
        Views.explain(
                this, () -> slot.place().describe() + ": " + slot.meaning().apply(session.waveform()));
        Views.onPress(this, this::enter);
        setOnMouseClicked(event -> {
            if (event.getClickCount() == 2 || event.getButton() == MouseButton.SECONDARY) {
                offer();
            }
        });
        setOnKeyTyped(event -> type(event.isShortcutDown() || event.isAltDown() ? "" : event.getCharacter()));
        setOnKeyPressed(this::press);
        focusedProperty().subscribe((was, focused) -> number.end());
    }

    /** Takes the keyboard and the selection. The focus alone, which also comes from Tab or from the window, selects nothing. */
    void enter() {
        requestFocus();
        session.view.select(slot.place());
    }

    void refresh(Waveform waveform) {
        Place place = slot.place();
        int value = slot.read().applyAsInt(waveform);
        String text = slot.label().apply(value);
        if (!text.equals(getText())) {
            setText(text);
            setAccessibleText(place.describe() + " " + slot.name() + ": " + text);
        }
        int row = Math.max(0, place.row());
        long frames = place.phase() == Place.ANY
                ? waveform.framesPlayed(row, place.group())
                : waveform.framesPlayed(row, place.group(), place.phase());
        pseudoClassStateChanged(IDLE, frames == 0);
        if (slot.isRail()) {
            Views.style(this, "rail-", Rail.ofCode(value).name());
        }
    }

    void link(Place selection) {
        pseudoClassStateChanged(
                LINKED,
                slot.place().overlaps(selection)
                        && (slot.place().phase() != Place.ANY || selection.phase() == Place.ANY));
    }

    /** Digits take effect as they are typed; those of one number are one step of undo. */
    private void type(String character) {
        if (character.equals("+") || character.equals("=") || character.equals("-")) {
            set(slot.stepped(slot.read().applyAsInt(session.waveform()), character.equals("-") ? -1 : 1));
        } else if (character.matches("[0-9]") && slot.choices().isEmpty()) {
            int value = number.type(character.charAt(0), slot.read().applyAsInt(session.waveform()));
            session.view.select(slot.place());
            session.edit(
                    "Set " + slot.name(),
                    number.gesture(),
                    waveform -> slot.write().apply(waveform, value));
            if (!number.isInRange()) {
                session.view.say(number.digits() + " is out of range: " + slot.name() + " go from " + slot.lowest()
                        + " to " + slot.highest() + ". The cell keeps " + value);
            }
        } else if (character.matches("[0-3]")
                && slot.isRail()
                && slot.choices().contains(Integer.parseInt(character))) {
            set(Integer.parseInt(character));
        }
    }

    private void press(KeyEvent event) {
        if (event.isShortcutDown() || event.isAltDown()) {
            return;
        }
        switch (event.getCode()) {
            case ENTER, SPACE -> offer();
            case DELETE, BACK_SPACE -> set(slot.isRail() ? Rail.VSS.code() : slot.stepped(slot.lowest(), 0));
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void offer() {
        number.end();
        session.view.select(slot.place());
        ContextMenu choices = new ContextMenu();
        for (int value : slot.choices()) {
            MenuItem item = new MenuItem(
                    slot.isRail()
                            ? Descriptions.rail(session.waveform(), slot.place().row(), Rail.ofCode(value))
                            : slot.label().apply(value));
            item.setOnAction(event -> set(value));
            choices.getItems().add(0, item);
        }
        choices.show(this, Side.BOTTOM, 0, 0);
    }

    private void set(int value) {
        number.end();
        session.view.select(slot.place());
        session.edit("Set " + slot.name(), waveform -> slot.write().apply(waveform, value));
    }
}
