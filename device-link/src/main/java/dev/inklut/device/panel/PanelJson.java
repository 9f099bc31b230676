package dev.inklut.device.panel;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.json.Json;
import dev.inklut.model.json.Node;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.RateCodes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Panel files. Version 2 adds traits and what a probe measured, and version 3 a panel with an empty OTP. */
final class PanelJson {
    private static final String FORMAT = "inklut-panel";
    private static final int MAX_SIDE = 1024;
    private static final Pattern STEP =
            Pattern.compile("wait|window|pause \\d{1,3}|\\p{XDigit}{2}( \\p{XDigit}{2}){0,255}");

    private PanelJson() {}

    static Panel read(Node root) {
        root.requireFormat(FORMAT, 3);
        root.allow(
                "format",
                "version",
                "id",
                "controller",
                "width",
                "height",
                "rotation",
                "mirrored",
                "init",
                "pins",
                "clockHz",
                "traits",
                "measured");
        Controller controller =
                root.get("controller").as(id -> Panels.of(Controllers.byId(id)).controller());
        Pins pins = Pins.WAVESHARE_HAT;
        for (String name : root.find("pins").map(Node::keys).orElse(List.of())) {
            Node pin = root.get("pins").get(name);
            Pins before = pins;
            int number = pin.integer(-1, 0xFF);
            pins = pin.as(unused -> before.with(name, number));
        }
        int rotation = root.find("rotation").map(node -> node.integer(0, 270)).orElse(0);
        if (rotation % 90 != 0) {
            throw root.get("rotation").fault("expected 0, 90, 180 or 270");
        }
        List<String> init = root.find("init").map(list -> list.items(1, 200)).orElse(List.of()).stream()
                .map(PanelJson::step)
                .toList();
        return new Panel(
                root.get("id").text(),
                controller,
                root.get("width").integer(8, MAX_SIDE),
                root.get("height").integer(8, MAX_SIDE),
                rotation,
                root.find("mirrored").map(Node::bool).orElse(false),
                init,
                pins,
                root.find("clockHz")
                        .map(node -> node.integer(Panels.MIN_CLOCK_HZ, Panels.MAX_CLOCK_HZ))
                        .orElse(Panels.of(controller).clockHz()),
                root.find("traits").map(PanelJson::traits).orElse(Traits.USUAL),
                root.find("measured").map(node -> measured(node, controller)).orElse(null));
    }

    private static String step(Node node) {
        if (!STEP.matcher(node.text()).matches()) {
            throw node.fault(
                    "'" + node.text()
                            + "' is not a step; give a command and its data in hex, as \"3C 05\", or \"wait\", \"window\" or \"pause MS\"");
        }
        return node.text();
    }

    private static Traits traits(Node node) {
        node.allow("gates", "modes", "factoryPartial", "ownVcom", "factoryFull");
        return new Traits(
                node.find("gates").map(gates -> gates.integer(0, MAX_SIDE)).orElse(0),
                node.find("modes").map(list -> list.items(0, Mode.values().length)).orElse(List.of()).stream()
                        .map(PanelJson::mode)
                        .toList(),
                node.find("factoryPartial").map(Node::bool).orElse(true),
                node.find("ownVcom").map(Node::bool).orElse(false),
                node.find("factoryFull").map(Node::bool).orElse(true));
    }

    private static Mode mode(Node node) {
        return Stream.of(Mode.values())
                .filter(mode -> mode.id().equals(node.text()))
                .findFirst()
                .orElseThrow(() -> node.fault("'" + node.text() + "' is not a mode; use "
                        + Figures.series(Stream.of(Mode.values()).map(Mode::id).toList(), "or")));
    }

    private static Measured measured(Node node, Controller controller) {
        node.allow("rates", "powerOnMs", "powerOffMs", "overheadMs");
        Map<Integer, Double> hz = new HashMap<>();
        for (Node rate : node.get("rates").items(1, 0x100)) {
            rate.allow("code", "hz");
            int code = rate.get("code").integer(0, 0xFF);
            if (!RateCodes.all(controller).contains(code)) {
                throw rate.get("code").fault("the " + controller.displayName() + " has no rate code " + code);
            }
            hz.put(code, rate.get("hz").number(0.5, 2000));
        }
        return new Measured(
                hz,
                node.get("powerOnMs").number(0, 5000),
                node.get("powerOffMs").number(0, 5000),
                node.get("overheadMs").number(0, 5000));
    }

    static ObjectNode write(Panel panel) {
        Measured measured = panel.measured();
        Traits traits = panel.traits();
        int withOtp = measured == null && traits.equals(Traits.USUAL) ? 1 : 2;
        ObjectNode root = Json.header(FORMAT, traits.factoryFull() ? withOtp : 3)
                .put("id", panel.id())
                .put("controller", panel.controller().id())
                .put("width", panel.width())
                .put("height", panel.height())
                .put("rotation", panel.rotation())
                .put("mirrored", panel.mirrored());
        if (!panel.init().isEmpty()) {
            panel.init().forEach(root.putArray("init")::add);
        }
        Pins pins = panel.pins();
        root.putObject("pins")
                .put("dc", pins.dc())
                .put("reset", pins.reset())
                .put("busy", pins.busy())
                .put("power", pins.power())
                .put("spiBus", pins.spiBus())
                .put("chipSelect", pins.chipSelect());
        root.put("clockHz", panel.clockHz());
        if (!traits.equals(Traits.USUAL)) {
            ArrayNode modes = root.putObject("traits")
                    .put("gates", traits.gates())
                    .put("factoryPartial", traits.factoryPartial())
                    .put("ownVcom", traits.ownVcom())
                    .putArray("modes");
            traits.modes().forEach(mode -> modes.add(mode.id()));
            if (!traits.factoryFull()) {
                root.withObjectProperty("traits").put("factoryFull", false);
            }
        }
        if (measured != null) {
            ObjectNode node = root.putObject("measured");
            ArrayNode rates = node.putArray("rates");
            measured.hz()
                    .forEach((code, hz) -> rates.addObject().put("code", code).put("hz", Figures.rounded(hz, 2)));
            node.put("powerOnMs", Figures.rounded(measured.powerOnMs(), 1))
                    .put("powerOffMs", Figures.rounded(measured.powerOffMs(), 1))
                    .put("overheadMs", Figures.rounded(measured.overheadMs(), 1));
        }
        return root;
    }
}
