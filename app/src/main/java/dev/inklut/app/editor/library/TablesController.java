package dev.inklut.app.editor.library;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.TableChange;
import dev.inklut.app.editor.compare.Comparison;
import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.files.FolderCatalog;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.format.Document;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.animation.PauseTransition;
import javafx.fxml.FXML;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The tree of files and their tables, with its filter. Without a folder it is the open document's tables alone. */
public final class TablesController {
    private final Session session;
    private final FileActions files;
    private final Comparison comparison;
    private final TreeItem<TableTreeModel.Line> root = new TreeItem<>();
    private final Map<List<Object>, TreeItem<TableTreeModel.Line>> items = new HashMap<>();

    /** A drag changes a table's time at every step, and the tree can wait for its end. */
    private final PauseTransition settled = new PauseTransition(Duration.millis(200));

    private boolean showing;

    /** The LUT of another file that was last clicked, and so is in view. */
    private @Nullable TreeItem<TableTreeModel.Line> asked;

    @FXML
    private Label count;

    @FXML
    private TextField filter;

    @FXML
    private ToggleButton copies;

    @FXML
    private TreeView<TableTreeModel.Line> tree;

    public TablesController(Session session, FileActions files, Comparison comparison) {
        this.session = session;
        this.files = files;
        this.comparison = comparison;
    }

    @FXML
    void initialize() {
        tree.setRoot(root);
        tree.setCellFactory(unused -> cell());
        tree.getSelectionModel().selectedItemProperty().subscribe((was, item) -> {
            if (!showing && item != null && isOpen(item.getValue())) {
                open(item.getValue());
            }
        });
        tree.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                selected().ifPresent(this::open);
            } else if (event.getCode() == KeyCode.B && !event.isShortcutDown()) {
                selected().ifPresent(this::showBehind);
            }
        });
        tree.setOnContextMenuRequested(event -> selected().ifPresent(line -> {
            MenuItem behind = new MenuItem("Compare with this (B)");
            behind.setOnAction(action -> showBehind(line));
            new ContextMenu(behind).show(tree.getScene().getWindow(), event.getScreenX(), event.getScreenY());
        }));
        filter.setOnKeyPressed(this::leaveFilter);
        List.of(filter.textProperty(), copies.selectedProperty(), files.catalog.files, files.catalog.progress)
                .forEach(source -> source.subscribe((was, now) -> show()));
        files.catalog.folder.subscribe(folder -> {
            Views.showIf(copies, folder.isPresent());
            items.clear();
            filter.clear();
        });
        session.document.subscribe((was, now) -> was.ifPresent(left -> files.catalog.update(left, session.ink())));
        settled.setOnFinished(event -> show());
        session.analysis.subscribe((was, now) -> settled.playFromStart());
        session.analysis
                .map(analysis -> List.of(
                        file(), analysis.entry().name(), session.entries.get().size()))
                .subscribe(unused -> {
                    show();
                    mark(true);
                });
        Views.explain(
                filter,
                () -> "Words to look for in paths, names, controllers, kinds and badges, such as 'uc8151 warning'.");
        Views.explain(copies, () -> "Show LUTs that are identical to an earlier one.");
    }

    /** Gives the keyboard to the filter. */
    public void find() {
        filter.requestFocus();
        filter.selectAll();
    }

    private TableCell cell() {
        TableCell cell = new TableCell();
        cell.setOnMouseClicked(event -> {
            if (event.getButton() == MouseButton.PRIMARY && cell.getItem() != null) {
                open(cell.getItem());
            }
        });
        return cell;
    }

    private void leaveFilter(KeyEvent event) {
        if (event.getCode() == KeyCode.ESCAPE) {
            filter.clear();
            mark(true);
        }
        if ((event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.ENTER)
                && !root.getChildren().isEmpty()) {
            TreeItem<TableTreeModel.Line> first = root.getChildren().get(0);
            tree.getSelectionModel()
                    .select(first.isLeaf() ? first : first.getChildren().get(0));
            tree.scrollTo(0);
            tree.requestFocus();
            if (event.getCode() == KeyCode.ENTER) {
                selected().ifPresent(this::open);
            }
            event.consume();
        }
    }

    private Optional<TableTreeModel.Line> selected() {
        return Optional.ofNullable(tree.getSelectionModel().getSelectedItem())
                .map(TreeItem::getValue)
                .filter(line -> line.table() != null);
    }

    private Optional<Path> file() {
        return session.document.get().map(Document::file);
    }

    private boolean isOpen(TableTreeModel.Line line) {
        return file().equals(Optional.ofNullable(line.file()));
    }

    private void open(TableTreeModel.Line line) {
        if (line.table() != null && isOpen(line)) {
            session.select(line.table());
        } else if (line.table() != null && line.file() != null) {
            // The mark follows once the file is open, which it may never be: the user can still cancel.
            asked = tree.getSelectionModel().getSelectedItem();
            mark(false);
            files.openTable(line.file(), line.table());
        }
    }

    private void showBehind(TableTreeModel.Line line) {
        String name = requireNonNull(line.table());
        if (isOpen(line) || line.file() == null) {
            comparison.choose(new Comparison.Choice(name, Comparison.Origin.HERE));
        } else {
            files.read(
                    line.file(),
                    document -> comparison.offer(List.of(Comparison.Other.of(document, document.named(name)))));
        }
    }

    private void show() {
        Optional<Path> folder = files.catalog.folder.get();
        Map<Optional<Path>, List<FolderCatalog.Table>> all = new LinkedHashMap<>();
        files.catalog.files.get().forEach((path, found) -> all.put(Optional.of(path), found));
        if (folder.isEmpty() || session.dirty.get() || file().isPresent()) {
            all.put(
                    file(),
                    session.entries.get().stream()
                            .map(entry -> FolderCatalog.Table.of(session.analyse(entry, session.entries.get())))
                            .toList());
        }
        Set<String> edited = TableChange.between(session.saved(), session.entries.get()).stream()
                .map(TableChange::name)
                .collect(Collectors.toSet());
        List<List<TableTreeModel.Line>> shelves = TableTreeModel.lines(
                all,
                folder,
                (path, name) -> folder.isPresent()
                        && path.equals(file())
                        && name.equals(session.entry().name()),
                (path, name) -> path.equals(file()) && edited.contains(name),
                filter.getText(),
                copies.isSelected() || folder.isEmpty());
        TreeItem<TableTreeModel.Line> chosen = tree.getSelectionModel().getSelectedItem();
        showing = true;
        if (folder.isEmpty()) {
            fill(root, shelves.stream().flatMap(lines -> lines.stream().skip(1)).toList());
        } else {
            fill(root, shelves.stream().map(lines -> lines.get(0)).toList());
            shelves.forEach(lines -> fill(item(lines.get(0)), lines.subList(1, lines.size())));
        }
        select(chosen);
        showing = false;
        int shown = shelves.stream().mapToInt(lines -> lines.size() - 1).sum();
        int total = all.values().stream().mapToInt(List::size).sum();
        count.setText((shown == total ? "" : shown + " of ")
                + Figures.count(total, "LUT")
                + (files.catalog.progress.get().isEmpty() ? "" : " · " + files.catalog.progress.get()));
    }

    /** Lines that stay keep their items, so that the tree holds still while it grows. */
    private void fill(TreeItem<TableTreeModel.Line> parent, List<TableTreeModel.Line> lines) {
        List<TreeItem<TableTreeModel.Line>> wanted =
                lines.stream().map(this::item).toList();
        List<TreeItem<TableTreeModel.Line>> present = parent.getChildren();
        if (present.size() > wanted.size() || !wanted.subList(0, present.size()).equals(present)) {
            present.clear();
        }
        if (present.size() < wanted.size()) {
            present.addAll(wanted.subList(present.size(), wanted.size()));
        }
    }

    private TreeItem<TableTreeModel.Line> item(TableTreeModel.Line line) {
        TreeItem<TableTreeModel.Line> item = items.computeIfAbsent(
                List.of(Optional.ofNullable(line.file()), Optional.ofNullable(line.table())), unused -> {
                    TreeItem<TableTreeModel.Line> made = new TreeItem<>(line);
                    made.setExpanded(true);
                    return made;
                });
        if (!line.equals(item.getValue())) {
            item.setValue(line);
        }
        return item;
    }

    /** Selects the table that is open. */
    private void mark(boolean scrolling) {
        TreeItem<TableTreeModel.Line> item =
                items.get(List.of(file(), Optional.of(session.entry().name())));
        if (item != null && !item.equals(tree.getSelectionModel().getSelectedItem())) {
            showing = true;
            select(item);
            showing = false;
            if (scrolling && !item.equals(asked)) {
                tree.scrollTo(Math.max(0, tree.getSelectionModel().getSelectedIndex() - 3));
            }
        }
    }

    private void select(@Nullable TreeItem<TableTreeModel.Line> item) {
        int row = item == null ? -1 : tree.getRow(item);
        if (row < 0) {
            tree.getSelectionModel().clearSelection();
        } else if (row != tree.getSelectionModel().getSelectedIndex()
                || !Objects.equals(item, tree.getSelectionModel().getSelectedItem())) {
            tree.getSelectionModel().clearAndSelect(row);
        }
    }
}
