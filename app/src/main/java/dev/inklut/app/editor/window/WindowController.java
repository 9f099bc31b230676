package dev.inklut.app.editor.window;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.diagnostics.Diagnostics;
import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.grid.GridController;
import dev.inklut.app.editor.library.LibraryController;
import dev.inklut.app.editor.library.TablesController;
import dev.inklut.app.editor.live.LiveController;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.timeline.PulseFields;
import dev.inklut.app.editor.timeline.TimelineController;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.event.ActionEvent;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SplitPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;

/** The menus, the toolbar and the status bar. */
public final class WindowController {
    private static final String PRIMER = """
            A LUT (look-up table, or waveform) tells the controller which voltage pulses to play in a refresh.

            It has four rows, and each pixel plays one of them. The two bits that your firmware writes for the pixel choose which.

            A row is a list of phases, in groups of four. A phase holds one voltage, called a rail, for some frames. A positive \
            rail darkens the ink, the negative rail lightens it, and ground leaves it as it is. A short pulse moves the ink only \
            part of the way, and that makes a gray level.

            Net drive is voltage summed over time. A LUT has DC balance when that comes to zero. Without it, charge builds up \
            and images stick.

            To begin, drag the end of a pulse in the timeline, and watch the gray levels and the findings. Page (Ctrl+1) shows \
            the page. Try (F5) runs the LUT on the virtual panel, which cannot be harmed. Hover over anything to have it explained.""";

    private final Session session;
    private final FileActions files;
    private final WaveformActions waveforms;
    private final Dialogs dialogs;
    private final MenuTargets tools;
    private @Nullable PulseFields pulseFields;

    @FXML
    private BorderPane root;

    @FXML
    private MenuBar menus;

    @FXML
    private Menu recentMenu;

    @FXML
    private Menu sampleMenu;

    @FXML
    private Menu exportMenu;

    @FXML
    private Button panelButton;

    @FXML
    private MenuButton exportButton;

    @FXML
    private MenuItem undoItem;

    @FXML
    private MenuItem redoItem;

    @FXML
    private CheckMenuItem darkItem;

    @FXML
    private Button undoButton;

    @FXML
    private Button redoButton;

    @FXML
    private HBox banner;

    @FXML
    private Label alarm;

    @FXML
    private Button cleanButton;

    @FXML
    private Button dismissButton;

    @FXML
    private Label summary;

    @FXML
    private Label message;

    @FXML
    private LiveController liveController;

    @FXML
    private GridController gridController;

    @FXML
    private TimelineController timelineController;

    @FXML
    private TablesController tablesController;

    @FXML
    private LibraryController libraryController;

    @FXML
    private CheckMenuItem previewItem;

    @FXML
    private Menu lengthMenu;

    @FXML
    private StackPane stack;

    @FXML
    private HBox tabs;

    @FXML
    private SplitPane centre;

    @FXML
    private Node timeline;

    @FXML
    private VBox stage;

    @FXML
    private HBox pulses;

    @FXML
    private Node tree;

    @FXML
    private Node smallGlass;

    @FXML
    private ToggleButton timelineTab;

    @FXML
    private ToggleButton glassTab;

    public WindowController(
            Session session, FileActions files, WaveformActions waveforms, Dialogs dialogs, MenuTargets tools) {
        this.tools = tools;
        this.session = session;
        this.files = files;
        this.waveforms = waveforms;
        this.dialogs = dialogs;
    }

    @FXML
    void initialize() {
        for (Controller controller : Controllers.ALL) {
            sampleMenu.getItems().add(Views.menuItem(controller.displayName(), () -> files.openSample(controller)));
        }
        exportMenu.getItems().setAll(tools.exports().menuItems());
        exportButton.getItems().setAll(tools.exports().menuItems());
        undoItem.textProperty().bind(Bindings.concat("Undo ", session.undoLabel));
        redoItem.textProperty().bind(Bindings.concat("Redo ", session.redoLabel));
        undoItem.disableProperty().bind(session.undoLabel.isEmpty());
        redoItem.disableProperty().bind(session.redoLabel.isEmpty());
        undoButton.disableProperty().bind(undoItem.disableProperty());
        redoButton.disableProperty().bind(redoItem.disableProperty());
        session.view.dark.subscribe(darkItem::setSelected);
        darkItem.selectedProperty().subscribe(session.view::useDarkTheme);
        previewItem.selectedProperty().bindBidirectional(files.previewSaves);
        tools.panes().attach(stack, tabs);
        pulseFields = new PulseFields(session, pulses);
        tools.largeGlass().attach(new LargeGlass.Parts(root, centre, stage, timeline, stack, tree, smallGlass));
        session.view.largeGlass.subscribe(large -> markView());
        summary.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> session.analysis.get().timing() + " · "
                                + (session.analysis.get().prediction().hasLevels()
                                        ? session.analysis.get().profile().label()
                                        : "three colours"),
                        session.analysis));
        panelButton.textProperty().bind(liveController.target().map(target -> "Panel: " + target));
        message.textProperty().bind(session.view.message);
        liveController.attach(banner, alarm, cleanButton, dismissButton);
        Views.explain(message, session.view.message::get);
        root.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles() || event.getDragboard().hasImage()) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        root.setOnDragDropped(event -> {
            if (!tools.pictures().take(event.getDragboard())) {
                event.getDragboard().getFiles().stream()
                        .findFirst()
                        .ifPresent(file -> Platform.runLater(() -> files.open(file.toPath())));
            }
            event.setDropCompleted(true);
        });
    }

    private void markView() {
        timelineTab.setSelected(!session.view.largeGlass.get());
        glassTab.setSelected(session.view.largeGlass.get());
    }

    @FXML
    void listRecent() {
        recentMenu
                .getItems()
                .setAll(files.recent().stream()
                        .map(path -> Views.menuItem(path.toString(), () -> files.open(path)))
                        .toList());
        recentMenu.setDisable(recentMenu.getItems().isEmpty());
    }

    @FXML
    void listLengths() {
        lengthMenu
                .getItems()
                .setAll(session.waveform().controller().lengths().stream()
                        .map(length -> Views.menuItem(length + " bytes", () -> waveforms.resize(length)))
                        .toList());
    }

    /** Runs the action that a menu item or a button names in its user data. */
    @FXML
    void act(ActionEvent event) {
        String action = String.valueOf(
                event.getSource() instanceof MenuItem item
                        ? item.getUserData()
                        : ((Node) event.getSource()).getUserData());
        switch (action) {
            case "new" -> tools.startPage().run();
            case "open" -> files.open();
            case "openFolder" -> files.openFolder();
            case "save" -> files.save();
            case "saveAs" -> files.saveAs();
            case "saveCopy" -> files.saveCopy();
            case "quit" ->
                root.getScene()
                        .getWindow()
                        .fireEvent(new WindowEvent(root.getScene().getWindow(), WindowEvent.WINDOW_CLOSE_REQUEST));
            case "undo" -> session.undo();
            case "redo" -> session.redo();
            case "copy" -> waveforms.copyAsC();
            case "paste" -> {
                if (!tools.pictures().take(Clipboard.getSystemClipboard())) {
                    waveforms.paste(false);
                }
            }
            case "pasteOver" -> waveforms.paste(true);
            case "duplicate" -> waveforms.duplicate();
            case "rename" -> waveforms.rename();
            case "delete" -> waveforms.delete();
            case "insertGroup" -> gridController.insert();
            case "duplicateGroup" -> gridController.duplicate();
            case "groupEarlier" -> gridController.earlier();
            case "groupLater" -> gridController.later();
            case "deleteGroup" -> gridController.delete();

            case "try" -> liveController.tryNow();
            case "revert" -> liveController.revert();
            case "clean" -> liveController.clean();
            case "replay" ->
                session.view.say(
                        tools.replay().reopen() ? "" : "Open a trace or a capture to replay it, or run a program");
            case "run" -> tools.runPage().run();
            case "probe" -> liveController.probe();
            case "release" -> liveController.cancel();
            case "solve" -> tools.solvePage().run();
            case "solveRow" -> tools.solving().selectedRow();
            case "tune" -> tools.tunePage().run();
            case "solveRevert" -> tools.solving().revert();
            case "balance" -> tools.solving().balance();
            case "measure" -> tools.measurePage().run();
            case "calibrate" -> tools.calibratePage().run();

            case "primer" -> dialogs.tell("How a waveform works", PRIMER);
            case "diagnostics" -> copyDiagnostics();
            case "shortcuts" -> dialogs.page("Keyboard shortcuts", Shortcuts.list(menus));
            default -> look(action);
        }
    }

    /** The actions that change what is seen. Zooming and playing go to the timeline or to the glass, whichever is shown. */
    private void look(String action) {
        Optional<LargeGlass.Built> large = tools.largeGlass().shown();
        switch (action) {
            case "timeline", "glass" -> session.view.showLargeGlass(action.equals("glass"));
            case "switchView" -> session.view.showLargeGlass(large.isEmpty());
            case "fill" -> session.view.fillWindowWithGlass(!session.view.glassFillsWindow.get());
            case "focusPulses" -> requireNonNull(pulseFields).focus();
            case "picture" -> tools.pictures().choose();
            case "findings" -> Optional.ofNullable(root.lookup(".finding")).ifPresent(Node::requestFocus);
            case "zoomIn" -> large.ifPresentOrElse(each -> each.glass().zoomIn(), timelineController::zoomIn);
            case "zoomOut" -> large.ifPresentOrElse(each -> each.glass().zoomOut(), timelineController::zoomOut);
            case "fit" -> large.ifPresentOrElse(each -> each.glass().fit(), timelineController::fit);
            case "play" -> large.ifPresentOrElse(each -> each.cycle().play(), timelineController::play);
            default -> goTo(action);
        }
        markView();
    }

    /** The actions that lead to a pane which the glass hides while it fills the window. */
    private void goTo(String action) {
        session.view.fillWindowWithGlass(false);
        if (!action.equals("find") && !action.equals("evidence")) {
            session.view.showPanesUnderGlass(true);
        }
        root.applyCss();
        root.layout();
        switch (action) {
            case "focusGrid" -> {
                tools.panes().shown.set(Panes.Name.PHASES);
                gridController.focus();
            }
            case "compare" -> tools.panes().enter(Panes.Name.COMPARE);
            case "panel" -> tools.panes().enter(Panes.Name.PANEL);
            case "trials" -> tools.panes().enter(Panes.Name.TRIALS);
            case "alternate" -> {
                tools.panes().shown.set(Panes.Name.TRIALS);
                tools.history().alternate();
            }
            case "find" -> tablesController.find();
            case "evidence" -> libraryController.explain();
            default -> throw new IllegalArgumentException("no action is named " + action);
        }
    }

    private void copyDiagnostics() {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, Diagnostics.report()));
        session.view.say("Copied the versions and the log. It names your files, so read it before you send it");
    }
}
