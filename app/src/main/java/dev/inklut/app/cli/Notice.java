package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.core.Analysis;
import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Problem;
import dev.inklut.model.json.Json;
import java.nio.file.Path;
import java.util.List;

/** A finding at its place in a file. */
record Notice(Severity severity, String rule, String message, Path file, int line) {
    static List<Notice> of(Analysis analysis, Path file) {
        Entry entry = analysis.entry();
        return analysis.findings().stream()
                .map(finding -> new Notice(
                        finding.severity(),
                        finding.rule(),
                        entry.name() + ": " + finding.message(),
                        file,
                        entry.line()))
                .toList();
    }

    static Notice of(Problem problem, Path file) {
        return new Notice(
                problem.unreadable() ? Severity.ERROR : Severity.INFO,
                problem.unreadable() ? "unreadable" : "unsupported",
                problem.message(),
                file,
                problem.line());
    }

    String text() {
        return file + ":" + line + ": " + severity.id() + ": " + message;
    }

    ObjectNode json() {
        return Json.object()
                .put("severity", severity.id())
                .put("rule", rule)
                .put("message", message)
                .put("file", file.toString())
                .put("line", line);
    }
}
