package dev.inklut.app.editor.compare;

import dev.inklut.app.editor.files.FileActions;
import dev.inklut.app.editor.ui.ComboBinding;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;

/** Makes a combo box choose the LUT that the open one is compared with. */
public final class ComparisonBox {
    private static final Comparison.Choice ANOTHER_FILE =
            new Comparison.Choice("another file…", Comparison.Origin.NONE);

    private final Comparison comparison;
    private final FileActions files;
    private final Comparison.Choice unchosen;
    private final ComboBinding<Comparison.Choice> binding;

    private ComparisonBox(
            ComboBox<Comparison.Choice> box, Comparison comparison, FileActions files, Comparison.Choice unchosen) {
        this.comparison = comparison;
        this.files = files;
        this.unchosen = unchosen;
        this.binding = new ComboBinding<>(box, Comparison.Choice::label, this::choose);
    }

    /** The box shows {@code unchosen} while nothing is chosen. */
    public static void attach(
            ComboBox<Comparison.Choice> box, Comparison comparison, FileActions files, Comparison.Choice unchosen) {
        ComparisonBox made = new ComparisonBox(box, comparison, files, unchosen);
        List.of(comparison.choices, comparison.chosen).forEach(source -> source.subscribe(unused -> made.show()));
    }

    private void choose(Comparison.Choice choice) {
        if (choice.equals(ANOTHER_FILE)) {
            files.readAnother(document -> comparison.offer(document.entries().stream()
                    .map(entry -> Comparison.Other.of(document, entry))
                    .toList()));
        } else {
            comparison.choose(choice);
        }
        show();
    }

    private void show() {
        binding.show(
                Stream.concat(comparison.choices.get().stream(), Stream.of(ANOTHER_FILE))
                        .filter(choice -> !choice.equals(Comparison.NOTHING) || choice.equals(unchosen))
                        .toList(),
                comparison.chosen.get().equals(Comparison.NOTHING) ? unchosen : comparison.chosen.get());
    }
}
