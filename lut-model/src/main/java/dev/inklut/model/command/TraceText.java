package dev.inklut.model.command;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.Names;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a trace as it is written, or as it arrives from a serial monitor among other lines. */
public final class TraceText {
    /** Our helpers put this before each line. Where it occurs, no other line counts. */
    private static final String MARK = "epd| ";

    private static final Pattern STAMP = Pattern.compile(
            "\\s*+(?:(?:\\[[^\\]]{1,40}]:?|\\(\\s*[\\d.]+\\)|(?:\\d{4}-\\d\\d-\\d\\d[T ])?\\d{1,2}:\\d\\d:\\d\\d(?:[.,:]\\d+)?Z?:?|\\d+\\.\\d{3,}:?(?=\\s)|->|>)\\s*+){0,4}");

    /** ESP-IDF's level, time and tag, or Zephyr's level and module. */
    private static final Pattern TAG =
            Pattern.compile("(?:[EWIDV] \\([\\d:.]+\\)|<(?:err|wrn|inf|dbg)>) ([^:]{1,32}): ");

    /** No terminal is narrower, so a shorter line has not been wrapped. */
    private static final int NARROWEST = 36;

    private static final Pattern BYTES_ONLY = Pattern.compile("[\\p{XDigit} ]+");

    private static final Pattern EVENT = Pattern.compile(
            "(?i)#\\s*(?:(reset|wait|still-busy|cut-off)|(busy|pause)\\s+(\\d{1,9}(?:[.,]\\d+)?)\\s*ms)\\s*");
    private static final Pattern BROKEN_EVENT =
            Pattern.compile("(?i)#\\s*(?:busy|pause)(?:\\s+\\d\\S*(?:\\s+m)?)?\\s*");
    private static final Pattern FRAGMENT = Pattern.compile("[\\p{XDigit}xX\\P{Graph}]+");
    private static final int SNIFFED = 1 << 20;

    private TraceText() {}

    /** A line without its time stamp; {@code tag} is that of its logger, if it shows one. */
    private record Line(int number, String tag, String text) {
        /** With the rest that a terminal has wrapped onto the next line, between two bytes or within one. */
        Line continued(String rest) {
            boolean withinByte = text.length() - text.lastIndexOf(' ') == 2;
            return new Line(number, tag, text + (withinByte ? "" : " ") + rest);
        }
    }

    /**
     * The events of a trace.
     *
     * @throws InputException naming the first line that is damaged
     */
    public static List<Event> read(String text) {
        boolean marked = text.contains(MARK);
        List<Line> lines = lines(text, marked);
        // Other parts of a firmware may log bytes too, under tags of their own.
        String tag = lines.stream()
                .filter(line -> !line.tag().isEmpty() && Words.of(line.text()).isCommand())
                .collect(Collectors.groupingBy(Line::tag, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
        List<Event> events = new ArrayList<>();
        for (Line line : lines) {
            if (line.tag().isEmpty() || line.tag().equals(tag)) {
                parse(line, marked).ifPresent(events::add);
            }
        }
        if (events.stream().noneMatch(event -> event.kind == Event.Kind.COMMAND)) {
            throw new InputException(
                    "it holds no command; a trace has a line for each, with its data, in hex, as \"3C 05\"");
        }
        return events;
    }

    /** Whether text is a trace, rather than source code or one table in hex. */
    public static boolean looksLikeOne(String text) {
        String start = text.substring(0, Math.min(text.length(), SNIFFED));
        List<Line> lines = lines(start, start.contains(MARK));
        List<Words> commands = lines.stream()
                .map(line -> Words.of(line.text()))
                .filter(Words::isCommand)
                .toList();
        boolean hasEvents =
                lines.stream().anyMatch(line -> EVENT.matcher(line.text()).matches());
        return (hasEvents && !commands.isEmpty())
                || (commands.stream()
                                        .map(words -> words.bytes.size())
                                        .distinct()
                                        .count()
                                > 2
                        && commands.stream()
                                .anyMatch(words -> words.bytes.size() == 1
                                        && Set.of(0x12, 0x20)
                                                .contains(words.bytes.toByteArray()[0] & 0xFF)));
    }

    private static List<Line> lines(String text, boolean marked) {
        List<Line> lines = new ArrayList<>();
        Iterator<String> all = text.lines().iterator();
        boolean mayGoOn = false;
        for (int number = 1; all.hasNext(); number++) {
            String line = all.next();
            boolean goesOn = mayGoOn && BYTES_ONLY.matcher(line).matches();
            mayGoOn = (goesOn || line.contains(MARK)) && line.length() >= NARROWEST;
            int mark = line.indexOf(MARK);
            Matcher stamp = STAMP.matcher(line);
            String rest = stamp.lookingAt() ? line.substring(stamp.end()) : line;
            Matcher tag = TAG.matcher(rest);
            if (mark >= 0) {
                lines.add(new Line(number, "", line.substring(mark + MARK.length())));
            } else if (goesOn) {
                lines.add(lines.remove(lines.size() - 1).continued(line));
            } else if (!marked) {
                lines.add(
                        tag.lookingAt()
                                ? new Line(number, tag.group(1), rest.substring(tag.end()))
                                : new Line(number, "", rest));
            }
        }
        return lines;
    }

    private static Optional<Event> parse(Line line, boolean marked) {
        String text = line.text().strip();
        if (text.startsWith("#")) {
            Matcher event = EVENT.matcher(text);
            if (event.matches()) {
                return Optional.of(Event.of(
                        Event.Kind.valueOf(event.group(event.group(1) == null ? 2 : 1)
                                .toUpperCase(Locale.ROOT)
                                .replace('-', '_')),
                        line.number(),
                        event.group(3) == null ? 0 : Figures.parse(event.group(3))));
            }
            if (marked || BROKEN_EVENT.matcher(text).matches()) {
                throw damaged(line, text, "event");
            }
            return Optional.empty();
        }
        Words words = Words.of(text);
        if (words.isCommand()) {
            byte[] bytes = words.bytes.toByteArray();
            return Optional.of(
                    Event.command(line.number(), bytes[0] & 0xFF, Arrays.copyOfRange(bytes, 1, bytes.length)));
        }
        if (marked || words.isDamaged()) {
            throw damaged(line, words.others.isEmpty() ? "" : words.others.get(0), "byte");
        }
        return Optional.empty();
    }

    private static InputException damaged(Line line, String word, String meant) {
        return new InputException("line " + line.number() + " is damaged: '"
                + Names.oneLine(word.substring(0, Math.min(word.length(), 24))) + "' is no " + meant
                + ". Bytes were lost, or another message ran into the line; record it again, or mend the line");
    }

    /** The words of a line: those that are bytes, and the others. */
    private static final class Words {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        final List<String> others = new ArrayList<>();

        /** How many bytes come before the first other word. */
        private int leading;

        static Words of(String line) {
            Words words = new Words();
            int comment = line.indexOf(" #");
            int end = comment < 0 ? line.length() : comment;
            for (int from = 0, to = 0; from < end; from = ++to) {
                while (to < end && line.charAt(to) > ' ' && line.charAt(to) != ',' && line.charAt(to) != '\u00A0') {
                    to++;
                }
                if (to > from) {
                    words.add(line, from, to);
                }
            }
            return words;
        }

        private void add(String line, int from, int to) {
            int digits = line.regionMatches(true, from, "0x", 0, 2) ? from + 2 : from;
            // One digit is a byte only after 0x: by itself it may be what is left of two.
            boolean sized = to - digits == 2 || (to - digits == 1 && digits > from);
            if (sized && HexFormat.isHexDigit(line.charAt(digits)) && HexFormat.isHexDigit(line.charAt(to - 1))) {
                bytes.write(HexFormat.fromHexDigits(line, digits, to));
                leading += others.isEmpty() ? 1 : 0;
            } else {
                others.add(line.substring(from, to));
            }
        }

        boolean isCommand() {
            return others.isEmpty() && bytes.size() > 0;
        }

        /** A log line may start with a number, and may list bytes after its words. A damaged command starts as a command does. */
        boolean isDamaged() {
            boolean fragments =
                    others.stream().allMatch(word -> FRAGMENT.matcher(word).matches());
            return leading >= 2
                    || (leading == 1 && (fragments || bytes.size() > others.size()))
                    || (fragments && bytes.size() >= 2);
        }
    }
}
