package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.ShadeLoop;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.CycleGuess;
import dev.inklut.model.ink.PageForecast;
import dev.inklut.model.json.Json;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A cycle and its forecast, as text and as JSON. */
record CycleReport(Analysis lead, PageForecast forecast, List<LocatedFinding> findings) {
    /** With more shades than this, a table of their changes is too wide to read. */
    private static final int MOST_TABULATED = 6;

    /** The findings of every LUT in the cycle. One that several of them share is told once. */
    static List<LocatedFinding> findings(Analysis lead, Document document) {
        Set<String> told = new HashSet<>();
        List<LocatedFinding> findings = new ArrayList<>();
        for (Entry member : lead.members()) {
            Analysis analysis = member.name().equals(lead.entry().name())
                    ? lead
                    : Analysis.in(
                            lead.cycle(), member, lead.members(), lead.profile(), document.provenance(member.name()));
            analysis.findings().stream()
                    .filter(finding -> told.add(finding.rule() + finding.what()))
                    .forEach(finding -> findings.add(LocatedFinding.of(finding, analysis, document.file())));
        }
        return findings.stream()
                .sorted(Comparator.comparing(LocatedFinding::severity).reversed())
                .toList();
    }

    ObjectNode json() {
        Cycle cycle = lead.cycle();
        List<String> names = cycle.plan().shades();
        ObjectNode root = Json.object();
        ArrayNode shades = root.putArray("shades");
        for (PageForecast.Shade shade : forecast.shades()) {
            ObjectNode node = shades.addObject().put("name", shade.name());
            Reports.putLevel(node, shade.level(), shade.range());
            node.put("spread", Figures.rounded(shade.spread(), 4))
                    .put("widestSpread", Figures.rounded(shade.widestSpread(), 4));
        }
        CycleLevels levels = new CycleLevels(cycle, lead.profile().model());
        CycleBalance balance = new CycleBalance(cycle);
        ArrayNode changes = root.putArray("changes");
        for (int from = 0; from < names.size(); from++) {
            for (int to = 0; to < names.size(); to++) {
                ObjectNode change =
                        changes.addObject().put("from", names.get(from)).put("to", names.get(to));
                cycle.plan().rows(from, to).forEach(change.putArray("rows")::add);
                change.put("level", Figures.rounded(levels.end(from, to), 4))
                        .put("netVoltMs", Figures.rounded(balance.netVoltMs(from, to), 2));
            }
        }
        ShadeLoop worst = balance.worst();
        ObjectNode loop = root.putObject("worstLoop");
        worst.shades().stream().map(names::get).forEach(loop.putArray("shades")::add);
        loop.put("netVoltMsPerPage", Figures.rounded(worst.perPage(), 2));
        OptionalInt due = forecast.fullRefreshAfter();
        root.put("pageMs", Figures.rounded(cycle.pageMs(), 3))
                .put("fullRefreshAfter", due.isPresent() ? Integer.valueOf(due.getAsInt()) : null)
                .put("assumed", cycle.isAssumed())
                .put("pages", forecast.pages())
                .put("evidence", CycleGuess.evidence(cycle))
                .put("notModelled", PageForecast.NOT_MODELLED);
        cycle.plan().steps().stream().map(CycleStep::lut).forEach(root.putArray("steps")::add);
        findings.stream().map(LocatedFinding::json).forEach(root.putArray("findings")::add);
        return root;
    }

    void print(Terminal terminal, String pictures) {
        Cycle cycle = lead.cycle();
        CyclePlan plan = cycle.plan();
        boolean usesOtp = plan.steps().stream().anyMatch(step -> step.otp() != null);
        terminal.say(lead.wholeName() + ": " + lead.waveform().controller().displayName() + " · " + cycle.shades()
                + " shades · " + Figures.ms(cycle.pageMs()) + " a page" + (usesOtp ? ", and the OTP's refresh" : ""));
        terminal.say("  " + CycleGuess.evidence(cycle));
        terminal.say(Reports.levelsHeading(lead));
        for (PageForecast.Shade shade : forecast.shades()) {
            terminal.say(String.format(
                    Locale.ROOT,
                    "  %-11s %s (%s)  spread %s, and up to %s on other inks",
                    ShadeNames.label(shade.name()),
                    Figures.level(shade.level()),
                    shade.range().describe(),
                    Figures.level(shade.spread()),
                    Figures.level(shade.widestSpread())));
        }
        terminal.say("  The spread is how far apart a shade's pixels get in " + Figures.count(forecast.pages(), "page")
                + " of " + pictures + (plan.fullEvery() > 0 ? ", with a full refresh every " + plan.fullEvery() : "")
                + ".");
        if (cycle.shades() <= MOST_TABULATED) {
            changes(terminal);
        }
        ShadeLoop worst = new CycleBalance(cycle).worst();
        terminal.say(
                worst.isBalanced()
                        ? "Every loop of shades has DC balance."
                        : "In the worst loop, " + worst.describe(plan) + ".");
        terminal.say(forecast.verdict());
        terminal.say(PageForecast.NOT_MODELLED);
        findings.forEach(finding -> terminal.say(finding.text()));
    }

    private void changes(Terminal terminal) {
        CyclePlan plan = lead.cycle().plan();
        CycleLevels levels = new CycleLevels(lead.cycle(), lead.profile().model());
        CycleBalance balance = new CycleBalance(lead.cycle());
        int width = 2 * plan.steps().size() + 15;
        terminal.say("Each change of shade: the row of each step, the level, and the net drive in V·ms.");
        terminal.say(line("from \\ to", to -> plan.label(to), width));
        for (int each = 0; each <= plan.white(); each++) {
            int from = each;
            terminal.say(line(
                    plan.label(from),
                    to -> plan.rows(from, to).stream().map(String::valueOf).collect(Collectors.joining(",")) + "  "
                            + Figures.level(levels.end(from, to)) + " "
                            + Figures.signed(balance.netVoltMs(from, to), 0),
                    width));
        }
    }

    private String line(String first, IntFunction<String> cell, int width) {
        return IntStream.range(0, lead.cycle().shades())
                .mapToObj(to -> String.format(Locale.ROOT, "%-" + width + "s", cell.apply(to)))
                .collect(Collectors.joining("", String.format(Locale.ROOT, "  %-11s ", first), ""))
                .stripTrailing();
    }
}
