package dev.inklut.model.calibrate;

import dev.inklut.model.InputException;
import dev.inklut.model.format.Ref;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.SourceText;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads measurements from CSV, as spreadsheets save it. */
public final class Measurements {
    private static final List<String> COLUMNS = List.of("waveform", "row", "start", "level");
    /** A measured black or white may lie a little beyond the reference. */
    private static final double BEYOND = 0.1;

    private Measurements() {}

    /**
     * Reads a file with the columns waveform, row, start and level. Lines without a level are passed over.
     *
     * @throws InputException with the line, if it is not right or a waveform is for another controller
     */
    public static List<Measurement> read(Path file, Controller controller) {
        String text = new SourceText(SafeFiles.read(file, 4 * SafeFiles.MEGABYTE, "measurements")).decoded();
        String header = text.lines()
                .filter(line -> COLUMNS.stream().allMatch(line.toLowerCase(Locale.ROOT)::contains))
                .findFirst()
                .orElseThrow(() ->
                        new InputException(file + ": no line names the columns " + Figures.series(COLUMNS, "and")));
        char separator = header.contains(";") ? ';' : header.contains("\t") ? '\t' : header.contains("|") ? '|' : ',';
        Map<String, Waveform> waveforms = new HashMap<>();
        List<Measurement> all = new ArrayList<>();
        List<String> names = List.of();
        try (CSVParser parser = CSVParser.parse(
                text,
                CSVFormat.EXCEL
                        .builder()
                        .setDelimiter(separator)
                        .setIgnoreSurroundingSpaces(true)
                        .get())) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream()
                        .map(cell -> cell.replace('\u00a0', ' ').strip())
                        .toList();
                try {
                    if (!names.containsAll(COLUMNS)) {
                        names = cells.stream()
                                .map(cell -> cell.toLowerCase(Locale.ROOT))
                                .toList();
                    } else if (cells.stream().skip(names.size()).anyMatch(cell -> !cell.isEmpty())) {
                        throw new InputException(
                                "it has more values than there are columns; a decimal comma needs quotes, or semicolons between the values");
                    } else if (names.indexOf("level") < cells.size()
                            && !cells.get(names.indexOf("level")).isEmpty()) {
                        List<String> values = COLUMNS.stream()
                                .map(names::indexOf)
                                .map(column -> column < cells.size() ? cells.get(column) : "")
                                .toList();
                        all.add(measurement(
                                values, waveforms.computeIfAbsent(values.get(0), ref -> open(file, ref, controller))));
                    }
                } catch (InputException e) {
                    throw e.at(file + ":" + record.getRecordNumber());
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(file + ": is not valid CSV: " + e.getMessage(), e);
        }
        return all;
    }

    private static Waveform open(Path file, String text, Controller controller) {
        if (text.isEmpty()) {
            throw new InputException("it has a level but names no waveform");
        }
        Ref ref = Ref.parse(Objects.requireNonNullElse(file.getParent(), Path.of("")), text);
        Waveform waveform = ref.in(ref.open()).waveform();
        if (!waveform.controller().equals(controller)) {
            throw new InputException(text + " is for the "
                    + waveform.controller().displayName() + ", and the panel has the " + controller.displayName());
        }
        return waveform;
    }

    private static Measurement measurement(List<String> values, Waveform waveform) {
        if (!values.get(1).matches("[0-3]([.,]0+)?")) {
            throw new InputException("the row is '" + values.get(1) + "'; expected 0, 1, 2 or 3");
        }
        return new Measurement(
                Drive.acrossInk(waveform, values.get(1).charAt(0) - '0'),
                level("start", values.get(2)),
                level("level", values.get(3)));
    }

    private static double level(String column, String text) {
        String plain = text.replace(',', '.').replace('\u2212', '-');
        double value =
                plain.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(plain) : Double.NaN;
        if (Double.isNaN(value) || value < -BEYOND || value > 1 + BEYOND) {
            throw new InputException(
                    "the " + column + " is '" + text + "'; expected a number from 0 (black) to 1 (white)");
        }
        return value;
    }
}
