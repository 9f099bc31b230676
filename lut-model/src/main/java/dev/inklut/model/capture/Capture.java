package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import dev.inklut.model.command.Event;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Decodes a logic analyser's file as it is read. Only its start is held, to tell the wires by. */
public final class Capture implements SignalListener {
    private static final int SURVEYED = 1 << 19;

    private final Map<PanelWire, String> given;
    private final Consumer<Event> events;
    private final Consumer<String> notes;
    private final long[] firstLevels = new long[SURVEYED];
    private final double[] firstTimes = new double[SURVEYED];
    private int count;
    private List<String> names = List.of();
    private List<Integer> numbers = List.of();
    private double sampleHz;
    private @Nullable SpiDecoder decoder;

    /** The kinds of file. */
    private enum Format {
        ARCHIVE,
        VCD,
        SALEAE
    }

    /**
     * How to decode, and who hears of it.
     *
     * @param channels for some wires or none, the name or the number of the channel
     * @param notes hears which wires were chosen, and what was left out
     * @param progress hears what share of the file has been read
     */
    public record Options(Map<PanelWire, String> channels, Consumer<String> notes, DoubleConsumer progress) {
        public static final Options QUIET = new Options(Map.of(), note -> {}, done -> {});
    }

    private Capture(Options options, Consumer<Event> events) {
        this.given = options.channels();
        this.notes = options.notes();
        this.events = events;
    }

    /** Whether a file starts as a capture does. */
    public static boolean isOne(byte[] start) {
        return format(start).isPresent();
    }

    private static Optional<Format> format(byte[] start) {
        String text = new String(start, 0, Math.min(start.length, 400), StandardCharsets.ISO_8859_1);
        return Optional.ofNullable(
                text.startsWith("PK\3\4")
                        ? Format.ARCHIVE
                        : text.matches("(?s)(META [^\\n]*\\n)?\\s*\\$(date|version|timescale|comment|scope|var)\\s.*")
                                ? Format.VCD
                                : text.matches("(?is).{0,3}\"?(time ?(\\[s])?|sample|name)\"?\\s*[,;].*")
                                        ? Format.SALEAE
                                        : null);
    }

    /**
     * Gives the events of a capture, numbered as the lines of its trace.
     *
     * @throws InputException with the cause, but not the file's name
     */
    public static void decode(Path file, Options options, Consumer<Event> events) throws IOException {
        Capture capture = new Capture(options, events);
        long size = Math.max(1, Files.size(file));
        try (InputStream in = Files.newInputStream(file);
                InputStream peeked = Files.newInputStream(file)) {
            InputStream watched = new FilterInputStream(in) {
                private long done;

                @Override
                public int read(byte[] into, int from, int length) throws IOException {
                    int count = super.read(into, from, length);
                    done += count;
                    options.progress().accept((double) done / size);
                    return count;
                }
            };
            switch (format(peeked.readNBytes(400))
                    .orElseThrow(
                            () -> new InputException(
                                    "it is no capture that Inklut reads: use sigrok's .sr, DSView's .dsl, VCD, or Saleae's raw data as CSV"))) {
                case ARCHIVE -> SampleArchive.read(file, capture, options.progress());
                case VCD -> new VcdFile(watched).read(capture);
                case SALEAE -> new SaleaeFile(watched).read(capture);
            }
        }
        capture.started().finish();
    }

    @Override
    public void channels(List<String> theirNames, List<Integer> theirNumbers, double hz) {
        names = theirNames;
        numbers = theirNumbers;
        sampleHz = hz;
    }

    @Override
    public void levels(double seconds, long bits) {
        if (count == SURVEYED) {
            started().levels(seconds, bits);
        } else {
            firstTimes[count] = seconds;
            firstLevels[count++] = bits;
        }
    }

    private SpiDecoder started() {
        SpiDecoder started = decoder;
        if (started == null) {
            if (count < 2) {
                throw new InputException("no channel ever changes in it");
            }
            ChannelFinder survey = new ChannelFinder(names, numbers, Arrays.copyOf(firstLevels, count), given);
            notes.accept("wires: " + survey.describe());
            started = new SpiDecoder(survey, firstLevels[0], sampleHz, events, notes);
            decoder = started;
            for (int at = 1; at < count; at++) {
                started.levels(firstTimes[at], firstLevels[at]);
            }
        }
        return started;
    }
}
