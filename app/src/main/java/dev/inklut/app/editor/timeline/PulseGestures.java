package dev.inklut.app.editor.timeline;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.plot.TimelinePlot;
import dev.inklut.app.plot.Viewport;
import dev.inklut.model.InputException;
import dev.inklut.model.solve.RowPulses;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.geometry.Point2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** What the mouse does to the timeline: it draws, lengthens, splits and deletes pulses, and with Shift it drags a phase of all rows. */
final class PulseGestures {
    /** A press that moves less than this is a click. */
    private static final double CLICK_PIXELS = 3;

    /** A pulse that is added with a click is about this wide, so that it can be grabbed. */
    private static final double ADDED_PIXELS = 28;

    private final Session session;

    private final Supplier<Viewport> view;
    private final Runnable released;
    private final ContextMenu menu = new ContextMenu();
    private final Timeline widening;
    private @Nullable MouseEvent pressed;
    private @Nullable Drag drag;
    private Point2D pointer = Point2D.ZERO;

    /** A drag: its name in the undo history, and the LUT for each place of the pointer. */
    private record Drag(String label, Function<Point2D, Waveform> result) {}

    /** @param widen shows some more time; it is called again and again while a drag is held past the right edge */
    PulseGestures(Session session, Canvas canvas, Supplier<Viewport> view, Runnable widen, Runnable released) {
        this.session = session;

        this.view = view;
        this.released = released;
        this.widening = new Timeline(new KeyFrame(Duration.millis(60), event -> {
            widen.run();
            follow();
        }));
        widening.setCycleCount(Timeline.INDEFINITE);
        canvas.setOnMousePressed(this::press);
        canvas.setOnMouseDragged(this::move);
        canvas.setOnMouseReleased(this::release);
        canvas.setOnMouseClicked(this::click);
        canvas.setOnContextMenuRequested(event -> spotAt(event.getX(), event.getY())
                .ifPresent(spot -> {
                    menu.getItems().setAll(choices(spot));
                    menu.show(canvas, event.getScreenX(), event.getScreenY());
                }));
    }

    boolean isDragging() {
        return pressed != null;
    }

    Optional<PulseSpot> spotAt(double x, double y) {
        return PulseSpot.at(session.waveform(), view.get(), x, y);
    }

    private void press(MouseEvent event) {
        menu.hide();
        pressed = event.isPrimaryButtonDown() ? event : null;
        drag = null;
        session.view.select(PhaseDrag.at(session.waveform(), view.get(), event.getX(), event.getY())
                .map(phase -> phase.step.place())
                .orElse(Place.row(view.get().row(event.getY()))));
    }

    private void move(MouseEvent event) {
        MouseEvent start = pressed;
        if (start == null) {
            return;
        }
        pointer = new Point2D(event.getX(), event.getY());
        if (drag == null && pointer.distance(start.getX(), start.getY()) >= CLICK_PIXELS) {
            drag = chooseDrag(start).orElse(null);
        }
        follow();
    }

    private Optional<Drag> chooseDrag(MouseEvent start) {
        Optional<PulseSpot> spot = spotAt(start.getX(), start.getY());
        Optional<PhaseDrag> phase = PhaseDrag.at(session.waveform(), view.get(), start.getX(), start.getY());
        boolean upOrDown = Math.abs(pointer.getY() - start.getY()) > Math.abs(pointer.getX() - start.getX());
        if (phase.isPresent() && (start.isShiftDown() || spot.isEmpty() || (upOrDown && !phase.get().onEdge))) {
            PhaseDrag dragged = phase.get();
            return Optional.of(
                    new Drag(dragged.onEdge ? "Drag frames" : "Drag rail", at -> dragged.to(at.getX(), at.getY())));
        }
        return spot.map(from -> from.ending()
                .map(pulse -> new Drag("Drag pulse", at -> from.withEndMoved(pulse, msAt(at))))
                .orElseGet(() -> new Drag("Draw pulse", at -> from.drawnTo(msAt(at)))));
    }

    private double msAt(Point2D point) {
        return view.get().ms(Math.min(point.getX(), view.get().right()));
    }

    private void follow() {
        Drag held = drag;
        MouseEvent start = pressed;
        if (held == null || start == null) {
            return;
        }
        boolean fits = edit(held.label(), start, () -> held.result().apply(pointer));
        if (fits && !start.isShiftDown() && pointer.getX() > view.get().right()) {
            widening.play();
        } else {
            widening.stop();
        }
    }

    private void release(MouseEvent event) {
        move(event);
        widening.stop();
        pressed = null;
        drag = null;
        released.run();
    }

    private void click(MouseEvent event) {
        if (event.getClickCount() == 2 && event.getButton() == MouseButton.PRIMARY && event.isStillSincePress()) {
            spotAt(event.getX(), event.getY())
                    .ifPresent(spot -> spot.pulse()
                            .ifPresentOrElse(
                                    pulse -> edit("Split pulse", null, () -> spot.split(pulse)),
                                    () -> edit("Add pulse", null, () -> added(spot, spot.side()))));
        }
    }

    private List<MenuItem> choices(PulseSpot spot) {
        RowPulses row = spot.row();
        List<MenuItem> items = new ArrayList<>();
        spot.pulse()
                .ifPresent(pulse -> items.addAll(List.of(
                        item("Split the pulse", () -> spot.split(pulse)),
                        item("Delete the pulse", () -> row.drawn(Rail.VSS, pulse.from(), pulse.to())),
                        item("Delete it and close the gap", () -> row.resized(pulse, 0)))));
        for (Rail rail : List.of(Rail.VSH1, Rail.VSL, Rail.VSH2)) {
            if (!row.lut().controller().defines(row.row(), rail) || (row.row() == Row.VCOM && rail == Rail.VSH2)) {
                continue;
            }
            String name = TimelinePlot.railLabel(row.lut(), row.row(), rail);
            if (spot.pulse().isEmpty()) {
                items.add(item("Add a pulse of " + name, () -> added(spot, rail)));
            } else if (spot.pulse().get().rail() != rail) {
                RowPulses.Pulse pulse = spot.pulse().get();
                items.add(item("Change it to " + name, () -> row.drawn(rail, pulse.from(), pulse.to())));
            }
        }
        return items;
    }

    private Waveform added(PulseSpot spot, Rail rail) {
        double frames =
                ADDED_PIXELS * view.get().msPerPixel() * spot.row().lut().hz(0) / 1000;
        return spot.withPulse(rail, (int) Math.max(1, Math.round(frames)));
    }

    private MenuItem item(String label, Supplier<Waveform> result) {
        return Views.menuItem(label, () -> edit(label, null, result));
    }

    /** Returns false, and says why, if the chip has no room for the result. */
    private boolean edit(String label, @Nullable Object gesture, Supplier<Waveform> result) {
        try {
            session.edit(label, gesture, unused -> result.get());
            return true;
        } catch (InputException e) {
            session.view.say(Views.sentences(List.of(String.valueOf(e.getMessage()))));
            return false;
        }
    }
}
