package dev.inklut.device.trial;

import dev.inklut.device.driver.Planes;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The refreshes of a trial: one page turn of its cycle, from a black-and-white page, and the way back.
 *
 * @param ground the page that a full refresh must have drawn first; null if any will do
 * @param undo null if the page needs no undoing
 */
record TrialScript(
        @Nullable Planes ground, List<Step> steps, @Nullable Undo undo, boolean isPasses) {
    /** One refresh, by a LUT or else by a mode of the OTP. */
    record Step(
            String what, @Nullable Waveform lut, @Nullable Mode mode, Planes planes) {
        Step asFullRefresh() {
            return new Step(Mode.FULL.id() + " refresh", null, Mode.FULL, planes);
        }
    }

    /** The way back from a page to a black-and-white one: some refreshes, or without any a full one. */
    record Undo(List<Step> steps, Planes base) {}

    static TrialScript of(Trial trial, Panel panel) {
        Cycle cycle = trial.cycle().map(panel::running);
        CyclePlan plan = cycle.plan();
        Scene scene = new Scene(panel, plan, trial.palette(panel), trial.picture());
        boolean isPasses = trial.passes() != null || plan.isPasses();
        boolean hasEarlier = trial.picture().before().isPresent();
        List<Step> steps = new ArrayList<>();
        for (int at = plan.reverts(); at < plan.steps().size(); at++) {
            steps.add(step(cycle, at, isPasses, scene.planes(plan.steps().get(at)::row), panel));
        }
        if (plan.leadStep() < plan.reverts()) {
            // A revert whose overlay is not known is tried by itself, on the black-and-white page.
            steps.add(reverts(cycle, scene, "gray pass").get(0));
        }
        Undo undo = isPasses ? null : undo(cycle, scene);
        if (cycle.isAssumed() && plan.reverts() > 0 && !hasEarlier) {
            // Nothing says how this firmware draws its page, and a revert is best seen on a clean one.
            return new TrialScript(scene.base(), steps.subList(1, steps.size()), undo, false);
        }
        return new TrialScript(hasEarlier || plan.readsOldShade() ? scene.earlier() : null, steps, undo, isPasses);
    }

    private static Step step(Cycle cycle, int at, boolean isPasses, Planes planes, Panel panel) {
        OtpMode otp = cycle.plan().steps().get(at).otp();
        if (otp != null) {
            Mode mode = Panels.modeFor(panel, otp);
            return new Step(mode.id() + " refresh", null, mode, planes);
        }
        Waveform lut = cycle.lutAt(at).orElseThrow();
        if (isPasses) {
            // As overlays they all run on warm rails, with no reset between them.
            return new Step("pass " + (at + 1), lut.withKind(Kind.OVERLAY), null, planes);
        }
        String what = cycle.plan().isOneTransition() ? "pass" : "gray pass";
        return new Step(at < cycle.plan().leadStep() ? "page refresh" : what, lut, null, planes);
    }

    private static @Nullable Undo undo(Cycle cycle, Scene scene) {
        CyclePlan plan = cycle.plan();
        if (plan.isOneTransition()) {
            return new Undo(
                    List.of(new Step(
                            "revert",
                            cycle.lead(),
                            null,
                            scene.planes((from, to) -> plan.steps().get(0).row(/* from= */ to, /* to= */ from)))),
                    scene.earlier());
        }
        if (!plan.readsOldShade() && !plan.isGrayPass()) {
            return null;
        }
        return new Undo(plan.leadStep() < plan.reverts() ? List.of() : reverts(cycle, scene, "revert"), scene.base());
    }

    private static List<Step> reverts(Cycle cycle, Scene scene, String what) {
        return IntStream.range(0, cycle.plan().reverts())
                .mapToObj(at -> new Step(
                        what,
                        cycle.lutAt(at).orElseThrow(),
                        null,
                        scene.planes((from, to) -> cycle.plan().steps().get(at).row(to, to))))
                .toList();
    }
}
