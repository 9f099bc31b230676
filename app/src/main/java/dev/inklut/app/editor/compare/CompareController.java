package dev.inklut.app.editor.compare;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.InputException;
import dev.inklut.model.check.Differences;
import dev.inklut.model.format.Merge;
import java.util.List;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The open table and the one behind it, side by side. */
public final class CompareController {
    private final Session session;
    private final Comparison comparison;
    private final Dialogs dialogs;
    private final ComparedTable left;
    private final ComparedTable right;

    @FXML
    private VBox root;

    @FXML
    private HBox sides;

    @FXML
    private Label hint;

    @FXML
    private Button differences;

    @FXML
    private Button take;

    public CompareController(
            Session session, Comparison comparison, LiveModel live, Dialogs dialogs, Background background) {
        this.session = session;
        this.comparison = comparison;
        this.dialogs = dialogs;
        this.left = new ComparedTable("front", session, live, background);
        this.right = new ComparedTable("other", session, live, background);
    }

    @FXML
    void initialize() {
        sides.getChildren().addAll(0, List.of(left.root, right.root));
        List.of(
                        session.analysis,
                        session.view.picture,
                        session.view.dark,
                        comparison.behind,
                        comparison.front,
                        comparison.chosen,
                        root.visibleProperty())
                .forEach(source -> source.subscribe((was, now) -> show()));
        Views.explain(take, () -> "Put the LUT on the right in the place of the open one, as an edit.");
        show();
    }

    @FXML
    void listDifferences() {
        other().ifPresent(other -> {
            List<String> lines = Differences.between(other.analysis().prediction(), front().prediction());
            ListView<String> list = new ListView<>(
                    FXCollections.observableArrayList(lines.isEmpty() ? List.of("They are the same.") : lines));
            list.setId("differenceList");
            list.setAccessibleText("Differences");
            list.getStyleClass().addAll("first", "dense");
            list.setPrefSize(620, 360);
            dialogs.page("Differences: " + other.label() + " → " + frontName(), list);
        });
    }

    @FXML
    void takeOver() {
        other().map(Comparison.Side::analysis).ifPresent(other -> {
            try {
                other.provenance().requireCertain(other.entry(), "it was not taken");
                session.exchange("Take " + other.entry().name(), other.waveform());
            } catch (InputException e) {
                dialogs.error(e.getMessage());
            }
        });
    }

    /** What is chosen; else the LUT as it was opened, once that is not what is shown. */
    private Optional<Comparison.Side> other() {
        return Optional.of(comparison.before())
                .filter(side ->
                        comparison.behind.get().isPresent() || !Merge.same(session.opened(), session.entries.get()));
    }

    private Analysis front() {
        return comparison
                .front
                .get()
                .map(other -> other.analysis().apply(session.ink()))
                .orElse(session.analysis.get());
    }

    private String frontName() {
        return comparison
                .front
                .get()
                .map(Comparison.Other::label)
                .orElse(session.entry().name());
    }

    private void show() {
        if (root.isVisible()) {
            Optional<Comparison.Side> other = other();
            Views.showIf(hint, other.isEmpty());
            Views.showIf(right.root, other.isPresent());
            differences.setDisable(other.isEmpty());
            take.setDisable(other.isEmpty());
            left.show(frontName(), front());
            other.ifPresent(side -> right.show(side.label(), side.analysis()));
        }
    }
}
