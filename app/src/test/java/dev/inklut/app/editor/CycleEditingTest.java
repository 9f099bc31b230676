package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.format.Document;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.TestCycles;
import dev.inklut.model.waveform.Place;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Slider;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class CycleEditingTest extends EditorRig {
    private void open(String file) throws IOException {
        if (!Files.exists(folder.resolve("reader.c"))) {
            TestCycles.copyTo(folder);
        }
        chosen = folder.resolve(file);
        clickOn("Open");
    }

    @Test
    void aCycleFileOpensItsSourceAndACellSelectsItsRow() throws IOException {
        open("two-pass.json");
        await(() -> session.title().equals("reader.c"));
        assertThat(List.of(text("#origin"), text("#name-1"), text("#level-1"), text("#name-2")))
                .containsExactly("stated", "1  unused", "never played", "2  light gray");
        assertThat(session.dirty.get()).isFalse();
        focus("#shadeChanges");
        type(KeyCode.DOWN, KeyCode.RIGHT, KeyCode.RIGHT);
        assertThat(session.view.selection.get()).isEqualTo(Place.row(2));
        assertThat(text("#change")).startsWith("dark gray to light gray").contains("-675 V·ms", "row 2 of lut_gray");

        focus("#swatch-2");
        write("-");
        await(() -> session.dirty.get());
        clickOn("#save");
        await(() -> !session.dirty.get());
        assertThat(folder.resolve("reader.c")).content().doesNotContain("inklut:");
        assertThat(Prediction.of(
                                Document.open(folder.resolve("reader.c"))
                                        .named("lut_gray")
                                        .waveform(),
                                InkModel.UNCALIBRATED)
                        .level(2))
                .isCloseTo(0.41, within(0.03));
    }

    @Test
    void rowsThatAreTypedAreSavedAboveTheLut() {
        focus("#jobs");
        interact(() -> lookup("#jobs").queryTextInputControl().setText("rest,unused,black:light,black:dark"));
        type(KeyCode.ENTER);
        assertThat(text("#name-1")).isEqualTo("1  unused");
        clickOn("#save");
        await(() -> !session.dirty.get());
        assertThat(firmware).content().contains("rows=rest,unused,black:light,black:dark");
    }

    @Test
    void aShadeKeepsItsRowWhenItsGrayOvertakesAnother() {
        CyclePlan before = session.analysis.get().cycle().plan();
        interact(() -> session.edit("Exchange", lut -> lut.withRowsFrom(row -> row < 2 ? row : 5 - row)));
        assertThat(session.analysis.get().cycle().plan()).isEqualTo(before);
    }

    @Test
    void theCycleOfAReplayIsAdoptedWithOneClick() throws IOException {
        try (PrintWriter trace = new PrintWriter(folder.resolve("pages.trace").toFile(), StandardCharsets.UTF_8)) {
            Panel panel = Panels.of(Controllers.SSD1677);
            try (Bench bench = new Bench(
                    panel,
                    new TracingBus(VirtualPanel.of(panel, InkModel.UNCALIBRATED), trace::println),
                    Bench.Options.DEFAULT)) {
                bench.pass(Trial.of(TestCycles.of("two-pass.json"), TestPattern.LEVELS, InkModel.UNCALIBRATED, false));
            }
        }
        open("pages.trace");
        await(() -> lookup("#seenLine").tryQuery().filter(Node::isVisible).isPresent());
        clickOn("#adoptCycle");
        await(() -> text("#origin").equals("seen"));
        assertThat(session.analysis.get().use(1).isUsed()).isFalse();
    }

    @Test
    void thePageViewScrubsThroughManyPages() throws IOException {
        open("two-pass.json");
        await(() -> session.title().equals("reader.c"));
        clickOn("#glassTab");
        await(() -> lookup("#largePicture").queryAs(ImageView.class).getImage() != null);
        int first = picture();
        interact(() -> lookup("#page").queryAs(Slider.class).setValue(200));
        await(() -> picture() != first);
        assertThat(text("#caption")).startsWith("Page 200: After lut_gray");
    }

    private int picture() {
        Image image = lookup("#largePicture").queryAs(ImageView.class).getImage();
        return IntStream.range(0, (int) image.getWidth())
                .map(x -> image.getPixelReader().getArgb(x, (int) image.getHeight() / 4))
                .sum();
    }
}
