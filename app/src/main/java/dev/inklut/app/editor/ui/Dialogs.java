package dev.inklut.app.editor.ui;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Alert;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputDialog;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import javafx.stage.Window;

/** The editor's questions and messages. None blocks: what follows an answer is given as a callback. */
public final class Dialogs {
    private final Stage owner;

    /** A button, and what it does. */
    public record Answer(String label, Runnable action) {}

    public Dialogs(Stage owner) {
        this.owner = owner;
    }

    public void error(String message) {
        show(new Alert(Alert.AlertType.ERROR), "That did not work", message);
    }

    public void tell(String title, String text) {
        show(new Alert(Alert.AlertType.NONE, "", ButtonType.CLOSE), title, text);
    }

    /** Asks a question. The first answer is the default, and there is always a way to cancel. */
    public void ask(String question, String detail, Answer... answers) {
        show(question(answers), question, detail);
    }

    /** The same, with more to show than words. */
    public void ask(String question, Node detail, boolean warning, List<Answer> answers) {
        Alert alert = question(answers.toArray(Answer[]::new));
        alert.setAlertType(warning ? Alert.AlertType.WARNING : Alert.AlertType.CONFIRMATION);
        alert.setHeaderText(question);
        alert.getDialogPane().setContent(detail);
        alert.getButtonTypes()
                .forEach(type ->
                        ButtonBar.setButtonUniformSize(alert.getDialogPane().lookupButton(type), false));
        alert.setResizable(true);
        open(alert);
    }

    /** Asks about something risky, where Enter cancels. */
    public void dare(String question, String detail, Answer answer) {
        Alert alert = question(answer);
        alert.getButtonTypes()
                .forEach(type -> ((Button) alert.getDialogPane().lookupButton(type))
                        .setDefaultButton(type.getButtonData().isCancelButton()));
        show(alert, question, detail);
    }

    private static Alert question(Answer... answers) {
        Alert alert = new Alert(Alert.AlertType.WARNING);
        Map<ButtonType, Runnable> actions = new LinkedHashMap<>();
        for (Answer answer : answers) {
            actions.put(
                    new ButtonType(
                            answer.label(),
                            actions.isEmpty() ? ButtonBar.ButtonData.OK_DONE : ButtonBar.ButtonData.OTHER),
                    answer.action());
        }
        actions.put(new ButtonType("Cancel", ButtonBar.ButtonData.CANCEL_CLOSE), () -> {});
        alert.getButtonTypes().setAll(actions.keySet());
        alert.setOnHidden(
                event -> Optional.ofNullable(actions.get(alert.getResult())).ifPresent(Platform::runLater));
        return alert;
    }

    public void askText(String question, String suggestion, Consumer<String> then) {
        TextInputDialog dialog = new TextInputDialog(suggestion);
        dialog.getEditor().setPrefColumnCount(30);
        dialog.setHeaderText(question);
        dialog.setOnHidden(event -> Optional.ofNullable(dialog.getResult())
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .ifPresent(text -> Platform.runLater(() -> then.accept(text))));
        open(dialog);
    }

    /** Shows a page of its own in a window, and gives that window. The node of style class "first" gets the keyboard. */
    public Dialog<ButtonType> page(String title, Node content) {
        Dialog<ButtonType> dialog = new Dialog<>();
        StackPane.setMargin(content, new Insets(0, 0, 0, 14));
        dialog.getDialogPane().setContent(new StackPane(content));
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        dialog.setResizable(true);
        Views.onEscape(dialog.getDialogPane(), dialog::close);
        open(dialog);
        dialog.setTitle(title);
        Platform.runLater(() -> Optional.ofNullable(content.lookup(".first")).ifPresent(Node::requestFocus));
        return dialog;
    }

    private void show(Alert alert, String header, String text) {
        Label label = new Label(text);
        label.setWrapText(true);
        label.setPrefWidth(520);
        label.setMinHeight(Region.USE_PREF_SIZE);
        alert.setHeaderText(header);
        alert.getDialogPane().setContent(label);
        open(alert);
    }

    private void open(Dialog<?> dialog) {
        if (owner.isShowing()) {
            dialog.initOwner(owner);
        }
        dialog.setTitle("Inklut");
        OwnModality.apply(dialog);
        dialog.show();
        Window window = dialog.getDialogPane().getScene().getWindow();
        WindowSizes.hold(window);
        if (owner.isShowing()) {
            WindowSizes.centre(window, owner);
        }
    }
}
