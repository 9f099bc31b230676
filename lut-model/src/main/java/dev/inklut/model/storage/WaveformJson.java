package dev.inklut.model.storage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.json.Node;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.marker.RegisterCodes;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One waveform in the JSON document. Grounded rows and trailing blank groups are left out. */
final class WaveformJson {
    private static final List<String> ROW_KEYS = List.of("row0", "row1", "row2", "row3", "vcom");

    private WaveformJson() {}

    static void write(Waveform waveform, ObjectNode node) {
        Controller controller = waveform.controller();
        node.put("controller", controller.id()).put("kind", waveform.kind().id());
        if (controller.isThreeColour()) {
            node.put("colours", 3);
        }
        RegisterJson.write(waveform, node);
        if (waveform.reserved().size()
                        > controller.reservedWithin(controller.lengths().get(0))
                || waveform.reserved().stream().anyMatch(value -> value != 0)) {
            ArrayNode reserved = node.putArray("reserved");
            waveform.reserved().forEach(reserved::add);
        }
        if (controller.sharesTiming()) {
            writeGroups(waveform, IntStream.range(0, Row.COUNT).boxed().toList(), node.putArray("groups"));
        } else {
            ObjectNode tables = node.putObject("tables");
            IntStream.range(0, Row.COUNT)
                    .filter(controller::hasRow)
                    .forEach(row -> writeGroups(waveform, List.of(row), tables.putArray(ROW_KEYS.get(row))));
        }
    }

    static Waveform read(Node node) {
        Controller named = node.get("controller").as(Controllers::byId);
        Controller controller = node.find("colours")
                .filter(colours -> colours.integer(2, 3) == 3)
                .map(colours -> colours.as(unused -> Controllers.inThreeColours(named)))
                .orElse(named);
        List<String> keys = new ArrayList<>(List.of(
                "name",
                "note",
                "revert",
                "part",
                "allow",
                "tuning",
                "cycle",
                "controller",
                "colours",
                "kind",
                "reserved"));
        keys.add(controller.sharesTiming() ? "groups" : "tables");
        keys.addAll(RegisterJson.keys(controller));
        node.allow(keys);

        Waveform blank = Waveform.blank(controller, node.get("kind").as(Kind::byId));
        List<Row> rows = new ArrayList<>(blank.rows());
        for (int row = 0; row < Row.COUNT; row++) {
            if (controller.sharesTiming()) {
                rows.set(row, readRow(controller, row, node.get("groups")));
            } else if (controller.hasRow(row)) {
                rows.set(
                        row,
                        readRow(
                                controller,
                                row,
                                node.get("tables").allow(rowKeys(controller)).get(ROW_KEYS.get(row))));
            }
        }
        Map<Setting, Integer> settings = RegisterJson.held(controller, node);
        int room = controller.lengths().stream()
                .filter(length -> Bytes.areEnough(settings.keySet(), controller, length))
                .mapToInt(controller::reservedWithin)
                .max()
                .orElse(0);
        List<Integer> reserved = node.find("reserved").map(list -> list.items(0, room)).orElse(List.of()).stream()
                .map(item -> item.integer(0, 0xFF))
                .toList();
        return new Waveform(controller, blank.kind(), rows, settings, reserved, RegisterJson.beside(controller, node));
    }

    private static List<String> rowKeys(Controller controller) {
        return IntStream.range(0, Row.COUNT)
                .filter(controller::hasRow)
                .mapToObj(ROW_KEYS::get)
                .toList();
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
                node.set("hz", RegisterCodes.write(controller.rates(), timing.rateCode()));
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
        return controller.blankGroup(previous.timing().rateCode());
    }

    private static String railsKey(Controller controller, int row) {
        return controller.sharesTiming() ? ROW_KEYS.get(row) : "rails";
    }

    private static Row readRow(Controller controller, int row, Node list) {
        List<String> keys = new ArrayList<>(List.of("frames", "runs"));
        keys.addAll(controller.hasGroupRates() ? List.of("hz") : List.of());
        keys.addAll(controller.hasPairs() ? List.of("pairRuns") : List.of());
        keys.addAll(controller.hasGateBits() ? List.of("allGatesOn") : List.of());
        keys.addAll(controller.sharesTiming() ? rowKeys(controller) : List.of("rails"));
        List<Group> groups = new ArrayList<>();
        for (Node node : list.items(1, controller.groups())) {
            node.allow(keys);
            Timing timing = new Timing(
                    node.get("frames").items(Group.PHASES, Group.PHASES).stream()
                            .map(item -> item.integer(0, controller.maxFrames()))
                            .toList(),
                    node.find("runs")
                            .map(runs -> runs.integer(controller.minRuns(), controller.maxRuns()))
                            .orElse(1),
                    node.find("pairRuns")
                            .map(pair -> pair.items(2, 2).stream()
                                    .map(item -> item.integer(controller.minPairRuns(), controller.maxPairRuns()))
                                    .toList())
                            .orElse(List.of(1, 1)),
                    controller.hasGroupRates()
                            ? node.get("hz").as(text -> RegisterCodes.parse(controller.rates(), text, 0xF))
                            : 0,
                    node.find("allGatesOn")
                            .map(pair ->
                                    pair.items(2, 2).stream().map(Node::bool).toList())
                            .orElse(List.of(false, false)));
            if (timing.frames().stream().skip(controller.phases()).anyMatch(frames -> frames > 0)) {
                throw node.get("frames")
                        .fault("the " + controller.displayName() + " has " + controller.phases()
                                + " phases in a group, so the others must be 0");
            }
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
