package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A logic analyser's session as a zip archive, with its settings in an INI file: sigrok's and DSView's. */
final class SampleArchive {
    /** Eight billion samples of eight channels. */
    static final long MOST_BYTES = 8L << 30;

    private static final int MOST_SETTINGS = 1 << 20;
    private static final Pattern RATE = Pattern.compile("(\\d+(?:\\.\\d+)?)\\s*([kKMG]?)(?:Hz)?");

    private SampleArchive() {}

    static void read(Path file, SignalListener signals, DoubleConsumer progress) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry sigrok = zip.getEntry("metadata");
            ZipEntry dsView = zip.getEntry("header");
            if (sigrok != null) {
                new SigrokFile(signals, progress).read(zip, settings(zip, sigrok));
            } else if (dsView != null) {
                new DsViewFile(signals, progress).read(zip, settings(zip, dsView));
            } else {
                throw new InputException(
                        "it is an archive, but no sigrok or DSView session: it has no metadata and no header");
            }
        } catch (ZipException | EOFException e) {
            throw new InputException("it is a damaged archive: " + e.getMessage(), e);
        }
    }

    private static Map<String, String> settings(ZipFile zip, ZipEntry entry) throws IOException {
        Map<String, String> settings = new HashMap<>();
        try (InputStream in = zip.getInputStream(entry)) {
            new String(in.readNBytes(MOST_SETTINGS), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split("=", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> settings.putIfAbsent(pair[0].strip(), pair[1].strip()));
        }
        return settings;
    }

    /** The sample rate; 0 if the settings give none. */
    static double hz(Map<String, String> settings) {
        Matcher rate = RATE.matcher(settings.getOrDefault("samplerate", ""));
        if (!rate.matches()) {
            return 0;
        }
        int thousands =
                rate.group(2).isEmpty() ? 0 : 1 + "KMG".indexOf(rate.group(2).toUpperCase(Locale.ROOT));
        return Double.parseDouble(rate.group(1)) * Math.pow(1000, thousands);
    }

    /** The entries that are numbered after a stem, in their order. */
    static List<? extends ZipEntry> chunks(ZipFile zip, String stem, String numbering) {
        return zip.stream()
                .filter(entry -> entry.getName().matches(Pattern.quote(stem) + numbering))
                .sorted(Comparator.<ZipEntry>comparingInt(
                                entry -> entry.getName().length())
                        .thenComparing(ZipEntry::getName))
                .toList();
    }

    /**
     * What entries unpack to.
     *
     * @throws InputException if that is nothing, or too much
     */
    static long size(List<? extends ZipEntry> chunks) {
        long total = chunks.stream()
                .mapToLong(chunk -> Math.min(chunk.getSize(), MOST_BYTES + 1))
                .sum();
        if (total > MOST_BYTES) {
            throw new InputException("it unpacks to more than " + (MOST_BYTES >> 30)
                    + " GB, the most that Inklut reads; record less, or at a lower rate");
        }
        if (total <= 0) {
            throw new InputException("it holds no samples of logic channels");
        }
        return total;
    }
}
