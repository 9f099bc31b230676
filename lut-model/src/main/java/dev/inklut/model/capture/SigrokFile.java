package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A sigrok session: a zip archive of its metadata and its samples, in chunks. */
final class SigrokFile {

    private static final int BLOCK_SAMPLES = 1 << 16;

    private final SignalListener signals;
    private final DoubleConsumer progress;
    private int unit;
    private double hz;
    private long samples;
    private long total;
    private long last;

    SigrokFile(SignalListener signals, DoubleConsumer progress) {
        this.signals = signals;
        this.progress = progress;
    }

    void read(ZipFile zip, Map<String, String> metadata) throws IOException {
        List<? extends ZipEntry> chunks =
                SampleArchive.chunks(zip, metadata.getOrDefault("capturefile", "logic-1"), "(-\\d{1,9})?");
        total = SampleArchive.size(chunks);
        announce(metadata);
        byte[] block = new byte[unit * BLOCK_SAMPLES];
        int kept = 0;
        for (ZipEntry chunk : chunks) {
            try (InputStream in = zip.getInputStream(chunk)) {
                kept = unpack(in, block, kept);
            }
        }
    }

    private void announce(Map<String, String> metadata) {
        String size = metadata.getOrDefault("unitsize", "");
        hz = SampleArchive.hz(metadata);
        if (hz <= 0 || !size.matches("[1-8]")) {
            throw new InputException("its metadata lacks a sample rate, or a unitsize from 1 to 8");
        }
        unit = Integer.parseInt(size);
        List<Integer> numbers = IntStream.range(0, 8 * unit).boxed().toList();
        signals.channels(
                numbers.stream()
                        .map(bit -> metadata.getOrDefault("probe" + (bit + 1), ""))
                        .toList(),
                numbers,
                hz);
    }

    /** Returns how many bytes of a sample that the chunk ends in are left at the start of the block. */
    private int unpack(InputStream in, byte[] block, int carried) throws IOException {
        int kept = carried;
        for (int count = in.readNBytes(block, kept, block.length - kept);
                count > 0;
                count = in.readNBytes(block, kept, block.length - kept)) {
            int end = (kept + count) / unit * unit;
            scan(block, end);
            kept = kept + count - end;
            System.arraycopy(block, end, block, 0, kept);
            if (samples * unit > total) {
                throw new InputException("it is a damaged archive: it unpacks to more than it says");
            }
            progress.accept((double) samples * unit / total);
        }
        return kept;
    }

    /** Most samples are as the one before, so a block is compared with itself, one sample on. */
    private void scan(byte[] block, int end) {
        int at = 0;
        while (at < end) {
            long bits = 0;
            for (int index = 0; index < unit; index++) {
                bits |= (block[at + index] & 0xFFL) << (8 * index);
            }
            if (bits != last || samples + at == 0) {
                last = bits;
                signals.levels((samples + (long) (at / unit)) / hz, bits);
            }
            int same = Arrays.mismatch(block, at + unit, end, block, at, end - unit);
            at = same < 0 ? end : at + unit + same / unit * unit;
        }
        samples += end / unit;
    }
}
