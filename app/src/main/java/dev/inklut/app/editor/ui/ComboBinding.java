package dev.inklut.app.editor.ui;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.skin.ComboBoxListViewSkin;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** Makes a combo box show a model's value, and tell only of what the user picks. */
public final class ComboBinding<T> {
    private static final int ROWS_MEASURED = 8;

    private final ComboBox<T> box;
    private boolean showing;

    public ComboBinding(ComboBox<T> box, Function<T, String> label, Consumer<T> picked) {
        this.box = box;
        // Otherwise the box lays out every one of a hundred voltages to find its width.
        box.getProperties().put("comboBoxRowsToMeasureWidth", ROWS_MEASURED);
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T value) {
                return value == null ? "" : label.apply(value);
            }

            @Override
            public T fromString(String text) {
                return box.getValue();
            }
        });
        box.setOnShown(event -> {
            if (box.getSkin() instanceof ComboBoxListViewSkin<?> skin
                    && skin.getPopupContent() instanceof ListView<?> list) {
                list.scrollTo(Math.max(0, box.getItems().indexOf(box.getValue()) - box.getVisibleRowCount() / 2));
            }
        });
        box.valueProperty().addListener((property, was, value) -> {
            if (!showing && value != null) {
                // The model's answer may replace the items, which a combo box cannot bear in the middle of a change.
                Platform.runLater(() -> picked.accept(value));
            }
        });
    }

    public void show(List<T> items, @Nullable T value) {
        showing = true;
        if (!box.getItems().equals(items)) {
            box.getItems().setAll(items);
        }
        box.setValue(value);
        showing = false;
    }
}
