package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.waveform.Place;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** What is typed goes where the user is looking, and nowhere else. */
class TypingTest extends EditorRig {
    private List<Integer> frames() {
        return session.waveform().timing(0, 0).frames();
    }

    @Test
    void tabMovesToTheNextCell() {
        clickOn("#frames-0-0-0").write("5").type(KeyCode.TAB).write("12");
        assertThat(frames()).containsExactly(5, 12, 10, 0);
        assertThat(text("#byte-0")).isEqualTo("00");
        push(KeyCode.SHIFT, KeyCode.TAB).write("7");
        assertThat(frames()).containsExactly(7, 12, 10, 0);
    }

    @Test
    void leavingTheGridKeepsTheSelectionAndLeadsToItsByte() {
        clickOn("#frames-0-0-1");
        Place selected = session.view.selection.get();
        push(KeyCode.CONTROL, KeyCode.TAB);
        assertThat(stage.getScene().getFocusOwner().getId()).isEqualTo("byte-51");
        for (int stop = 0; stop < 8; stop++) {
            type(KeyCode.TAB);
            assertThat(session.view.selection.get()).isEqualTo(selected);
        }
    }

    @Test
    void theKeyboardFollowsASelectionThatTheTimelineMakes() {
        clickOn("#rail-1-0-0").clickOn(at(3, 55, -15)).write("1");
        assertThat(text("#rail-3-0-2")).isEqualTo("VSH1");
    }

    @Test
    void aNumberThatIsTooLargeChangesNothing() {
        setFrames("0-0-2", "3000");
        assertThat(frames()).containsExactly(2, 4, 10, 0);
        assertThat(text("#message")).startsWith("3000 is out of range");
        assertThat(session.undoLabel.get()).isEmpty();
    }

    @Test
    void undoClearsAComplaintAboutTheLastStep() {
        setFrames("0-0-1", "5");
        setFrames("0-0-2", "300");
        clickOn("#undoButton");
        assertThat(text("#message")).isEmpty();
        assertThat(session.dirty.get()).isFalse();
    }

    @Test
    void aClickedSwatchTakesTheKeys() {
        double before = session.analysis.get().prediction().level(3);
        clickOn("#rail-0-0-0").clickOn("#swatch-3").write("+");
        await(session.dirty::get);
        assertThat(session.waveform().rows().get(0).isIdle()).isTrue();
        assertThat(session.analysis.get().prediction().level(3)).isGreaterThan(before);
    }
}
