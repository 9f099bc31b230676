package dev.inklut.app.editor.findings;

import dev.inklut.app.editor.solve.Solving;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.check.BalanceRule;
import dev.inklut.model.check.Finding;
import java.util.ArrayList;
import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/**
 * The findings. Choosing one selects its cause, and says why it matters and how to mend it. Lines are kept and reused,
 * since a list view's own cells cost too much to measure again at every step of a drag.
 */
public final class FindingsController {
    private final Session session;
    private final Solving solving;
    private final ToggleGroup choice = new ToggleGroup();
    private final List<Line> lines = new ArrayList<>();

    @FXML
    private Button balance;

    @FXML
    private Label heading;

    @FXML
    private ScrollPane scroll;

    @FXML
    private VBox findings;

    @FXML
    private Label none;

    public FindingsController(Session session, Solving solving) {
        this.solving = solving;
        this.session = session;
    }

    @FXML
    void initialize() {
        Views.repaintInParts(scroll);
        choice.selectedToggleProperty().subscribe((was, now) -> {
            lines.forEach(Line::describe);
            if (now instanceof Line line) {
                session.selection.set(line.finding.place());
            }
        });
        balance.setOnAction(event -> solving.balance());
        Views.explain(
                balance,
                () ->
                        "Make the smallest change that cancels the net drive and keeps the grays. For an overlay, its revert changes.");
        session.analysis.subscribe(analysis -> show(analysis.findings()));
    }

    private void show(List<Finding> now) {
        balance.setVisible(now.stream().anyMatch(finding -> finding.rule().equals(BalanceRule.NAME)));
        heading.setText(now.isEmpty() ? "Findings" : "Findings (" + now.size() + ")");
        Views.showIf(none, now.isEmpty());
        while (lines.size() < now.size()) {
            Line line = new Line(now.get(lines.size()));
            lines.add(line);
            findings.getChildren().add(line);
        }
        for (int index = 0; index < lines.size(); index++) {
            Line line = lines.get(index);
            boolean used = index < now.size();
            Views.showIf(line, used);
            line.setSelected(line.isSelected() && used && now.get(index).rule().equals(line.finding.rule()));
            line.finding = used ? now.get(index) : line.finding;
            line.describe();
        }
    }

    private final class Line extends ToggleButton {
        private final Label badge = new Label();
        private Finding finding;

        Line(Finding finding) {
            this.finding = finding;
            getStyleClass().setAll("finding");
            setToggleGroup(choice);
            setMnemonicParsing(false);
            setWrapText(true);
            setMaxWidth(Double.MAX_VALUE);
            setMinHeight(Region.USE_PREF_SIZE);
            setGraphic(badge);
            badge.getStyleClass().add("badge");
            badge.setMinWidth(Region.USE_PREF_SIZE);
            focusedProperty().subscribe((was, focused) -> Views.reveal(scroll, this));
            Views.explain(this, () -> this.finding.message());
        }

        void describe() {
            setText(
                    isSelected()
                            ? finding.what() + "\n\n" + finding.why() + ". " + finding.mend() + "."
                            : finding.what());
            badge.setText(finding.severity().id());
            Views.style(badge, "severity-", finding.severity().id());
            setAccessibleText(finding.severity().id() + ": " + finding.message());
        }
    }
}
