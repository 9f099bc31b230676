package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.editor.compare.Comparison;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Rail;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FolderTest extends EditorRig {
    @BeforeEach
    void openATree() throws IOException {
        chosen = Files.createDirectories(folder.resolve("tree/vendor")).getParent();
        Files.copy(firmware, chosen.resolve("a.cpp"));
        Files.copy(firmware, chosen.resolve("vendor/b.cpp"));
        Files.writeString(
                chosen.resolve("vendor/c.c"),
                Export.C.text(Entry.of(
                        "leaning",
                        Project.sample("uc8179", "gray4").withRails(0, 1, Collections.nCopies(4, Rail.VSL)))));
        push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.O);
        await(() -> text("#count").equals("9 LUTs") && session.title().equals("a.cpp"));
    }

    @Test
    void copiesAreMarkedAndCanBeHidden() {
        assertThat(texts("#tree")).contains("SSD1677 · 720 ms · 1 copy", "SSD1677 · 720 ms · copy", "● lut_grayscale");
        clickOn("#copies");
        await(() -> text("#count").equals("5 of 9 LUTs"));
    }

    @Test
    void theKeyboardFiltersByBadgeAndOpensATable() {
        push(KeyCode.SHORTCUT, KeyCode.F).write("uc8179 warning");
        assertThat(text("#count")).isEqualTo("1 of 9 LUTs");
        assertThat(texts("#tree")).contains("leaning", "warning", "vendor");
        type(KeyCode.ENTER);
        await(() -> session.entry().name().equals("leaning"));
        push(KeyCode.SHORTCUT, KeyCode.F).type(KeyCode.ESCAPE);
        assertThat(text("#count")).isEqualTo("9 LUTs");
    }

    @Test
    void anEditShowsInTheTreeAndIsAskedAboutBeforeAnotherFileOpens() {
        setFrames("0-0-2", "50");
        await(() -> texts("#tree").contains("SSD1677 · 280 ms"));
        push(KeyCode.SHORTCUT, KeyCode.F).write("leaning").type(KeyCode.ENTER);
        answer("Discard");
        await(() -> session.title().equals("c.c"));
        push(KeyCode.SHORTCUT, KeyCode.F).type(KeyCode.ESCAPE).write("280");
        assertThat(text("#count")).isEqualTo("0 of 9 LUTs");
    }

    @Test
    void aTableOfAnotherFileAndChipIsSetBesideTheOpenOne() {
        push(KeyCode.SHORTCUT, KeyCode.F).write("leaning").type(KeyCode.DOWN, KeyCode.B);
        await(() -> texts("#other").contains("leaning in c.c"));
        assertThat(texts("#other")).contains("UC8179 · absolute", "V·ms");
        assertThat(texts("#front")).contains("lut_grayscale", "SSD1677 · overlay · 80 ms", "-1200 V·ms");
        await(() -> lookup("#other .image-view").<ImageView>query().getImage() != null);
        push(KeyCode.SHORTCUT, KeyCode.DIGIT2).type(KeyCode.SPACE);
        await(() -> texts("#differenceList").contains("the controller is SSD1677"));
        assertThat(session.title()).isEqualTo("a.cpp");
    }

    @Test
    void anyFileCanBeChosenForBehindAndItsTableTakenOver() {
        chosen = Project.ROOT.resolve("samples/ssd1677.json");
        pick("#behind", (Comparison.Choice choice) -> choice.label().equals("another file…"));
        await(() -> texts("#other").contains("gray4 in ssd1677.json"));
        clickOn("#take");
        assertThat(session.waveform()).isEqualTo(Project.sample("ssd1677", "gray4"));
    }
}
