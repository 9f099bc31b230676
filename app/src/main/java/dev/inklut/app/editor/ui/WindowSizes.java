package dev.inklut.app.editor.ui;

import javafx.animation.PauseTransition;
import javafx.scene.Scene;
import javafx.stage.Window;
import javafx.util.Duration;

/**
 * JavaFX 21 makes a GTK window at a default size, and under some window managers that size wins over the one asked for
 * (JDK-8316423). A window that has fallen to it is given its own again.
 */
public final class WindowSizes {
    private static final double GTK_DEFAULT = 200;

    private WindowSizes() {}

    /** Keeps a window that has just been shown from falling to the default. */
    public static void hold(Window window) {
        Scene scene = window.getScene();
        double width = scene.getWidth();
        double height = scene.getHeight();
        PauseTransition settled = new PauseTransition(Duration.millis(50));
        settled.setOnFinished(event -> {
            if (scene.getWidth() <= GTK_DEFAULT && scene.getHeight() <= GTK_DEFAULT) {
                window.setWidth(width + window.getWidth() - scene.getWidth());
                window.setHeight(height + window.getHeight() - scene.getHeight());
            }
        });
        window.widthProperty().addListener((property, was, now) -> settled.playFromStart());
    }
}
