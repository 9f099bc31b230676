package dev.inklut.app.editor.start;

import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.live.LiveModel;
import dev.inklut.app.editor.live.PanelPicker;
import dev.inklut.app.editor.solve.FirstLut;
import dev.inklut.app.editor.solve.SolveRunner;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.sketch.PlainSketch;
import dev.inklut.app.solving.BlankLut;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelNames;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.fxml.FXML;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The page with the ways to begin: one's own firmware, a LUT made for one's panel, or one drawn by hand. */
public final class StartController {
    private final Session session;
    private final FileActions files;
    private final LiveModel live;
    private final SolveRunner solving;
    private final Choosers choosers;
    private final Runnable runPage;
    private final ObjectProperty<Optional<Panel>> chosen = new SimpleObjectProperty<>(Optional.empty());

    /** The id or the file of the panel that is chosen. */
    private String chosenName = "";

    @FXML
    private HBox sketchLine;

    @FXML
    private Label sketchText;

    @FXML
    private VBox picking;

    @FXML
    private VBox wishes;

    @FXML
    private Button byHand;

    @FXML
    private Label startStatus;

    @FXML
    private ProgressBar making;

    @FXML
    private VBox recent;

    @FXML
    private FlowPane samples;

    public StartController(
            Session session,
            FileActions files,
            LiveModel live,
            SolveRunner solving,
            Choosers choosers,
            Runnable runPage) {
        this.session = session;
        this.files = files;
        this.live = live;
        this.solving = solving;
        this.choosers = choosers;
        this.runPage = runPage;
    }

    @FXML
    void initialize() {
        PanelPicker picker = new PanelPicker(picking, choosers, panel -> true, this::choose);
        chosen.subscribe(panel -> {
            panel.ifPresent(picker::show);
            startStatus.setText(
                    panel.map(each -> "For " + PanelNames.describe(each) + ".").orElse("Choose your panel first."));
        });
        Optional<PlainSketch> sketch = session.view.sketch.get();
        Views.showIf(sketchLine, sketch.isPresent());
        sketch.ifPresent(this::describe);
        Arrays.stream(FirstLut.values()).map(this::wishButton).forEach(wishes.getChildren()::add);
        wishes.disableProperty().bind(chosen.isEqualTo(Optional.empty()).or(solving.busy));
        byHand.disableProperty().bind(wishes.disableProperty());
        making.visibleProperty().bind(solving.busy);
        making.progressProperty().bind(solving.progress);
        for (Path file : files.recent()) {
            Hyperlink link = link(String.valueOf(file.getFileName()), () -> files.open(file));
            Views.explain(link, file::toString);
            recent.getChildren().add(link);
        }
        if (recent.getChildren().isEmpty()) {
            recent.getChildren().add(new Label("None yet"));
        }
        for (Controller chip : Controllers.ALL) {
            samples.getChildren().add(link(chip.displayName(), () -> files.openSample(chip)));
        }
    }

    /** Stops the search, when the page is closed. */
    public void closed() {
        solving.cancel();
    }

    @FXML
    void openFile() {
        leave(files::open);
    }

    @FXML
    void openFolder() {
        leave(files::openFolder);
    }

    @FXML
    void runSketch() {
        leave(runPage);
    }

    @FXML
    void drawByHand() {
        Panel panel = chosen.get().orElseThrow();
        begin(
                List.of(Entry.of("untitled", BlankLut.of(panel, null))),
                "A new LUT for " + PanelNames.describe(panel) + ".");
    }

    private void describe(PlainSketch sketch) {
        sketchText.setText(Views.sentences(List.of(
                "no LUT was found in " + sketch.program().getFileName()
                        + ", so it draws with the panel's OTP or a library's LUT",
                sketch.describePanel())));
        sketch.panel().map(Panel::id).ifPresent(this::choose);
    }

    private void choose(String name) {
        try {
            chosen.set(Optional.of(Panels.byIdOrFile(name)));
            chosenName = name;
        } catch (InputException e) {
            startStatus.setText(e.getMessage());
        }
    }

    private Button wishButton(FirstLut wish) {
        Button button = new Button(wish.label + "\n" + wish.meaning);
        button.setId("first-" + wish);
        button.setMaxWidth(Double.MAX_VALUE);
        button.setAlignment(Pos.CENTER_LEFT);
        button.setOnAction(event -> make(wish, chosen.get().orElseThrow()));
        return button;
    }

    private void make(FirstLut wish, Panel panel) {
        String name = chosenName;
        solving.first(
                wish,
                panel,
                solved -> {
                    if (solved.entries().isEmpty()) {
                        startStatus.setText(solved.shortfall().orElse(""));
                    } else if (name.equals(chosenName)) {
                        begin(
                                solved.entries(),
                                "Made for " + PanelNames.describe(panel) + ". "
                                        + solved.shortfall()
                                                .map(why -> "It falls short: " + why + ".")
                                                .orElse("Export puts it into your sketch."));
                    }
                },
                startStatus::setText);
    }

    private void begin(List<Entry> entries, String message) {
        String panel = chosenName;
        leave(() -> files.begin(entries, () -> {
            live.keep(panel);
            session.view.showLargeGlass(false);
            session.view.say(message);
        }));
    }

    private Hyperlink link(String text, Runnable action) {
        Hyperlink link = new Hyperlink(text);
        link.setMnemonicParsing(false);
        link.setOnAction(event -> leave(action));
        return link;
    }

    private void leave(Runnable then) {
        picking.getScene().getWindow().hide();
        Platform.runLater(then);
    }
}
