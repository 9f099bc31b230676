package dev.inklut.device.firmware;

import dev.inklut.device.driver.CommandRecorder;
import dev.inklut.device.driver.Planes;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.command.Event;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** Turns what our own driver sends into statements of C, and gathers the arrays that they name. */
final class StatementWriter {
    /** Data that is longer than this is a table, and gets an array. */
    private static final int LONGEST_INLINE = 12;

    final StringBuilder arrays = new StringBuilder();

    private final Panel panel;
    private final CommandRecorder rehearsal;
    private final Map<String, List<String>> calls = new LinkedHashMap<>();

    StatementWriter(Panel panel) {
        this.panel = panel;
        this.rehearsal = Rehearsal.of(panel);
        calls.put("epd_power_on();", texts(rehearsal.rails(true).events()));
        calls.put("epd_power_off();", texts(rehearsal.rails(false).events()));
    }

    List<String> init() {
        return lines(rehearsal.init(), "epd_setup_data");
    }

    List<String> rails(boolean on) {
        return rehearsal.rails(on).events().stream()
                .map(event -> line(event, ""))
                .toList();
    }

    List<String> sleep() {
        return lines(rehearsal.sleep(), "");
    }

    /** A refresh in one of the OTP's modes. */
    List<String> display(String name, Mode mode, List<Integer> rows, String before) {
        return refresh(name, rows, before, planes -> rehearsal.display(mode, planes));
    }

    /** The upload and the refresh of a table. With {@code before}, there is a row for each change of shade from that image. */
    List<String> run(String name, Waveform table, List<Integer> rows, String before) {
        return refresh(name, rows, before, planes -> rehearsal.run(table, planes));
    }

    /** A plane is what changes with the image. Its first pixels play each row in turn, and so show which rows set its bit. */
    private List<String> refresh(
            String name, List<Integer> rows, String before, Function<Planes, CommandRecorder.Take> take) {
        IntUnaryOperator rowAt = pixel -> pixel % Row.PIXEL_ROWS;
        CommandRecorder.Take plain = take.apply(new Planes(panel, rowAt));
        List<Event> negative = take.apply(new Planes(panel, pixel -> 3 - rowAt.applyAsInt(pixel)))
                .events();
        arrays.append("static const uint8_t ")
                .append(name)
                .append(before.equals("NULL") ? "_rows[EPD_SHADES] = " : "_rows[EPD_SHADES * EPD_SHADES] = ")
                .append(rows.stream().map(String::valueOf).collect(Collectors.joining(", ", "{", "};\n")));
        List<String> lines = lines(plain, index -> {
            Event event = plain.events().get(index);
            if (Arrays.equals(event.data(), negative.get(index).data())) {
                return line(event, name);
            }
            return "epd_plane(0x" + Figures.hex(event.code) + ", " + bit(event) + ", "
                    + event.data().length / panel.lineBytes() + ", " + name + "_rows, " + before + ", image);"
                    + remark(event);
        });
        arrays.append('\n');
        return lines;
    }

    /** The line of a plane that the glass starts at. */
    int firstLine() {
        return ((Chip) panel.controller()).firstLine(panel.gates(), panel.height());
    }

    private String bit(Event plane) {
        int rowByRow = plane.at(firstLine() * panel.lineBytes(), 0) >> 4;
        return switch (rowByRow) {
            case 0b0011 -> "EPD_OLD";
            case 0b0101 -> "EPD_NEW";
            case 0b1100 -> "~EPD_OLD";
            case 0b1010 -> "~EPD_NEW";
            default -> throw new IllegalStateException("a plane that is no bit of the row");
        };
    }

    private List<String> lines(CommandRecorder.Take take, String name) {
        return lines(take, index -> line(take.events().get(index), name));
    }

    /** Switching the rails becomes a call, which does nothing if they are so already. */
    private List<String> lines(CommandRecorder.Take take, IntFunction<String> line) {
        List<String> texts = texts(take.events());
        List<String> lines = new ArrayList<>();
        String lastCall = "";
        for (int at = 0; at < texts.size(); ) {
            List<String> rest = texts.subList(at, texts.size());
            Optional<Map.Entry<String, List<String>>> call = calls.entrySet().stream()
                    .filter(each -> Collections.indexOfSubList(rest, each.getValue()) == 0)
                    .findFirst();
            lines.add(call.isPresent() ? call.get().getKey() : line.apply(at));
            lastCall = call.map(Map.Entry::getKey).orElse(lastCall);
            at += call.map(each -> each.getValue().size()).orElse(1);
        }
        if (!lastCall.equals(take.railsOn() ? "epd_power_on();" : "epd_power_off();")) {
            lines.add("epd_rails_on = " + (take.railsOn() ? 1 : 0) + ";");
        }
        return lines;
    }

    private String line(Event event, String table) {
        return switch (event.kind) {
            case RESET -> "epd_reset();";
            case WAIT, BUSY, STILL_BUSY, CUT_OFF -> "epd_wait();";
            case PAUSE -> "epd_pause(" + Math.round(event.ms) + ");";
            case COMMAND -> command(event, table) + remark(event);
        };
    }

    private String command(Event event, String table) {
        String code = "0x" + Figures.hex(event.code);
        byte[] data = event.data();
        HexFormat hex = HexFormat.ofDelimiter(", ").withPrefix("0x").withUpperCase();
        if (data.length <= LONGEST_INLINE) {
            return data.length == 0
                    ? "epd_command(" + code + ");"
                    : "EPD_SEND(" + code + ", " + hex.formatHex(data) + ");";
        }
        String name = table + "_" + Figures.hex(event.code);
        for (int copy = 2; arrays.indexOf(" " + name + "[") >= 0; copy++) {
            name = table + "_" + Figures.hex(event.code) + "_" + copy;
        }
        arrays.append("static const uint8_t ").append(name).append("[] = {\n");
        arrays.append(SourceTemplate.indented(SourceTemplate.hexLines(data), 4)).append("\n};\n");
        return "epd_send(" + code + ", " + name + ", sizeof " + name + ");";
    }

    private String remark(Event command) {
        return Recording.nameOf(panel.controller(), command.code)
                .map(name -> " /* " + name + " */")
                .orElse("");
    }

    private static List<String> texts(List<Event> events) {
        return events.stream().map(Event::text).toList();
    }
}
