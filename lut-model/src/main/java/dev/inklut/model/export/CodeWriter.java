package dev.inklut.model.export;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.SettingLocation;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Entry;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.marker.InklutComment;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.Names;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a table as source code. The comments are worked out from the bytes, so they cannot be wrong.
 *
 * @param opening a template of the array's first line, with NAME and SIZE in it
 */
public record CodeWriter(String comment, String preamble, String opening, String closing, boolean upperCase) {
    public static final CodeWriter C = new CodeWriter("//", "", "const unsigned char NAME[SIZE] = {", "};", false);
    public static final CodeWriter RUST =
            new CodeWriter("//", "#[rustfmt::skip]\n", "pub const NAME: [u8; SIZE] = [", "];", true);
    public static final CodeWriter PYTHON = new CodeWriter("#", "", "NAME = bytes([", "])", true);

    /** Keywords of C and C++, and names that their compilers or usual headers have taken. */
    private static final Set<String> TAKEN = Set.of(
            ("alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class compl "
                            + "concept const consteval constexpr constinit const_cast continue co_await co_return co_yield decltype default delete do double "
                            + "dynamic_cast else enum explicit export extern false float for friend goto if inline int linux long main mutable namespace new "
                            + "noexcept not not_eq nullptr NULL operator or or_eq private protected public register reinterpret_cast requires restrict return short "
                            + "signed sizeof static static_assert static_cast std struct switch template this thread_local throw true try typedef typeid "
                            + "typename typeof union unix unsigned using virtual void volatile wchar_t while xor xor_eq")
                    .split(" ", -1));

    public String write(Entry entry) {
        Waveform waveform = entry.waveform();
        StringBuilder out = new StringBuilder();
        // The quotes keep a backslash from ending the line, and "coding:" would change how Python reads the file.
        String title = Names.oneLine(entry.name())
                .replaceAll("(?<=coding)(?=[:=])|(?<=\\*)(?=/)|(?<=/)(?=\\*)|(?<=\\?)(?=\\?)", " ");
        out.append(comment)
                .append(" \"")
                .append(title)
                .append("\": ")
                .append(waveform.controller().displayName())
                .append(", ")
                .append(Figures.count(waveform.frames(), "frame"))
                .append(", ")
                .append(Figures.ms(waveform.durationMs()))
                .append('\n');
        Set<Setting> held = waveform.settingsInBytes();
        String outside = Descriptions.settings(waveform, register -> !held.contains(register.setting()));
        if (!outside.isEmpty()) {
            out.append(comment)
                    .append(" Not in the LUT; the figures here take ")
                    .append(outside)
                    .append('\n');
        }
        out.append(comment)
                .append(' ')
                .append(InklutComment.of(waveform))
                .append(entry.knownCycle().orElse(null) instanceof RowJobs jobs ? InklutComment.stating(jobs) : "")
                .append(InklutComment.allowing(entry.allowed()))
                .append('\n');
        out.append(comment).append(' ').append(sending(waveform)).append('\n');
        Map<String, List<Controller.Line>> arrays = Bytes.lines(waveform).stream()
                .collect(Collectors.groupingBy(Controller.Line::array, LinkedHashMap::new, Collectors.toList()));
        StringJoiner all = new StringJoiner("\n");
        arrays.forEach((suffix, lines) ->
                all.add(array(identifier(entry.name()) + (suffix.isEmpty() ? "" : "_" + suffix), lines, waveform)));
        return out.append(all).toString();
    }

    /** The parts of a whole: passes with the row that each level plays, or tables with a function that picks one by temperature. */
    public String write(List<Entry> entries) {
        StringJoiner all = new StringJoiner("\n");
        entries.forEach(entry -> all.add(write(entry)
                + (entry.part() != null && entry.isPass()
                        ? rows(entry.name(), entry.part().levelRows())
                        : "")));
        Cycles.onlyLead(entries).flatMap(lead -> Cycles.planOf(lead, entries)).ifPresent(plan -> all.add(steps(plan)));
        entries.stream()
                .filter(entry ->
                        equals(C) && entry.part() != null && entry.part().temperatureC() != null)
                .collect(Collectors.groupingBy(
                        entry -> requireNonNull(entry.part()).of(), LinkedHashMap::new, Collectors.toList()))
                .forEach((name, tables) -> all.add(new TemperaturePicker(name, tables).write()));
        return all.toString();
    }

    /** Which bytes go to which command. */
    private static String sending(Waveform waveform) {
        Chip chip = (Chip) waveform.controller();
        if (chip.tables().size() > 1) {
            List<String> counts = Bytes.lines(waveform).stream()
                    .collect(Collectors.groupingBy(
                            Controller.Line::array,
                            LinkedHashMap::new,
                            Collectors.summingInt(line -> line.fields().size())))
                    .values()
                    .stream()
                    .map(String::valueOf)
                    .toList();
            return "Send the arrays in turn: "
                    + IntStream.range(0, Math.min(counts.size(), chip.tables().size()))
                            .mapToObj(at -> counts.get(at) + " bytes to command 0x"
                                    + Figures.hex(chip.tables().get(at)))
                            .collect(Collectors.joining(", "));
        }
        List<Field> fields = Bytes.lines(waveform).stream()
                .flatMap(line -> line.fields().stream())
                .toList();
        int lutBytes = chip.lengths().get(0);
        Map<Integer, Integer> counts = new LinkedHashMap<>(Map.of(chip.tables().get(0), lutBytes));
        fields.stream()
                .skip(lutBytes)
                .flatMap(field -> chip.wiring().stream()
                        .filter(wire -> wire.setting() == field.place().setting())
                        .limit(1))
                .forEach(wire -> counts.merge(wire.command(), 1, Integer::sum));
        List<Integer> placeholders = chip.wiring().stream()
                .filter(wire -> waveform.leavesToPanel(wire.setting()))
                .map(SettingLocation::command)
                .toList();
        int unsent = fields.size()
                - counts.values().stream().mapToInt(Integer::intValue).sum();
        return "Send it in turn: "
                + counts.entrySet().stream()
                        .map(each ->
                                Figures.count(each.getValue(), "byte") + " to command 0x" + Figures.hex(each.getKey())
                                        + (placeholders.contains(each.getKey()) ? " (a placeholder: skip it)" : ""))
                        .collect(Collectors.joining(", "))
                + (unsent > 0 ? "; " + Figures.count(unsent, "byte") + " to none" : "");
    }

    /** For each step of a page turn, the row that each change of shade plays. */
    private String steps(CyclePlan plan) {
        StringJoiner all = new StringJoiner("\n");
        int shades = plan.shades().size();
        for (int at = 0; at < plan.steps().size(); at++) {
            CycleStep step = plan.steps().get(at);
            all.add(comment + " Step " + (at + 1) + " of a page turn plays "
                    + (step.otp() == null ? identifier(step.lut()) : step.lut()) + ". A pixel's row is at " + shades
                    + " * its old shade + its new one, with 0 for black\n"
                    + opening(identifier(plan.lead()) + "_step" + (at + 1) + "_rows", shades * shades)
                    + step.rows().stream()
                            .map(line ->
                                    line.stream().map(String::valueOf).collect(Collectors.joining(", ", "    ", ",\n")))
                            .collect(Collectors.joining())
                    + closing + "\n");
        }
        return all.toString();
    }

    private String rows(String pass, List<Integer> rows) {
        String name = identifier(pass) + "_rows";
        return "\n" + comment
                + " For each level, the row that it plays in this pass: 2 * the old plane's bit + the new plane's\n"
                + opening(name, rows.size()) + "    "
                + rows.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ",\n" + closing + "\n";
    }

    private String opening(String name, int size) {
        return preamble
                + opening.replace("SIZE", Integer.toString(size))
                        .replace("NAME", upperCase ? name.toUpperCase(Locale.ROOT) : name)
                + "\n";
    }

    private String array(String name, List<Controller.Line> lines, Waveform waveform) {
        int size = lines.stream().mapToInt(line -> line.fields().size()).sum();
        StringBuilder out = new StringBuilder(opening(name, size));
        String section = "";
        for (Controller.Line line : lines) {
            if (!line.section().equals(section)) {
                section = line.section();
                out.append("    ").append(comment).append(' ').append(section).append('\n');
            }
            out.append("    ");
            line.fields()
                    .forEach(field -> out.append("0x")
                            .append(Figures.hex(field.read(waveform)))
                            .append(", "));
            out.append(' ')
                    .append(comment)
                    .append(' ')
                    .append(Descriptions.line(waveform, line))
                    .append('\n');
        }
        return out.append(closing).append('\n').toString();
    }

    static String identifier(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        return plain.isEmpty()
                ? "lut"
                : Character.isDigit(plain.charAt(0)) || TAKEN.contains(plain) ? "lut_" + plain : plain;
    }
}
