package dev.inklut.app.editor.solve;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Picker;
import dev.inklut.model.InputException;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import java.util.List;
import java.util.regex.Pattern;
import javafx.fxml.FXML;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;

/** The page that asks for levels and a time limit. */
public final class SolveController {
    private final Session session;
    private final Solving solving;

    @FXML
    private ComboBox<Controller> controller;

    @FXML
    private ComboBox<Kind> kind;

    @FXML
    private TextField levels;

    @FXML
    private TextField limit;

    @FXML
    private Label note;

    public SolveController(Session session, Solving solving) {
        this.session = session;
        this.solving = solving;
    }

    @FXML
    void initialize() {
        new Picker<>(controller, Controller::displayName, unused -> {})
                .show(
                        Controllers.ALL,
                        Controllers.byId(session.waveform().controller().id()));
        new Picker<>(kind, Kind::id, unused -> {}).show(List.of(Kind.ABSOLUTE, Kind.OVERLAY), Kind.ABSOLUTE);
        note.setText("Ink: " + session.profile.get().label() + ".");
    }

    @FXML
    void solve() {
        try {
            List<Double> wanted = Pattern.compile(",? +|; *")
                    .splitAsStream(levels.getText().strip())
                    .map(Figures::parse)
                    .toList();
            solving.levels(controller.getValue(), kind.getValue(), wanted, Figures.parse(limit.getText()));
            note.getScene().getWindow().hide();
        } catch (InputException e) {
            note.setText(e.getMessage());
        }
    }
}
