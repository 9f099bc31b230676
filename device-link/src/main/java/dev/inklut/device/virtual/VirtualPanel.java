package dev.inklut.device.virtual;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipCommand;
import dev.inklut.model.chip.CommandEffect;
import dev.inklut.model.chip.RamSize;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An emulated controller with its glass. It is given only the bytes that the chip would get, fails on mistakes that
 * the chip would pass over in silence, and runs on its own clock, so it never makes anyone wait.
 */
public abstract class VirtualPanel implements Bus {

    private static final int NO_COMMAND = -1;

    static final String BORDER = "the border followed a partial or a gray pass, which leaves a dark ring";

    private static final EmulatorCatalog CATALOG = ServiceLoader.load(
                    EmulatorCatalog.class, VirtualPanel.class.getClassLoader())
            .findFirst()
            .orElseThrow();

    /** How long the OTP's refresh lasts on three-colour glass. */
    private static final double USUAL_COLOURS_MS = 15_000;

    final Panel panel;
    final Chip chip;
    final Glass glass;
    final RegisterFile registers = new RegisterFile();
    final RamSize ram;

    RamPlane oldPlane;
    RamPlane newPlane;

    Inspector inspector;
    GlassFacts facts = GlassFacts.DESCRIBED;

    boolean railsOn;
    boolean asleep = true;

    private boolean inReset;
    private double nowMs;
    private double commandMs;
    private double busyUntilMs;
    private double quietUntilMs;
    private int refreshes;
    private final Set<String> lapses = new LinkedHashSet<>();

    VirtualPanel(Panel panel, Ink ink) {
        this.panel = panel;
        this.chip = (Chip) panel.controller();
        this.glass = new Glass(panel, ink);
        this.inspector = new StrictInspector(chip);
        this.ram = chip.ramFor(new RamSize(panel.width(), panel.gates()));
        this.oldPlane = new RamPlane(ram);
        this.newPlane = new RamPlane(ram);
    }

    /** A white panel, asleep. */
    public static VirtualPanel of(Panel panel, Ink ink) {
        return CATALOG.emulate(panel, ink);
    }

    /** A white panel, awake, that takes whatever it is sent as the chip would, and tells a witness of it. */
    public static VirtualPanel witnessed(Panel panel, Ink ink, Witness witness) {
        return new WitnessInspector(witness).emulate(panel, ink, null);
    }

    /** How long BUSY has yet to last. */
    public final double busyLeftMs() {
        return Math.max(0, busyUntilMs - nowMs);
    }

    /** Whether it is in deep sleep. */
    public final boolean isAsleep() {
        return asleep;
    }

    /** The ink. */
    public final Glass glass() {
        return glass;
    }

    /** Whether the rails are off, and the chip in deep sleep or held in reset. */
    public final boolean isAtRest() {
        return !railsOn && (asleep || inReset);
    }

    /** Whether the high voltages are on. */
    public final boolean areRailsOn() {
        return railsOn;
    }

    /** How many refreshes have started. */
    public final int refreshes() {
        return refreshes;
    }

    /** What it was sent that a chip takes, and that a driver had better not do: each kind of lapse once. */
    public final List<String> lapses() {
        return List.copyOf(lapses);
    }

    /** The time on the panel's own clock. */
    public final double elapsedMs() {
        return nowMs;
    }

    @Override
    public final void reset(int lowMs, int highMs) {
        lapseIf(lowMs > 2, "RST was low for over 2 ms, which cuts the power of older Waveshare boards");
        holdReset();
        inReset = false;
        nowMs += lowMs + 2.0 * highMs;
        commandMs = nowMs;
    }

    @Override
    public final void holdReset() {
        boolean wasAsleep = asleep;
        inReset = true;
        asleep = false;
        railsOn = false;
        busyUntilMs = nowMs;
        resetByPin(wasAsleep);
        oldPlane.reset();
        newPlane.reset();
    }

    @Override
    public final void command(int code, byte[] data) {
        if (asleep || inReset) {
            report(
                    ChipProblem.ASLEEP,
                    code,
                    "came while the chip was " + (asleep ? "asleep; only a reset wakes it" : "held in reset"));
            return;
        }
        if (nowMs < busyUntilMs) {
            report(ChipProblem.BUSY, code, "came while the chip was busy");
        }
        // A command whose length is not known is accepted as it comes, for users' own init sequences.
        List<Integer> lengths = chip.family().command(code).map(chip::lengthsOf).orElse(List.of());
        if (!lengths.isEmpty() && !lengths.contains(data.length)) {
            report(
                    ChipProblem.LENGTH,
                    code,
                    "takes " + Figures.series(lengths, "or") + " bytes of data, not " + data.length);
        }
        lapseIf(nowMs < quietUntilMs, "a command came within 10 ms of the software reset");
        commandMs = nowMs;
        registers.write(code, data);
        if (chip.programsOtp(code)) {
            report(ChipProblem.ONE_TIME, code, "burnt one-time memory");
        }
        int mode = register(chip.family().modeCommand(), 0, chip.family().modeAtPowerOn());
        CommandEffect effect = chip.family().effectOf(code, data.length, OptionalInt.of(mode));
        if (effect.usesOtp()) {
            chip.family().replacedByOtp().forEach(registers.bytes::remove);
        }
        execute(code, data, effect);
    }

    @Override
    public final void pause(int ms) {
        nowMs += ms;
    }

    @Override
    public final OptionalDouble awaitIdle(int sliceMs) {
        if (busyUntilMs > nowMs + sliceMs) {
            nowMs += sliceMs;
            return OptionalDouble.empty();
        }
        nowMs = Math.max(nowMs, busyUntilMs);
        return OptionalDouble.of(nowMs - commandMs);
    }

    /** The glass outlives the link, as a real panel's does. */
    @Override
    public final void close() {}

    abstract void execute(int code, byte[] data, CommandEffect effect);

    void resetByPin(boolean wasAsleep) {
        resetRegisters();
    }

    void resetRegisters() {
        registers.bytes.clear();
    }

    final void busyFor(double ms) {
        busyUntilMs = Math.max(nowMs, busyUntilMs) + ms;
    }

    final void quietFor(double ms) {
        quietUntilMs = nowMs + ms;
    }

    final void lapseIf(boolean happened, String what) {
        if (happened) {
            report(ChipProblem.UNTIDY, NO_COMMAND, what);
        }
    }

    /** The times of this panel: those that its file says were measured, or else the given ones. */
    final Measured times(double powerOnMs, double powerOffMs, double overheadMs) {
        return Objects.requireNonNullElseGet(
                panel.measured(), () -> new Measured(Map.of(), powerOnMs, powerOffMs, overheadMs));
    }

    /** Comes before a command's data is put into a plane. */
    final void writing(ChipCommand command, RamPlane plane, Inspector.PlaneWrite write) {
        plane.writing(write.window());
        inspector.wrote(write);
        if (write.length() > (long) write.window().width() / 8 * write.window().height()) {
            report(ChipProblem.OVERRUN, command, "overran the RAM window with its " + write.length() + " bytes");
        }
    }

    /** Plays an uploaded table on black-and-white glass. */
    final void play(Waveform table, IntUnaryOperator rowAt) {
        inspector.plays(rowAt);
        glass.play(table, rowAt);
        chip.gateShortfall(held())
                .ifPresent(shortfall -> report(ChipProblem.GATES_TOO_LOW, shortfall.rails(), shortfall.what()));
    }

    /** Plays a waveform from the OTP, which takes each row to its level. */
    final void playFactory(IntUnaryOperator rowAt, double... levelOfRow) {
        inspector.plays(rowAt);
        glass.playFactory(rowAt, levelOfRow);
    }

    /**
     * Plays the OTP's partial refresh, which drives only the pixels where the planes differ. It also takes back
     * the grays of an overlay: e-readers that never revert theirs stay readable, so the real waveform must do as much.
     *
     * @param unknownAt the pixels whose old bit was never written. They are drawn as if it were right
     */
    final void playFactoryPartial(IntUnaryOperator rowAt, IntPredicate unknownAt) {
        if (IntStream.range(0, panel.width() * panel.height())
                .anyMatch(pixel -> unknownAt.test(pixel) && rowAt.applyAsInt(pixel) >= 0)) {
            report(
                    ChipProblem.PLANE_UNWRITTEN,
                    NO_COMMAND,
                    "the OTP's partial refresh reads the old plane, which was not written since power-up or deep sleep");
        }
        IntUnaryOperator known = driving(rowAt, unknownAt);
        inspector.plays(known);
        IntPredicate isGray = pixel -> glass.wasSettledAt(pixel, rowAt.applyAsInt(pixel) & 1);
        glass.playFactory(driving(known, isGray), Double.NaN, 1, 0, Double.NaN);
    }

    /** The rows, with some pixels driven to their new bit whatever their old one is. */
    private static IntUnaryOperator driving(IntUnaryOperator rowAt, IntPredicate forced) {
        return pixel -> {
            int row = rowAt.applyAsInt(pixel);
            return row >= 0 && forced.test(pixel) ? 2 - (row & 1) : row;
        };
    }

    /** Draws three colours from the planes, for as long as a table lasts; a null one is the OTP's. */
    final void playColours(@Nullable Waveform table, IntUnaryOperator rowAt, String why) {
        inspector.playsColours(why);
        lapseIf(!facts.mayHaveColours(), "a refresh ran in three colours");
        glass.playColours(rowAt);
        busyFor(table == null ? USUAL_COLOURS_MS : table.durationMs());
    }

    /** What the registers hold, as the commands that would set them. */
    final Sequence held() {
        return registers.asCommands();
    }

    final void loseRam() {
        oldPlane.lose(0x55);
        newPlane.lose(0x33);
    }

    final void exchangePlanes() {
        RamPlane was = oldPlane;
        oldPlane = newPlane;
        newPlane = was;
    }

    final void start(Witness.Start start) {
        refreshes++;
        Waveform table = start.table();
        boolean readsNew = table == null || !table.playedRows().stream().allMatch(Row::isIdle);
        boolean readsOld = readsNew && !start.oldPlane().hidden() && (table != null || start.partial());
        lapseIf(
                (readsNew && newPlane.predatesReset(panel.width(), panel.height()))
                        || (readsOld && oldPlane.predatesReset(panel.width(), panel.height())),
                "a refresh read RAM from before a reset, which is not promised to survive");
        inspector.refresh(start);
    }

    /** A byte of a register, or its power-on value if it has not been written. */
    final int register(ChipCommand command, int index, int powerOn) {
        byte[] data = registers.get(command.code());
        return index >= data.length ? powerOn : data[index] & 0xFF;
    }

    final boolean isWritten(ChipCommand command) {
        return registers.bytes.containsKey(command.code());
    }

    /** The uploaded tables in a layout, with the registers that decide what the ink sees, at this panel's rates. */
    final Waveform uploaded(Chip layout, Kind kind) {
        return panel.timed(registers.waveform(chip, layout, kind));
    }

    /** Whether a table drives every pixel to its new bit, whatever its old one is. */
    static boolean isPlainFull(Waveform waveform) {
        List<Row> rows = waveform.rows();
        return !rows.get(0).isIdle()
                && rows.get(0).equals(rows.get(2))
                && rows.get(1).equals(rows.get(3));
    }

    final void report(ChipProblem problem, ChipCommand culprit, String what) {
        report(problem, culprit.code(), what);
    }

    /** The one way by which a problem leaves the emulator. */
    final void report(ChipProblem problem, int culprit, String what) {
        if (!problem.isGrave) {
            lapses.add(what);
        }
        inspector.report(problem, culprit, what);
    }
}
