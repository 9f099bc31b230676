package dev.inklut.app.editor.window;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuBar;
import javafx.scene.layout.GridPane;

/** The list of shortcuts. The menus' are read from the menus, so that it cannot be wrong about them. */
final class Shortcuts {
    private static final List<Map.Entry<String, String>> IN_PANES = List.of(
            Map.entry("Pulses: take, drop what was typed", "Enter, Esc"),
            Map.entry("Grid, bytes: move", "Arrows"),
            Map.entry("Grid: next cell, leave", "Tab, Ctrl+Tab"),
            Map.entry("Grid: set a number", "Digits, Enter"),
            Map.entry("Grid: set a rail by its code", "0 1 2 3"),
            Map.entry("Grid, swatch: one more or less", "+ −"),
            Map.entry("Grid: list the choices", "Enter"),
            Map.entry("Grid: clear", "Delete"),
            Map.entry("Bytes: set", "Two hex digits"),
            Map.entry("Page: zoom, fit, 1:1, rotate", "+ − 0 1 R"),
            Map.entry("Page: move, select the row", "Arrows, Enter"),
            Map.entry("Tree: open, compare with", "Enter, B"),
            Map.entry("Findings: open", "Space"),
            Map.entry("History: restore, forget", "Enter, Delete"),
            Map.entry("Next pane", "Tab"));

    private Shortcuts() {}

    static Node list(MenuBar menus) {
        List<Map.Entry<String, String>> all = Stream.concat(
                        menus.getMenus().stream()
                                .flatMap(menu -> menu.getItems().stream())
                                .filter(item -> item.getAccelerator() != null)
                                .map(item -> Map.entry(
                                        item.getText().replaceAll("_|…|(?<=Undo|Redo) .*", ""),
                                        item.getAccelerator().getDisplayText())),
                        IN_PANES.stream())
                .toList();
        GridPane table = new GridPane(16, 3);
        int half = (all.size() + 1) / 2;
        for (int index = 0; index < all.size(); index++) {
            Label keys = new Label(all.get(index).getValue());
            keys.getStyleClass().add("text-bold");
            table.add(new Label(all.get(index).getKey()), 2 * (index / half), index % half);
            table.add(keys, 2 * (index / half) + 1, index % half);
        }
        return table;
    }
}
