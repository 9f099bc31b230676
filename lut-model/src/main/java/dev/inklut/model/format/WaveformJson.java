package dev.inklut.model.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.json.Node;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One waveform in the JSON document. Grounded rows and trailing blank groups are left out. */
final class WaveformJson {
    private static final List<String> ROW_KEYS = List.of("row0", "row1", "row2", "row3", "vcom");

    private WaveformJson() {}

    static void write(Waveform waveform, ObjectNode node) {
        Controller controller = waveform.controller();
        node.put("controller", controller.id()).put("kind", waveform.kind().id());
        if (!waveform.settings().isEmpty()) {
            ObjectNode voltages = node.putObject("voltages");
            for (Register register : controller.registers()) {
                int code = waveform.code(register);
                (register.setting().isVoltage() ? voltages : node)
                        .set(
                                key(register),
                                register.setting() == Setting.END_OPTION
                                        ? Codes.raw(code)
                                        : Codes.write(register.scale(), code));
            }
        }
        if (!waveform.reserved().isEmpty()) {
            ArrayNode reserved = node.putArray("reserved");
            waveform.reserved().forEach(reserved::add);
        }
        if (controller.sharesTiming()) {
            writeGroups(waveform, IntStream.range(0, Row.COUNT).boxed().toList(), node.putArray("groups"));
        } else {
            ObjectNode tables = node.putObject("tables");
            IntStream.range(0, Row.COUNT)
                    .forEach(row -> writeGroups(waveform, List.of(row), tables.putArray(ROW_KEYS.get(row))));
        }
    }

    static Waveform read(Node node) {
        Controller controller = node.get("controller").as(Controllers::byId);
        List<String> keys =
                new ArrayList<>(List.of("name", "note", "revert", "controller", "kind", "voltages", "reserved"));
        keys.add(controller.sharesTiming() ? "groups" : "tables");
        controller.registers().stream()
                .filter(register -> !register.setting().isVoltage())
                .map(WaveformJson::key)
                .forEach(keys::add);
        node.allow(keys);
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < Row.COUNT; row++) {
            rows.add(readRow(
                    controller,
                    row,
                    controller.sharesTiming()
                            ? node.get("groups")
                            : node.get("tables").allow(ROW_KEYS).get(ROW_KEYS.get(row))));
        }
        Waveform waveform = readSettings(
                node,
                Waveform.blank(controller, node.get("kind").as(Kind::byId)).withRows(rows));
        int room = waveform.settings().isEmpty()
                ? 0
                : Bytes.resize(waveform, Collections.max(controller.lengths()))
                        .reserved()
                        .size();
        List<Integer> reserved = node.find("reserved").map(list -> list.items(0, room)).orElse(List.of()).stream()
                .map(item -> item.integer(0, 0xFF))
                .toList();
        return new Waveform(controller, waveform.kind(), rows, waveform.settings(), reserved);
    }

    private static String key(Register register) {
        return register.setting().isVoltage()
                ? register.name()
                : register.setting() == Setting.END_OPTION ? "endOption" : "hz";
    }

    private static Waveform readSettings(Node node, Waveform blank) {
        List<Register> registers = blank.controller().registers();
        Optional<Node> voltages = node.find("voltages");
        voltages.ifPresent(found -> found.allow(registers.stream()
                .filter(register -> register.setting().isVoltage())
                .map(Register::name)
                .toList()));
        Waveform waveform = blank;
        for (Register register : registers) {
            Optional<Node> value = register.setting().isVoltage()
                    ? voltages.map(found -> found.get(key(register)))
                    : node.find(key(register));
            if (value.isPresent()) {
                waveform = waveform.withSetting(
                        register.setting(), value.get().as(text -> Codes.parse(register.scale(), text, 0xFF)));
            }
        }
        return waveform;
    }

    private static void writeGroups(Waveform waveform, List<Integer> rows, ArrayNode list) {
        Controller controller = waveform.controller();
        int count = controller.groups();
        while (count > 1 && isImplied(waveform, rows, count - 1)) {
            count--;
        }
        for (int group = 0; group < count; group++) {
            Timing timing = waveform.timing(rows.get(0), group);
            ObjectNode node = list.addObject();
            timing.frames().forEach(node.putArray("frames")::add);
            node.put("runs", timing.runs());
            if (!timing.pairRuns().equals(List.of(1, 1))) {
                timing.pairRuns().forEach(node.putArray("pairRuns")::add);
            }
            if (timing.gatesOn().contains(true)) {
                timing.gatesOn().forEach(node.putArray("allGatesOn")::add);
            }
            if (controller.hasGroupRates()) {
                node.set("hz", Codes.write(controller.rates(), timing.rateCode()));
            }
            for (int row : rows) {
                if (!waveform.group(row, group).isGrounded()) {
                    ArrayNode rails = node.putArray(railsKey(controller, row));
                    waveform.group(row, group).rails().forEach(rail -> rails.add(controller.railName(row, rail)));
                }
            }
        }
    }

    private static boolean isImplied(Waveform waveform, List<Integer> rows, int group) {
        return rows.stream()
                .allMatch(row -> waveform.group(row, group)
                        .equals(after(waveform.controller(), waveform.group(row, group - 1))));
    }

    /** The group that stands for one left out: blank, at the rate of the one before. */
    private static Group after(Controller controller, Group previous) {
        return Group.blank(controller.minRuns(), previous.timing().rateCode());
    }

    private static String railsKey(Controller controller, int row) {
        return controller.sharesTiming() ? ROW_KEYS.get(row) : "rails";
    }

    private static Row readRow(Controller controller, int row, Node list) {
        List<String> keys = new ArrayList<>(List.of("frames", "runs"));
        keys.addAll(controller.hasGroupRates() ? List.of("hz") : List.of());
        keys.addAll(controller.hasPairs() ? List.of("pairRuns", "allGatesOn") : List.of());
        keys.addAll(controller.sharesTiming() ? ROW_KEYS : List.of("rails"));
        List<Group> groups = new ArrayList<>();
        for (Node node : list.items(1, controller.groups())) {
            node.allow(keys);
            Timing timing = new Timing(
                    node.get("frames").items(Group.PHASES, Group.PHASES).stream()
                            .map(item -> item.integer(0, Timing.MAX_FRAMES))
                            .toList(),
                    node.find("runs")
                            .map(runs -> runs.integer(controller.minRuns(), controller.maxRuns()))
                            .orElse(1),
                    node.find("pairRuns")
                            .map(pair -> pair.items(2, 2).stream()
                                    .map(item -> item.integer(1, Timing.MAX_PAIR_RUNS))
                                    .toList())
                            .orElse(List.of(1, 1)),
                    controller.hasGroupRates()
                            ? node.get("hz").as(text -> Codes.parse(controller.rates(), text, 0xF))
                            : 0,
                    node.find("allGatesOn")
                            .map(pair ->
                                    pair.items(2, 2).stream().map(Node::bool).toList())
                            .orElse(List.of(false, false)));
            List<Rail> rails = node.find(railsKey(controller, row))
                    .map(found -> found.items(Group.PHASES, Group.PHASES).stream()
                            .map(item -> rail(controller, row, item))
                            .toList())
                    .orElse(Collections.nCopies(Group.PHASES, Rail.VSS));
            groups.add(new Group(rails, timing));
        }
        while (groups.size() < controller.groups()) {
            groups.add(after(controller, groups.get(groups.size() - 1)));
        }
        return new Row(groups);
    }

    static Rail rail(Controller controller, int row, Node node) {
        List<String> names = IntStream.range(0, 4)
                .mapToObj(code -> controller.railName(row, Rail.ofCode(code)))
                .toList();
        if (!names.contains(node.text())) {
            throw node.fault("'" + node.text() + "' is not a rail here; use " + Figures.series(names, "or"));
        }
        return Rail.ofCode(names.indexOf(node.text()));
    }
}
