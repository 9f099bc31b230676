package dev.inklut.model.source.rewrite;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.command.Datum;
import dev.inklut.model.source.outline.Language;
import dev.inklut.model.source.outline.Numbers;
import dev.inklut.model.source.outline.Site;
import dev.inklut.model.source.outline.Span;
import dev.inklut.model.source.outline.Value;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.Names;
import dev.inklut.model.text.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Works out the smallest edits that give a table new bytes, each in the spelling that it had. */
public final class Respelling {

    private static final int QUOTED = 40;

    public final List<SourceText.Edit> edits = new ArrayList<>();
    /** What will happen beyond one number taking the place of another. */
    public final List<String> notices = new ArrayList<>();

    private final SourceText text;
    private final Language language;
    private final Map<Span, String> claimed = new HashMap<>();

    public Respelling(SourceText text, Language language) {
        this.text = text;
        this.language = language;
    }

    /**
     * Gives bytes of one table new values.
     *
     * @param what the table's line and name
     * @param all the table's bytes, whose spelling new numbers follow
     * @param groupBytes what a short array grows by
     */
    public void change(String what, Map<Datum, Integer> changes, List<Datum> all, int groupBytes) {
        Set<Site> sites = new LinkedHashSet<>();
        for (Datum datum : changes.keySet()) {
            if (!(datum instanceof Site.Cell cell)
                    || cell.site.span.equals(Site.NOWHERE)
                    || cell.site.cells.stream().anyMatch(each -> each.fault != null)) {
                throw new InputException(what
                        + " is built in a way that leaves no place for this change; write its bytes out in full first");
            }
            sites.add(cell.site);
        }
        boolean upperCase = prefersUpperCase(all);
        for (Site site : sites) {
            List<Integer> values = site.cells.stream()
                    .map(cell -> changes.getOrDefault(cell, cell.value))
                    .toList();
            if (site.padding) {
                grow(site, values, upperCase, groupBytes);
            } else {
                replace(site, values, upperCase);
            }
        }
    }

    private void replace(Site site, List<Integer> values, boolean upperCase) {
        String old = text.slice(site.span.start(), site.span.end());
        int value = values.get(0);
        boolean single = values.size() == 1 && site.open.isEmpty();
        String spelled = !single
                ? list(site, values, upperCase)
                : switch (site.style) {
                    case LITERAL ->
                        cast(site, value) + Numbers.parse(old, language).respell(value, upperCase);
                    case CAST_LITERAL -> Numbers.parse(old, language).respell(value, upperCase);
                    case SIGNED_LITERAL -> Integer.toString((byte) value);
                    case HEX_PAIR -> new Numbers.Literal("", 16, old, "").respell(value, upperCase);
                    case ESCAPE, COMPUTED -> list(site, values, upperCase);
                };
        if (!single || site.style == Value.Style.COMPUTED) {
            notices.add("line " + text.line(site.span.start()) + ": " + quote(old) + " will be replaced by "
                    + quote(spelled) + ", here only; no constant is changed");
        }
        edit(site.span, spelled);
    }

    private void grow(Site site, List<Integer> values, boolean upperCase, int groupBytes) {
        int count = values.size();
        while (values.get(count - 1) == 0) {
            count--;
        }
        String what = "line " + text.line(site.span.start()) + ": " + Figures.count(count, "byte")
                + " that the compiler filled with zeros will be written out";
        if (site.after >= 0 && site.after + count > site.declared) {
            count = Math.min(
                    values.size(), (site.after + count + groupBytes - 1) / groupBytes * groupBytes - site.after);
            what = "line " + text.line(site.span.start()) + ": the array will grow from " + site.after + " to "
                    + (site.after + count) + " bytes; check that the driver sends them all";
            if (site.declaredSize != null) {
                edit(site.declaredSize, Integer.toString(Math.max(site.after + count, declaredLength(site))));
            }
        }
        notices.add(what);
        String spelled = list(site, values.subList(0, count), upperCase);
        if (site.after >= 0) {
            edit(site.span, spelled);
        } else {
            edits.add(new SourceText.Edit(site.span.start(), site.span.end(), spelled));
        }
    }

    private int declaredLength(Site site) {
        Span size = requireNonNull(site.declaredSize);
        return Numbers.roughValue(text.units(), size.start(), size.end());
    }

    /** Twin sets may share an array, and must then agree on what it becomes. */
    private void edit(Span span, String spelled) {
        String earlier = claimed.putIfAbsent(span, spelled);
        if (earlier == null) {
            edits.add(new SourceText.Edit(span.start(), span.end(), spelled));
        } else if (!earlier.equals(spelled)) {
            throw new InputException("line " + text.line(span.start())
                    + ": two waveforms share these bytes, and would change them in different ways");
        }
    }

    private String list(Site site, List<Integer> values, boolean upperCase) {
        HexFormat hex = upperCase ? HexFormat.of().withUpperCase() : HexFormat.of();
        if (site.style == Value.Style.HEX_PAIR) {
            return values.stream()
                    .map(value -> hex.toHexDigits(value.byteValue()))
                    .collect(Collectors.joining(" ", site.open, site.close));
        }
        if (site.style != Value.Style.ESCAPE) {
            return values.stream()
                    .map(value -> cast(site, value) + "0x" + hex.toHexDigits(value.byteValue()))
                    .collect(Collectors.joining(", ", site.open, site.close));
        }
        // In C a hex digit after a hex escape would become part of it.
        boolean digitFollows = language == Language.C
                && site.span.end() < text.units().length
                && HexFormat.isHexDigit(text.units()[site.span.end()]);
        return values.stream()
                .map(value -> digitFollows
                        ? "\\" + Integer.toOctalString(0x200 | value).substring(1)
                        : "\\x" + hex.toHexDigits(value.byteValue()))
                .collect(Collectors.joining("", site.open, site.close));
    }

    private static String cast(Site site, int value) {
        return value > Byte.MAX_VALUE && site.signedBytes ? "(byte) " : "";
    }

    private boolean prefersUpperCase(List<Datum> table) {
        int lead = 0;
        for (Datum datum : table) {
            if (datum instanceof Site.Cell cell
                    && cell.site.style != Value.Style.COMPUTED
                    && !cell.site.padding
                    && cell.site.cells.size() == 1) {
                String digits =
                        text.slice(cell.site.span.start(), cell.site.span.end()).replaceFirst("^(0[bB]|B)[01_']+$", "");
                lead += digits.chars()
                        .map(unit -> unit >= 'A' && unit <= 'F' ? 1 : unit >= 'a' && unit <= 'f' ? -1 : 0)
                        .sum();
            }
        }
        return lead >= 0;
    }

    private static String quote(String source) {
        String line = Names.oneLine(source).replaceAll(" +", " ");
        return "'" + (line.length() > QUOTED ? line.substring(0, QUOTED) + "..." : line) + "'";
    }
}
