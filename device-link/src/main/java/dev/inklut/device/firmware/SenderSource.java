package dev.inklut.device.firmware;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.registry.Registration;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.command.Event;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Controller;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** For each LUT, a function that uploads and plays it through the user's own driver, in C or in Python. */
public enum SenderSource {
    C("sender.h.template"),
    PYTHON("sender.py.template");

    private static final int LONGEST_INLINE = 6;

    private final String template;

    SenderSource(String template) {
        this.template = template;
    }

    /** The text of the file. */
    public String write(Panel panel, List<NamedTrial> given) {
        Set<String> taken = new HashSet<>();
        List<String> functions = new ArrayList<>();
        for (NamedTrial turn : given) {
            List<CycleStep> steps = turn.plan().steps();
            for (int step = 0; step < steps.size(); step++) {
                if (steps.get(step).otp() == null) {
                    String name = SourceTemplate.identifier(
                            turn.plan().luts().size() == 1
                                    ? turn.name()
                                    : steps.get(step).lut(),
                            taken);
                    functions.add(function(
                            name,
                            planes(turn, step, panel),
                            LutUpload.of(turn.lutAt(step), panel).whole(),
                            panel.controller()));
                }
            }
        }
        boolean busyHigh = Registration.of(panel).busyHigh();
        return SourceTemplate.filled(
                template,
                Map.of(
                        "PANEL",
                        SourceTemplate.plain(panel.id()),
                        "CHIP",
                        panel.controller().displayName(),
                        "IDLE",
                        busyHigh ? "low" : "high",
                        "FUNCTIONS",
                        String.join(this == C ? "\n\n" : "\n\n\n", functions)));
    }

    /** Says what to put in the planes, in lines of a comment. */
    private static List<String> planes(NamedTrial turn, int at, Panel panel) {
        CyclePlan plan = turn.plan();
        CycleStep step = plan.steps().get(at);
        Chip chip = (Chip) panel.controller();
        boolean ssd = chip.family() == ChipFamily.ONE_TABLE;
        List<String> lines = new ArrayList<>();
        if (plan.steps().size() > 1) {
            lines.add("Step " + (at + 1) + " of a page turn: "
                    + SourceTemplate.plain(plan.describe().replace(",", "").replace(':', ' ')) + ".");
        }
        String planeNew = "the new plane (command 0x"
                + Figures.hex((ssd ? SsdCommand.NEW_PLANE : UcCommand.NEW_PLANE).code()) + ")";
        lines.add(
                ssd && !chip.has(SsdCommand.OLD_PLANE)
                        ? "First write " + planeNew + ". This chip's old plane is that of the refresh before."
                        : "First write the old plane (command 0x"
                                + Figures.hex((ssd ? SsdCommand.OLD_PLANE : UcCommand.OLD_PLANE).code()) + ") and "
                                + planeNew + ".");
        lines.add("A pixel's bits in them are:");
        for (int from = 0; from <= (step.readsOldShade() ? plan.white() : 0); from++) {
            for (int to = 0; to <= (step.readsNewShade() ? plan.white() : 0); to++) {
                int bits = panel.running(turn.lutAt(at)).planeBits(step.row(from, to));
                String change = (step.readsOldShade() ? "from " + plan.label(from) + " " : "")
                        + (step.readsNewShade() ? "to " + plan.label(to) : "");
                lines.add("  old " + bits / 2 + ", new " + bits % 2 + ": " + SourceTemplate.plain(change.strip()));
            }
        }
        return lines;
    }

    private String function(String name, List<String> comment, List<Event> events, Controller controller) {
        List<String> arrays = new ArrayList<>();
        List<String> body = new ArrayList<>();
        for (Event event : events) {
            if (event.kind != Event.Kind.COMMAND) {
                body.add(this == C ? "wait();" : "wait()");
                continue;
            }
            String code = "0x" + Figures.hex(event.code);
            String remark = Recording.nameOf(controller, event.code)
                    .map(what -> this == C ? " /* " + what + " */" : "  # " + what)
                    .orElse("");
            body.add((this == C ? "command(" + code + ");" : "command(" + code + ")") + remark);
            if (event.data().length > LONGEST_INLINE) {
                String array = name + "_" + Figures.hex(event.code)
                        + (arrays.stream().anyMatch(each -> each.contains(name + "_" + Figures.hex(event.code)))
                                ? "_" + arrays.size()
                                : "");
                arrays.add(array(array, event.data()));
                body.addAll(
                        this == C
                                ? List.of("for (unsigned at = 0; at < sizeof " + array + "; at++) data(" + array
                                        + "[at]);")
                                : List.of("for byte in " + array + ":", "    data(byte)"));
            } else {
                IntStream.range(0, event.data().length)
                        .forEach(at -> body.add("data(0x" + Figures.hex(event.at(at, 0)) + (this == C ? ");" : ")")));
            }
        }
        if (this == C) {
            return String.join("\n", arrays) + "\n\n/* " + String.join("\n * ", comment) + " */\nstatic inline void "
                    + name + "_play(void (*command)(uint8_t), void (*data)(uint8_t), void (*wait)(void)) {\n"
                    + SourceTemplate.indented(body, 2) + "\n}";
        }
        return String.join("\n", arrays) + "\n\n\ndef " + name + "_play(command, data, wait):\n    \"\"\""
                + String.join("\n    ", comment) + "\n    \"\"\"\n" + SourceTemplate.indented(body, 4);
    }

    private String array(String name, byte[] data) {
        String bytes = SourceTemplate.indented(SourceTemplate.hexLines(data), 4);
        return this == C
                ? "static const uint8_t " + name + "[" + data.length + "] = {\n" + bytes + "\n};"
                : name + " = bytes([\n" + bytes + "\n])";
    }
}
