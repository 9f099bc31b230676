package dev.inklut.device.replay;

import dev.inklut.model.check.Finding;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers the findings of a replay. A mistake that a driver makes at every refresh is told once. */
public final class ReplayFindings {
    private static final int MOST_ALIKE = 3;

    /** A number in a sentence, but not a command's code or a part of a name. */
    private static final Pattern FIGURE = Pattern.compile("\\b\\d+\\b");

    private final Map<Finding, List<Integer>> lines = new LinkedHashMap<>();
    private final Map<String, List<Finding>> alike = new HashMap<>();

    private final IntFunction<String> names;

    /** A finding, at the first line that it was made on. */
    public record Remark(int line, Finding finding) {}

    ReplayFindings(IntFunction<String> names) {
        this.names = names;
    }

    /** A line of the trace as the user knows it, such as "line 12". */
    String name(int line) {
        return names.apply(line);
    }

    /** Of findings that differ only in their figures, such as one for each line of a picture, the first few stand for all. */
    void add(ReplayRule rule, int line, String what) {
        Finding finding = rule.finding(rule.severity, what);
        List<Finding> told =
                alike.computeIfAbsent(rule.id() + FIGURE.matcher(what).replaceAll(""), unused -> new ArrayList<>());
        if (!told.contains(finding) && told.size() < MOST_ALIKE) {
            told.add(finding);
        }
        add(told.contains(finding) ? finding : told.get(MOST_ALIKE - 1), line);
    }

    void add(Finding finding, int line) {
        lines.computeIfAbsent(finding, unused -> new ArrayList<>()).add(line);
    }

    void keepOnly(ReplayRule... rules) {
        lines.keySet()
                .removeIf(
                        finding -> Stream.of(rules).noneMatch(rule -> rule.id().equals(finding.rule())));
    }

    List<Remark> all() {
        return lines.entrySet().stream()
                .map(each -> {
                    Finding finding = each.getKey();
                    List<Integer> at =
                            each.getValue().stream().distinct().sorted().toList();
                    List<String> others =
                            at.stream().map(this::name).distinct().skip(1).toList();
                    String again = others.isEmpty() ? "" : " (again on " + Figures.firstFew(others, 1) + ")";
                    return new Remark(
                            at.get(0),
                            new Finding(
                                    finding.severity(),
                                    finding.rule(),
                                    finding.place(),
                                    finding.what() + again,
                                    finding.why(),
                                    finding.mend()));
                })
                .sorted(Comparator.comparingInt(Remark::line))
                .toList();
    }
}
