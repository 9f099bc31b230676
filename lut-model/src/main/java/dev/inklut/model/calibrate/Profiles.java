package dev.inklut.model.calibrate;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.json.Node;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import java.math.BigDecimal;
import java.nio.file.Path;

/** Profiles as versioned JSON files. Version 2 adds the spread of the ink, and is written only for an ink that has one. */
public final class Profiles {
    private static final String FORMAT = "inklut-profile";
    private static final int VERSION = 2;

    private static final int MOST_BYTES = 64 * SafeFiles.KILOBYTE;

    private Profiles() {}

    /**
     * Reads a profile.
     *
     * @throws dev.inklut.model.InputException if the file is not one
     */
    public static Profile read(Path file) {
        return Json.read(file, MOST_BYTES, "a profile", root -> {
            root.requireFormat(FORMAT, VERSION);
            root.allow("format", "version", "panel", "controller", "temperatureC", "error", "measured", "ink");
            Node ink = root.get("ink")
                    .allow(
                            "toBlackMs",
                            "toWhiteMs",
                            "voltageExponent",
                            "onsetMs",
                            "overshoot",
                            "toe",
                            "shoulder",
                            "spread");
            Node measured = root.get("measured").allow("count", "lowestVolts", "highestVolts", "shortestMs");
            return new Profile(
                    new InkModel(
                            ink.get("toBlackMs").number(0.1, 1e5),
                            ink.get("toWhiteMs").number(0.1, 1e5),
                            ink.get("voltageExponent").number(0.1, 10),
                            ink.get("onsetMs").number(0, 1000),
                            ink.get("overshoot").number(0, 100),
                            ink.get("toe").number(0.1, 10),
                            ink.get("shoulder").number(0.1, 10),
                            ink.find("spread").map(node -> node.number(1, 10)).orElse(1.0)),
                    new Profile.Evidence(
                            root.get("panel").text(),
                            root.get("controller").as(Controllers::byId),
                            root.find("temperatureC")
                                    .map(node -> node.number(-50, 100))
                                    .orElse(null),
                            root.get("error").number(0, 1),
                            measured.get("count").integer(1, Integer.MAX_VALUE),
                            measured.get("lowestVolts").number(0, 50),
                            measured.get("highestVolts").number(0, 50),
                            measured.get("shortestMs").number(0, 1e6)));
        });
    }

    /** Writes a calibrated profile, atomically. */
    public static void write(Profile profile, Path file) {
        Profile.Evidence evidence = requireNonNull(profile.evidence(), "an uncalibrated profile has no file");
        InkModel model = profile.model();
        ObjectNode root = Json.header(FORMAT, model.spread() == 1 ? 1 : VERSION)
                .put("panel", evidence.panel())
                .put("controller", evidence.controller().id());
        if (evidence.temperatureC() != null || profile.carriedToC() != null) {
            root.put("temperatureC", short4(profile.celsius()));
        }
        root.put("error", short4(evidence.error()));
        root.putObject("measured")
                .put("count", evidence.measurements())
                .put("lowestVolts", short4(evidence.lowestVolts()))
                .put("highestVolts", short4(evidence.highestVolts()))
                .put("shortestMs", short4(evidence.shortestMs()));
        ObjectNode ink = root.putObject("ink")
                .put("toBlackMs", short4(model.toBlackMs()))
                .put("toWhiteMs", short4(model.toWhiteMs()))
                .put("voltageExponent", short4(model.voltageExponent()))
                .put("onsetMs", short4(model.onsetMs()))
                .put("overshoot", short4(model.overshoot()))
                .put("toe", short4(model.toe()))
                .put("shoulder", short4(model.shoulder()));
        if (model.spread() != 1) {
            ink.put("spread", short4(model.spread()));
        }
        SafeFiles.write(file, Json.write(root));
    }

    private static BigDecimal short4(double value) {
        return Figures.rounded(value, 4);
    }
}
