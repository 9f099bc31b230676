package dev.inklut.device.bus.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.testing.PinPanel;
import dev.inklut.model.testing.Tools;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A real sketch on one end of a socat pseudo-terminal, with the emulator on its pins. */
final class FirmwareRig implements AutoCloseable {

    final PinPanel pins;
    final List<Throwable> mistakes = new CopyOnWriteArrayList<>();

    /** What the sketch has done with pins, such as "13 high", and the lines that it has logged. */
    final List<String> told = Collections.synchronizedList(new ArrayList<>());

    private final IntFunction<List<String>> command;
    private final Path folder;
    private final Process socat;
    private Process board;

    FirmwareRig(Panel panel, Path folder) throws IOException {
        this(panel, folder, Sketch.X4);
    }

    FirmwareRig(Panel panel, Path folder, Sketch sketch) throws IOException {
        this(
                panel,
                folder,
                bootMs -> Stream.concat(
                                Stream.of(
                                        sketch.build().toString(),
                                        folder.resolve("board").toString(),
                                        "" + bootMs),
                                Stream.of(sketch.pins().split(" ")))
                        .toList());
        sketch.build();
    }

    /** Runs any program as the board, given how long it is to boot. Its terminal is "board" in the folder. */
    FirmwareRig(Panel panel, Path folder, IntFunction<List<String>> command) throws IOException {
        Tools.require("socat");
        this.command = command;
        this.folder = folder;
        this.pins = new PinPanel(panel);

        this.socat = new ProcessBuilder(
                        "socat",
                        "pty,raw,echo=0,ignoreeof,link=" + port(),
                        "pty,raw,echo=0,ignoreeof,link=" + folder.resolve("board"))
                .start();
        await(() -> Files.exists(folder.resolve("board")) && Files.exists(Path.of(port())));
    }

    static void await(BooleanSupplier condition) {
        for (int tries = 0; tries < 3000 && !condition.getAsBoolean(); tries++) {
            LockSupport.parkNanos(10_000_000);
        }
        assertThat(condition.getAsBoolean()).isTrue();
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
            Process started = new ProcessBuilder(command.apply(bootMs)).start();
            board = started;
            BridgeWire.daemon(() -> serve(started)).start();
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
                    case 'P', 'L' -> told.add(rest);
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
            board.destroyForcibly().onExit().join();
        }
        socat.destroyForcibly().onExit().join();
        assertThat(mistakes).isEmpty();
    }
}
