package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Problem;
import dev.inklut.model.json.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A finding at its place in a file.
 *
 * @param copies the same finding in copies of the table
 */
record LocatedFinding(
        Severity severity, String rule, String message, Path file, int line, List<LocatedFinding> copies) {
    private static final int COPIES_NAMED = 3;
    private static final String TRY_RUN = "To see what the driver really sends, use 'inklut run PROGRAM --trace FILE'.";

    static List<LocatedFinding> of(Analysis analysis, Path file) {
        return analysis.findings().stream()
                .map(finding -> of(finding, analysis, file))
                .toList();
    }

    static LocatedFinding of(Finding finding, Analysis analysis, Path file) {
        return new LocatedFinding(
                finding.severity(),
                finding.rule(),
                analysis.entry().name() + ": " + finding.message(),
                file,
                analysis.lineOf(finding),
                List.of());
    }

    static LocatedFinding of(Problem problem, Path file) {
        return new LocatedFinding(
                problem.unreadable() ? Severity.ERROR : Severity.INFO,
                problem.unreadable() ? "unreadable" : "unsupported",
                problem.unreadable() ? problem.message() : problem.message().replaceFirst("\\.?$", ". ") + TRY_RUN,
                file,
                problem.line(),
                List.of());
    }

    LocatedFinding withCopies(List<LocatedFinding> others) {
        return new LocatedFinding(severity, rule, message, file, line, List.copyOf(others));
    }

    String text() {
        String others = copies.stream()
                .limit(COPIES_NAMED)
                .map(copy -> copy.file + ":" + copy.line)
                .collect(Collectors.joining(", "));
        return file + ":" + line + ": " + severity.id() + ": " + message
                + (copies.isEmpty()
                        ? ""
                        : (message.endsWith(".") ? "" : ".") + " Also at " + others
                                + (copies.size() > COPIES_NAMED
                                        ? " and " + (copies.size() - COPIES_NAMED) + " more"
                                        : "")
                                + ".")
                + " [" + rule + "]";
    }

    ObjectNode json() {
        ObjectNode node = Json.object()
                .put("severity", severity.id())
                .put("rule", rule)
                .put("message", message)
                .put("file", file.toString())
                .put("line", line);
        copies.forEach(copy -> node.withArrayProperty("copies")
                .addObject()
                .put("file", copy.file.toString())
                .put("line", copy.line));
        return node;
    }
}
