package dev.inklut.model.source.find;

import dev.inklut.model.source.outline.Declaration;
import dev.inklut.model.source.outline.Site;
import dev.inklut.model.source.outline.Span;
import dev.inklut.model.text.SourceText;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;

/** Collects what was looked at and is not listed. */
final class Skips {
    private static final int MAX_KEPT = 5000;

    private final SourceText text;
    private final Set<String> wanted;
    private final Map<Skipped, Span> spans = new LinkedHashMap<>();

    Skips(SourceText text, Set<String> wanted) {
        this.text = text;
        this.wanted = wanted;
    }

    void add(Declaration array, int offset, Skipped.Reason reason, String message) {
        add(array.name, array.body(), offset, reason, message);
    }

    void add(String name, int offset, Skipped.Reason reason, String message) {
        add(name, Site.NOWHERE, offset, reason, message);
    }

    private void add(String name, Span span, int offset, Skipped.Reason reason, String message) {
        if (spans.size() < MAX_KEPT || wanted.contains(name)) {
            spans.put(new Skipped(name, text.line(Math.max(0, offset)), reason, message), span);
        }
    }

    /** Takes back what was said of the arrays around these offsets, which turned out to hold tables. */
    void withdraw(NavigableSet<Integer> offsets) {
        spans.values()
                .removeIf(span -> span.start() >= 0
                        && !offsets.subSet(span.start(), span.end()).isEmpty());
    }

    List<Skipped> all() {
        return spans.keySet().stream()
                .sorted(Comparator.comparingInt(Skipped::line))
                .toList();
    }
}
