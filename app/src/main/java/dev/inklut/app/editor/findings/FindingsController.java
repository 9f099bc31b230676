package dev.inklut.app.editor.findings;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.check.Finding;
import java.util.ArrayList;
import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/**
 * The findings. Choosing one selects its cause, and opens it. Lines are kept and reused,
 * since a list view's own cells cost too much to measure again at every step of a drag.
 */
public final class FindingsController {
    private final Session session;
    private final QuickFixes mends;

    /** What the chosen line opens to. */
    private final VBox opened = new VBox(3);

    private final ToggleGroup choice = new ToggleGroup();
    private final List<Line> lines = new ArrayList<>();

    @FXML
    private FlowPane accepted;

    @FXML
    private Label heading;

    @FXML
    private ScrollPane scroll;

    @FXML
    private VBox findings;

    @FXML
    private Label none;

    public FindingsController(Session session, QuickFixes mends) {
        this.mends = mends;
        this.session = session;
    }

    @FXML
    void initialize() {
        Views.repaintInParts(scroll);
        choice.selectedToggleProperty().subscribe((was, now) -> {
            open();
            if (now instanceof Line line) {
                session.view.select(line.finding.place());
            }
        });
        opened.getStyleClass().add("opened");
        session.analysis.map(analysis -> analysis.entry().allowed()).subscribe(rules -> {
            Views.showIf(accepted, !rules.isEmpty());
            accepted.getChildren().remove(1, accepted.getChildren().size());
            rules.stream().sorted().forEach(rule -> {
                Hyperlink link = link(rule, () -> mends.accept(rule, false));
                Views.explain(link, () -> "Check this again.");
                accepted.getChildren().add(link);
            });
        });
        session.analysis.subscribe(analysis -> show(analysis.findings()));
    }

    private void show(List<Finding> now) {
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
        open();
    }

    /** Under the chosen line: each place that it shows in, why it matters, and what can be done. */
    private void open() {
        findings.getChildren().remove(opened);
        if (!(choice.getSelectedToggle() instanceof Line line)) {
            return;
        }
        Finding finding = line.finding;
        Label why = new Label(finding.why() + ". " + finding.mend() + ".");
        why.setId("advice");
        why.setWrapText(true);
        why.setMinHeight(Region.USE_PREF_SIZE);
        HBox actions = new HBox(6);
        mends.of(finding).ifPresent(mend -> actions.getChildren().add(button("mend", mend.label(), mend.action())));
        Button accept = button("accept", "Accept", () -> mends.accept(finding.rule(), true));
        Views.explain(
                accept, () -> "Stop reporting this for this LUT. Saving writes allow=" + finding.rule() + " above it.");
        actions.getChildren().add(accept);
        opened.getChildren().setAll(why, actions);
        finding.details()
                .forEach(detail ->
                        opened.getChildren().add(link(detail.what(), () -> session.view.select(detail.place()))));
        findings.getChildren().add(findings.getChildren().indexOf(line) + 1, opened);
    }

    private Button button(String id, String text, Runnable action) {
        Button button = new Button(text);
        button.setId(id);
        button.setOnAction(event -> action.run());
        button.focusedProperty().subscribe((was, focused) -> Views.reveal(scroll, button));
        return button;
    }

    private static Hyperlink link(String text, Runnable action) {
        Hyperlink link = new Hyperlink(text);
        link.setWrapText(true);
        link.setMinHeight(Region.USE_PREF_SIZE);
        link.setOnAction(event -> action.run());
        return link;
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
            setText(finding.headline());
            badge.setText(finding.severity().id());
            Views.style(badge, "severity-", finding.severity().id());
            setAccessibleText(finding.severity().id() + ": " + finding.message());
        }
    }
}
