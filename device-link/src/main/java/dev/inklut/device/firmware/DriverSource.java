package dev.inklut.device.firmware;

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
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One self-contained file of C99 that shows pictures on a panel with a waveform. It sends what a trial sends. */
public final class DriverSource {

    /** The names that each waveform has for itself. */
    private static final Pattern OWN_NAME =
            Pattern.compile("\\bepd_(show|turn|overlay|revert|set_temperature|chosen|shown)\\b");

    private final Panel panel;
    private final StatementWriter statements;
    private final int shades;
    private final StringBuilder functions = new StringBuilder();
    private final List<String> declarations = new ArrayList<>();
    private final Set<String> suffixes = new HashSet<>();

    /** What the arrays of the waveform in hand are named after. */
    private String arrayName = "";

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
     * The text of the file. Each waveform brings the functions of its kind; one whose names are taken has its own name after them.
     *
     * @param waveforms for each name its one table, or those for several temperatures
     * @throws InputException if the tables of one name are of different kinds, or one is a revert without its overlay
     */
    public static String write(Map<String, List<Table>> waveforms, Panel panel) {
        List<Table> all = waveforms.values().stream().flatMap(List::stream).toList();
        DriverSource driver = new DriverSource(
                panel,
                all.stream()
                        .mapToInt(table -> table.trial().cycle().shades())
                        .max()
                        .orElseThrow());
        List<String> init = driver.statements.init();
        driver.full(all.stream()
                .map(Table::trial)
                .filter(trial -> kind(trial) == Kind.OVERLAY)
                .findFirst());
        waveforms.forEach(driver::add);
        return driver.text(waveforms.keySet(), init);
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

    /** Under an overlay, the grays are black or white as its cycle has them. */
    private void full(Optional<Trial> overlay) {
        List<Integer> mono = overlay.map(trial ->
                        byShade(trial, shade -> trial.cycle().plan().base(shade) == 0 ? 0 : 3))
                .orElseGet(() -> IntStream.range(0, shades)
                        .mapToObj(shade -> 2 * shade < shades ? 0 : 3)
                        .toList());
        function(
                "void epd_full(epd_image image)",
                prepared(0, statements.display("epd_full_table", Mode.FULL, mono, "NULL")));
    }

    private void add(String name, List<Table> given) {
        List<Table> tables = given.stream()
                .sorted(Comparator.comparingDouble(table -> Objects.requireNonNullElse(table.celsius(), 0.0)))
                .toList();
        Kind kind = kind(
                new NamedTrial(name, tables.get(0).trial()).requireDrawing().trial());
        if (tables.stream().anyMatch(table -> kind(table.trial()) != kind)) {
            throw new InputException(
                    "the LUTs of " + name + " are of different kinds, so one driver cannot choose among them");
        }
        String suffix = "_" + SourceTemplate.identifier(name, suffixes);
        arrayName = declarations.isEmpty() ? "epd_table" : "epd_table" + suffix;
        int start = functions.length();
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
        Set<String> earlier = OWN_NAME.matcher(functions.substring(0, start))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
        UnaryOperator<String> renamed = text -> OWN_NAME.matcher(text)
                .replaceAll(found -> earlier.contains(found.group()) ? found.group() + suffix : found.group());
        functions.replace(start, functions.length(), renamed.apply(functions.substring(start)));
        declarations.add((declarations.isEmpty() ? "" : "/* With \"" + SourceTemplate.plain(name) + "\": */\n")
                + renamed.apply(api.declarations()));
    }

    private String text(Set<String> names, List<String> init) {
        boolean busyHigh = Registration.of(panel).busyHigh();
        Map<String, Object> fields = Map.ofEntries(
                Map.entry("NAME", names.stream().map(SourceTemplate::plain).collect(Collectors.joining("\" and \""))),
                Map.entry("PANEL", SourceTemplate.plain(panel.id())),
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
                Map.entry("API", String.join("", declarations)),
                Map.entry("ARRAYS", statements.arrays),
                Map.entry("ON", indented(statements.rails(true))),
                Map.entry("OFF", indented(statements.rails(false))),
                Map.entry("INIT", indented(init)),
                Map.entry("SLEEP", indented(statements.sleep())),
                Map.entry("FUNCTIONS", functions));
        return SourceTemplate.filled("driver.c.template", fields);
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
        return run(name, new NamedTrial(name, trial).lutAt(at), rows, before);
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

    private String label(List<Table> tables, int index) {
        return tables.size() == 1 ? arrayName : arrayName + index;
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
        return SourceTemplate.indented(lines, 2);
    }
}
