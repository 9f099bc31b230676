package dev.inklut.app.editor.window;

import dev.inklut.app.editor.glass.CycleController;
import dev.inklut.app.editor.glass.GlassController;
import dev.inklut.app.editor.glass.GlassSettings;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Puts the large view of the glass in the timeline's place, and its controls in the preview's. They are built when first shown. */
public final class LargeGlass {

    private final Session session;
    private final Function<GlassSettings, GlassController> glassMaker;
    private final Function<GlassSettings, CycleController> cycleMaker;
    private @Nullable Built built;
    private double share;

    /** The parts of the window that give way. */
    record Parts(BorderPane root, SplitPane centre, VBox stage, Node timeline, Node panes, Node tree, Node preview) {}

    /** The view and its controls, once they exist. */
    record Built(GlassController glass, Node view, CycleController cycle, Node controls) {}

    public LargeGlass(
            Session session,
            Function<GlassSettings, GlassController> glassMaker,
            Function<GlassSettings, CycleController> cycleMaker) {
        this.session = session;
        this.glassMaker = glassMaker;
        this.cycleMaker = cycleMaker;
    }

    /** Empty while the timeline is shown. */
    Optional<Built> shown() {
        return Optional.ofNullable(built).filter(unused -> session.view.largeGlass.get());
    }

    private Built build(Node preview) {
        GlassSettings settings = new GlassSettings();
        GlassController glass = glassMaker.apply(settings);
        CycleController cycle = cycleMaker.apply(settings);
        Node controls = Views.load(CycleController.class, List.of(cycle));
        List<Node> side = ((Pane) preview.getParent()).getChildren();
        side.add(side.indexOf(preview), controls);
        return new Built(glass, Views.load(GlassController.class, List.of(glass)), cycle, controls);
    }

    void attach(Parts parts) {
        session.view.largeGlass.subscribe((was, large) -> swap(parts, large));
        session.view.glassFillsWindow.subscribe((was, fills) -> parts.root().setLeft(fills ? null : parts.tree()));
        List.of(session.view.largeGlass, session.view.glassFillsWindow, session.view.panesUnderGlass)
                .forEach(state -> state.subscribe((was, now) -> placePanes(parts)));
    }

    private void placePanes(Parts parts) {
        boolean shown = !session.view.largeGlass.get()
                || (session.view.panesUnderGlass.get() && !session.view.glassFillsWindow.get());
        List<Node> items = parts.centre().getItems();
        if (shown && !items.contains(parts.panes())) {
            items.add(parts.panes());
            parts.centre().setDividerPositions(share);
        } else if (!shown && items.contains(parts.panes())) {
            share = parts.centre().getDividerPositions()[0];
            items.remove(parts.panes());
        }
    }

    private void swap(Parts parts, boolean large) {
        if (built == null) {
            built = build(parts.preview());
        }
        Node view = built.view();
        Node controls = built.controls();
        VBox.setVgrow(view, Priority.ALWAYS);
        parts.stage().getChildren().set(0, large ? view : parts.timeline());
        Views.showIf(controls, large);
        Views.showIf(parts.preview(), !large);

        if (large) {
            parts.centre().applyCss();
            parts.centre().layout();
            Optional.ofNullable(view.lookup(".first")).ifPresent(Node::requestFocus);
        }
    }
}
