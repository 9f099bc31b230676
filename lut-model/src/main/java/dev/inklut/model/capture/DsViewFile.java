package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A session of DSView, for DreamSourceLab's analysers. Each channel has its own blocks, with a bit for each sample, the lowest first. */
final class DsViewFile {
    private static final int BUFFER_BYTES = 1 << 16;

    private final SignalListener signals;
    private final DoubleConsumer progress;
    private double hz;
    private long wanted;
    private long samples;
    private long last;

    DsViewFile(SignalListener signals, DoubleConsumer progress) {
        this.signals = signals;
        this.progress = progress;
    }

    void read(ZipFile zip, Map<String, String> header) throws IOException {
        List<Integer> numbers = IntStream.range(0, SignalListener.MOST_CHANNELS)
                .filter(channel -> zip.getEntry("L-" + channel + "/0") != null)
                .boxed()
                .toList();
        List<List<? extends ZipEntry>> blocks = numbers.stream()
                .<List<? extends ZipEntry>>map(channel -> SampleArchive.chunks(zip, "L-" + channel, "/\\d{1,9}"))
                .toList();
        long total = SampleArchive.size(
                blocks.stream().<ZipEntry>flatMap(List::stream).toList());
        hz = SampleArchive.hz(header);
        if (hz <= 0) {
            throw new InputException("its header lacks a sample rate");
        }
        // The last block is padded.
        String count = header.getOrDefault("total samples", "");
        wanted = Math.min(
                8 * total / numbers.size(), count.matches("\\d{1,18}") ? Long.parseLong(count) : Long.MAX_VALUE);
        signals.channels(
                numbers.stream()
                        .map(channel -> header.getOrDefault("probe" + channel, ""))
                        .toList(),
                numbers,
                hz);
        if (blocks.stream().map(List::size).distinct().count() > 1) {
            throw new InputException("it is a damaged archive: its channels have different numbers of blocks");
        }
        for (int block = 0; block < blocks.get(0).size(); block++) {
            List<InputStream> streams = new ArrayList<>();
            for (List<? extends ZipEntry> channel : blocks) {
                // Closing the archive closes these too, whatever happens.
                streams.add(zip.getInputStream(channel.get(block)));
            }
            unpack(streams);
        }
    }

    private void unpack(List<InputStream> streams) throws IOException {
        byte[][] buffers = new byte[streams.size()][BUFFER_BYTES];
        int count = BUFFER_BYTES;
        while (count == BUFFER_BYTES && samples < wanted) {
            for (int channel = 0; channel < buffers.length; channel++) {
                int read = streams.get(channel).readNBytes(buffers[channel], 0, BUFFER_BYTES);
                if (channel > 0 && read != count) {
                    throw new InputException("it is a damaged archive: its channels have different lengths");
                }
                count = read;
            }
            for (int at = 0; at < count; at++) {
                scan(buffers, at);
            }
            progress.accept((double) samples / wanted);
        }
        for (InputStream stream : streams) {
            stream.close();
        }
    }

    /** Takes the eight samples in one byte of every channel. Mostly all are as the one before. */
    private void scan(byte[][] buffers, int at) {
        boolean unchanged = samples > 0;
        for (int channel = 0; channel < buffers.length && unchanged; channel++) {
            unchanged = buffers[channel][at] == -(last >>> channel & 1);
        }
        for (int bit = 0; bit < 8 && !unchanged && samples + bit < wanted; bit++) {
            long levels = 0;
            for (int channel = 0; channel < buffers.length; channel++) {
                levels |= (long) (buffers[channel][at] >> bit & 1) << channel;
            }
            if (levels != last || samples + bit == 0) {
                last = levels;
                signals.levels((samples + bit) / hz, levels);
            }
        }
        samples += 8;
    }
}
