package dev.inklut.app.editor.findings;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.solve.SolveRunner;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.model.check.BalanceRule;
import dev.inklut.model.check.Finding;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the editor can do about a finding.
 *
 * @param solvePage opens the page that solves for levels
 * @param evidencePage opens the page where assumed registers are set
 * @param confirmChip names the controller that was only the likeliest
 */
public record QuickFixes(
        Session session, SolveRunner solving, Runnable solvePage, Runnable evidencePage, Runnable confirmChip) {
    Optional<Dialogs.Answer> of(Finding finding) {
        Analysis analysis = session.analysis.get();
        Dialogs.Answer solve = new Dialogs.Answer("Solve it again…", solvePage);
        return Optional.ofNullable(
                switch (finding.rule()) {
                    case BalanceRule.NAME -> analysis.entry().isPass() ? solve : balance(analysis);
                    case "revert-incomplete" -> new Dialogs.Answer("Solve the revert", solving::revert);
                    case "unpaired" ->
                        analysis.waveform().kind() == Kind.OVERLAY
                                ? new Dialogs.Answer("Solve a revert", solving::revert)
                                : null;
                    case "ghosting", "close-grays", "grays-cross" -> solve;
                    case "groups-unplayed" ->
                        new Dialogs.Answer("Move them up", () -> session.edit("Move groups up", GroupEdits::closeGaps));
                    case "overlay-row-0" ->
                        new Dialogs.Answer(
                                "Ground row " + finding.place().row(),
                                () -> session.edit(
                                        "Ground a row",
                                        waveform -> grounded(
                                                waveform, finding.place().row())));
                    case "assumed-rate",
                            "assumed-voltages",
                            "undefined-voltage",
                            "undefined-vcom",
                            "rail-order",
                            "end-option" -> new Dialogs.Answer("Set the registers…", evidencePage);
                    case "ambiguous-layout" ->
                        new Dialogs.Answer(
                                "It is the " + analysis.waveform().controller().displayName(), confirmChip);
                    default -> null;
                });
    }

    /** None for a loop that no pulse can cancel. */
    private Dialogs.@Nullable Answer balance(Analysis analysis) {
        CycleBalance balance = new CycleBalance(analysis.cycle());
        return balance.remedies(balance.worst()).isEmpty() ? null : new Dialogs.Answer("Balance", solving::balance);
    }

    /** Accepts a rule for this table, or takes that back. Saving writes it. */
    void accept(String rule, boolean accepted) {
        Set<String> rules = new HashSet<>(session.entry().allowed());
        if (accepted) {
            rules.add(rule);
        } else {
            rules.remove(rule);
        }
        session.replace(
                (accepted ? "Accept " : "Check ") + rule, null, session.entry().withAllowed(rules));
    }

    private static Waveform grounded(Waveform waveform, int row) {
        Waveform result = waveform;
        for (int group = 0; group < waveform.controller().groups(); group++) {
            result = result.withRails(row, group, Collections.nCopies(Group.PHASES, Rail.VSS));
        }
        return result;
    }
}
