package dev.inklut.app.editor.replay;

import dev.inklut.app.diagnostics.Failures;
import dev.inklut.app.editor.preview.GlassCanvas;
import dev.inklut.app.editor.preview.GlassImage;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.device.replay.GlassSize;
import dev.inklut.device.replay.Replay;
import dev.inklut.device.replay.ReplayFindings;
import dev.inklut.device.replay.ReplayedRefresh;
import dev.inklut.device.replay.SeenCycle;
import dev.inklut.model.command.Event;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;

/** A trace's commands, its refreshes with their planes and the glass, and its findings. */
public final class ReplayController {
    private static final int BYTES_SHOWN = 6;

    private final ReplaySource source;
    private final Recording recording;
    private final InkModel model;
    private final Background background;
    private final Consumer<String> tableOpener;
    private final Consumer<Cycle> adopter;
    private final List<GlassCanvas> views = new ArrayList<>();
    private List<ReplayedRefresh> steps = List.of();
    private int shown = -1;

    @FXML
    private Label chipName;

    @FXML
    private Label runNote;

    @FXML
    private TextField size;

    @FXML
    private ListView<Event> commands;

    @FXML
    private Button previous;

    @FXML
    private Button next;

    @FXML
    private Label step;

    @FXML
    private Button openTable;

    @FXML
    private HBox seenLine;

    @FXML
    private Label seenCycle;

    @FXML
    private Button adoptCycle;

    @FXML
    private Pane oldPlane;

    @FXML
    private Pane newPlane;

    @FXML
    private Pane glass;

    @FXML
    private ListView<ReplayFindings.Remark> remarks;

    ReplayController(
            ReplaySource source,
            InkModel model,
            Background background,
            Consumer<String> tableOpener,
            Consumer<Cycle> adopter) {
        this.adopter = adopter;
        this.source = source;
        this.recording = source.recording();
        this.model = model;
        this.background = background;
        this.tableOpener = tableOpener;
    }

    @FXML
    void initialize() {
        chipName.setText(recording.controller().displayName());
        Views.explain(chipName, () -> String.join("; ", recording.reasons()));
        commands.setCellFactory(list -> cell(this::describe, false));
        commands.getItems().setAll(recording.events());
        commands.getSelectionModel()
                .selectedItemProperty()
                .addListener(
                        (property, was, event) -> Optional.ofNullable(event).ifPresent(this::follow));
        remarks.setCellFactory(list -> cell(
                remark -> place(remark.line()) + ", "
                        + remark.finding().severity().id() + ": "
                        + remark.finding().message(),
                true));
        remarks.setPlaceholder(new Label("Nothing to fix."));
        remarks.getSelectionModel()
                .selectedItemProperty()
                .addListener((property, was, remark) ->
                        Optional.ofNullable(remark).ifPresent(chosen -> select(chosen.line())));
        previous.setOnAction(event -> select(steps.get(shown - 1).line()));
        next.setOnAction(event -> select(steps.get(shown + 1).line()));
        openTable.setOnAction(event -> Optional.ofNullable(steps.get(shown).table())
                .map(Recording.Table::name)
                .ifPresent(tableOpener));
        size.setOnAction(event -> play(size.getText().strip()));
        addPicture(oldPlane, "Old plane");
        addPicture(newPlane, "New plane");
        addPicture(glass, "Page");
        runNote.setText(source.note());
        Views.showIf(runNote, !source.note().isEmpty());
        GlassSize given = source.size();
        play(given == null ? "" : given.width() + "x" + given.height());
    }

    private String place(int line) {
        return source.sources()
                .originOf(line)
                .map(origin -> origin.own().brief()
                        + (origin.own().equals(origin.sender())
                                ? ""
                                : " (in " + origin.sender().brief() + ")"))
                .orElse("Line " + line);
    }

    private void addPicture(Pane holder, String name) {
        GlassCanvas canvas = new GlassCanvas(holder);
        canvas.view.setId("picture-" + views.size());
        canvas.view.setAccessibleText(name);
        views.add(canvas);
    }

    private void play(String given) {
        steps = List.of();
        Views.showIf(seenLine, false);
        show(-1, "Replaying…");
        background.run(
                () -> Replay.of(
                        recording,
                        given.isEmpty() ? null : GlassSize.parse(given),
                        model,
                        true,
                        source.sources()::name,
                        null),
                replay -> {
                    size.setText(replay.size().width() + "x" + replay.size().height());
                    remarks.getItems().setAll(replay.remarks());
                    steps = replay.steps();
                    replay.cycles().stream().findFirst().ifPresent(this::offer);
                    // Of a run, the screen that the firmware leaves is what the user came for.
                    show(
                            source.note().isEmpty() ? Math.min(0, steps.size() - 1) : steps.size() - 1,
                            "It starts no refresh.");
                },
                failure -> show(
                        -1, Failures.describe(failure, "Internal error").replace("give --size", "type its size as")));
    }

    private void offer(SeenCycle seen) {
        seenCycle.setText("Cycle seen: " + seen.describe());
        adoptCycle.setOnAction(event -> adopter.accept(seen.cycle()));
        Views.showIf(seenLine, true);
    }

    private void select(int line) {
        recording.events().stream()
                .filter(event -> event.line >= line)
                .findFirst()
                .ifPresent(event -> {
                    commands.getSelectionModel().select(event);
                    commands.scrollTo(Math.max(0, commands.getSelectionModel().getSelectedIndex() - 5));
                });
    }

    /** A command belongs to the refresh that it leads up to. */
    private void follow(Event event) {
        if (!steps.isEmpty()) {
            show(
                    (int) Math.min(
                            steps.size() - 1,
                            steps.stream()
                                    .filter(each -> each.line() < event.line)
                                    .count()),
                    "");
        }
    }

    private void show(int index, String otherwise) {
        shown = index;
        ReplayedRefresh now = index < 0 ? null : steps.get(index);
        ReplayedRefresh.Pictures drawn = now == null ? null : now.pictures();
        step.setText(
                now == null
                        ? otherwise
                        : "Refresh " + (index + 1) + " of " + steps.size() + ", "
                                + source.sources().name(now.line()) + ": " + now.describe()
                                + (drawn == null ? ". There was no room for its pictures." : ""));
        previous.setDisable(index <= 0);
        next.setDisable(index < 0 || index == steps.size() - 1);
        openTable.setDisable(now == null || now.table() == null);
        List<GlassImage> images = drawn == null
                ? List.of()
                : List.of(
                        GlassImage.of(drawn.oldPlane()), GlassImage.of(drawn.newPlane()), GlassImage.of(drawn.glass()));
        for (int at = 0; at < views.size(); at++) {
            views.get(at).show(at < images.size() ? images.get(at) : null);
        }
    }

    private String describe(Event event) {
        if (event.kind != Event.Kind.COMMAND) {
            return event.line + "  " + event.text();
        }
        String meaning = recording.meaningOf(event);
        int bytes = event.data().length;
        return event.line + "  " + Figures.hex(event.code)
                + HexFormat.of()
                        .withUpperCase()
                        .withPrefix(" ")
                        .formatHex(event.data(), 0, bytes > BYTES_SHOWN ? 0 : bytes)
                + "  " + recording.nameOf(event).orElse("unknown") + (meaning.isEmpty() ? "" : ": " + meaning);
    }

    private static <T> ListCell<T> cell(Function<T, String> text, boolean wraps) {
        ListCell<T> cell = new ListCell<>() {
            @Override
            protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);
                setText(item == null ? null : text.apply(item));
            }
        };
        if (wraps) {
            cell.setWrapText(true);
            cell.setPrefWidth(0);
            cell.getStyleClass().add("wrapped");
        }
        return cell;
    }
}
