package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.check.BalanceRule;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Gathers the findings of a run so that one cause has one: not one for each copy of a table, each half of a pair or each pass. */
final class GroupedFindings {
    private static final Set<String> OF_A_PAIR = Set.of(BalanceRule.NAME, "revert-incomplete");

    private final Map<Object, List<LocatedFinding>> notices = new LinkedHashMap<>();
    private final Set<Object> pairs = new HashSet<>();

    void add(Analysis analysis, Path file) {
        Entry entry = analysis.entry();
        Entry partner = analysis.partner();
        for (Finding finding : analysis.findings()) {
            boolean toldByPass = entry.isPass() && !pairs.add(List.of(file, analysis.wholeName(), finding));
            boolean toldByPartner = partner != null
                    && OF_A_PAIR.contains(finding.rule())
                    && !pairs.add(List.of(file, finding.rule(), new TreeSet<>(List.of(entry.name(), partner.name()))));
            if (!toldByPartner && !toldByPass) {
                add(List.of(entry.waveform().rows(), finding), LocatedFinding.of(finding, analysis, file));
            }
        }
    }

    /** A table that cannot be read is mended in its own file, so only the others are taken for copies. */
    void add(LocatedFinding problem) {
        add(problem.severity() == Severity.ERROR ? problem : problem.message(), problem);
    }

    private void add(Object cause, LocatedFinding notice) {
        notices.computeIfAbsent(cause, unused -> new ArrayList<>()).add(notice);
    }

    List<LocatedFinding> notices() {
        return notices.values().stream()
                .map(same -> same.get(0).withCopies(same.subList(1, same.size())))
                .toList();
    }
}
