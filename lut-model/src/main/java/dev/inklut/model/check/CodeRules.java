package dev.inklut.model.check;

import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Codes that the datasheet does not define or allow. One that nothing uses is no fault: vendors ship those. */
final class CodeRules {
    private CodeRules() {}

    static List<Finding> check(Waveform waveform) {
        List<Finding> findings = new ArrayList<>();
        Controller controller = waveform.controller();
        for (Register register : controller.registers()) {
            if (register.scale().value(waveform.code(register)).isEmpty() && isInUse(waveform, register.setting())) {
                findings.add(undefinedSetting(waveform, register));
            }
        }
        railOrder(waveform).ifPresent(findings::add);
        for (int group = 0; group < controller.groups(); group++) {
            checkGroup(waveform, group, findings);
        }
        return findings;
    }

    private static boolean isInUse(Waveform waveform, Setting setting) {
        return switch (setting) {
            case VSH1 -> waveform.playedRows().stream().anyMatch(row -> row.uses(Rail.VSH1));
            case VSL -> waveform.playedRows().stream().anyMatch(row -> row.uses(Rail.VSL));
            case VSH2 -> waveform.playedRows().stream().limit(Row.PIXEL_ROWS).anyMatch(row -> row.uses(Rail.VSH2));
            default -> true;
        };
    }

    private static Finding undefinedSetting(Waveform waveform, Register register) {
        List<Integer> choices = register.scale().choices();
        Setting setting = register.setting();
        String range = register.describe(choices.get(0))
                + (choices.size() == 2 ? " or " : " to ")
                + register.describe(choices.get(choices.size() - 1));
        return new Finding(
                setting == Setting.END_OPTION ? Severity.INFO : Severity.ERROR,
                setting.isVoltage()
                        ? "undefined-voltage"
                        : setting == Setting.FRAME_RATE ? "undefined-rate" : "end-option",
                Place.of(setting),
                register.name() + " has code 0x" + Figures.hex(waveform.code(register)) + ", which the "
                        + waveform.controller().displayName() + " does not define",
                "What the chip makes of it is unknown; the figures here assume "
                        + register.describe(register.assumedCode()),
                "Pick a listed value, " + range);
    }

    private static Optional<Finding> railOrder(Waveform waveform) {
        Register strong = waveform.controller().register(Setting.VSH1).orElseThrow();
        Register weak = waveform.controller().register(Setting.VSH2).orElse(null);
        if (weak == null || waveform.isAssumed(Setting.VSH1) || waveform.isAssumed(Setting.VSH2)) {
            return Optional.empty();
        }
        double strongVolts = strong.scale().value(waveform.code(strong)).orElse(Double.POSITIVE_INFINITY);
        double weakVolts = weak.scale().value(waveform.code(weak)).orElse(0);
        if (strongVolts >= weakVolts) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                Severity.ERROR,
                "rail-order",
                Place.of(Setting.VSH1),
                strong.name() + " (" + Figures.volts(strongVolts) + ") is below " + weak.name() + " ("
                        + Figures.volts(weakVolts) + ")",
                "The source drivers need the first to be the higher of the two",
                "Raise " + strong.name() + " or lower " + weak.name()));
    }

    private static void checkGroup(Waveform waveform, int group, List<Finding> findings) {
        Controller controller = waveform.controller();
        Timing timing = waveform.timing(Row.VCOM, group);
        if (controller.hasGroupRates()
                && timing.framesPlayed() > 0
                && controller.rates().value(timing.rateCode()).isEmpty()) {
            findings.add(new Finding(
                    Severity.ERROR,
                    "undefined-rate",
                    Place.group(Place.ANY, group),
                    "group " + group + " runs at frame-rate code " + timing.rateCode() + ", which the "
                            + controller.displayName() + " does not define",
                    "Its pulses could last any time; the figures here assume " + Figures.hz(waveform.hz(group)),
                    "Give the group a rate in Hz"));
        }
        for (int row = 0; row < Row.COUNT; row++) {
            undefinedRail(waveform, row, group).ifPresent(findings::add);
        }
        if (timing.framesPlayed() > 0 && timing.gatesOn().contains(true)) {
            findings.add(new Finding(
                    Severity.INFO,
                    "gates-on",
                    Place.group(Place.ANY, group),
                    "group " + group + " has all gates on",
                    "Every line is then driven at once, which the prediction does not model",
                    "Clear the bits unless all four rows hold the same rail there"));
        }
    }

    private static Optional<Finding> undefinedRail(Waveform waveform, int row, int group) {
        return IntStream.range(0, Group.PHASES)
                .filter(phase -> waveform.framesPlayed(row, group, phase) > 0
                        && !waveform.controller().defines(row, waveform.rail(row, group, phase)))
                .mapToObj(phase -> Place.phase(row, group, phase))
                .findFirst()
                .map(place -> row == Row.VCOM
                        ? new Finding(
                                Severity.ERROR,
                                "undefined-vcom",
                                place,
                                place.describe() + " has rail code 11, which is undefined on the VCOM row",
                                "The common electrode could take any voltage, across every pixel",
                                "Set it to DC")
                        : new Finding(
                                Severity.ERROR,
                                "undefined-rail",
                                place,
                                place.describe() + " has rail code 11, which this chip does not define",
                                "The pixels could take any voltage; the figures here assume none",
                                "Pick one of the chip's three rails"));
    }
}
