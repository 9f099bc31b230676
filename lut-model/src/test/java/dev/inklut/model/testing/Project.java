package dev.inklut.model.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The checkout that the tests run in. */
public final class Project {
    public static final Path ROOT =
            Path.of(System.getProperty("inklut.root", "..")).toAbsolutePath().normalize();

    /** Small drivers, each of which stands for a way of writing tables, with what they hold in expected.json. */
    public static final Path CASES = ROOT.resolve("lut-model/src/test/resources/cases");

    /** A set that makes about as much sense in groups of six bytes as in groups of seven, and names no chip. */
    public static final String AMBIGUOUS = "const uint8_t lut_vcom[42] = {0x00, 0x41, 0x81, 0x01, 0x01, 0x01, 0x00};\n"
            + Stream.of("ww", "bw", "wb", "bb")
                    .map(role -> "const uint8_t lut_" + role + "[42] = {0x01, 0x41, 0x81, 0x01, 0x01, 0x01, 0x01};\n")
                    .collect(Collectors.joining());

    private Project() {}

    public static Entry sampleEntry(String controller, String name) {
        return Document.open(ROOT.resolve("samples/" + controller + ".json")).named(name);
    }

    /** The controllers that have the rows for four grays. */
    public static List<Controller> withGrays() {
        return Controllers.ALL.stream()
                .filter(controller -> !controller.hasTwoTables())
                .toList();
    }

    public static Waveform sample(String controller, String name) {
        return sampleEntry(controller, name).waveform();
    }

    /** Copies the cases into a folder, where they can be changed. */
    public static void copyCases(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(CASES)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(CASES.relativize(file).toString());
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }

    /** The entries of expected.json. */
    public static List<JsonNode> cases() {
        return SharedTables.read(CASES.resolve("expected.json"));
    }

    /** The default ink, as if a perfect calibration had found it. */
    public static final Profile CALIBRATED = new Profile(
            InkModel.UNCALIBRATED, new Profile.Evidence("test", Controllers.SSD1677, null, 0, 48, 2, 17, 1));
}
