package dev.inklut.device.host;

import dev.inklut.device.host.wires.PanelWiring;
import dev.inklut.device.host.wires.VirtualBoard;
import dev.inklut.device.replay.GlassSize;
import dev.inklut.model.InputException;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to run, and how. They come from the user alone, and never from a file that came with the program.
 *
 * @param defines each as NAME or NAME=VALUE
 * @param pins for some of "dc", "reset" and "busy", its number; -1 where the last two are not wired
 * @param seconds of virtual time; null to end when the program no longer touches the panel
 * @param controller with {@code size}, null to be worked out
 * @param wakes how often a timer may start the program again after deep sleep
 * @param celsius what the chip's sensor reads
 * @param arguments for the program's own command line
 */
public record RunOptions(
        Path program,
        List<Path> libraries,
        List<String> defines,
        Map<String, Integer> pins,
        @Nullable Double seconds,
        @Nullable String controller,
        @Nullable GlassSize size,
        int wakes,
        double celsius,
        List<String> arguments) {
    /** Enough to show a first partial refresh, and what follows one. */
    public static final int USUAL_WAKES = 3;

    private static final double MOST_SECONDS = 1e7;
    private static final int HIGHEST_PIN = 999;

    public RunOptions {
        pins.forEach((name, pin) -> {
            if (!VirtualBoard.PIN_NAMES.contains(name)) {
                throw new InputException(
                        "'" + name + "' is not a pin; use " + Figures.series(VirtualBoard.PIN_NAMES, "or"));
            }
            if (pin < (name.equals("dc") ? 0 : PanelWiring.NONE) || pin > HIGHEST_PIN) {
                throw new InputException(name + " cannot be pin " + pin);
            }
        });
        if (seconds != null && !(seconds > 0 && seconds <= MOST_SECONDS)) {
            throw new InputException("the seconds must be above 0, and at most " + Figures.number(MOST_SECONDS, 0));
        }
        if (wakes < 0) {
            throw new InputException("the wakes must be 0 or more");
        }
        if (controller != null) {
            Controllers.named(controller);
        }
    }
}
