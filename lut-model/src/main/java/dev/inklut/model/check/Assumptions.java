package dev.inklut.model.check;

import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;

/** What the figures rest on that no source says. */
final class Assumptions {
    private Assumptions() {}

    static List<Finding> check(Waveform waveform, List<Controller> rivals) {
        Controller controller = waveform.controller();
        List<Finding> findings = new ArrayList<>();
        if (!rivals.isEmpty()) {
            findings.add(new Finding(
                    Severity.WARNING,
                    "ambiguous-layout",
                    Place.WHOLE,
                    "it is read as a LUT for the " + controller.displayName() + ", but could be one for the "
                            + Figures.series(
                                    rivals.stream().map(Controller::displayName).toList(), "or"),
                    "That chip would make other pulses of the same bytes, so the LUT is not saved into or run on a real panel",
                    "Name the chip, with --controller or the comment 'inklut: controller=" + controller.id()
                            + "' above the LUT"));
        }
        if (!controller.isDocumented()) {
            findings.addAll(inferred(waveform));
        } else if (waveform.areVoltagesAssumed()) {
            findings.add(new Finding(
                    Severity.INFO,
                    "assumed-voltages",
                    Place.of(Setting.VSH1),
                    "nothing here sets " + (waveform.isAssumed(Setting.VSH1) ? "the voltages" : "every voltage")
                            + ", so the power-on values are assumed ("
                            + Descriptions.settings(
                                    waveform,
                                    register ->
                                            register.setting().isVoltage() && waveform.isAssumed(register.setting()))
                            + ")",
                    "Net drive and gray levels are off if the firmware sets others",
                    "If it does, give the waveform the same ones"));
        }
        if (waveform.isRateAssumed() && controller.isDocumented()) {
            List<Register> missing = waveform.assumed().stream()
                    .filter(register -> controller.rateSettings().contains(register.setting()))
                    .toList();
            findings.add(new Finding(
                    Severity.INFO,
                    "assumed-rate",
                    Place.of(missing.get(0).setting()),
                    "the frame rate is not known, so " + Figures.hz(waveform.hz(0)) + " is assumed ("
                            + Descriptions.settings(waveform, missing::contains) + ")",
                    "Times, net drive and gray levels are off if the firmware sets another",
                    "If it does, give the waveform the same one"));
        }
        if (controller.isThreeColour()) {
            findings.add(new Finding(
                    Severity.INFO,
                    "three-colour",
                    Place.WHOLE,
                    "it is a LUT for three-colour glass, so it has no predicted gray levels, and its DC balance is not judged",
                    "The model of the ink and the rules of DC balance are for black and white",
                    "If the glass is black and white, write the comment 'inklut: colours=2' above the LUT"));
        }
        return findings;
    }

    /** Without a datasheet, even the codes that the firmware sets do not give the figures. */
    private static List<Finding> inferred(Waveform waveform) {
        String since = "no datasheet of the " + waveform.controller().displayName() + " was found, so ";
        Finding voltages = new Finding(
                Severity.INFO,
                "assumed-voltages",
                Place.of(Setting.VSH1),
                since + "the voltages are assumed ("
                        + Descriptions.settings(
                                waveform, register -> register.setting().isVoltage()) + ")",
                "Net drive and gray levels are off if they are others",
                "Correct the gray levels on the glass, with 'inklut tune'");
        Finding rate = new Finding(
                Severity.INFO,
                "assumed-rate",
                Place.of(Setting.FRAME_RATE),
                since + Figures.hz(waveform.hz(0)) + " is assumed",
                "Times, net drive and gray levels are off if the rate is another",
                "Measure it with 'inklut probe'");
        return waveform.isRateAssumed() ? List.of(voltages, rate) : List.of(voltages);
    }
}
