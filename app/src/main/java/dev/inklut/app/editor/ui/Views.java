package dev.inklut.app.editor.ui;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.fxml.FXMLLoader;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListCell;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** Loads FXML, and small things that every pane needs. */
public final class Views {
    private Views() {}

    /** Loads the FXML that lies beside a controller. It and those of included files are taken from the ones given. */
    public static Parent load(Class<?> controller, List<Object> controllers) {
        FXMLLoader loader =
                new FXMLLoader(controller.getResource(controller.getSimpleName().replace("Controller", ".fxml")));
        loader.setControllerFactory(type ->
                controllers.stream().filter(type::isInstance).findFirst().orElseThrow());
        try {
            return loader.load();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String resource(String name) {
        return requireNonNull(Views.class.getResource(name), name).toExternalForm();
    }

    /** Explains a node on hover, in words that are worked out only then. */
    public static void explain(Node node, Supplier<String> text) {
        node.addEventHandler(MouseEvent.MOUSE_ENTERED, event -> {
            Tooltip tip = (Tooltip) node.getProperties().computeIfAbsent(Views.class, unused -> {
                Tooltip made = new Tooltip();
                made.setWrapText(true);
                made.setMaxWidth(380);
                made.setShowDelay(Duration.millis(400));
                made.setShowDuration(Duration.seconds(30));
                return made;
            });
            tip.setText(text.get());
            Tooltip.uninstall(node, tip);
            if (!tip.getText().isBlank()) {
                Tooltip.install(node, tip);
            }
        });
    }

    /** Gives a node one of a set of style classes, without restyling it when it has that one already. */
    public static void style(Node node, String prefix, String value) {
        if (!node.getStyleClass().contains(prefix + value)) {
            node.getStyleClass().removeIf(name -> name.startsWith(prefix));
            node.getStyleClass().add(prefix + value);
        }
    }

    /** Lets a click focus a node. */
    public static void focusOnClick(Node node) {
        onPress(node, node::requestFocus);
    }

    /** Acts on a press of the mouse. The event ends there, or a scroll pane around the node would take the focus for itself. */
    public static void onPress(Node node, Runnable action) {
        node.setOnMousePressed(event -> {
            action.run();
            event.consume();
        });
    }

    /** Acts on Esc anywhere under a node. Lists and text fields would otherwise keep the key to themselves. */
    public static void onEscape(Node node, Runnable action) {
        node.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE
                    && !(event.getTarget() instanceof ComboBox<?> box && box.isShowing())) {
                action.run();
                event.consume();
            }
        });
    }

    /** A menu item whose text is shown as it is, underscores and all. */
    public static MenuItem menuItem(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    /** Has a combo box show its prompt whenever it has no value. By itself it does so only until it first has one. */
    public static <T> void keepPrompt(ComboBox<T> box, Function<T, String> label) {
        box.setButtonCell(new ListCell<>() {
            @Override
            protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);
                setText(item == null ? box.getPromptText() : label.apply(item));
            }
        });
    }

    /** Has a text area that only wraps one long line treat Tab and Enter as a text field does. */
    public static void actAsField(TextArea area, Runnable entered) {
        area.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER) {
                event.consume();
                entered.run();
            } else if (event.getCode() == KeyCode.TAB && !event.isControlDown() && !event.isShiftDown()) {
                event.consume();
                // A text area passes the focus on for Ctrl+Tab.
                area.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, false, true, false, false));
            }
        });
    }

    public static void showIf(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    /** A scroll pane keeps a picture of its content, and draws all of that again when one cell changes. */
    public static void repaintInParts(ScrollPane scroll) {
        scroll.skinProperty()
                .subscribe((was, now) -> scroll.getChildrenUnmodifiable().forEach(part -> part.setCache(false)));
    }

    /** Scrolls as little as it takes to show a child of the content. */
    public static void reveal(ScrollPane scroll, Node node) {
        Bounds all = scroll.getContent().getLayoutBounds();
        Bounds port = scroll.getViewportBounds();
        Bounds part = scroll.getContent().sceneToLocal(node.localToScene(node.getLayoutBounds()));
        scroll.setHvalue(scrolled(scroll.getHvalue(), all.getWidth(), port.getWidth(), part.getMinX(), part.getMaxX()));
        scroll.setVvalue(
                scrolled(scroll.getVvalue(), all.getHeight(), port.getHeight(), part.getMinY(), part.getMaxY()));
    }

    private static double scrolled(double value, double all, double port, double from, double to) {
        double range = all - port;
        return range <= 0 || port <= 0 ? value : Math.max(Math.min(value * range, from - 4), to + 4 - port) / range;
    }

    /** Notes as the sentences of a paragraph. */
    public static String sentences(List<String> notes) {
        return notes.stream()
                .map(note -> Character.toUpperCase(note.charAt(0)) + note.substring(1) + ".")
                .collect(Collectors.joining(" "));
    }

    /** Takes the first of the files that are dropped on a node. */
    public static void onFileDropped(Node node, Consumer<Path> then) {
        node.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        node.setOnDragDropped(event -> event.getDragboard().getFiles().stream()
                .findFirst()
                .map(File::toPath)
                .ifPresent(then));
    }
}
