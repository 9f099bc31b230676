package dev.inklut.app.editor.files;

import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.saving.ChangedLines;
import dev.inklut.model.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;

/** What a save will do: its notices, and the lines of the file that go and come. */
final class SavePreview {
    private static final double WIDTH = 760;
    private static final int MOST_NOTICES = 6;
    private static final int MOST_LINES = 400;
    private static final int LONGEST_LINE = 600;

    private SavePreview() {}

    static Node of(List<String> notices, List<ChangedLines.Line> lines, BooleanProperty always) {
        Label told = new Label(
                notices.stream().limit(MOST_NOTICES).map(line -> "• " + line).collect(Collectors.joining("\n"))
                        + (notices.size() > MOST_NOTICES
                                ? "\n• and " + (notices.size() - MOST_NOTICES) + " more"
                                : ""));
        told.setId("notices");
        told.setWrapText(true);
        told.setPrefWidth(WIDTH);
        told.setMinHeight(Region.USE_PREF_SIZE);
        Views.showIf(told, !notices.isEmpty());
        VBox text = new VBox();
        text.setId("changedLines");
        for (int index = 0; index < Math.min(lines.size(), MOST_LINES); index++) {
            int pair = lines.get(index).added() ? index - 1 : index + 1;
            boolean paired = pair >= 0
                    && pair < lines.size()
                    && lines.get(pair).added() != lines.get(index).added();
            text.getChildren()
                    .add(line(lines.get(index), paired ? lines.get(pair).text() : ""));
        }
        if (lines.size() > MOST_LINES) {
            text.getChildren().add(new Label("and " + (lines.size() - MOST_LINES) + " more"));
        }
        ScrollPane scroll = new ScrollPane(text);
        scroll.setFocusTraversable(true);
        scroll.setAccessibleText("The lines that change");
        scroll.getStyleClass().add("findings");
        scroll.setMinWidth(WIDTH);
        scroll.setPrefViewportHeight(Math.min(240, 17.0 * lines.size() + 14));
        Views.showIf(scroll, !lines.isEmpty());
        CheckBox again = new CheckBox("Show the lines before every save");
        again.setId("previewSaves");
        again.setSelected(always.get());
        again.setOnAction(event -> always.set(again.isSelected()));
        return new VBox(8, told, scroll, again);
    }

    /** The words that differ from the other version's are in bold. */
    private static Node line(ChangedLines.Line line, String other) {
        List<String> words = words(line.text());
        List<String> others = words(other);
        HBox box = new HBox(new Text(String.format(Locale.ROOT, "%5d %s ", line.number(), line.added() ? "+" : "−")));
        for (int index = 0; index < words.size(); index++) {
            Text word = new Text(words.get(index));
            word.getStyleClass()
                    .add(
                            words.size() == others.size() && !words.get(index).equals(others.get(index))
                                    ? "changed"
                                    : "same");
            box.getChildren().add(word);
        }
        box.getStyleClass().addAll("source-line", line.added() ? "added" : "removed");
        return box;
    }

    private static List<String> words(String text) {
        return List.of(Names.oneLine(text.length() > LONGEST_LINE ? text.substring(0, LONGEST_LINE) + "…" : text)
                .split("(?<=\\w)(?!\\w)|(?<!\\w)(?=\\w)", -1));
    }
}
