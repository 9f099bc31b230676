package dev.inklut.device.replay;

import dev.inklut.model.check.Finding;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Gathers the findings of a replay. A mistake that a driver makes at every refresh is told once. */
public final class ReplayFindings {
    private final Map<Finding, List<Integer>> lines = new LinkedHashMap<>();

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

    void add(ReplayRule rule, int line, String what) {
        add(rule.finding(rule.severity, what), line);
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
