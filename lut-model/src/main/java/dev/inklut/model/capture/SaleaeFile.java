package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The raw digital data that Saleae's Logic exports as CSV: a row for each change, with its time and a column for each channel. */
final class SaleaeFile {
    private static final Pattern NUMBERED = Pattern.compile("(?i)channel\\s*(\\d{1,3})");

    private final WordReader words;
    private @Nullable Instant first;

    SaleaeFile(InputStream in) {
        this.words = new WordReader(in, true);
    }

    void read(SignalListener signals) throws IOException {
        words.next();
        String timeColumn = words.text();
        List<String> names = new ArrayList<>();
        boolean more = words.next();
        for (; more && !words.startsLine; more = words.next()) {
            names.add(words.text());
        }
        if (!timeColumn.toLowerCase(Locale.ROOT).contains("time")
                || names.isEmpty()
                || names.size() > SignalListener.MOST_CHANNELS
                || names.contains("Packet ID")) {
            throw new InputException(
                    "this CSV file is not raw digital data with a column of times; an analyzer's data table lacks DC, so use Export Raw Data, with time stamps");
        }
        signals.channels(
                names,
                IntStream.range(0, names.size())
                        .mapToObj(column -> NUMBERED.matcher(names.get(column))
                                .results()
                                .map(found -> Integer.parseInt(found.group(1)))
                                .findFirst()
                                .orElse(column))
                        .toList(),
                0);
        while (more) {
            double seconds = seconds();
            int line = words.line;
            long bits = 0;
            for (int column = 0; column < names.size(); column++) {
                if (!words.next() || words.startsLine) {
                    throw new InputException(
                            "line " + line + ": the row has " + column + " of its " + names.size() + " levels");
                }
                if (words.length != 1 || (words.word[0] | 1) != '1') {
                    throw words.fault("'" + Names.oneLine(words.text())
                            + "' is neither 0 nor 1; export the digital channels alone");
                }
                bits |= (words.word[0] & 1L) << column;
            }
            signals.levels(seconds, bits);
            more = words.next();
            if (more && !words.startsLine) {
                throw words.fault("the row has more than " + names.size() + " levels");
            }
        }
    }

    private double seconds() {
        String text = words.text();
        try {
            if (text.indexOf('T') < 0) {
                return Double.parseDouble(text);
            }
            Instant time = OffsetDateTime.parse(text).toInstant();
            first = Objects.requireNonNullElse(first, time);
            return Duration.between(first, time).toNanos() / 1e9;
        } catch (NumberFormatException | DateTimeParseException e) {
            throw words.fault("'" + Names.oneLine(text) + "' is not a time");
        }
    }
}
