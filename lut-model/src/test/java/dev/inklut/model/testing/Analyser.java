package dev.inklut.model.testing;

import dev.inklut.model.command.Event;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Records a trace as a logic analyser would see it on the wires, at 8 MHz with a clock of 1 MHz. */
public final class Analyser {
    public static final List<String> NAMES = List.of("CS", "BUSY", "SCK", "RST", "DIN", "D/C");
    private static final int CS = 1;
    private static final int BUSY = 2;
    private static final int CLK = 4;
    private static final int RST = 8;
    private static final int MOSI = 16;
    private static final int DC = 32;
    private static final int PER_MS = 8000;

    private final ByteArrayOutputStream recorded = new ByteArrayOutputStream();
    private int levels;

    private Analyser(boolean busyHigh) {
        levels = CS | RST | (busyHigh ? 0 : BUSY);
    }

    /** A byte for each sample, with the channels in the order of {@link #NAMES}. */
    public static byte[] samples(List<Event> events, boolean busyHigh) {
        Analyser wires = new Analyser(busyHigh);
        wires.hold(20);
        for (Event event : events) {
            switch (event.kind) {
                case COMMAND -> {
                    wires.send(0, new byte[] {(byte) event.code});
                    wires.send(DC, event.data());
                }
                case RESET -> wires.pulse(RST, 2);
                case BUSY -> wires.pulse(BUSY, event.ms);
                default -> wires.hold((int) (event.ms * PER_MS));
            }
        }
        return wires.recorded.toByteArray();
    }

    private void pulse(int wire, double ms) {
        levels ^= wire;
        hold((int) (ms * PER_MS));
        levels ^= wire;
        hold(20);
    }

    private void send(int dc, byte[] bytes) {
        for (byte value : bytes) {
            for (int bit = 7; bit >= 0; bit--) {
                levels = (levels & (RST | BUSY)) | dc | ((value >> bit) & 1) * MOSI;
                hold(4);
                levels |= CLK;
                hold(4);
            }
        }
        levels &= ~CLK;
        hold(4);
        levels |= CS;
        hold(9);
    }

    private void hold(int count) {
        byte[] run = new byte[count];
        Arrays.fill(run, (byte) levels);
        recorded.writeBytes(run);
    }

    /** A sigrok session with these chunks of samples. */
    public static Path sigrok(Path file, List<String> names, List<byte[]> chunks) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("version"));
            zip.write('2');
            zip.putNextEntry(new ZipEntry("metadata"));
            zip.write(("[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\ntotal probes=" + names.size()
                            + "\nsamplerate=8 MHz\n"
                            + IntStream.range(0, names.size())
                                    .mapToObj(at -> "probe" + (at + 1) + "=" + names.get(at) + "\n")
                                    .collect(Collectors.joining())
                            + "unitsize=1\n")
                    .getBytes(StandardCharsets.UTF_8));
            for (int chunk = 0; chunk < chunks.size(); chunk++) {
                zip.putNextEntry(new ZipEntry("logic-1-" + (chunk + 1)));
                zip.write(chunks.get(chunk));
            }
        }
        return file;
    }
}
