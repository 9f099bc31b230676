package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A value change dump. Signals of more than one bit are passed over. */
final class VcdFile {
    private static final Pattern SCALE = Pattern.compile("(\\d{1,9})([munpf]?)s");

    private final WordReader words;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Long> bitsOfId = new HashMap<>();
    private double tick = 1e-9;

    VcdFile(InputStream in) {
        this.words = new WordReader(in, false);
    }

    void read(SignalListener signals) throws IOException {
        while (words.next() && !words.text().equals("$enddefinitions")) {
            declare(words.text());
        }
        if (names.isEmpty()) {
            throw new InputException("this VCD file declares no signal of one bit");
        }
        signals.channels(names, IntStream.range(0, names.size()).boxed().toList(), 0);
        long bits = 0;
        long time = 0;
        boolean changed = false;
        while (words.next()) {
            int first = words.word[0] | 0x20;
            if (first == '#') {
                if (changed) {
                    signals.levels(time * tick, bits);
                }
                changed = false;
                time = time(time);
            } else if (first == '$') {
                if (words.text().equals("$comment")) {
                    section();
                }
            } else {
                boolean vector = first == 'b' || first == 'r';
                boolean high = words.word[vector ? words.length - 1 : 0] == '1';
                if (vector ? !words.next() : "01xz".indexOf(first) < 0) {
                    throw words.fault("'" + Names.oneLine(words.text()) + "' is neither a time nor a value");
                }
                long mask = bitsOfId.getOrDefault(words.text(vector ? 0 : 1), 0L);
                bits = high ? bits | mask : bits & ~mask;
                changed = true;
            }
        }
        signals.levels(time * tick, bits);
    }

    private long time(long before) {
        long time = 0;
        for (int index = 1; index < words.length && time >= 0; index++) {
            int digit = words.word[index] - '0';
            time = digit < 0 || digit > 9 || index > 18 ? -1 : 10 * time + digit;
        }
        if (time < before) {
            throw words.fault("'" + Names.oneLine(words.text()) + "' is no time after the last");
        }
        return time;
    }

    private void declare(String keyword) throws IOException {
        List<String> parts = keyword.startsWith("$") ? section() : List.of();
        Matcher scale = SCALE.matcher(String.join("", parts));
        if (keyword.equals("$timescale") && scale.matches()) {
            tick = Integer.parseInt(scale.group(1))
                    * Math.pow(1000, scale.group(2).isEmpty() ? 0 : -1 - "munpf".indexOf(scale.group(2)));
        } else if (keyword.equals("$var")
                && parts.size() >= 4
                && parts.get(1).equals("1")
                && names.size() < SignalListener.MOST_CHANNELS) {
            bitsOfId.merge(parts.get(2), 1L << names.size(), (one, other) -> one | other);
            names.add(String.join(" ", parts.subList(3, parts.size())));
        }
    }

    private List<String> section() throws IOException {
        List<String> parts = new ArrayList<>();
        while (words.next() && !words.text().equals("$end")) {
            if (parts.size() < 100) {
                parts.add(words.text());
            }
        }
        return parts;
    }
}
