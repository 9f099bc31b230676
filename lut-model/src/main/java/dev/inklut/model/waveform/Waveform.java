package dev.inklut.model.waveform;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A look-up table as values. It holds everything that its bytes do, undefined codes included.
 *
 * @param rows rows 0 to 3, then VCOM
 * @param settings the register codes that the table's bytes hold. Where bytes hold none, as in a set of five tables:
 *     all that the controller has, or none. One that is {@linkplain #leavesToPanel left to the panel} is missing
 * @param reserved the bytes that mean nothing here, in the order of the table
 * @param beside the codes of registers that are set outside the table. Any other register is assumed
 * @param measured for each rate code that was timed on a panel, its real rate over its nominal one. No file keeps these
 */
public record Waveform(
        Controller controller,
        Kind kind,
        List<Row> rows,
        Map<Setting, Integer> settings,
        List<Integer> reserved,
        Map<Setting, Integer> beside,
        Map<Integer, Double> measured) {
    /** Stands in for an undefined rate code: the commonest rate. */
    private static final double ASSUMED_HZ = 50;

    public Waveform {
        rows = WaveformValidation.rows(controller, kind, rows);
        WaveformValidation.Registers split = WaveformValidation.registers(controller, settings, beside);
        settings = split.held();
        beside = split.beside();
        reserved = WaveformValidation.reserved(controller, reserved);
        measured = Map.copyOf(measured);
    }

    /** A waveform at its nominal rates. */
    public Waveform(
            Controller controller,
            Kind kind,
            List<Row> rows,
            Map<Setting, Integer> settings,
            List<Integer> reserved,
            Map<Setting, Integer> beside) {
        this(controller, kind, rows, settings, reserved, beside, Map.of());
    }

    /** A waveform with no register set outside its table. */
    public Waveform(
            Controller controller, Kind kind, List<Row> rows, Map<Setting, Integer> settings, List<Integer> reserved) {
        this(controller, kind, rows, settings, reserved, Map.of());
    }

    /** A waveform that does nothing, at 50 Hz and without settings. */
    public static Waveform blank(Controller controller, Kind kind) {
        int rateCode = controller.hasGroupRates() ? controller.rates().nearest(ASSUMED_HZ) : 0;
        Row row = new Row(Collections.nCopies(controller.groups(), controller.blankGroup(rateCode)));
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

    /** How many groups of a row the chip gets to: all, or on a chip that stops at an empty group, those before the first one. */
    public int groupsReached(int row) {
        List<Group> groups = rows.get(row).groups();
        int reached = controller.stopsAtEmptyGroup() ? 0 : groups.size();
        while (reached < groups.size() && !groups.get(reached).timing().isEmpty()) {
            reached++;
        }
        return reached;
    }

    /** A row as the chip plays it: without the groups that it never gets to. */
    public Row played(int row) {
        List<Group> groups = rows.get(row).groups();
        int reached = groupsReached(row);
        return reached == groups.size() ? rows.get(row) : new Row(groups.subList(0, reached));
    }

    /** All five rows as the chip plays them. */
    public List<Row> playedRows() {
        return IntStream.range(0, Row.COUNT).mapToObj(this::played).toList();
    }

    /** The frames that the chip plays of a group, repeats included. */
    public long framesPlayed(int row, int group) {
        return group < groupsReached(row) ? timing(row, group).framesPlayed() : 0;
    }

    /** The frames that the chip plays of a phase, repeats included. */
    public long framesPlayed(int row, int group, int phase) {
        return group < groupsReached(row) ? timing(row, group).framesPlayed(phase) : 0;
    }

    /** Whether the pixels of a row see no voltage, from their own row or from VCOM. */
    public boolean rests(int row) {
        return played(row).isIdle() && played(Row.VCOM).isIdle();
    }

    /** A register's code, or its assumed one when nothing sets it. */
    public int code(Register register) {
        return beside.getOrDefault(
                register.setting(), settings.getOrDefault(register.setting(), register.assumedCode()));
    }

    /** Whether nothing sets this register, so that its assumed code stands in. */
    public boolean isAssumed(Setting setting) {
        return !beside.containsKey(setting) && !settings.containsKey(setting);
    }

    /**
     * Whether the LUT has a byte for this setting, and yet does not set it. A trial then keeps the panel's own value.
     * The byte holds the assumed code, since it must hold something.
     */
    public boolean leavesToPanel(Setting setting) {
        return setting.belongsToPanel()
                && isAssumed(setting)
                && settingsInBytes().contains(setting);
    }

    /** The settings that the LUT has bytes for, at its present length. */
    public Set<Setting> settingsInBytes() {
        return controller.settingsWithin(Bytes.length(this));
    }

    /** The registers that the LUT {@linkplain #leavesToPanel leaves to the panel}. */
    public List<Register> leftToPanel() {
        return controller.registers().stream()
                .filter(register -> leavesToPanel(register.setting()))
                .toList();
    }

    /** The registers that nothing sets. */
    public List<Register> assumed() {
        return controller.registers().stream()
                .filter(register -> isAssumed(register.setting()))
                .toList();
    }

    /** Whether every time here rests on a register that nothing sets, or on a code whose rate is not known. */
    public boolean isRateAssumed() {
        return controller.rateSettings().stream().anyMatch(this::isAssumed)
                || (!controller.isDocumented() && !isRateMeasured());
    }

    /** Whether a voltage that drives the ink is assumed. The weak rail counts only where a pixel row uses it. */
    public boolean areVoltagesAssumed() {
        return !controller.isDocumented()
                || assumed().stream()
                        .map(Register::setting)
                        .anyMatch(setting -> setting == Setting.VSH1
                                || setting == Setting.VSL
                                || (setting == Setting.VSH2
                                        && playedRows().stream()
                                                .limit(Row.PIXEL_ROWS)
                                                .anyMatch(row -> row.uses(Rail.VSH2))));
    }

    /** The plane bits, as {@code 2 × old + new}, that pick a pixel row. */
    public int planeBits(int row) {
        return beside.containsKey(Setting.POLARITY) ? 3 - row : row;
    }

    /** A setting's volts or Hz. The assumed value stands in for an absent or undefined code. */
    public double value(Setting setting) {
        Register register = controller.register(setting).orElseThrow();
        return register.valueOrAssumed(code(register));
    }

    /** A rail's volts on a pixel row, or its swing from the DC level on the VCOM row. */
    public double volts(int row, Rail rail) {
        Setting setting = rail.setting().orElse(null);
        if (setting == null || (row == Row.VCOM && rail == Rail.VSH2)) {
            return 0;
        }
        if (controller.register(setting).isPresent()) {
            return value(setting);
        }
        // A chip with one source register makes both strong rails from it, and has no weak one.
        return rail == Rail.VSL ? -value(Setting.VSH1) : 0;
    }

    /** The frame rate of a group; 50 Hz stands in for an undefined code. */
    public double hz(int group) {
        double nominal = controller.hasGroupRates()
                ? controller.rates().value(timing(0, group).rateCode()).orElse(ASSUMED_HZ)
                : controller.hz(this::value);
        return measured.isEmpty() ? nominal : nominal * measured.getOrDefault(RateCodes.of(this, group), 1.0);
    }

    /** Whether every group that runs has a rate that was timed on a panel. */
    public boolean isRateMeasured() {
        return !measured.isEmpty()
                && IntStream.range(0, controller.groups())
                        .filter(group -> durationMs(0, group) > 0)
                        .allMatch(group -> measured.containsKey(RateCodes.of(this, group)));
    }

    /** The frames of the longest row. */
    public long frames() {
        return playedRows().stream().mapToLong(Row::frames).max().orElseThrow();
    }

    /** How long a group of a row lasts, repeats included. */
    public double durationMs(int row, int group) {
        return framesPlayed(row, group) * 1000.0 / hz(group);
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
        return new Waveform(controller, changed, rows, settings, reserved, beside, measured);
    }

    /** This waveform with five other rows. */
    public Waveform withRows(List<Row> changed) {
        return new Waveform(controller, kind, changed, settings, reserved, beside, measured);
    }

    /** This waveform with each pixel row taken from another of its places. */
    public Waveform withRowsFrom(IntUnaryOperator place) {
        return withRows(IntStream.range(0, Row.COUNT)
                .mapToObj(row -> rows.get(row == Row.VCOM ? row : place.applyAsInt(row)))
                .toList());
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
        return (leftToPanel().isEmpty() ? withAssumedSettings() : this).withRegister(setting, code);
    }

    /** Sets one register, where it is set now or else beside the table. The table's length and the others stay as they are. */
    public Waveform withRegister(Setting setting, int code) {
        Lists.require(
                controller
                        .register(setting)
                        .filter(register -> code >= 0 && code <= register.highestCode())
                        .isPresent(),
                "no such setting or code");
        boolean inBytes = leavesToPanel(setting) || (settings.containsKey(setting) && !beside.containsKey(setting));
        return inBytes
                ? new Waveform(controller, kind, rows, Lists.with(settings, setting, code), reserved, beside, measured)
                : withBeside(Lists.with(beside, setting, code));
    }

    /** This waveform with other registers set outside its table. */
    public Waveform withBeside(Map<Setting, Integer> changed) {
        return new Waveform(controller, kind, rows, settings, reserved, changed, measured);
    }

    /** This waveform at other measured rates; with none, at its nominal ones. */
    public Waveform withMeasured(Map<Integer, Double> changed) {
        return changed.equals(measured)
                ? this
                : new Waveform(controller, kind, rows, settings, reserved, beside, changed);
    }

    /** This waveform with the assumed codes set; if its table is too short for any voltage, at the usual length. */
    public Waveform withAssumedSettings() {
        Waveform complete = settings.containsKey(Setting.VSH1) ? this : Bytes.resize(this, controller.usualLength());
        for (Register register : complete.assumed()) {
            complete = complete.withRegister(register.setting(), register.assumedCode());
        }
        return complete;
    }

    /** This waveform at the same length, with the gate voltage and VCOM left to the panel. */
    public Waveform withPanelVoltagesUnset() {
        Map<Setting, Integer> held = new HashMap<>(settings);
        Map<Setting, Integer> outside = new HashMap<>(beside);
        if (settingsInBytes().isEmpty()) {
            outside.putAll(held);
            held.clear();
        }
        held.keySet().removeIf(Setting::belongsToPanel);
        outside.keySet().removeIf(Setting::belongsToPanel);
        return new Waveform(controller, kind, rows, held, reserved, outside, measured);
    }

    /** Applies a change to the given row, or to all of them where they share their timing. */
    Waveform withRows(int row, UnaryOperator<Row> change) {
        return withRows(
                controller.sharesTiming()
                        ? rows.stream().map(change).toList()
                        : Lists.with(rows, row, change.apply(rows.get(row))));
    }
}
