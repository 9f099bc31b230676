package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.solve.PulseText;
import dev.inklut.model.waveform.Row;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** Pulses on the timeline. The open overlay's rows are idle, B6, W16 and W6, at 5 ms a frame. */
class DrawingTest extends EditorRig {
    @Test
    void oneDragDrawsAPulseAlsoPastTheEndAndIsOneStepOfUndo() {
        drag(at(1, 50, -10)).moveTo(at(1, 70, -10)).dropTo(at(1, 90, -10));
        assertThat(pulses()).containsExactly("", "B6 G4 W8", "W16", "W6");
        assertThat(lookup("#pulses-1").<TextField>query().getText()).isEqualTo("B6 G4 W8");
        push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(session.dirty.get()).isFalse();
    }

    @Test
    void aPulseIsLengthenedAloneAndWithShiftInEveryRow() {
        drag(at(1, 30, 5)).dropTo(at(1, 45, 5));
        assertThat(pulses()).containsExactly("", "B9", "W16", "W6");
        clickOn("#undoButton");
        press(KeyCode.SHIFT).drag(at(1, 30, 5)).dropTo(at(1, 45, 5)).release(KeyCode.SHIFT);
        assertThat(pulses()).containsExactly("", "B9", "W19", "W9");
    }

    @Test
    void aDragThatIsHeldPastTheEdgeGoesOn() {
        drag(at(2, 80, -5)).moveTo(at(2, 96, -5).add(40, 0));
        await(() -> session.waveform().frames() > 40);
        drop();
        assertThat(pulses().get(2)).isEqualTo("W" + session.waveform().frames());
    }

    @Test
    void aDoubleClickSplitsOrAddsAndTheMenuDeletes() {
        doubleClickOn(at(3, 60, 10));
        assertThat(pulses().get(3)).matches("W6 G\\d+ B\\d+");
        // The headless platform makes no request for a menu of a right click.
        Node canvas = lookup("#canvas").query();
        Point2D onScreen = at(1, 15, 5);
        Point2D inScene = canvas.localToScene(canvas.screenToLocal(onScreen));
        interact(() -> canvas.fireEvent(new ContextMenuEvent(
                ContextMenuEvent.CONTEXT_MENU_REQUESTED,
                inScene.getX(),
                inScene.getY(),
                onScreen.getX(),
                onScreen.getY(),
                false,
                null)));
        clickOn("Delete the pulse");
        assertThat(pulses().get(1)).isEmpty();
        doubleClickOn(at(2, 50, -5));
        assertThat(pulses().get(2)).isEqualTo("W10 G1 W6");
    }

    @Test
    void pulsesAreTypedOverAndWhatCannotBeTakenIsSaid() {
        type(3, "B17 W4");
        assertThat(pulses()).containsExactly("", "B6", "W16", "B17 W4");
        type(3, "B17 X");
        assertThat(text("#message")).contains("'X' is not a pulse");
        type(
                3,
                IntStream.rangeClosed(1, 30)
                        .mapToObj(frames -> "B" + frames + " W1")
                        .collect(Collectors.joining(" ")));
        assertThat(text("#message")).contains("no room");
        assertThat(pulses().get(3)).isEqualTo("B17 W4");
        type(KeyCode.ESCAPE).push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(session.dirty.get()).isFalse();
    }

    private void type(int row, String pulses) {
        clickOn("#pulses-" + row);
        interact(() -> lookup("#pulses-" + row).<TextField>query().setText(pulses));
        type(KeyCode.ENTER);
    }

    private List<String> pulses() {
        return IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> PulseText.of(session.waveform(), row))
                .toList();
    }
}
