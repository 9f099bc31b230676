package dev.inklut.model.waveform;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A look-up table as values. It holds everything that its bytes do, undefined codes included.
 *
 * @param rows rows 0 to 3, then VCOM
 * @param settings register codes: all that the controller has, or none when the panel keeps its own
 * @param reserved the bytes after the last one that means anything
 */
public record Waveform(
        Controller controller, Kind kind, List<Row> rows, Map<Setting, Integer> settings, List<Integer> reserved) {
    /** Stands in for an undefined rate code: the commonest rate. */
    private static final double ASSUMED_HZ = 50;

    public Waveform {
        rows = List.copyOf(rows);
        settings = Map.copyOf(settings);
        reserved = List.copyOf(reserved);
        Lists.require(rows.size() == Row.COUNT, "a waveform has 5 rows");
        Lists.require(
                settings.isEmpty() || settings.size() == controller.registers().size(), "give all settings or none");
        int groups = controller.groups();
        int minRuns = controller.minRuns();
        int maxRuns = controller.maxRuns();
        List<Group> first = controller.sharesTiming() ? rows.get(0).groups() : null;
        for (Row row : rows) {
            Lists.require(row.groups().size() == groups, "a row has as many groups as its controller");
            for (int group = 0; group < groups; group++) {
                Timing timing = row.groups().get(group).timing();
                Lists.require(timing.runs() >= minRuns && timing.runs() <= maxRuns, "runs out of range");
                Lists.require(
                        first == null || timing.equals(first.get(group).timing()),
                        "the rows of this controller share their timing");
            }
        }
    }

    /** A waveform that does nothing, at 50 Hz and without settings. */
    public static Waveform blank(Controller controller, Kind kind) {
        int rateCode = controller.hasGroupRates() ? controller.rates().nearest(ASSUMED_HZ) : 0;
        Row row = new Row(Collections.nCopies(controller.groups(), Group.blank(controller.minRuns(), rateCode)));
        return new Waveform(controller, kind, Collections.nCopies(Row.COUNT, row), Map.of(), List.of());
    }

    /** A group of a row. */
    public Group group(int row, int group) {
        return rows.get(row).groups().get(group);
    }

    /** The rail of a phase. */
    public Rail rail(int row, int group, int phase) {
        return group(row, group).rails().get(phase);
    }

    /** A group's timing; where the rows share it, any row gives the same. */
    public Timing timing(int row, int group) {
        return group(row, group).timing();
    }

    /** A register's code, or its assumed one when the waveform has no settings. */
    public int code(Register register) {
        return settings.getOrDefault(register.setting(), register.assumedCode());
    }

    /** A setting's volts or Hz. The assumed value stands in for an absent or undefined code. */
    public double value(Setting setting) {
        Register register = controller.register(setting).orElseThrow();
        return register.valueOrAssumed(code(register));
    }

    /** A rail's volts on a pixel row, or its swing from the DC level on the VCOM row. */
    public double volts(int row, Rail rail) {
        return row == Row.VCOM && rail == Rail.VSH2
                ? 0
                : rail.setting().map(this::value).orElse(0.0);
    }

    /** The frame rate of a group; 50 Hz stands in for an undefined code. */
    public double hz(int group) {
        return controller.hasGroupRates()
                ? controller.rates().value(timing(0, group).rateCode()).orElse(ASSUMED_HZ)
                : value(Setting.FRAME_RATE);
    }

    /** The frames of the longest row. */
    public long frames() {
        return rows.stream().mapToLong(Row::frames).max().orElseThrow();
    }

    /** How long a group of a row lasts, repeats included. */
    public double durationMs(int row, int group) {
        return timing(row, group).framesPlayed() * 1000.0 / hz(group);
    }

    /** How long the longest row lasts, without powering the rails up and down. */
    public double durationMs() {
        return IntStream.range(0, controller.timedRows())
                .mapToDouble(row -> IntStream.range(0, controller.groups())
                        .mapToDouble(group -> durationMs(row, group))
                        .sum())
                .max()
                .orElseThrow();
    }

    /** The voltage across a pixel of this row, summed over time; positive is toward black. */
    public double netVoltMs(int row) {
        return Drive.ofRails(this, row).netVoltMs()
                - Drive.ofRails(this, Row.VCOM).netVoltMs();
    }

    /** The same bytes, taken as another kind. */
    public Waveform withKind(Kind changed) {
        return new Waveform(controller, changed, rows, settings, reserved);
    }

    /** This waveform with five other rows. */
    public Waveform withRows(List<Row> changed) {
        return new Waveform(controller, kind, changed, settings, reserved);
    }

    /** Sets the rail of one phase. */
    public Waveform withRail(int row, int group, int phase, Rail rail) {
        return withRows(Lists.with(rows, row, rows.get(row).with(group, old -> old.withRail(phase, rail))));
    }

    /** Sets the rails of a group's four phases. */
    public Waveform withRails(int row, int group, List<Rail> rails) {
        return withRows(Lists.with(rows, row, rows.get(row).with(group, old -> new Group(rails, old.timing()))));
    }

    /** Changes a group's timing: on every row where they share it, else on the given one. */
    public Waveform withTiming(int row, int group, UnaryOperator<Timing> change) {
        Timing changed = change.apply(timing(row, group));
        return withRows(row, old -> old.with(group, each -> each.withTiming(changed)));
    }

    /** Sets one register. A waveform without settings takes the assumed codes for the others. */
    public Waveform withSetting(Setting setting, int code) {
        Lists.require(controller.register(setting).isPresent() && code >= 0 && code <= 0xFF, "no such setting or code");
        Waveform complete = withAssumedSettings();
        Map<Setting, Integer> changed = new HashMap<>(complete.settings);
        changed.put(setting, code);
        return new Waveform(controller, kind, rows, changed, complete.reserved);
    }

    /** This waveform if it has settings; else the same with the assumed ones, at the controller's usual length. */
    public Waveform withAssumedSettings() {
        return settings.isEmpty() ? Bytes.withSettings(this, controller.usualLength()) : this;
    }

    /** Applies a change to the given row, or to all of them where they share their timing. */
    Waveform withRows(int row, UnaryOperator<Row> change) {
        return withRows(
                controller.sharesTiming()
                        ? rows.stream().map(change).toList()
                        : Lists.with(rows, row, change.apply(rows.get(row))));
    }
}
