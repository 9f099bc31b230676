package dev.inklut.app.editor.findings;

import javafx.fxml.FXML;
import dev.inklut.model.check.Finding;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import org.jspecify.annotations.Nullable;
import javafx.scene.layout.Region;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;

/** The findings. Choosing one selects its cause, and says why it matters and how to mend it. */
public final class FindingsController {
    private final Session session;

    @FXML private Label heading;
    @FXML private ListView<Finding> findings;
    @FXML private Label detail;

    public FindingsController(Session session) {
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
        session.analysis.subscribe(analysis -> {
            if (!findings.getItems().equals(analysis.findings())) {
                findings.getSelectionModel().clearSelection();
                findings.getItems().setAll(analysis.findings());
            }
            heading.setText(analysis.findings().isEmpty() ? "Findings" : "Findings (" + analysis.findings().size() + ")");
        });
    }

    private static final class FindingCell extends ListCell<Finding> {
        private final Label badge = new Label();

        FindingCell() {
            setWrapText(true);
            setPrefWidth(0);
            badge.getStyleClass().add("badge");
            badge.setMinWidth(Region.USE_PREF_SIZE);
            Views.explain(this, () -> getItem() == null ? "Choose a finding to go to its cause." : getItem().message());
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
