package dev.inklut.model.source.rewrite;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.command.Datum;
import dev.inklut.model.source.eval.LanguageRule;
import dev.inklut.model.source.eval.Languages;
import dev.inklut.model.source.eval.Site;
import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.source.syntax.NumberLiteral;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Span;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.Names;
import dev.inklut.model.text.SourceText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works out the smallest edits that give bytes new values, each where it is written and in the spelling that it had. */
public final class Respelling {
    private static final int QUOTED = 40;

    /** The largest number that is tried for an argument. */
    private static final int LARGEST_TRIED = 0xFFFF;

    /** What will happen beyond one number taking the place of another. */
    public final List<String> notices = new ArrayList<>();

    private final SourceSet sources;
    private final Map<Span, SourceText.Edit> edits = new LinkedHashMap<>();

    public Respelling(SourceSet sources) {
        this.sources = sources;
    }

    /** An error that names a line, and the way out. */
    public static InputException refusal(String place, String why) {
        return new InputException(place + ": " + why
                + ", so nothing was written. Export the LUT instead, as with 'inklut export REF --to c'");
    }

    public List<SourceText.Edit> edits() {
        List<SourceText.Edit> all = edits.values().stream()
                .sorted(Comparator.comparingInt(SourceText.Edit::start).thenComparingInt(SourceText.Edit::end))
                .toList();
        for (int index = 1; index < all.size(); index++) {
            if (all.get(index).start() < all.get(index - 1).end()) {
                throw refusal(
                        sources.place(all.get(index).start()),
                        "one expression here gives bytes that would change in different ways");
            }
        }
        return all;
    }

    /**
     * Gives bytes of one table new values.
     *
     * @param all the table's bytes, whose spelling new numbers follow
     * @param groupBytes what a short array grows by
     */
    public void change(Map<SourceByte, Integer> changes, List<Datum> all, int groupBytes) {
        Map<Long, Map<Integer, Long>> bySite = new LinkedHashMap<>();
        Map<Long, SourceByte> firsts = new HashMap<>();
        changes.forEach((old, value) -> {
            if (!sources.isInMain(old.offset())) {
                throw refusal(sources.place(old.offset()), "a byte that would change is written in another file");
            }
            long site = old.origin.place()
                    - (old.origin.site().open.contains("=")
                                    || old.origin.site().open.contains(":")
                            ? 0
                            : old.origin.index());
            firsts.putIfAbsent(site, old);
            long written = toWrite(old, value);
            Long earlier =
                    bySite.computeIfAbsent(site, unused -> new HashMap<>()).put(old.origin.index(), written);
            if (earlier != null && earlier != written) {
                throw refusal(
                        sources.place(old.offset()),
                        "one number here gives several bytes, which would change in different ways");
            }
        });
        boolean upperCase = prefersUpperCase(all);
        bySite.forEach((site, values) -> {
            SourceByte first = requireNonNull(firsts.get(site));
            if (!first.origin.site().omissions.isEmpty()) {
                writeOut(first.origin.site(), values, upperCase);
            } else if (first.origin.site().span.start()
                    == first.origin.site().span.end()) {
                grow(first, values, upperCase, groupBytes);
            } else {
                replace(first, values, upperCase);
            }
        });
    }

    /** The number to write for a byte to get a value. Where the code works on it, that is the nearest to the old one which does. */
    private long toWrite(SourceByte old, int value) {
        LongUnaryOperator via = old.origin.via();
        for (long distance = 1; via != null && distance <= LARGEST_TRIED; distance++) {
            for (long tried : new long[] {old.origin.written() + distance, old.origin.written() - distance}) {
                if (tried >= 0 && via.applyAsLong(tried) == value) {
                    return tried;
                }
            }
        }
        if (via != null) {
            throw refusal(
                    sources.place(old.offset()), "no number here would have the driver send 0x" + Figures.hex(value));
        }
        return value;
    }

    private void replace(SourceByte first, Map<Integer, Long> changed, boolean upperCase) {
        Site site = first.origin.site();
        String old = sources.slice(site.span.start(), site.span.end());
        List<Long> values = IntStream.range(0, Math.max(1, site.values.size()))
                .mapToObj(index -> changed.containsKey(index) ? changed.get(index) : (long) site.values.get(index))
                .toList();
        long value = values.get(0);
        NumberLiteral literal = site.style == Site.Style.HEX_PAIR
                ? new NumberLiteral("", 16, old, "")
                : NumberLiteral.of(old, sources.dialect);
        String spelled = list(first, values, upperCase);
        if (site.values.isEmpty() && site.style == Site.Style.SIGNED_LITERAL) {
            spelled = Integer.toString((byte) value);
        } else if (site.values.isEmpty() && literal != null && site.style != Site.Style.ESCAPE) {
            spelled = (site.style == Site.Style.LITERAL ? cast(first, value) : "") + literal.respell(value, upperCase);
        } else if (site.style != Site.Style.ESCAPE || !site.values.isEmpty()) {
            notices.add(sources.place(site.span.start()) + ": " + quote(old) + " will be replaced by " + quote(spelled)
                    + ", here only; no constant is changed");
        }
        edit(site.span, spelled);
    }

    private void grow(SourceByte first, Map<Integer, Long> changed, boolean upperCase, int groupBytes) {
        Site site = first.origin.site();
        int from = site.written < 0 ? first.origin.index() : 0;
        int count = Collections.max(changed.keySet()) + 1 - from;
        String what = Figures.count(count, "byte") + " that the compiler filled with zeros will be written out";
        if (site.written >= 0 && site.written + count > site.declared) {
            int length = (site.written + count + groupBytes - 1) / groupBytes * groupBytes;
            count = length - site.written;
            what = "the array will grow from " + site.written + " to " + length
                    + " bytes; check that the driver sends them all";
            if (site.size.start() >= 0 && sources.isInMain(site.size.start())) {
                edit(site.size, Integer.toString(length));
            }
        }
        notices.add(sources.place(site.span.start()) + ": " + what);
        String spelled = list(
                first,
                IntStream.range(from, from + count)
                        .mapToObj(index -> changed.getOrDefault(index, 0L))
                        .toList(),
                upperCase);
        SourceText.Edit earlier = site.written < 0 ? edits.remove(site.span) : null;
        edit(site.span, (earlier == null ? "" : earlier.text()) + spelled);
    }

    /** Writes the parts that an initializer leaves out: those that change, and those before them that have no name. */
    private void writeOut(Site site, Map<Integer, Long> changed, boolean upperCase) {
        int last = Collections.max(changed.keySet());
        List<String> parts = new ArrayList<>();
        for (Site.Omission part : site.omissions) {
            List<Long> values = IntStream.range(part.first(), part.first() + part.count())
                    .mapToObj(index -> changed.getOrDefault(index, 0L))
                    .toList();
            if (part.isDesignated() ? values.stream().anyMatch(value -> value != 0) : part.first() <= last) {
                parts.add(String.format(
                        Locale.ROOT,
                        part.format(),
                        values.stream()
                                .map(value -> String.format(Locale.ROOT, upperCase ? "0x%02X" : "0x%02x", value))
                                .toArray()));
            }
        }
        notices.add(sources.place(site.span.start()) + ": " + Figures.count(parts.size(), "part")
                + " that the compiler filled with zeros will be written out");
        edit(site.span, site.open + String.join(", ", parts));
    }

    /** Twin sets may share an array, and must then agree on what it becomes. */
    private void edit(Span span, String spelled) {
        SourceText.Edit earlier = edits.putIfAbsent(span, new SourceText.Edit(span.start(), span.end(), spelled));
        if (earlier != null && !earlier.text().equals(spelled)) {
            throw refusal(
                    sources.place(span.start()),
                    "two waveforms share these bytes, and would change them in different ways");
        }
    }

    private String list(SourceByte first, List<Long> values, boolean upperCase) {
        Site site = first.origin.site();
        String digits = upperCase ? "%02X" : "%02x";
        // In C a hex digit after a hex escape would become part of it.
        boolean digitFollows = sources.dialect.has(Trait.GREEDY_HEX_ESCAPES)
                && sources.slice(site.span.end(), site.span.end() + 1).matches("\\p{XDigit}");
        return switch (site.style) {
            case HEX_PAIR -> join(site, values, " ", value -> String.format(Locale.ROOT, digits, value));
            case ESCAPE ->
                join(
                        site,
                        values,
                        "",
                        value -> String.format(Locale.ROOT, digitFollows ? "\\%03o" : "\\x" + digits, value));
            default ->
                join(
                        site,
                        values,
                        ", ",
                        value -> cast(first, value) + String.format(Locale.ROOT, "0x" + digits, value));
        };
    }

    private static String join(Site site, List<Long> values, String separator, Function<Long, String> spelling) {
        return values.stream().map(spelling).collect(Collectors.joining(separator, site.open, site.close));
    }

    private String cast(SourceByte old, long value) {
        boolean isByte = old.number == null || old.number.type.bits() <= Byte.SIZE;
        return value > Byte.MAX_VALUE
                        && isByte
                        && Languages.semanticsOf(sources.dialect).has(LanguageRule.SIGNED_BYTES)
                ? "(byte) "
                : "";
    }

    private boolean prefersUpperCase(List<Datum> table) {
        long lead = 0;
        for (Datum datum : table) {
            Site site = datum instanceof SourceByte written ? written.origin.site() : Site.NOWHERE;
            String digits = site.style == Site.Style.COMPUTED || !site.values.isEmpty()
                    ? ""
                    : sources.slice(site.span.start(), site.span.end()).replaceFirst("^(0[bB]|B)[01_']+$", "");
            lead += digits.chars().filter(unit -> unit >= 'A' && unit <= 'F').count()
                    - digits.chars().filter(unit -> unit >= 'a' && unit <= 'f').count();
        }
        return lead >= 0;
    }

    private static String quote(String source) {
        String line = Names.oneLine(source).replaceAll(" +", " ");
        return "'" + (line.length() > QUOTED ? line.substring(0, QUOTED) + "..." : line) + "'";
    }
}
