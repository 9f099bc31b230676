package dev.inklut.app.cli;

import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.lab.CameraLab;
import dev.inklut.app.lab.LabNotebook;
import dev.inklut.app.lab.PlannedChart;
import dev.inklut.app.storage.TrialLog;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that draw a chart, and the drawing itself. */
final class ChartOptions {
    static final String CAMERA_HELP =
            "A command that prints one picture of the panel, from a fixed camera; or 'virtual', a simulated webcam over the virtual panel.";

    @Option(names = "--camera", paramLabel = "COMMAND", description = "Measure the chart at once. " + CAMERA_HELP)
    private @Nullable String camera;

    @Option(
            names = "--keep",
            description =
                    "Leave the chart on the panel, to scan it. 'inklut clean --pay-back' then restores the DC balance.")
    private boolean keep;

    boolean isMeasuring() {
        return camera != null;
    }

    boolean isAnyGiven() {
        return keep || camera != null;
    }

    /** The notebook that tells a terminal what it has learned. */
    static LabNotebook notebook(Terminal terminal) {
        return new LabNotebook(TrialLog.inHomeFolder(), note -> terminal.tell("note: " + note));
    }

    /**
     * Draws a chart, has it photographed, and pays it back. Returns whether all went well.
     *
     * @param staysUnattended whether the chart stays on a real panel when there is no camera, and nobody to ask
     */
    boolean run(PlannedChart planned, Panel panel, PanelOptions options, boolean staysUnattended, Terminal terminal) {
        if (camera != null) {
            CameraLab.require(camera, options.link());
            if (keep) {
                throw new InputException("give --keep or --camera, not both");
            }
        }
        planned.cost().ifPresent(terminal::say);
        List<ChartReading> readings = new ArrayList<>();
        options.use(panel, planned.subject().profile().model(), terminal, connection -> {
            if (camera != null) {
                readings.add(new CameraLab(connection, camera, notebook(terminal))
                        .measure(planned, done -> {}, () -> options.snapshot(connection))
                        .reading());
                return;
            }
            connection.draw(planned.experiment(), done -> {});
            options.snapshot(connection);
            notebook(terminal).drawn(planned, connection.target());
            showByHand(connection, staysUnattended, terminal);
        });
        readings.forEach(reading -> ReadingReport.print(reading, terminal));
        return !options.hasDoubted()
                && readings.stream().allMatch(reading -> reading.refused().isEmpty());
    }

    private void showByHand(PanelConnection connection, boolean staysUnattended, Terminal terminal) {
        boolean real = !connection.target().link().isVirtual();
        if (keep
                || (real
                        && staysUnattended
                        && !terminal.interactive()
                        && !connection.bench().canRevert())) {
            boolean owed = connection.payBack().keep();
            terminal.tell("the chart stays on the panel"
                    + (owed
                            ? "; when you have its photo, run 'inklut clean --pay-back' with the same --panel and --link"
                            : ""));
            return;
        }
        if (real && terminal.interactive()) {
            terminal.ask("Photograph the whole panel in soft, even light, then press Enter to clean up. ");
        }
        connection.payBack().pay();
    }
}
