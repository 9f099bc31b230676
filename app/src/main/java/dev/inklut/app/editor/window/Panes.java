package dev.inklut.app.editor.window;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.editor.ui.Views;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;

/** The panes that share the place under the timeline. Each but the first is built when it is first shown. */
public final class Panes {
    public final ObjectProperty<Name> shown = new SimpleObjectProperty<>(Name.PHASES);

    /** The panes, by their tabs. */
    public enum Name {
        PHASES,
        COMPARE,
        TRIALS,
        PANEL
    }

    private final Map<Name, Supplier<Node>> builders = new EnumMap<>(Name.class);
    private final Map<Name, Node> built = new EnumMap<>(Name.class);

    public void offer(Name name, Supplier<Node> builder) {
        builders.put(name, builder);
    }

    /** Takes over a stack that holds the first pane, with the tabs over it. */
    void attach(StackPane stack, HBox tabs) {
        built.put(Name.PHASES, stack.getChildren().get(0));
        for (Node node : tabs.getChildren()) {
            ToggleButton tab = (ToggleButton) node;
            Name name = Name.valueOf(String.valueOf(tab.getUserData()));
            tab.setOnAction(event -> {
                shown.set(name);
                tab.setSelected(true);
            });
            shown.subscribe(now -> tab.setSelected(now == name));
        }
        shown.subscribe((was, now) -> {
            built.computeIfAbsent(now, name -> {
                Node pane = requireNonNull(builders.get(name)).get();
                stack.getChildren().add(0, pane);
                return pane;
            });
            built.forEach((name, pane) -> Views.showIf(pane, name == now));
        });
    }

    /** Shows a pane, and gives it the keyboard. */
    void enter(Name name) {
        shown.set(name);
        Node pane = requireNonNull(built.get(name));
        Optional.ofNullable(pane.lookup(".first")).ifPresent(Node::requestFocus);
    }
}
