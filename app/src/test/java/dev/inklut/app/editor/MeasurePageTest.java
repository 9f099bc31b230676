package dev.inklut.app.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.storage.DebtJournal;
import dev.inklut.app.storage.TrialLog;
import dev.inklut.model.waveform.Place;
import javafx.scene.control.ProgressBar;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** The page of experiments, on the virtual panel. */
class MeasurePageTest extends EditorRig {
    @Test
    void aChartOfChangesIsMeasuredByCameraAndKeptInTheHistory() {
        push(KeyCode.SHIFT, KeyCode.F4);
        focus("#camera");
        answer("Measure by camera");
        await(() -> text("#verdict").startsWith("The old page"));
        assertThat(lookup("#readings").queryTableView().getItems()).hasSize(25);
        assertThat(TrialLog.inHomeFolder().read(fault -> {}).get(0).reading()).isPresent();
    }

    @Test
    void theSelectedPulseIsVariedAndOneLengthIsTaken() {
        interact(() -> session.view.select(Place.phase(1, 0, 2)));
        int frames = session.waveform().timing(1, 0).frames().get(2);
        push(KeyCode.SHIFT, KeyCode.F4);
        focus("#byPulse");
        type(KeyCode.SPACE);
        answer("Draw the chart");
        await(() -> text("#verdict").contains("nearest to even"));
        answer("Use F");
        assertThat(session.waveform().timing(1, 0).frames().get(2)).isGreaterThan(frames);
    }

    @Test
    void manyPagesShowTheirProgressAndCanBeCancelled() {
        interact(() -> session.select("lut_fast"));
        push(KeyCode.SHIFT, KeyCode.F4);
        focus("#hold");
        type(KeyCode.SPACE);
        answer("Draw the chart");
        await(() -> lookup("#drawn").<ProgressBar>query().getProgress() > 0.02);
        assertThat(text("#remarks")).contains("paid back afterwards");
        await(() -> DebtJournal.owners(fault -> {}).size() == 1);
        clickOn("#cancelChart");
        await(() -> DebtJournal.owners(fault -> {}).isEmpty());
    }
}
