package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A sigrok session: a zip archive of its metadata and its samples, in chunks. */
final class SigrokFile {
    /** Eight billion samples of eight channels. */
    private static final long MOST_BYTES = 8L << 30;

    private static final int MOST_METADATA = 1 << 20;
    private static final int BLOCK_SAMPLES = 1 << 16;
    private static final Pattern RATE = Pattern.compile("(\\d+(?:\\.\\d+)?)\\s*([kMG]?)(?:Hz)?");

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

    void read(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Map<String, String> metadata = metadata(zip);
            String stem = metadata.getOrDefault("capturefile", "logic-1");
            List<? extends ZipEntry> chunks = zip.stream()
                    .filter(entry -> entry.getName().matches(Pattern.quote(stem) + "(-\\d{1,9})?"))
                    .sorted(Comparator.<ZipEntry>comparingInt(
                                    entry -> entry.getName().length())
                            .thenComparing(ZipEntry::getName))
                    .toList();
            total = chunks.stream()
                    .mapToLong(chunk -> Math.min(chunk.getSize(), MOST_BYTES + 1))
                    .sum();
            if (total > MOST_BYTES) {
                throw new InputException("it unpacks to more than " + (MOST_BYTES >> 30)
                        + " GB, the most that Inklut reads; record less, or at a lower rate");
            }
            if (total <= 0) {
                throw new InputException("it holds no samples of logic channels");
            }
            announce(metadata);
            byte[] block = new byte[unit * BLOCK_SAMPLES];
            int kept = 0;
            for (ZipEntry chunk : chunks) {
                try (InputStream in = zip.getInputStream(chunk)) {
                    kept = unpack(in, block, kept);
                }
            }
        } catch (ZipException | EOFException e) {
            throw new InputException("it is a damaged archive: " + e.getMessage(), e);
        }
    }

    private static Map<String, String> metadata(ZipFile zip) throws IOException {
        ZipEntry entry = zip.getEntry("metadata");
        if (entry == null) {
            throw new InputException("it is an archive, but no sigrok session: it has no metadata");
        }
        Map<String, String> metadata = new HashMap<>();
        try (InputStream in = zip.getInputStream(entry)) {
            new String(in.readNBytes(MOST_METADATA), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split("=", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> metadata.putIfAbsent(pair[0].strip(), pair[1].strip()));
        }
        return metadata;
    }

    private void announce(Map<String, String> metadata) {
        Matcher rate = RATE.matcher(metadata.getOrDefault("samplerate", ""));
        String size = metadata.getOrDefault("unitsize", "");
        hz = rate.matches()
                ? Double.parseDouble(rate.group(1))
                        * Math.pow(1000, rate.group(2).isEmpty() ? 0 : 1 + "kMG".indexOf(rate.group(2)))
                : 0;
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
