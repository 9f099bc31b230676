package dev.inklut.app.editor.run;

import dev.inklut.app.storage.ValueStore;
import dev.inklut.device.host.RunOptions;
import dev.inklut.device.replay.GlassSize;
import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The fields of the Run page, as the user typed them. They are remembered for each source file, in the user's own settings. */
record RunForm(String program, String libraries, String macros, String pins, String seconds, String chip) {
    private static final int FIELDS = 6;
    private static final String SIZE = "\\d+[xX×]\\d+";

    /** What was last run for a file. A file that has had no run is offered as the program if it can be one. */
    static RunForm remembered(ValueStore settings, Optional<Path> file, boolean isProgram) {
        String[] lines = settings.get(key(file), "").split("\n", -1);
        if (lines.length == FIELDS) {
            return new RunForm(lines[0], lines[1], lines[2], lines[3], lines[4], lines[5]);
        }
        String own = file.map(path -> path.toAbsolutePath().toString())
                .filter(name -> isProgram || name.matches(".*\\.(ino|py)"))
                .orElse("");
        return new RunForm(own, own.endsWith(".ino") ? arduinoLibraries(Path.of(own)) : "", "", "", "", "");
    }

    /** The Arduino IDE keeps libraries in the sketchbook: beside a sketch's folder, or in the usual places. */
    private static String arduinoLibraries(Path sketch) {
        return Stream.of(
                        sketch.resolveSibling("../libraries").normalize(),
                        path("~/Arduino/libraries"),
                        path("~/Documents/Arduino/libraries"))
                .filter(Files::isDirectory)
                .findFirst()
                .map(Path::toString)
                .orElse("");
    }

    void remember(ValueStore settings, Optional<Path> file) {
        settings.put(Map.of(key(file), String.join("\n", program, libraries, macros, pins, seconds, chip)));
    }

    private static String key(Optional<Path> file) {
        return "run "
                + file.map(path -> path.toAbsolutePath().normalize().toString()).orElse("");
    }

    /**
     * The options that the fields stand for.
     *
     * @throws InputException if one cannot be read
     */
    RunOptions options(double celsius) {
        if (program.isBlank()) {
            throw new InputException("Choose the program to run");
        }
        Map<String, Integer> wires = new HashMap<>();
        for (String pin : words(pins, "[,\\s]+")) {
            if (!pin.matches("\\w+=-?\\d{1,4}")) {
                throw new InputException("'" + pin + "' is not a pin; write it as dc=4");
            }
            wires.put(pin.substring(0, pin.indexOf('=')), Integer.parseInt(pin.substring(pin.indexOf('=') + 1)));
        }
        if (!seconds.strip().matches("(\\d{1,9}([.,]\\d+)?)?")) {
            throw new InputException("'" + seconds + "' is not a number of seconds");
        }
        List<String> named = words(chip, "[,\\s]+");
        return new RunOptions(
                path(program.strip()),
                words(libraries, File.pathSeparator).stream().map(RunForm::path).toList(),
                words(macros, "\\s+"),
                wires,
                seconds.isBlank() ? null : Figures.parse(seconds.strip()),
                named.stream().filter(word -> !word.matches(SIZE)).findFirst().orElse(null),
                named.stream()
                        .filter(word -> word.matches(SIZE))
                        .findFirst()
                        .map(GlassSize::parse)
                        .orElse(null),
                RunOptions.USUAL_WAKES,
                celsius,
                List.of());
    }

    /** No shell stands between, so the home folder's short name is ours to expand. */
    private static Path path(String name) {
        return Path.of(name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
    }

    private static List<String> words(String text, String separator) {
        return Stream.of(text.split(separator, -1))
                .map(String::strip)
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
