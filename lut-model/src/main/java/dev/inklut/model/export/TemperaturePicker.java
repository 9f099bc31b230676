package dev.inklut.model.export;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the C function that picks a table, or a pass, by the temperature. */
final class TemperaturePicker {
    private final String name;
    private final List<Entry> tables;

    /** The endings of a table's arrays: one that is empty, or several where source code keeps a set. */
    private final List<String> suffixes;

    TemperaturePicker(String name, List<Entry> given) {
        this.name = name;
        this.tables = given.stream()
                .sorted(Comparator.comparingDouble(TemperaturePicker::celsius))
                .toList();
        this.suffixes = suffixes(tables.get(0));
    }

    String write() {
        if (tables.stream().anyMatch(table -> !suffixes(table).equals(suffixes))) {
            throw new InputException(
                    "the LUTs of " + name + " have different layouts, so no function can pick among them");
        }
        if (!tables.get(0).isPass()) {
            return opening("The LUT that was solved for the nearest temperature.", "") + "    return "
                    + element(nearest()) + ";\n}\n";
        }
        String firsts = IntStream.rangeClosed(0, tables.size())
                .filter(at -> at == 0 || at == tables.size() || celsius(tables.get(at)) > celsius(tables.get(at - 1)))
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", "));
        return opening(
                        "A pass for the nearest temperature, counted from 0, and its rows; null after the last.",
                        ", int pass, const unsigned char **rows")
                + "    static const unsigned char *const level_rows[] = {\n"
                + tables.stream()
                        .map(table -> "        " + CodeWriter.identifier(table.name()) + "_rows,\n")
                        .collect(Collectors.joining())
                + "    };\n    static const int first[] = {" + firsts + "};\n"
                + "    const int set = (" + nearest() + ");\n"
                + "    if (pass < 0 || first[set] + pass >= first[set + 1]) return 0;\n"
                + "    *rows = level_rows[first[set] + pass];\n"
                + "    return " + element("first[set] + pass") + ";\n}\n";
    }

    /** The comment, the signature, and the array of all tables. */
    private String opening(String comment, String moreParameters) {
        boolean set = suffixes.size() > 1;
        return "// " + comment
                + (set ? " 'part' counts from 0: " + String.join(", ", suffixes).replace("_", "") + "." : "")
                + "\nconst unsigned char *" + CodeWriter.identifier(name) + "_for(double celsius" + moreParameters
                + (set ? ", int part" : "")
                + ") {\n    static const unsigned char *const tables[]" + (set ? "[" + suffixes.size() + "]" : "")
                + " = {\n"
                + tables.stream().map(this::line).collect(Collectors.joining()) + "    };\n";
    }

    private String line(Entry table) {
        String arrays = suffixes.stream()
                .map(suffix -> CodeWriter.identifier(table.name()) + suffix)
                .collect(Collectors.joining(", "));
        return "        " + (suffixes.size() > 1 ? "{" + arrays + "}" : arrays) + ",\n";
    }

    private String element(String index) {
        return "tables[" + index + "]" + (suffixes.size() > 1 ? "[part]" : "");
    }

    /** An expression for the number of the nearest temperature. */
    private String nearest() {
        List<Double> degrees =
                tables.stream().map(TemperaturePicker::celsius).distinct().toList();
        if (degrees.size() == 1) {
            return "(void) celsius, 0";
        }
        return IntStream.range(1, degrees.size())
                .mapToObj(at -> "(celsius >= " + Figures.number((degrees.get(at - 1) + degrees.get(at)) / 2, 2) + ")")
                .collect(Collectors.joining(" + "));
    }

    private static List<String> suffixes(Entry entry) {
        return Bytes.lines(entry.waveform()).stream()
                .map(Controller.Line::array)
                .distinct()
                .map(suffix -> suffix.isEmpty() ? "" : "_" + suffix)
                .toList();
    }

    private static double celsius(Entry entry) {
        return Objects.requireNonNullElse(requireNonNull(entry.part()).temperatureC(), 0.0);
    }
}
