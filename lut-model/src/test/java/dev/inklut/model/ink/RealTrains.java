package dev.inklut.model.ink;

import dev.inklut.model.calibrate.Measurement;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Pulse trains with the level that they give on real panels. They are other people's data, read in place. */
final class RealTrains {
    static final Path FOLDER = Project.ROOT.resolveSibling("shared/ink");
    static final double ROOM_CELSIUS = 22.5;

    private static final double FACTORY_FRAME_MS = 1000.0 / 85;
    private static final double SCANNER_CONTRAST = 12;

    private RealTrains() {}

    /** E Ink's 16-gray waveform for a panel, whose levels are taken to be even. */
    static List<Measurement> factory(String panel, double celsius) {
        return rows("factory-trains.csv", panel)
                .filter(row -> Double.parseDouble(row[1]) == celsius)
                .map(row -> new Measurement(
                        drive(row[4], FACTORY_FRAME_MS),
                        Integer.parseInt(row[2]) / 15.0,
                        Integer.parseInt(row[3]) / 15.0))
                .toList();
    }

    /** Trains from white that were matched to dithers on a scanner. */
    static List<Measurement> scanner(String board) {
        double black = Lightness.lightness(1 / SCANNER_CONTRAST);
        return rows("scanner-trains.csv", board)
                .map(row -> {
                    double light = 1 - Double.parseDouble(row[2]) * (1 - 1 / SCANNER_CONTRAST);
                    return new Measurement(
                            drive(row[3], Double.parseDouble(row[1])),
                            1,
                            (Lightness.lightness(light) - black) / (100 - black));
                })
                .toList();
    }

    /** Readings of glass on SPI chips, by panel. With {@code nominal}, every rail is taken for 15 V, as by a user who does not know them. */
    static List<Measurement> spi(String panel, boolean nominal) {
        return rows("spi-trains.csv", panel)
                .map(row -> new Measurement(
                        new Drive.Loop(
                                Stream.of(row[5].split(" "))
                                        .<Drive>map(pulse -> {
                                            double volts = Double.parseDouble(row[pulse.startsWith("B") ? 2 : 3]);
                                            return new Drive.Pulse(
                                                    nominal ? Math.copySign(15, volts) : volts,
                                                    Integer.parseInt(pulse.substring(1))
                                                            * 1000
                                                            / Double.parseDouble(row[1]),
                                                    Place.WHOLE);
                                        })
                                        .toList(),
                                1),
                        row[4].equals("white") ? 1 : 0,
                        Math.max(0, Double.parseDouble(row[6]))))
                .toList();
    }

    /** Every panel on an SPI chip, all of them together, and the Murphy at nominal volts. */
    static Map<String, List<Measurement>> spiPanels() {
        Map<String, List<Measurement>> all = new LinkedHashMap<>();
        Stream.of("xteink-x3", "badger-2040", "murphy-m3").forEach(panel -> all.put(panel, spi(panel, false)));
        all.put("all", all.values().stream().flatMap(List::stream).toList());
        all.put("murphy-m3 at 15 V", spi("murphy-m3", true));
        return all;
    }

    /** Every parallel panel at room temperature, the two factory waveforms first. */
    static Map<String, List<Measurement>> panels() {
        Map<String, List<Measurement>> all = new LinkedHashMap<>();
        Stream.of("nia-a", "ed047").forEach(panel -> all.put(panel, factory(panel, ROOM_CELSIUS)));
        Stream.of("M5PAPERS3", "LILYGO_T5S3", "H716").forEach(board -> all.put(board, scanner(board)));
        return all;
    }

    static double[] errors(Ink ink, List<Measurement> trains) {
        return trains.stream()
                .mapToDouble(train -> ink.response(train.drive()).applyAsDouble(train.start()) - train.level())
                .toArray();
    }

    static double rms(Ink ink, List<Measurement> trains) {
        return Math.sqrt(Arrays.stream(errors(ink, trains))
                .map(error -> error * error)
                .average()
                .orElseThrow());
    }

    static LevelRange range(Ensemble ensemble, Measurement train) {
        return ensemble.range(new PixelPath(List.of(train.start()), List.of(train.drive())));
    }

    /** The share of the trains whose real level lies in its range. */
    static double held(Ensemble ensemble, List<Measurement> trains) {
        return trains.stream()
                        .filter(train -> range(ensemble, train).holds(train.level()))
                        .count()
                / (double) trains.size();
    }

    static double meanWidth(Ensemble ensemble, List<Measurement> trains) {
        return trains.stream()
                .mapToDouble(train -> range(ensemble, train).width())
                .average()
                .orElseThrow();
    }

    private static Stream<String[]> rows(String file, String panel) {
        return new String(SafeFiles.read(FOLDER.resolve(file)), StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.split(","))
                .filter(row -> row[0].equals(panel));
    }

    private static Drive drive(String frames, double frameMs) {
        return new Drive.Loop(
                Pattern.compile("B+|W+|\\.+")
                        .matcher(frames)
                        .results()
                        .map(run -> new Drive.Pulse(
                                15 * ("W.B".indexOf(run.group().charAt(0)) - 1),
                                frameMs * run.group().length(),
                                Place.WHOLE))
                        .toList(),
                1);
    }
}
