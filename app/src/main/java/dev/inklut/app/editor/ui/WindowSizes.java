package dev.inklut.app.editor.ui;

import javafx.animation.KeyFrame;
import javafx.animation.PauseTransition;
import javafx.animation.Timeline;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.stage.Screen;
import javafx.stage.Window;
import javafx.util.Duration;

/**
 * JavaFX 21 makes a GTK window at a default size, and under some window managers that size wins over the one asked for
 * (JDK-8316423). A window that has fallen to it is given its own again.
 */
public final class WindowSizes {
    private static final double GTK_DEFAULT = 200;

    /** A window manager's frame moves a window by less than this. */
    private static final double NEAR_ENOUGH = 40;

    private static final int LOOKS = 8;

    private WindowSizes() {}

    /** Keeps a window that has just been shown over the middle of another, and on the screen. GTK may put it in the corner first. */
    public static void centre(Window window, Window over) {
        Runnable place = () -> {
            Rectangle2D screen =
                    Screen.getScreensForRectangle(over.getX(), over.getY(), over.getWidth(), over.getHeight()).stream()
                            .findFirst()
                            .orElseGet(Screen::getPrimary)
                            .getVisualBounds();
            double x = within(
                    over.getX() + (over.getWidth() - window.getWidth()) / 2,
                    screen.getMinX(),
                    screen.getMaxX() - window.getWidth());
            double y = within(
                    over.getY() + (over.getHeight() - window.getHeight()) / 2,
                    screen.getMinY(),
                    screen.getMaxY() - window.getHeight());
            if (window.isShowing() && Math.hypot(window.getX() - x, window.getY() - y) > NEAR_ENOUGH) {
                window.setX(x);
                window.setY(y);
            }
        };
        place.run();
        // Any later move is the user's own.
        Timeline looks = new Timeline(new KeyFrame(Duration.millis(60), event -> place.run()));
        looks.setCycleCount(LOOKS);
        looks.play();
    }

    private static double within(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }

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
