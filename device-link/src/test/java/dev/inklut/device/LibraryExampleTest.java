package dev.inklut.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.check.Checks;
import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Document;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Waveform;
import org.junit.jupiter.api.Test;

/** The two libraries, used through their exported packages alone. */
class LibraryExampleTest {
    @Test
    void openEditCheckAndTry() {
        Document document = Document.open(Project.ROOT.resolve("samples/firmware.cpp"));
        Waveform longer = document.named("lut_gray4").waveform().withTiming(0, 0, timing -> timing.withRuns(4));
        assertThat(Checks.of(longer)).allMatch(finding -> finding.severity() == Severity.INFO);

        Panel panel = Panels.of(longer.controller());
        try (Bench bench =
                new Bench(panel, Link.parse("virtual").open(panel, InkModel.UNCALIBRATED), Bench.Options.DEFAULT)) {
            Refresh refresh = bench.pass(Trial.of(longer, null));
            assertThat(refresh.busyMs()).isEqualTo(980);
        }
    }
}
