package dev.inklut.device.panel;

import dev.inklut.device.registry.Chip;
import dev.inklut.model.InputException;
import dev.inklut.model.json.Json;
import dev.inklut.model.json.Node;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The built-in panels, and users' own from JSON files. */
public final class Panels {
    /** The built-in panels; the first with a controller is that controller's default. */
    public static final List<Panel> ALL =
            Chip.ALL.stream().flatMap(chip -> chip.panels().stream()).toList();

    /** The slowest SPI clock that is accepted. */
    public static final int MIN_CLOCK_HZ = 100_000;
    /** The fastest SPI clock that any of the controllers takes. */
    public static final int MAX_CLOCK_HZ = 20_000_000;

    private static final int MAX_SIDE = 1024;
    private static final Pattern STEP =
            Pattern.compile("wait|window|pause \\d{1,3}|\\p{XDigit}{2}( \\p{XDigit}{2}){0,255}");

    private Panels() {}

    /**
     * A controller's default panel.
     *
     * @throws InputException if Inklut cannot drive the controller
     */
    public static Panel of(Controller controller) {
        return Chip.of(controller).panels().get(0);
    }

    /**
     * A built-in panel by its id, or else the panel in the file of that name.
     *
     * @throws InputException if it is neither, or the file is not right
     */
    public static Panel byIdOrFile(String name) {
        return ALL.stream()
                .filter(panel -> panel.id().equalsIgnoreCase(name))
                .findFirst()
                .orElseGet(() -> {
                    if (!name.endsWith(".json") && !new File(name).isFile()) {
                        throw new InputException("'" + name + "' is not a panel; use "
                                + String.join(", ", ALL.stream().map(Panel::id).toList()) + " or a panel's JSON file");
                    }
                    return Json.read(Path.of(name), Panels::read);
                });
    }

    private static Panel read(Node root) {
        root.requireFormat("inklut-panel", 1);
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
                "clockHz");
        Controller controller =
                root.get("controller").as(id -> Chip.of(Controllers.byId(id)).controller());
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
                .map(Panels::step)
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
                        .map(node -> node.integer(MIN_CLOCK_HZ, MAX_CLOCK_HZ))
                        .orElse(of(controller).clockHz()));
    }

    private static String step(Node node) {
        if (!STEP.matcher(node.text()).matches()) {
            throw node.fault(
                    "'" + node.text()
                            + "' is not a step; give a command and its data in hex, as \"3C 05\", or \"wait\", \"window\" or \"pause MS\"");
        }
        return node.text();
    }
}
