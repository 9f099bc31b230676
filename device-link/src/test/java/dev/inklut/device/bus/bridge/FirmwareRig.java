package dev.inklut.device.bus.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.testing.PinPanel;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The real C++ core on one end of a socat pseudo-terminal, with the emulator on its pins. */
final class FirmwareRig implements AutoCloseable {
    static final Path SOURCE = Project.ROOT.resolve("device-link/bridge");

    private static Path binary;

    final PinPanel pins;
    final List<Throwable> mistakes = new CopyOnWriteArrayList<>();

    private final Path folder;
    private final Process socat;
    private Process board;

    FirmwareRig(Panel panel, Path folder) throws IOException {
        Tools.require("socat");
        this.folder = folder;
        this.pins = new PinPanel(panel);
        Path program = build();
        this.socat = new ProcessBuilder(
                        "socat",
                        "pty,raw,echo=0,ignoreeof,link=" + port(),
                        "pty,raw,echo=0,ignoreeof,link=" + folder.resolve("board"))
                .start();
        await(() -> Files.exists(folder.resolve("board")) && Files.exists(program));
    }

    static void await(BooleanSupplier condition) {
        for (int tries = 0; tries < 3000 && !condition.getAsBoolean(); tries++) {
            LockSupport.parkNanos(10_000_000);
        }
        assertThat(condition.getAsBoolean()).isTrue();
    }

    private static synchronized Path build() {
        Tools.require("g++");
        if (binary == null) {
            Path built = Project.ROOT.resolve("device-link/target/host_board");
            Tools.run(
                    SOURCE,
                    "g++",
                    "-std=c++11",
                    "-O1",
                    "-Wall",
                    "-Wextra",
                    "-Werror",
                    "-o",
                    built.toString(),
                    "test/host_board.cpp",
                    "inklut_bridge/bridge_core.cpp");
            binary = built;
        }
        return binary;
    }

    String port() {
        return folder.resolve("host").toString();
    }

    /** Starts the board, or starts it again as a reset would. */
    FirmwareRig boot(int bootMs) {
        try {
            if (board != null) {
                board.destroyForcibly().waitFor();
            }
            Process started = new ProcessBuilder(
                            build().toString(), folder.resolve("board").toString(), "" + bootMs)
                    .start();
            board = started;
            Wire.daemon(() -> serve(started)).start();
            return this;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private void serve(Process process) {
        try (BufferedReader lines = process.inputReader()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String rest = line.substring(1);
                switch (line.charAt(0)) {
                    case 'C', 'D' ->
                        pins.write(line.charAt(0) == 'D', HexFormat.of().parseHex(rest));
                    case 'R' -> pins.setReset(rest.equals("1"));
                    case 'S' -> pins.sleep(Integer.parseInt(rest));
                    default -> {
                        process.getOutputStream().write(pins.busyIsHigh() ? '1' : '0');
                        process.getOutputStream().flush();
                    }
                }
            }
        } catch (DeviceException e) {
            mistakes.add(e);
        } catch (IOException expected) {
            // The board was stopped.
        }
    }

    @Override
    public void close() {
        if (board != null) {
            board.destroyForcibly();
        }
        socat.destroyForcibly();
        assertThat(mistakes).isEmpty();
    }
}
