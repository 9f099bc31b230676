package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.app.storage.PanelProfiles;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.TemperatureLaw;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which ink to predict with: the profiles, and the temperature. */
final class InkOptions {
    private static final Path NO_PROFILE = Path.of("none");

    @Option(
            names = "--profile",
            paramLabel = "PROFILE.json",
            description =
                    "A profile, which describes your own panel's ink. Give one for each temperature that you calibrated. A panel named by --panel remembers it, and 'none' forgets it.")
    private List<Path> given = new ArrayList<>();

    @Option(
            names = "--temperature",
            paramLabel = "CELSIUS",
            description = "Predict for this temperature. It needs no profile.")
    private @Nullable Double celsius;

    private @Nullable List<Profile> profiles;
    private List<Path> remembered = List.of();
    private boolean atRoomTemperature;

    /** Has a panel remember the profiles that were given, or else takes those that it remembers, and says so. */
    void on(Panel panel, Terminal terminal) {
        PanelProfiles known = new PanelProfiles();
        if (!given.isEmpty()) {
            profiles();
            known.remember(panel, files());
        } else if (!known.of(panel).isEmpty()) {
            recall(known.of(panel), panel, terminal);
        }
        known.fault().ifPresent(fault -> terminal.tell("warning: panels cannot remember their profiles: " + fault));
    }

    private void recall(List<Path> files, Panel panel, Terminal terminal) {
        try {
            profiles = files.stream().map(Profiles::read).toList();
            remembered = files;
            atRoomTemperature = true;
            terminal.tell("note: using " + Figures.series(files, "and") + ", which " + panel.id()
                    + " remembers; --profile none forgets it");
        } catch (InputException e) {
            terminal.tell("warning: the profile that " + panel.id()
                    + " remembers cannot be used, so levels are estimates: " + e.getMessage());
        }
    }

    /** The files of the profiles in use. */
    List<Path> files() {
        return given.isEmpty()
                ? remembered
                : given.stream().filter(file -> !file.equals(NO_PROFILE)).toList();
    }

    /**
     * The profiles in use.
     *
     * @throws InputException if one cannot be read, or the temperature is no room's
     */
    List<Profile> profiles() {
        Optional.ofNullable(celsius).ifPresent(TemperatureLaw::require);
        if (profiles == null) {
            profiles = files().stream().map(Profiles::read).toList();
        }
        return profiles;
    }

    /** The temperature that was asked for. */
    Optional<Double> celsius() {
        return Optional.ofNullable(celsius);
    }

    /** Has several profiles stand for the ink at room temperature, for tables that have no temperature of their own. */
    void assumeRoomTemperature() {
        atRoomTemperature = true;
    }

    Profile profile() {
        return at(celsius);
    }

    /** A table that was solved for a temperature is predicted at that, unless another was asked for. */
    Profile profile(Entry entry) {
        return celsius != null || entry.part() == null
                ? profile()
                : at(entry.part().temperatureC());
    }

    /** The ink at the temperature that a table was made for, whatever was asked for. */
    Profile ownProfile(Entry entry) {
        Double own = entry.part() == null ? null : entry.part().temperatureC();
        return at(own == null && profiles().size() > 1 ? Double.valueOf(TemperatureLaw.ROOM_CELSIUS) : own);
    }

    /** Says so when the temperature lies beyond the data. */
    void warn(Terminal terminal) {
        celsius()
                .flatMap(degrees -> new Climate(profiles()).caveat(degrees))
                .ifPresent(caveat -> terminal.tell("note: " + caveat));
    }

    /** Adds which profile predicted the levels. */
    ObjectNode describe(ObjectNode report) {
        ArrayNode names = report.putArray("profiles");
        files().forEach(file -> names.add(file.toString()));
        return report;
    }

    private Profile at(@Nullable Double degrees) {
        if (degrees != null) {
            return new Climate(profiles()).at(degrees);
        }
        if (profiles().size() < 2) {
            return profiles().stream().findFirst().orElse(Profile.UNCALIBRATED);
        }
        if (!atRoomTemperature) {
            throw new InputException(
                    "several profiles go with --temperature, with solve --temperatures, and with the LUTs that it gives; else give one");
        }
        return at(TemperatureLaw.ROOM_CELSIUS);
    }
}
