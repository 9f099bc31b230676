package dev.inklut.app.editor.library;

import static java.util.Objects.requireNonNull;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.ComboBinding;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.InputException;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.JobGuess;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The kind, the controller, the pairing and the registers of the waveform that is shown. */
public final class LibraryController {
    private static final String BY_NAME = "";

    /** Ends the item that stands for a controller that is only the likeliest, so that picking it names it. */
    private static final String UNSURE = "?";

    private final Session session;

    private final ControllerNaming naming;
    private @Nullable ComboBinding<String> chips;
    private @Nullable VBox evidencePage;

    @FXML
    private ComboBox<Kind> kind;

    @FXML
    private HBox stating;

    @FXML
    private TextField jobs;

    @FXML
    private HBox pairing;

    @FXML
    private ComboBox<String> revert;

    @FXML
    private Label heading;

    @FXML
    private ComboBox<String> chip;

    @FXML
    private Hyperlink why;

    @FXML
    private Label assumed;

    @FXML
    private GridPane voltages;

    public LibraryController(Session session, ControllerNaming naming) {
        this.naming = naming;
        this.session = session;
    }

    @FXML
    void initialize() {
        Views.explain(
                heading,
                () -> session.entry().name()
                        + (session.document.get().isEmpty()
                                ? ""
                                : ", line " + session.entry().line()) + "\n"
                        + session.entry().note());
        Views.explain(
                kind,
                () -> "The bytes do not record the kind, so it is inferred; change it if it is wrong. Here, "
                        + session.waveform().kind().meaning() + ".");
        Views.explain(revert, () -> "The LUT that undoes this overlay. The two are checked and tried together.");
        ComboBinding<Kind> kindPicker = new ComboBinding<>(
                kind, Kind::id, chosen -> session.edit("Change kind", waveform -> waveform.withKind(chosen)));
        ComboBinding<String> revertPicker = new ComboBinding<>(
                revert,
                name -> name.isEmpty() ? "none found" : name,
                name -> session.replace("Pair", null, session.entry().withRevert(name.isEmpty() ? null : name)));
        session.analysis.subscribe(analysis -> {
            kindPicker.show(List.of(Kind.values()), analysis.waveform().kind());
            Views.showIf(
                    pairing,
                    analysis.waveform().kind() == Kind.OVERLAY
                            && !analysis.entry().isPass()
                            && Cycles.planOf(analysis.entry(), analysis.members())
                                    .isEmpty());
            Entry partner = analysis.partner();
            revertPicker.show(
                    Stream.concat(
                                    partner == null ? Stream.of(BY_NAME) : Stream.empty(),
                                    session.entries.get().stream()
                                            .filter(entry -> entry.waveform().kind() == Kind.REVERT
                                                    && entry.waveform()
                                                            .controller()
                                                            .equals(analysis.waveform()
                                                                    .controller()))
                                            .map(Entry::name))
                            .toList(),
                    partner == null ? BY_NAME : partner.name());
        });
        attachChip();
        attachJobs();
        new RegisterBoxes(session, voltages, "setting-", 2);
    }

    /** Jobs that are only assumed stand in the field as its prompt, and are there to edit once it has the focus. */
    private void attachJobs() {
        Views.explain(
                jobs,
                () ->
                        "What your firmware plays rows 0 to 3 for: rest, unused, the shade that a row gives, or FROM:TO. Enter states them, and an empty field leaves them to a guess.");
        session.analysis.subscribe(analysis -> showJobs());
        jobs.focusedProperty().subscribe((was, focused) -> showJobs());
        jobs.setOnAction(event -> {
            try {
                RowJobs stated = jobs.getText().isBlank() ? null : JobGuess.stated(jobs.getText(), session.waveform());
                session.replace("State the rows", null, session.entry().withCycle(stated));
            } catch (InputException e) {
                session.view.say(String.valueOf(e.getMessage()));
            }
        });
    }

    private void showJobs() {
        Analysis analysis = session.analysis.get();
        Views.showIf(
                stating, analysis.prediction().hasLevels() && !analysis.entry().isPass());
        String text = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> analysis.use(row).job().text())
                .collect(Collectors.joining(","));
        jobs.setPromptText(text);
        jobs.setText(analysis.cycle().isAssumed() && !jobs.isFocused() ? "" : text);
    }

    private void attachChip() {
        chips = new ComboBinding<>(chip, id -> id.toUpperCase(Locale.ROOT), id -> {
            if (!id.endsWith(UNSURE)) {
                naming.choose(Controllers.byId(id), this::showChip);
            }
        });
        session.analysis.subscribe(analysis -> showChip());
        Views.explain(chip, () -> "The chip that the LUT is for. Change it if it is wrong.\n" + evidence());
        why.setOnAction(event -> explain());
    }

    private void showChip() {
        Analysis analysis = session.analysis.get();
        Waveform waveform = analysis.waveform();
        String shown = waveform.controller().id() + (analysis.provenance().isAmbiguous() ? UNSURE : "");
        requireNonNull(chips)
                .show(
                        Stream.concat(
                                        Stream.of(shown).filter(id -> id.endsWith(UNSURE)),
                                        Controllers.ALL.stream().map(Controller::id))
                                .toList(),
                        shown);

        heading.setText(Bytes.length(waveform) + " bytes");
        Views.showIf(assumed, !waveform.assumed().isEmpty());
    }

    /** Shows why the table is read as it is, with its registers to set. */
    public void explain() {
        if (evidencePage == null) {
            Label reasons = new Label();
            reasons.setId("evidence");
            reasons.setWrapText(true);
            reasons.setPrefWidth(560);
            reasons.setMinHeight(Region.USE_PREF_SIZE);
            reasons.textProperty().bind(session.analysis.map(analysis -> evidence()));
            GridPane registers = new GridPane(8, 4);
            new RegisterBoxes(session, registers, "evidence-", 3);
            Label hint = new Label(
                    "* Assumed. Set it here to what the firmware uses, and the times and gray levels follow.");
            hint.getStyleClass().add("text-muted");
            evidencePage = new VBox(10, reasons, registers, hint);
        }
        naming.dialogs().page("How " + session.entry().name() + " was read", evidencePage);
    }

    /** Confirms the controller that was only the likeliest. */
    public void confirm() {
        naming.choose(Controllers.byId(session.waveform().controller().id()), this::showChip);
    }

    private String evidence() {
        List<String> lines = session.analysis.get().evidence();
        return (session.analysis.get().provenance().evidence().isEmpty()
                        ? "It was made here, and is in no file yet.\n"
                        : "")
                + String.join("\n", lines);
    }
}
