package dev.inklut.device.firmware;

import static java.util.Objects.requireNonNull;

import dev.inklut.device.panel.BusyTimes;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.registry.Registration;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.InputException;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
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
import java.util.function.IntUnaryOperator;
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

    /** The registers that each table leaves as a reset has them, and the OTP's modes. Going from one of these to another takes a reset. */
    private final List<Object> setups = new ArrayList<>();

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
                        .mapToInt(table -> table.trial().cycle().shades())
                        .max()
                        .orElseThrow());
        return driver.text(name, kind, tables);
    }

    /** The kind whose functions fit a cycle. */
    private static Kind kind(Trial trial) {
        CyclePlan plan = trial.cycle().plan();
        if (plan.leadStep() < plan.reverts()) {
            return Kind.REVERT;
        }
        if (trial.passes() == null && plan.isGrayPass()) {
            return Kind.OVERLAY;
        }
        return plan.readsOldShade() ? Kind.TRANSITION : Kind.ABSOLUTE;
    }

    private String text(String name, Kind kind, List<Table> tables) {
        List<String> init = statements.init();
        List<Integer> mono = kind == Kind.OVERLAY
                ? byShade(
                        tables.get(0).trial(),
                        shade -> tables.get(0).trial().cycle().plan().base(shade) == 0 ? 0 : 3)
                : IntStream.range(0, shades)
                        .mapToObj(shade -> 2 * shade < shades ? 0 : 3)
                        .toList();
        function(
                "void epd_full(epd_image image)",
                prepared(0, statements.display("epd_full_table", Mode.FULL, mono, "NULL")));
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
            function(
                    DriverFunctions.TURN,
                    choice(
                            "epd_chosen",
                            IntStream.range(0, tables.size())
                                    .mapToObj(index -> turn(tables.get(index).trial(), label(tables, index)))
                                    .toList()));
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

    /** Of a gray pass, only the LUT that adds the grays; else every step. */
    private List<String> show(Trial trial, String name, Kind kind) {
        CyclePlan plan = trial.cycle().plan();
        CycleStep lead = plan.steps().get(plan.leadStep());
        if (kind == Kind.OVERLAY) {
            return run(name, trial.cycle().lead(), byShade(trial, shade -> lead.row(plan.base(shade), shade)), "NULL");
        }
        if (plan.steps().size() == 1) {
            return step(trial, name, 0);
        }
        List<String> lines = new ArrayList<>();
        for (int at = 0; at < plan.steps().size(); at++) {
            lines.add("/* Pass " + (at + 1) + " */");
            lines.addAll(step(trial, name + "_pass" + (at + 1), at));
        }
        lines.add("epd_power_off();");
        return lines;
    }

    /** The whole page turn of a gray pass. */
    private List<String> turn(Trial trial, String name) {
        CyclePlan plan = trial.cycle().plan();
        List<String> lines = new ArrayList<>(List.of(plan.reverts() > 0 ? "epd_revert(before);" : "(void)before;"));
        for (int at = plan.reverts(); at < plan.leadStep(); at++) {
            lines.addAll(step(trial, name + "_page" + (at + 1), at));
        }
        lines.add("epd_overlay(image);");
        return lines;
    }

    private List<String> step(Trial trial, String name, int at) {
        CycleStep step = trial.cycle().plan().steps().get(at);
        List<Integer> own = byShade(trial, shade -> shade);
        String before = step.readsOldShade() ? "before" : "NULL";
        List<Integer> rows = own.stream()
                .limit(step.readsOldShade() ? shades : 1)
                .flatMap(from -> own.stream().map(to -> step.row(from, to)))
                .toList();
        OtpMode otp = step.otp();
        if (otp != null) {
            return prepared(setup(otp), statements.display(name, Panels.modeFor(panel, otp), rows, before));
        }
        Waveform lut = trial.cycle().lut(step.lut());
        // As overlays, passes all run on warm rails, with no reset between them.
        return run(
                name,
                trial.passes() != null || trial.cycle().plan().isPasses() ? lut.withKind(Kind.OVERLAY) : lut,
                rows,
                before);
    }

    private List<String> revert(Trial trial, String name) {
        CyclePlan plan = trial.cycle().plan();
        if (plan.reverts() == 0) {
            return List.of("/* The overlay has no revert, so its net drive stays. */", "epd_full(image);");
        }
        List<String> lines = new ArrayList<>();
        for (int at = 0; at < plan.reverts(); at++) {
            CycleStep step = plan.steps().get(at);
            lines.addAll(run(
                    name + "_revert" + (at == 0 ? "" : at + 1),
                    trial.cycle().lut(step.lut()),
                    byShade(trial, shade -> step.row(shade, shade)),
                    "NULL"));
        }
        return lines;
    }

    private List<String> run(String name, Waveform table, List<Integer> rows, String before) {
        return prepared(setup(table.assumed()), statements.run(name, table, rows, before));
    }

    private int setup(Object key) {
        if (!setups.contains(key)) {
            setups.add(key);
        }
        return 1 + setups.indexOf(key);
    }

    private static List<String> prepared(int setup, List<String> lines) {
        return Stream.concat(Stream.of("epd_prepare(" + setup + ");"), lines.stream())
                .toList();
    }

    /** A number for each of the file's shades, from the darkest, given the nearest shade of a trial's own. */
    private List<Integer> byShade(Trial trial, IntUnaryOperator numberOf) {
        int white = trial.cycle().plan().white();
        return IntStream.range(0, shades)
                .mapToObj(shade -> numberOf.applyAsInt(Math.round(shade * white / (shades - 1f))))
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
