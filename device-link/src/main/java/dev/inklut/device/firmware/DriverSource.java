package dev.inklut.device.firmware;

import static java.util.Objects.requireNonNull;

import dev.inklut.device.panel.BusyTimes;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.registry.Registration;
import dev.inklut.device.trial.Palette;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One self-contained file of C99 that shows pictures on a panel with a waveform. It sends what a trial sends. */
public final class DriverSource {
    private final Panel panel;
    private final StatementWriter statements;
    private final int shades;
    private final StringBuilder functions = new StringBuilder();

    /** The registers that each table leaves as a reset has them. Going from one such set to another takes a reset. */
    private final List<List<Register>> setups = new ArrayList<>();

    /**
     * A waveform to draw with.
     *
     * @param celsius the temperature that it is for; null if it is the only one
     */
    public record Table(Trial trial, @Nullable Double celsius) {}

    private DriverSource(Panel panel, int shades) {
        this.panel = panel;
        this.statements = new StatementWriter(panel);
        this.shades = shades;
    }

    /**
     * The text of the file.
     *
     * @throws InputException if the tables are of different kinds, or one is a revert without its overlay
     */
    public static String write(String name, Panel panel, List<Table> given) {
        List<Table> tables = given.stream()
                .sorted(Comparator.comparingDouble(table -> Objects.requireNonNullElse(table.celsius(), 0.0)))
                .toList();
        Kind kind = kind(tables.get(0).trial());
        if (kind == Kind.REVERT) {
            throw new InputException(name + " is a revert, and its overlay was not found; a driver needs that");
        }
        if (tables.stream().anyMatch(table -> kind(table.trial()) != kind)) {
            throw new InputException(
                    "the LUTs of " + name + " are of different kinds, so one driver cannot choose among them");
        }
        DriverSource driver = new DriverSource(
                panel,
                tables.stream()
                        .mapToInt(table -> table.trial().palette(panel).shades().size())
                        .max()
                        .orElseThrow());
        return driver.text(name, kind, tables);
    }

    private static Kind kind(Trial trial) {
        return trial.passes() == null ? trial.pass().kind() : Kind.ABSOLUTE;
    }

    private String text(String name, Kind kind, List<Table> tables) {
        List<String> init = statements.init();
        List<Integer> mono = kind == Kind.OVERLAY
                ? rows(tables.get(0).trial(), shade -> shade.onWhite() ? 3 : 0)
                : IntStream.range(0, shades)
                        .mapToObj(shade -> 2 * shade < shades ? 0 : 3)
                        .toList();
        function("void epd_full(epd_image image)", prepared(0, statements.full(mono)));
        DriverFunctions api = DriverFunctions.of(kind, tables.size() > 1);
        List<List<String>> shows = IntStream.range(0, tables.size())
                .mapToObj(index -> show(tables.get(index).trial(), label(tables, index), kind))
                .toList();
        if (tables.size() > 1) {
            picker(tables);
        }
        function(api.draw(), choice(kind == Kind.OVERLAY ? "epd_shown = epd_chosen" : "epd_chosen", shows));
        if (kind == Kind.OVERLAY) {
            function(
                    DriverFunctions.REVERT,
                    choice(
                            "epd_shown",
                            IntStream.range(0, tables.size())
                                    .mapToObj(index -> revert(tables.get(index).trial(), label(tables, index)))
                                    .toList()));
            function(DriverFunctions.SHOW, List.of("epd_full(image);", "epd_overlay(image);"));
        }
        boolean busyHigh = Registration.of(panel).busyHigh();
        Map<String, Object> fields = Map.ofEntries(
                Map.entry("NAME", plain(name)),
                Map.entry("PANEL", plain(panel.id())),
                Map.entry("CHIP", panel.controller().displayName()),
                Map.entry("IDLE", busyHigh ? "low" : "high"),
                Map.entry("BUSY", busyHigh ? "high" : "low"),
                Map.entry("SELECT", panel.clockHz() <= Panel.BYTEWISE_HZ ? " Release CS after every byte." : ""),
                Map.entry("WIDTH", panel.viewWidth()),
                Map.entry("HEIGHT", panel.viewHeight()),
                Map.entry("SHADES", shades),
                Map.entry("COLUMNS", panel.width()),
                Map.entry("LINES", panel.height()),
                Map.entry("FIRST", statements.firstLine()),
                Map.entry("RISE", BusyTimes.RISE_MS),
                Map.entry("PLACE", place()),
                Map.entry("API", api.declarations()),
                Map.entry("ARRAYS", statements.arrays),
                Map.entry("ON", indented(statements.rails(true))),
                Map.entry("OFF", indented(statements.rails(false))),
                Map.entry("INIT", indented(init)),
                Map.entry("SLEEP", indented(statements.sleep())),
                Map.entry("FUNCTIONS", functions));
        return Pattern.compile("@([A-Z]+)@")
                .matcher(template())
                .replaceAll(field -> Matcher.quoteReplacement(
                        String.valueOf(fields.get(field.group(1))).stripTrailing()));
    }

    private List<String> show(Trial trial, String name, Kind kind) {
        Passes passes = trial.passes();
        if (passes == null) {
            return run(
                    name, trial.pass(), rows(trial, Palette.Shade::row), kind == Kind.TRANSITION ? "before" : "NULL");
        }
        List<String> lines = new ArrayList<>();
        for (int pass = 0; pass < passes.tables().size(); pass++) {
            List<Integer> levelRows = passes.rows().get(pass);
            lines.add("/* Pass " + (pass + 1) + " */");
            lines.addAll(run(
                    name + "_pass" + (pass + 1),
                    passes.tables().get(pass).withKind(Kind.OVERLAY),
                    rows(trial, shade -> levelRows.get(shade.row())),
                    "NULL"));
        }
        lines.add("epd_power_off();");
        return lines;
    }

    private List<String> revert(Trial trial, String name) {
        return trial.revert()
                .map(table -> run(
                        name + "_revert",
                        table,
                        rows(trial, shade -> panel.controller().revertRow(shade.row())),
                        "NULL"))
                .orElse(List.of("/* The overlay has no revert, so its net drive stays. */", "epd_full(image);"));
    }

    private List<String> run(String name, Waveform table, List<Integer> rows, String before) {
        if (!setups.contains(table.assumed())) {
            setups.add(table.assumed());
        }
        return prepared(1 + setups.indexOf(table.assumed()), statements.run(name, table, rows, before));
    }

    private static List<String> prepared(int setup, List<String> lines) {
        return Stream.concat(Stream.of("epd_prepare(" + setup + ");"), lines.stream())
                .toList();
    }

    /** A row for each of the file's shades, from the darkest. */
    private List<Integer> rows(Trial trial, ToIntFunction<Palette.Shade> rowOf) {
        List<Palette.Shade> own = trial.palette(panel).shades();
        return IntStream.range(0, shades)
                .mapToObj(shade -> rowOf.applyAsInt(own.get(Math.round(shade * (own.size() - 1f) / (shades - 1)))))
                .toList();
    }

    private void picker(List<Table> tables) {
        List<Double> degrees = tables.stream()
                .map(table -> Objects.requireNonNullElse(table.celsius(), 0.0))
                .toList();
        int room = degrees.indexOf(Collections.min(
                degrees, Comparator.comparingDouble(each -> Math.abs(each - DriverFunctions.ROOM_CELSIUS))));
        functions
                .append("/* The LUTs are for ")
                .append(Figures.series(
                        degrees.stream().map(each -> Figures.number(each, 1)).toList(), "and"))
                .append(" degrees Celsius. */\nstatic int epd_chosen = ")
                .append(room)
                .append(kind(tables.get(0).trial()) == Kind.OVERLAY ? ", epd_shown;\n\n" : ";\n\n");
        function(
                DriverFunctions.PICK,
                List.of(IntStream.range(1, degrees.size())
                        .mapToObj(index -> "(celsius >= "
                                + Figures.number((degrees.get(index - 1) + degrees.get(index)) / 2, 2) + ")")
                        .collect(Collectors.joining(" + ", "epd_chosen = ", ";"))));
    }

    private static List<String> choice(String selector, List<List<String>> cases) {
        if (cases.size() == 1) {
            return cases.get(0);
        }
        List<String> lines = new ArrayList<>(List.of("switch (" + selector + ") {"));
        for (int index = 0; index < cases.size(); index++) {
            lines.add("case " + index + ":");
            cases.get(index).forEach(line -> lines.add("  " + line));
            lines.add("  break;");
        }
        lines.add("}");
        return lines;
    }

    private static String label(List<Table> tables, int index) {
        return tables.size() == 1 ? "epd_table" : "epd_table" + index;
    }

    /** The pixel of the picture that lies at a column and a line of RAM. */
    private String place() {
        String across = panel.mirrored() == (panel.rotation() == 90 || panel.rotation() == 180)
                ? "column"
                : "EPD_COLUMNS - 1 - column";
        String down = panel.rotation() < 180 ? "line" : "EPD_LINES - 1 - line";
        return panel.rotation() % 180 == 0 ? across + ", " + down : down + ", " + across;
    }

    private void function(String signature, List<String> body) {
        functions.append(signature).append(" {\n").append(indented(body)).append("\n}\n\n");
    }

    private static String indented(List<String> lines) {
        return lines.stream().map(line -> "  " + line).collect(Collectors.joining("\n"));
    }

    /** Nothing in a name may end the comment that holds it. */
    private static String plain(String name) {
        return name.replaceAll("[^A-Za-z0-9 .@-]", "_");
    }

    private static String template() {
        try (InputStream in = requireNonNull(DriverSource.class.getResourceAsStream("driver.c.template"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
