package dev.inklut.app.editor.live;

import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelNames;
import dev.inklut.device.panel.Panels;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A list of panels with a field to search it, and a way to a panel file. */
public final class PanelPicker {
    private final TextField search = new TextField();
    private final ListView<Panel> list = new ListView<>();
    private final Predicate<Panel> among;
    private @Nullable Panel shown;
    private boolean filling;

    /**
     * Fills a box.
     *
     * @param picked gets the id or the file of a panel that the user picks
     */
    public PanelPicker(VBox box, Choosers choosers, Predicate<Panel> among, Consumer<String> picked) {
        this.among = among;
        search.setId("panelSearch");
        search.getStyleClass().add("first");
        search.setPromptText("Size, chip, ribbon or shop, such as 2.9 SSD1680");
        search.setAccessibleText("Search the panels");
        search.textProperty().subscribe((was, now) -> fill());
        search.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.ENTER) {
                list.getSelectionModel().selectFirst();
                list.requestFocus();
                event.consume();
            }
        });
        Button file = new Button("Panel file…");
        file.setId("panelFile");
        file.setMinWidth(Region.USE_PREF_SIZE);
        file.setOnAction(event -> choosers.open("Open a panel file", "json")
                .map(path -> path.toAbsolutePath().toString())
                .ifPresent(picked));
        list.setId("panels");
        list.setAccessibleText("Panels");
        list.setPlaceholder(new Label("None. 'inklut run --save-panel' makes a file for any other."));
        list.setCellFactory(unused -> new PanelCell());
        list.setPrefHeight(0);
        list.getSelectionModel().selectedItemProperty().subscribe((was, panel) -> {
            if (!filling && panel != null && !panel.equals(shown)) {
                Platform.runLater(() -> picked.accept(panel.id()));
            }
        });
        HBox line = new HBox(6, search, file);
        HBox.setHgrow(search, Priority.ALWAYS);
        VBox.setVgrow(list, Priority.ALWAYS);
        box.getChildren().addAll(line, list);
        fill();
    }

    /** Marks a panel. One of the user's own joins the list. */
    public void show(Panel panel) {
        shown = panel;
        boolean isMarked = panel.equals(list.getSelectionModel().getSelectedItem());
        fill();
        if (!isMarked) {
            list.scrollTo(Math.max(0, list.getSelectionModel().getSelectedIndex() - 1));
        }
    }

    private void fill() {
        List<Panel> found = Stream.concat(
                        Stream.ofNullable(shown).filter(own -> !Panels.ALL.contains(own)),
                        PanelNames.search(search.getText()).stream().filter(among))
                .toList();
        filling = true;
        if (!found.equals(list.getItems())) {
            list.getItems().setAll(found);
        }
        list.getSelectionModel().select(shown == null ? -1 : found.indexOf(shown));
        filling = false;
    }

    private static final class PanelCell extends ListCell<Panel> {
        PanelCell() {
            getStyleClass().add("wrapped");
            setPrefWidth(0);
            setWrapText(true);
            setMnemonicParsing(false);
        }

        @Override
        protected void updateItem(@Nullable Panel panel, boolean empty) {
            super.updateItem(panel, empty);
            if (panel == null) {
                setText(null);
                return;
            }
            String names = PanelNames.soldAs(panel).stream().skip(1).collect(Collectors.joining(", "));
            setText(PanelNames.describe(panel)
                    + (panel.measured() == null ? "" : ", probed")
                    + (names.isEmpty() ? "" : "\n" + names));
        }
    }
}
