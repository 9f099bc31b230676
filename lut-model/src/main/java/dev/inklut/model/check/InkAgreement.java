package dev.inklut.model.check;

import dev.inklut.model.ink.Ensemble;
import dev.inklut.model.ink.InkModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs the rules about levels on every ink of an ensemble, and has each finding say how widely it holds. */
final class InkAgreement {
    private static final Set<String> INK_RULES = Set.of("close-grays", "grays-cross", "ghosting", "revert-incomplete");
    private static final Pattern LEVEL = Pattern.compile("\\d\\.\\d+");
    private static final String ON_EVERY_INK = ", on every likely ink";
    private static final String ON_SOME_INKS = ", but only on some of the likely inks";

    private InkAgreement() {}

    /** The findings on the likeliest ink. A rule that only other inks break is told as information, for the first of them. */
    static List<Finding> judge(Ensemble ensemble, Function<InkModel, List<Finding>> rules) {
        Map<InkModel, List<Finding>> byInk = new LinkedHashMap<>();
        byInk.put(ensemble.likeliest(), rules.apply(ensemble.likeliest()));
        ensemble.inks().forEach(ink -> byInk.computeIfAbsent(ink, rules));
        Map<String, Long> inksThatAgree = byInk.values().stream()
                .flatMap(
                        findings -> findings.stream().map(InkAgreement::subject).distinct())
                .collect(Collectors.groupingBy(subject -> subject, Collectors.counting()));

        List<Finding> judged = new ArrayList<>();
        byInk.forEach((ink, findings) -> {
            Set<String> told = judged.stream().map(Finding::rule).collect(Collectors.toSet());
            for (Finding finding : findings) {
                if (ink.equals(ensemble.likeliest())) {
                    judged.add(withReach(finding, inksThatAgree.getOrDefault(subject(finding), 0L) == byInk.size()));
                } else if (INK_RULES.contains(finding.rule()) && !told.contains(finding.rule())) {
                    judged.add(onAnotherInk(finding, ensemble.describe(ink)));
                }
            }
        });
        return judged;
    }

    /** Findings on two inks are the same one if they differ only in their levels. */
    private static String subject(Finding finding) {
        return LEVEL.matcher(finding.what()).replaceAll("");
    }

    private static Finding withReach(Finding finding, boolean onEveryInk) {
        if (!INK_RULES.contains(finding.rule())) {
            return finding;
        }
        String reach = onEveryInk ? ON_EVERY_INK : ON_SOME_INKS;
        return new Finding(
                finding.severity(),
                finding.rule(),
                finding.place(),
                finding.what(),
                finding.why() + reach,
                finding.mend());
    }

    /** The ink is named after the verdict, which ends at the first colon. */
    private static Finding onAnotherInk(Finding finding, String ink) {
        return new Finding(
                Severity.INFO,
                finding.rule(),
                finding.place(),
                finding.what().replaceFirst(": ", Matcher.quoteReplacement(" on " + ink + ": ")),
                finding.why() + ON_SOME_INKS,
                finding.mend());
    }
}
