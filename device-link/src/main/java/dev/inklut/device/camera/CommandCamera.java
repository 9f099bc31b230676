package dev.inklut.device.camera;

import dev.inklut.device.DeviceException;
import dev.inklut.device.SystemShell;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A command that prints one PNG or JPEG picture. It comes from the user alone, and never from a document. */
public record CommandCamera(String command) implements PhotoSource {
    private static final int PATIENCE_SECONDS = 60;

    @Override
    public GrayImage shoot() {
        try {
            Path file = Files.createTempFile("inklut-photo", "");
            try {
                run(file);
                return ChartPhoto.load(file);
            } catch (InputException e) {
                throw fault("printed no PNG or JPEG picture; it must write one to its standard output", e);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw fault("could not be run: " + e.getMessage(), e);
        }
    }

    private void run(Path output) throws IOException {
        Process process = SystemShell.command(command, /* outlivesCtrlC= */ false)
                .redirectOutput(output.toFile())
                .start();
        try {
            process.getOutputStream().close();
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new DeviceException(
                        describe("gave no picture in " + PATIENCE_SECONDS + " s; it must take one, and end"));
            }
            if (process.exitValue() != 0) {
                throw new DeviceException(describe("failed, with exit code " + process.exitValue()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw fault("was interrupted", e);
        } finally {
            SystemShell.stop(process);
        }
    }

    private DeviceException fault(String what, Exception cause) {
        return new DeviceException(describe(what), cause);
    }

    private String describe(String what) {
        return "the camera '" + command + "' " + what;
    }
}
