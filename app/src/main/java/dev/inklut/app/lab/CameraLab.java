package dev.inklut.app.lab;

import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.storage.StoredTrial;
import dev.inklut.device.camera.CommandCamera;
import dev.inklut.device.camera.FixedCamera;
import dev.inklut.device.camera.PhotoSource;
import dev.inklut.device.camera.VirtualWebcam;
import dev.inklut.device.chart.ChartReading;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import java.util.function.DoubleConsumer;

/** A panel under a fixed camera: it draws a chart, reads it, and pays it back, with no hand on it. */
public final class CameraLab {
    /** In place of a command, the simulated webcam over the virtual panel. */
    public static final String VIRTUAL = "virtual";

    private final PanelConnection connection;
    private final FixedCamera camera;
    private final LabNotebook notebook;

    /** A command is run once now, so that a wrong one fails before anything is drawn. */
    public CameraLab(PanelConnection connection, String command, LabNotebook notebook) {
        require(command, connection.target().link());
        PhotoSource source = new CommandCamera(command);
        if (command.equals(VIRTUAL)) {
            source = new VirtualWebcam(() -> connection.snapshot().orElseThrow(), 0);
        } else {
            source.shoot();
        }
        this.connection = connection;
        this.camera = new FixedCamera(source);
        this.notebook = notebook;
    }

    /**
     * Checks that a camera can look at a link.
     *
     * @throws InputException if it cannot
     */
    public static void require(String command, Link link) {
        if (command.isBlank()) {
            throw new InputException("the camera is a command that prints one picture, or 'virtual'");
        }
        if (command.equals(VIRTUAL) && !link.isVirtual()) {
            throw new InputException("the virtual camera looks at the virtual glass, so it needs the link 'virtual'");
        }
    }

    public Panel panel() {
        return connection.target().panel();
    }

    /**
     * Runs an experiment.
     *
     * @param done hears how far the drawing is, from 0 to 1
     * @param shown is run while the chart is on the glass
     */
    public FixedCamera.Shot measure(PlannedChart planned, DoubleConsumer done, Runnable shown) {
        connection.draw(planned.experiment(), done);
        shown.run();
        StoredTrial tried = notebook.drawn(planned, connection.target());
        FixedCamera.Shot shot =
                camera.read(planned.experiment().chart(), connection.bench(), connection.payBack()::pay);
        ChartReading reading =
                connection.target().link().isVirtual() ? shot.reading().asSimulated() : shot.reading();
        notebook.keep(tried, reading, shot.photo());
        return new FixedCamera.Shot(reading, shot.photo());
    }
}
