package dev.inklut.app.editor.findings;

import dev.inklut.app.editor.solve.Solving;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.check.BalanceRule;
import dev.inklut.model.check.Finding;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** The findings. Choosing one selects its cause, and says why it matters and how to mend it. */
public final class FindingsController {
    private final Session session;
    private final Solving solving;

    @FXML
    private Button balance;

    @FXML
    private Label heading;

    @FXML
    private ListView<Finding> findings;

    @FXML
    private Label detail;

    public FindingsController(Session session, Solving solving) {
        this.solving = solving;
        this.session = session;
    }

    @FXML
    void initialize() {
        findings.setCellFactory(list -> new FindingCell());
        findings.getSelectionModel().selectedItemProperty().subscribe(finding -> {
            Views.showIf(detail, finding != null);
            if (finding != null) {
                detail.setText(finding.why() + ". " + finding.mend() + ".");
                session.selection.set(finding.place());
            }
        });
        balance.setOnAction(event -> solving.balance());
        Views.explain(
                balance,
                () ->
                        "Make the smallest change that cancels the net drive and keeps the grays. For an overlay, its revert changes.");
        session.analysis.subscribe(analysis -> {
            balance.setVisible(analysis.findings().stream()
                    .anyMatch(finding -> finding.rule().equals(BalanceRule.NAME)));
            if (!findings.getItems().equals(analysis.findings())) {
                findings.getSelectionModel().clearSelection();
                findings.getItems().setAll(analysis.findings());
            }
            heading.setText(
                    analysis.findings().isEmpty()
                            ? "Findings"
                            : "Findings (" + analysis.findings().size() + ")");
        });
    }

    private static final class FindingCell extends ListCell<Finding> {
        private final Label badge = new Label();

        FindingCell() {
            setWrapText(true);
            setPrefWidth(0);
            badge.getStyleClass().add("badge");
            badge.setMinWidth(Region.USE_PREF_SIZE);
            Views.explain(
                    this,
                    () -> getItem() == null
                            ? "Choose a finding to go to its cause."
                            : getItem().message());
        }

        @Override
        protected void updateItem(@Nullable Finding finding, boolean empty) {
            super.updateItem(finding, empty);
            setGraphic(finding == null ? null : badge);
            setText(finding == null ? null : finding.what());
            if (finding != null) {
                badge.setText(finding.severity().id());
                Views.style(badge, "severity-", finding.severity().id());
                setAccessibleText(finding.severity().id() + ": " + finding.message());
            }
        }
    }
}
