package dev.inklut.device.panel;

import dev.inklut.model.InputException;
import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The built-in panels, and users' own from JSON files. */
public final class Panels {
    private static final PanelCatalog CATALOG = ServiceLoader.load(PanelCatalog.class, Panels.class.getClassLoader())
            .findFirst()
            .orElseThrow();

    /** The built-in panels; the first with a controller is that controller's default. */
    public static final List<Panel> ALL = CATALOG.panels();

    /** The slowest SPI clock that is accepted. */
    public static final int MIN_CLOCK_HZ = 100_000;
    /** The fastest SPI clock that any of the controllers takes. */
    public static final int MAX_CLOCK_HZ = 20_000_000;

    private Panels() {}

    /**
     * A controller's default panel.
     *
     * @throws InputException if Inklut cannot drive the controller
     */
    public static Panel of(Controller controller) {
        return CATALOG.defaultPanel(controller);
    }

    /**
     * A built-in panel by its id or by a name that it is sold under, or else the panel in the file of that name.
     *
     * @throws InputException if it is neither, or the file is not right
     */
    public static Panel byIdOrFile(String name) {
        Optional<Panel> byId =
                ALL.stream().filter(panel -> panel.id().equalsIgnoreCase(name)).findFirst();
        if (byId.isPresent()) {
            return byId.get();
        }
        if (name.endsWith(".json") || new File(name).isFile()) {
            return Json.read(Path.of(name), SafeFiles.MEGABYTE, "a panel file", PanelJson::read);
        }
        return PanelNames.named(name).orElseThrow(() -> {
            List<Panel> near = PanelNames.search(name);
            return new InputException("'" + name + "' is not a panel; use "
                    + String.join(
                            ", ",
                            (near.isEmpty() ? ALL : near)
                                    .stream().map(Panel::id).toList())
                    + " or a panel's JSON file, which 'inklut run --save-panel' writes");
        });
    }

    /** The modes that a panel can show pictures in. */
    public static List<Mode> modes(Panel panel) {
        return CATALOG.modes(panel.controller()).stream()
                .filter(mode -> panel.traits().factoryFull() || mode == Mode.FULL || mode == Mode.PARTIAL)
                .filter(mode -> mode == Mode.FULL
                        || panel.traits().modes().isEmpty()
                        || panel.traits().modes().contains(mode))
                .toList();
    }

    /** The text of a file that holds a panel. */
    public static String json(Panel panel) {
        return Json.write(PanelJson.write(panel));
    }

    /**
     * The mode in which a panel plays a step of the OTP. Without a partial refresh it runs a full one.
     *
     * @throws InputException if it lacks any other mode
     */
    public static Mode modeFor(Panel panel, OtpMode otp) {
        Mode mode = Mode.valueOf(otp.name());
        if (mode == Mode.PARTIAL && !modes(panel).contains(mode)) {
            return Mode.FULL;
        }
        return require(panel, mode);
    }

    /**
     * The mode, if the panel has it.
     *
     * @throws InputException naming those that it has
     */
    public static Mode require(Panel panel, Mode mode) {
        List<Mode> modes = modes(panel);
        if (!modes.contains(mode)) {
            throw new InputException(panel.id() + " has no " + mode.id() + " mode; it has "
                    + Figures.series(modes.stream().map(Mode::id).toList(), "and"));
        }
        return mode;
    }
}
