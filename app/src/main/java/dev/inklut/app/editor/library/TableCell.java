package dev.inklut.app.editor.library;

import dev.inklut.app.editor.ui.Views;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TreeCell;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A line of the tree: a name over its details, and a badge for the worst finding. */
final class TableCell extends TreeCell<TableTreeModel.Line> {
    private final Label title = new Label();
    private final Label detail = new Label();
    private final Label badge = new Label();
    private final Label edited = new Label("edited");
    private final HBox content;

    TableCell() {
        VBox text = new VBox(title, detail);
        text.setMinWidth(0);
        text.setAlignment(Pos.CENTER_LEFT);
        HBox.setHgrow(text, Priority.ALWAYS);
        VBox marks = new VBox(1, edited, badge);
        marks.setAlignment(Pos.CENTER_RIGHT);
        marks.setMinWidth(Region.USE_PREF_SIZE);
        content = new HBox(4, text, marks);
        edited.getStyleClass().addAll("badge", "edited");
        content.setAlignment(Pos.CENTER_LEFT);
        detail.getStyleClass().addAll("text-muted", "detail");
        badge.getStyleClass().add("badge");
        badge.setMinWidth(Region.USE_PREF_SIZE);
        content.prefWidthProperty().bind(widthProperty().subtract(40));
        setPrefWidth(0);
        Views.explain(this, () -> getItem() == null ? "" : getItem().explanation());
    }

    @Override
    protected void updateItem(TableTreeModel.@Nullable Line line, boolean empty) {
        super.updateItem(line, empty);
        setGraphic(line == null || empty ? null : content);
        if (line != null) {
            title.setText(line.title());
            Views.style(title, "file-", Boolean.toString(line.table() == null));
            detail.setText(line.detail());
            detail.setTextOverrun(line.table() == null ? OverrunStyle.LEADING_ELLIPSIS : OverrunStyle.ELLIPSIS);
            Views.showIf(detail, !line.detail().isEmpty());
            Views.showIf(edited, line.edited());
            Views.showIf(badge, line.worst().isPresent());
            line.worst().ifPresent(worst -> {
                badge.setText(worst.id());
                Views.style(badge, "severity-", worst.id());
            });
            setAccessibleText(line.explanation()
                    + line.worst().map(worst -> ", " + worst.id()).orElse(""));
        }
    }
}
