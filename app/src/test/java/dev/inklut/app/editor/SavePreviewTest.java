package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.format.Document;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class SavePreviewTest extends EditorRig {
    @Override
    boolean previewsSaves() {
        return true;
    }

    private void save() {
        push(KeyCode.SHORTCUT, KeyCode.S);
        await(() -> lookup("#changedLines").tryQuery().isPresent());
    }

    @Test
    void theLinesAreShownFirstUntilThatIsSwitchedOff() throws IOException {
        String before = Files.readString(firmware);
        setFrames("0-0-2", "11");
        save();
        assertThat(lookup(".source-line .changed").<Text>queryAll())
                .extracting(Text::getText)
                .containsExactly("0x0A", "0x0B");
        assertThat(firmware).hasContent(before);
        focus("#previewSaves");
        type(KeyCode.SPACE);
        answer("Write it");
        await(() -> !session.dirty.get());
        interact(stage::requestFocus).push(KeyCode.SHORTCUT, KeyCode.Z).push(KeyCode.SHORTCUT, KeyCode.S);
        await(() -> Files.readString(firmware).equals(before));
    }

    @Test
    void aNegativeAndOtherVoltagesAreToldAndMended() {
        clickOn("lut_gray4");
        Waveform before = session.waveform();
        interact(() -> session.edit(
                "Paste",
                table -> table.withRowsFrom(row -> 3 - row)
                        .withSetting(Setting.VSH1, 0x3C)
                        .withTiming(0, 0, timing -> timing.withRuns(2))));
        save();
        assertThat(text("#notices")).contains("negative", "VSH1 from +15 V to +14 V");
        answer("Reorder the rows");
        answer("Keep the voltages");
        await(() -> session.waveform().settings().equals(before.settings()));
        answer("Write it");
        await(() -> !session.dirty.get());
        assertThat(Document.open(firmware).named("lut_gray4").waveform())
                .isEqualTo(before.withTiming(0, 0, timing -> timing.withRuns(2)));
    }

    @Test
    void aFindingOpensToItsRowsAndAcceptingItWritesItsAllow() {
        clickOn("lut_gray4");
        interact(() -> session.edit("Edit", table -> table.withSetting(Setting.VSL, 0x2E)));
        Set<Node> lines = lookup(".finding")
                .match((Labeled line) -> line.isVisible() && line.getText().contains("gains"))
                .queryAll();
        assertThat(lines).hasSize(1);
        clickOn(lines.iterator().next());
        assertThat(lookup(".opened .hyperlink").queryAll()).hasSize(4);
        clickOn(lookup(".opened .hyperlink").nth(2).<Node>query());
        assertThat(session.view.selection.get()).isEqualTo(Place.row(2));
        clickOn("#accept");
        assertThat(session.analysis.get().findings())
                .noneMatch(finding -> finding.rule().equals("net-drive"));
        save();
        answer("Write it");
        await(() -> Files.readString(firmware).contains("allow=net-drive"));
        await(() -> !session.dirty.get());
        clickOn("#accepted .hyperlink");
        assertThat(session.analysis.get().findings())
                .anyMatch(finding -> finding.rule().equals("net-drive"));
    }
}
