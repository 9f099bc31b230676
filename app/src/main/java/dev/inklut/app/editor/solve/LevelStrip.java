package dev.inklut.app.editor.solve;

import dev.inklut.app.editor.ui.CanvasSurface;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.plot.Colors;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Cursor;
import javafx.scene.canvas.Canvas;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Circle;

/** A ramp from black to white, with a handle to drag for each level. The arrow keys move the one that has the focus. */
final class LevelStrip {
    private static final double WIDTH = 340;
    private static final double RADIUS = 8;
    private static final double RAMP = 22;

    private final Pane pane;
    private final ObjectProperty<List<Double>> levels;
    private final List<Circle> handles = new ArrayList<>();

    LevelStrip(Pane pane, ObjectProperty<List<Double>> levels) {
        this.pane = pane;
        this.levels = levels;
        Canvas ramp = new Canvas(WIDTH, RAMP);
        CanvasSurface surface = new CanvasSurface(ramp);
        IntStream.range(0, (int) WIDTH).forEach(x -> surface.fill(x, 0, 1, RAMP, Colors.gray(x / (WIDTH - 1))));
        surface.frame(0, 0, WIDTH, RAMP, Colors.gray(0.5), 1);
        ramp.setLayoutX(RADIUS);
        pane.getChildren().add(ramp);
        pane.setMinSize(WIDTH + 2 * RADIUS, RAMP + RADIUS + 6);
        levels.subscribe(this::show);
    }

    private void show(List<Double> now) {
        while (handles.size() < now.size()) {
            handles.add(handle(handles.size()));
        }
        for (int index = 0; index < handles.size(); index++) {
            Circle handle = handles.get(index);
            handle.setVisible(index < now.size());
            if (index < now.size()) {
                handle.setCenterX(RADIUS + WIDTH * now.get(index));
                handle.setFill(CanvasSurface.color(Colors.gray(now.get(index))));
                handle.setAccessibleText("Level " + Figures.level(now.get(index)));
            }
        }
    }

    private Circle handle(int index) {
        Circle handle = new Circle(0, RAMP + 2, RADIUS);
        handle.setId("handle-" + index);
        handle.getStyleClass().add("handle");
        handle.setCursor(Cursor.H_RESIZE);
        handle.setFocusTraversable(true);
        Views.focusOnClick(handle);
        handle.setOnMouseDragged(event -> set(index, (event.getX() - RADIUS) / WIDTH));
        handle.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.LEFT || event.getCode() == KeyCode.RIGHT) {
                set(index, levels.get().get(index) + (event.getCode() == KeyCode.LEFT ? -0.01 : 0.01));
                event.consume();
            }
        });
        pane.getChildren().add(handle);
        return handle;
    }

    private void set(int index, double level) {
        List<Double> changed = new ArrayList<>(levels.get());
        changed.set(index, Math.round(100 * Math.max(0, Math.min(1, level))) / 100.0);
        levels.set(changed);
    }
}
