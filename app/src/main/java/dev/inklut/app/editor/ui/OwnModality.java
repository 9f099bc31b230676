package dev.inklut.app.editor.ui;

import java.io.File;
import java.util.List;
import java.util.function.Function;
import javafx.event.Event;
import javafx.event.EventHandler;
import javafx.scene.control.Dialog;
import javafx.scene.input.InputEvent;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.stage.Modality;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the editor's windows from input while a dialog is open over them. JavaFX's own modality does that on GTK by fixing
 * the owner's size, and some window managers then take the owner out of its maximized state.
 */
final class OwnModality {
    private static final boolean NEEDED = System.getProperty("os.name", "").equals("Linux");

    private OwnModality() {}

    /** To be called before the dialog is shown. */
    static void apply(Dialog<?> dialog) {
        if (!NEEDED) {
            return;
        }
        dialog.initModality(Modality.NONE);
        Window own = dialog.getDialogPane().getScene().getWindow();
        Subscription blocked = blockOpenWindows(own::requestFocus);
        dialog.showingProperty().subscribe((was, showing) -> {
            if (!showing) {
                blocked.unsubscribe();
            }
        });
    }

    /** Shows one of the platform's dialogs, which returns only when it is closed. It is given the owner that it should have. */
    static @Nullable File show(Window owner, Function<@Nullable Window, @Nullable File> chooser) {
        if (!NEEDED) {
            return chooser.apply(owner);
        }
        Subscription blocked = blockOpenWindows(() -> {});
        try {
            return chooser.apply(null);
        } finally {
            blocked.unsubscribe();
        }
    }

    /** {@code tried} runs when the user clicks or types in one of them. */
    private static Subscription blockOpenWindows(Runnable tried) {
        List<Window> windows =
                Window.getWindows().stream().filter(Stage.class::isInstance).toList();
        EventHandler<Event> block = event -> {
            if (event.getEventType() == MouseEvent.MOUSE_PRESSED || event.getEventType() == KeyEvent.KEY_PRESSED) {
                tried.run();
            }
            // A press that opened the dialog must still be released, and what the pointer left must still hear of that.
            if (event.getEventType() != MouseEvent.MOUSE_EXITED_TARGET
                    && event.getEventType() != MouseEvent.MOUSE_RELEASED) {
                event.consume();
            }
        };
        for (Window window : windows) {
            window.addEventFilter(InputEvent.ANY, block);
            window.addEventFilter(WindowEvent.WINDOW_CLOSE_REQUEST, block);
        }
        return () -> windows.forEach(window -> {
            window.removeEventFilter(InputEvent.ANY, block);
            window.removeEventFilter(WindowEvent.WINDOW_CLOSE_REQUEST, block);
        });
    }
}
