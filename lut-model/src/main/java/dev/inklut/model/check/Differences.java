package dev.inklut.model.check;

import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;

/** What a change to a waveform does, in phases, milliseconds and levels. */
public final class Differences {
    private final Waveform before;
    private final Waveform after;
    private final List<String> lines = new ArrayList<>();

    private Differences(Waveform before, Waveform after) {
        this.before = before;
        this.after = after;
    }

    /** One line for each difference, causes before effects; none when the two are the same. */
    public static List<String> between(Prediction before, Prediction after) {
        Differences differences = new Differences(before.waveform(), after.waveform());
        differences.causes();
        if (!differences.lines.isEmpty()) {
            differences.effects(before, after);
        }
        return List.copyOf(differences.lines);
    }

    private void causes() {
        Controller controller = after.controller();
        note("the controller is ", Controllers.describe(controller), Controllers.describe(before.controller()));
        note("the kind is ", after.kind().id(), before.kind().id());
        if (!controller.equals(before.controller())) {
            return;
        }
        note("the LUT has ", Bytes.length(after) + " bytes", Bytes.length(before) + " bytes");
        for (Register register : controller.allRegisters()) {
            int now = after.code(register);
            int was = before.code(register);
            boolean sameValue = register.describe(now).equals(register.describe(was));
            if (now != was) {
                lines.add(register.name() + " is " + code(after, register, sameValue) + ", was "
                        + code(before, register, sameValue));
            }
            Integer held = after.settings().get(register.setting());
            Integer heldBefore = before.settings().get(register.setting());
            if (now == was && held != null && heldBefore != null) {
                note("the LUT's own " + register.name() + " is code 0x", Figures.hex(held), Figures.hex(heldBefore));
            }
        }
        Waveform aligned = GroupAlignment.align(before, after, lines::add);
        for (int group = 0; group < controller.groups(); group++) {
            for (int row = 0; row < controller.timedRows(); row++) {
                timing(
                        Place.group(controller.timingOwner(row), group),
                        aligned.timing(row, group),
                        after.timing(row, group));
            }
            for (int row = 0; row < Row.COUNT; row++) {
                for (int phase = 0; phase < Group.PHASES; phase++) {
                    note(
                            Place.phase(row, group, phase).describe() + " is ",
                            controller.railName(row, after.rail(row, group, phase)),
                            controller.railName(row, aligned.rail(row, group, phase)));
                }
            }
        }
        for (int index = 0;
                index < Math.min(before.reserved().size(), after.reserved().size());
                index++) {
            note(
                    "reserved byte " + index + " is ",
                    "0x" + Figures.hex(after.reserved().get(index)),
                    "0x" + Figures.hex(before.reserved().get(index)));
        }
    }

    private static String code(Waveform waveform, Register register, boolean raw) {
        int code = waveform.code(register);
        return (raw ? "code 0x" + Figures.hex(code) : register.describe(code))
                + (waveform.assumed().contains(register) ? " (assumed)" : "");
    }

    private void timing(Place place, Timing was, Timing now) {
        String group = place.describe();
        for (int phase = 0; phase < Group.PHASES; phase++) {
            count(
                    group + " phase " + Group.phaseName(phase) + " has ",
                    now.frames().get(phase),
                    "frame",
                    was.frames().get(phase));
        }
        count(group + " runs ", now.runs(), "time", was.runs());
        for (int pair = 0; pair < 2; pair++) {
            String phases = group + " phases " + Group.pairName(pair);
            count(
                    phases + " run ",
                    now.pairRuns().get(pair),
                    "time",
                    was.pairRuns().get(pair));
            note(
                    phases + " have all-gates-on ",
                    now.gatesOn().get(pair) ? "set" : "clear",
                    was.gatesOn().get(pair) ? "set" : "clear");
        }
        note(
                group + " runs at ",
                Descriptions.rate(after.controller(), now.rateCode()),
                Descriptions.rate(after.controller(), was.rateCode()));
    }

    private void effects(Prediction was, Prediction now) {
        String change = Figures.signed(after.durationMs() - before.durationMs(), 1);
        if (!change.equals("0")) {
            lines.add(change + " ms: lasts " + Figures.ms(after.durationMs()) + ", was "
                    + Figures.ms(before.durationMs()));
        }
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            if (Math.round(after.netVoltMs(row)) != Math.round(before.netVoltMs(row))) {
                lines.add("row " + row + " nets " + Figures.voltMs(after.netVoltMs(row)) + ", was "
                        + Figures.signed(before.netVoltMs(row), 0));
            }
            if (was.hasLevels() && now.hasLevels()) {
                note(
                        "row " + row + " is estimated at level ",
                        Figures.level(now.level(row)),
                        Figures.level(was.level(row)));
            }
        }
    }

    private void count(String subject, int now, String noun, int was) {
        if (now != was) {
            lines.add(subject + Figures.count(now, noun) + ", was " + was);
        }
    }

    private void note(String subject, String now, String was) {
        if (!now.equals(was)) {
            lines.add(subject + now + ", was " + was);
        }
    }
}
