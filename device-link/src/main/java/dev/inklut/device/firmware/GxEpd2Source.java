package dev.inklut.device.firmware;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelNames;
import dev.inklut.model.InputException;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.command.Event;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A header for the Arduino library GxEPD2. Its class stands in for a panel's, and plays a fast LUT, a gray one, or both. */
public final class GxEpd2Source {
    private static final int LONGEST_INLINE = 6;

    /** The bit of command 0x50 by which a UC8179 copies its new plane to its old one after a refresh, as GxEPD2 expects. */
    private static final int COPY_NEW_TO_OLD = 0x08;

    private final Panel panel;
    private final boolean isSsd;
    private final List<String> luts = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();

    private GxEpd2Source(Panel panel) {
        this.panel = panel;
        this.isSsd = ((Chip) panel.controller()).family() == ChipFamily.ONE_TABLE;
    }

    /** Whether GxEPD2's classes for a panel's chip write their planes as this header needs them. */
    public static boolean supports(Controller controller) {
        return Set.of("ssd1680", "ssd1683", "ssd1677", "uc8179").contains(controller.id());
    }

    /** GxEPD2's class for a panel, as far as it is known. */
    public static String panelClass(Panel panel) {
        return PanelNames.inCode(panel).stream()
                .filter(name -> name.startsWith("GxEPD2_"))
                .findFirst()
                .orElse("YourPanel");
    }

    /** Whether a page turn serves as GxEPD2's partial refresh: one LUT that takes black and white to each other by the planes' own bits. */
    public static boolean isFast(NamedTrial turn) {
        CyclePlan plan = turn.plan();
        return plan.isOneTransition() && plan.steps().size() == 1 && plan.white() == 1;
    }

    /**
     * The text of the header.
     *
     * @throws InputException if the chip is not supported, or there are two fast LUTs or two gray ones
     */
    public static String write(Panel panel, List<NamedTrial> given) {
        if (!supports(panel.controller())) {
            throw new InputException(
                    "the header for GxEPD2 is for the SSD1680, SSD1681, SSD1683, SSD1677 and UC8179, and not the "
                            + panel.controller().displayName() + "; use sender-c or c-driver");
        }
        GxEpd2Source source = new GxEpd2Source(panel);
        String partial = SourceTemplate.indented(
                only(given, true)
                        .map(source::partial)
                        .orElse(List.of("restoreRegisters();", "Panel::refresh(x, y, w, h);")),
                6);
        String gray = only(given, false).map(source::gray).orElse("  // No LUT with grays was exported.");
        return SourceTemplate.filled(
                "gxepd2.h.template",
                Map.of(
                        "CHIP",
                        panel.controller().displayName(),
                        "PANEL",
                        SourceTemplate.plain(panel.id()),
                        "CLASS",
                        panelClass(panel),
                        "HIBERNATE",
                        source.isSsd
                                ? "  // In hibernation this chip keeps its RAM, so partial refreshes go on after it."
                                : "  // In deep sleep this chip would lose the page that a partial refresh starts from, so it is only switched off.\n  // For the least current, call Panel's own: display.epd2.deepSleep(). Then draw a whole page.\n"
                                        + "  void hibernate() override { this->powerOff(); }\n\n  void deepSleep() {\n    Panel::hibernate();\n    needsFull = true;\n  }",
                        "PARTIAL",
                        partial,
                        "GRAY",
                        gray,
                        "RESTORE",
                        SourceTemplate.indented(source.restoring(), 4),
                        "LUTS",
                        String.join("\n\n", source.luts)));
    }

    private static Optional<NamedTrial> only(List<NamedTrial> given, boolean fast) {
        List<NamedTrial> found = given.stream()
                .map(NamedTrial::requireDrawing)
                .filter(turn -> isFast(turn) == fast)
                .toList();
        if (found.size() > 1) {
            throw new InputException("the header holds one fast LUT and one with grays, and "
                    + Figures.series(found.stream().map(NamedTrial::name).toList(), "and")
                    + " are alike in that; name one of them");
        }
        return found.stream().findFirst();
    }

    /** GxEPD2 writes the old and the new page, so each row goes to the place of its change of shade. */
    private List<String> partial(NamedTrial turn) {
        CycleStep step = turn.plan().steps().get(0);
        return List.of(play(
                turn.name(),
                turn.lutAt(0).withRowsFrom(bits -> step.row(bits / 2, bits % 2)).withKind(Kind.TRANSITION)));
    }

    private String gray(NamedTrial turn) {
        CyclePlan plan = turn.plan();
        List<String> steps = new ArrayList<>();
        for (int at = 0; at < plan.steps().size(); at++) {
            CycleStep step = plan.steps().get(at);
            String rows = step.rows().stream()
                    .limit(step.readsOldShade() ? plan.shades().size() : 1)
                    .flatMap(List::stream)
                    .map(String::valueOf)
                    .collect(Collectors.joining(", "));
            String index = (step.readsOldShade() ? plan.shades().size() + " * shadeOf(before, x, y) + " : "")
                    + "shadeOf(image, x, y)";
            steps.add("static const uint8_t rows" + at + "[] = {" + rows + "};");
            steps.add("writeRows([&](int16_t x, int16_t y) { return rows" + at + "[" + index + "]; });");
            OtpMode otp = step.otp();
            if (otp == OtpMode.GRAY4) {
                throw new InputException(turn.name() + " plays " + otp.id() + ", which GxEPD2 does not have");
            }
            steps.addAll(
                    otp == null
                            ? List.of(play(step.lut(), turn.lutAt(at)))
                            : List.of("restoreRegisters();", "Panel::refresh(" + (otp == OtpMode.PARTIAL) + ");"));
        }
        steps.add("finishGray(image);");
        List<String> draw = steps;
        String turning = "  // This LUT draws over any page.";
        if (plan.readsOldShade()) {
            draw = List.of(
                    "writeRows([](int16_t, int16_t) { return 3; });",
                    "refresh(false);",
                    "turnGray([](int, int) { return 255; }, image);");
            turning =
                    "  // The same with no full refresh first, from the picture that is on the glass.\n  template <class Before, class Image>\n  void turnGray(Before before, Image image) {\n"
                            + SourceTemplate.indented(steps, 4) + "\n  }";
        }
        return SourceTemplate.filled(
                "gxepd2-gray.h.template",
                Map.of(
                        "SHADES",
                        plan.shades().size(),
                        "NAME",
                        SourceTemplate.plain(turn.name()),
                        "DRAW",
                        SourceTemplate.indented(draw, 4),
                        "TURN",
                        turning));
    }

    /** Adds the method that plays a LUT, and gives its call. GxEPD2 keeps track of the high voltages, and switches them off. */
    private String play(String lutName, Waveform lut) {
        String name = "play_" + SourceTemplate.identifier(lutName, taken);
        LutUpload sent = LutUpload.of(lut, panel);
        List<String> body = new ArrayList<>(whileOff(sent.preparation()));
        body.addAll(statements(sent.upload()));
        body.addAll(whileOff(sent.railsOn()));
        body.addAll(statements(sent.refresh()));
        body.add("this->_power_is_on = " + sent.staysOn() + ";");
        if (!isSsd) {
            body.add("this->_using_partial_mode = true;  // So that a full refresh sets the chip up anew.");
        }
        body.add("registersChanged = true;");
        luts.add("  void " + name + "() {\n"
                + SourceTemplate.indented(body, 4)
                        .replace("@MS@", Long.toString(Math.min(0xFFFF, Math.round(1.25 * lut.durationMs()) + 300)))
                + "\n  }");
        return name + "();";
    }

    /** The border must follow the OTP's waveform again. A UC chip's rate goes back to its power-on code. */
    private List<String> restoring() {
        if (isSsd) {
            return statements(Rehearsal.last(Rehearsal.of(panel).init().events(), SsdCommand.BORDER).stream()
                    .toList());
        }
        int rate = panel.controller().register(Setting.FRAME_RATE).orElseThrow().assumedCode();
        return statements(List.of(Event.command(0, UcCommand.FRAME_RATE.code(), new byte[] {(byte) rate})));
    }

    private List<String> whileOff(List<Event> events) {
        return events.isEmpty()
                ? List.of()
                : Stream.of(
                                Stream.of("if (!this->_power_is_on) {"),
                                statements(events).stream().map(line -> "  " + line),
                                Stream.of("}"))
                        .flatMap(lines -> lines)
                        .toList();
    }

    private List<String> statements(List<Event> events) {
        List<String> lines = new ArrayList<>();
        for (Event event : events) {
            if (event.kind != Event.Kind.COMMAND) {
                lines.add("this->_waitWhileBusy(\"InklutPanel\", @MS@);");
                continue;
            }
            byte[] data = event.data().clone();
            if (!isSsd && event.code == UcCommand.DATA_INTERVAL.code()) {
                data[0] |= COPY_NEW_TO_OLD;
            }
            String code = "0x" + Figures.hex(event.code);
            String remark = Recording.nameOf(panel.controller(), event.code)
                    .map(what -> "  // " + what)
                    .orElse("");
            if (data.length > LONGEST_INLINE) {
                String array = "bytes" + Figures.hex(event.code);
                lines.add("static const uint8_t " + array + "[] PROGMEM = {");
                SourceTemplate.hexLines(data).forEach(line -> lines.add("    " + line));
                lines.addAll(List.of("};", "send(" + code + ", " + array + ", sizeof " + array + ");" + remark));
            } else {
                lines.add("this->_writeCommand(" + code + ");" + remark);
                IntStream.range(0, data.length)
                        .forEach(at -> lines.add("this->_writeData(0x" + Figures.hex(data[at] & 0xFF) + ");"));
            }
        }
        return lines;
    }
}
