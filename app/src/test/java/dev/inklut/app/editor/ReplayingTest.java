package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.command.Event;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class ReplayingTest extends EditorRig {
    private void open(String trace) throws IOException {
        chosen = Files.writeString(folder.resolve("epd.trace"), trace);
        push(KeyCode.SHORTCUT, KeyCode.O);
        await(() -> lookup("#step").tryQuery().isPresent() && !text("#step").startsWith("Replaying"));
    }

    @Test
    void aFindingSelectsItsLineAndARefreshOpensItsTable() throws IOException {
        String sample = Files.readString(Project.ROOT.resolve("samples/no-grays.trace"));
        String table = "32 "
                + HexFormat.ofDelimiter(" ").formatHex(Bytes.encode(Project.sample("ssd1680", "fast_bw")), 0, 153);
        open(sample.replace("10 01", table + "\n22 C7\n20\n# wait\n10 01"));
        assertThat(text("#step")).startsWith("Refresh 1 of 2, line 15: the OTP's");
        assertThat(lookup("#picture-2").<ImageView>query().getImage().getWidth())
                .isGreaterThan(300);

        clickOn((Node node) ->
                node instanceof Labeled cell && String.valueOf(cell.getText()).startsWith("Line 15, error"));
        assertThat(lookup("#commands")
                        .<ListView<Event>>query()
                        .getSelectionModel()
                        .getSelectedItem()
                        .line)
                .isEqualTo(15);
        assertThat(lookup((Node node) -> node instanceof Labeled cell
                                && String.valueOf(cell.getText()).contains("load the OTP's LUT"))
                        .queryAll())
                .isNotEmpty();

        clickOn("#next").clickOn("#openTable");
        assertThat(session.entry().name()).isEqualTo("table2");
    }

    @Test
    void aTraceWithNoTableAndNoSizeAsksForItsSize() throws IOException {
        open("# reset\n24 FF\n22 F7\n20\n# wait\n");
        assertThat(text("#step")).contains("type its size");

        interact(() -> lookup("#size").<TextField>query().setText("16x8"));
        clickOn("#size").type(KeyCode.ENTER);
        await(() -> text("#step").startsWith("Refresh 1 of 1"));
        assertThat(session.title()).isEqualTo("firmware.cpp");
    }
}
