package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the SSD chips share. BUSY is high while they are busy. */
abstract class SsdDriver extends Driver {
    // The update sequences, from their stages.
    static final int ALL_ON = SsdBits.CLOCK_ON | SsdBits.RAILS_ON;
    static final int ALL_OFF = SsdBits.RAILS_OFF | SsdBits.CLOCK_OFF;
    static final int FROM_OTP = ALL_ON | SsdBits.LOAD_OTP | SsdBits.DISPLAY;
    static final int FULL = FROM_OTP | SsdBits.READ_TEMPERATURE | ALL_OFF;
    static final int PARTIAL = FROM_OTP | SsdBits.READ_TEMPERATURE | SsdBits.MODE_2;

    /** It leaves the sensor unread, so that a temperature that was written picks the waveform. */
    static final int FAST = FROM_OTP | ALL_OFF;

    /** The RAM option for a refresh from the OTP that is not partial. */
    static final int OLD_PLANE_AS_ZERO = SsdBits.READ_AS_ZERO << SsdBits.OLD_PLANE_SHIFT;

    /** It does not load from the OTP, which would replace the uploaded table. */
    private static final int WHOLE_REFRESH = ALL_ON | SsdBits.DISPLAY | ALL_OFF;

    /** Loads the waveform and the voltages from the OTP, with no refresh. */
    private static final int LOAD_ONLY =
            SsdBits.CLOCK_ON | SsdBits.READ_TEMPERATURE | SsdBits.LOAD_OTP | SsdBits.CLOCK_OFF;

    /** The datasheets ask for a pause after the software reset. */
    private static final List<String> SOFT_RESET = List.of("12", "pause 10", "wait");

    private static final Measured USUAL_TIMES = new Measured(Map.of(), 80, 140, 0);

    private int borderOfInit = SsdBits.BORDER_FLOATING;

    SsdDriver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    /** Selects how the planes are read, and gives the update sequence for a factory mode. */
    int prepare(Mode mode) {
        return mode == Mode.PARTIAL ? PARTIAL : FULL;
    }

    /** Has both planes read as they are, for an uploaded table. */
    void prepare(Kind kind) {}

    /** The update sequence that switches the rails on, runs an uploaded table, and switches them off. */
    int wholeSequence() {
        return WHOLE_REFRESH;
    }

    /** VCOM is 0 after a reset. The panel's own is in the OTP, unless its init sequence has sent it. */
    @Override
    final void afterInit() {
        if (hasFactory(Mode.FULL) && !held.containsKey(SsdCommand.VCOM.code())) {
            send(SsdCommand.UPDATE_SEQUENCE, LOAD_ONLY);
            send(SsdCommand.ACTIVATE);
            SsdCommand.LOADED_FROM_OTP.forEach(command -> held.remove(command.code()));
            settle("while loading the OTP");
        }
    }

    /** The update sequence that runs an uploaded table while the rails are on, and leaves them so. */
    int passSequence() {
        return SsdBits.MODE_2 | SsdBits.DISPLAY;
    }

    int railsOffSequence() {
        return SsdBits.CLOCK_ON | ALL_OFF;
    }

    int sleepCode() {
        return SsdBits.SLEEP_KEEPING_RAM;
    }

    @Override
    public boolean hasFactory(Mode mode) {
        return panel.traits().factoryFull()
                && (mode != Mode.PARTIAL || panel.traits().factoryPartial());
    }

    @Override
    final void sentInInit(int code, byte[] data) {
        held.put(code, data);
        borderOfInit = code == SsdCommand.BORDER.code() && data.length > 0 ? data[0] & 0xFF : borderOfInit;
    }

    /** X is in bytes, on all but the SSD1677. */
    @Override
    void setWindow(Window window) {
        int bottom = window.y() + window.height() - 1;
        set(SsdCommand.DATA_ENTRY_MODE, SsdBits.X_UP | SsdBits.Y_UP);
        set(SsdCommand.X_WINDOW, window.x() / 8, (window.x() + window.width()) / 8 - 1);
        set(SsdCommand.Y_WINDOW, lines(window.y(), bottom));
        send(SsdCommand.X_ADDRESS, window.x() / 8);
        send(SsdCommand.Y_ADDRESS, lines(window.y()));
    }

    /** Numbers of lines, each in as many bytes as the chip takes, the low one first. */
    private int[] lines(int... numbers) {
        int bytes = chip.lengthsOf(SsdCommand.Y_ADDRESS).get(0);
        return IntStream.of(numbers)
                .flatMap(number -> IntStream.of(number, number >> 8).limit(bytes))
                .toArray();
    }

    @Override
    final double showFactory(Mode mode, Planes image, Window window) {
        ensureAwake();
        byte[] bits = image.newBytes(window);
        write(SsdCommand.NEW_PLANE, window, bits);
        if (mode != Mode.PARTIAL) {
            write(SsdCommand.OLD_PLANE, window, bits);
        }
        setBorder(mode != Mode.PARTIAL);
        activate(prepare(mode));
        // The factory's waveform comes with its own voltages.
        SsdCommand.LOADED_FROM_OTP.forEach(command -> held.remove(command.code()));
        overridden = List.of();
        double busyMs = awaitRefresh(FACTORY_MS, null);
        if (mode == Mode.PARTIAL) {
            write(SsdCommand.OLD_PLANE, window, bits);
            write(SsdCommand.NEW_PLANE, window, bits);
        }
        return busyMs;
    }

    @Override
    final void writeOldPlane(Planes planes) {
        ensureAwake();
        write(SsdCommand.OLD_PLANE, Window.ram(panel), planes.bits(true));
    }

    @Override
    final void load(Waveform waveform) {

        send(
                SsdCommand.LUT,
                Arrays.copyOf(Bytes.encode(waveform), chip.lengths().get(0)));
        // What the waveform leaves unset stays as the panel has it.
        setIfGiven(SsdCommand.END_OPTION, waveform, Setting.END_OPTION);
        setIfGiven(SsdCommand.GATE_VOLTAGE, waveform, Setting.VGH);
        setIfGiven(SsdCommand.SOURCE_VOLTAGES, waveform, Setting.VSH1, Setting.VSH2, Setting.VSL);
        setIfGiven(SsdCommand.VCOM, waveform, Setting.VCOM);
        if (chip.register(Setting.LINE_TIME).isPresent()) {
            set(SsdCommand.DUMMY_LINES, code(waveform, Setting.DUMMY_LINES));
            set(SsdCommand.LINE_TIME, code(waveform, Setting.LINE_TIME));
        }
    }

    private void setIfGiven(SsdCommand command, Waveform waveform, Setting... settings) {
        if (!Stream.of(settings).allMatch(waveform::isAssumed)) {
            set(
                    command,
                    Stream.of(settings)
                            .flatMap(setting -> waveform.controller().register(setting).stream())
                            .mapToInt(waveform::code)
                            .toArray());
        }
    }

    @Override
    void writePlanes(Planes planes, List<Planes> were) {
        List<Window> ofNew = ChangedWindows.of(
                panel,
                planes.bits(false),
                were.stream().map(was -> was.bits(false)).toList());
        List<Window> ofOld = ChangedWindows.of(
                panel,
                planes.bits(true),
                were.stream().map(was -> was.bits(true)).toList());
        Stream.concat(ofNew.stream(), ofOld.stream()).distinct().forEach(window -> {
            // The address wraps to the window's start, so a second plane can follow the first.
            setWindow(window);
            if (ofNew.contains(window)) {
                send(SsdCommand.NEW_PLANE, planes.newBytes(window));
            }
            if (ofOld.contains(window)) {
                send(SsdCommand.OLD_PLANE, planes.oldBytes(window));
            }
        });
    }

    @Override
    void setBorder(boolean follows) {
        set(SsdCommand.BORDER, follows ? borderOfInit : SsdBits.BORDER_AT_VCOM);
    }

    @Override
    final Refresh play(String what, Waveform waveform) {
        Measured times = Objects.requireNonNullElse(panel.measured(), USUAL_TIMES);
        double predictedMs = (railsOn ? 0 : times.powerOnMs()) + waveform.durationMs() + times.overheadMs();
        boolean whole = waveform.kind() == Kind.ABSOLUTE;
        prepare(waveform.kind());
        // A short pass that starts together with the rails runs before they have settled.
        double upMs = whole || railsOn ? 0 : switchRails(true);
        if ((activate(whole ? wholeSequence() : passSequence()) & SsdBits.MODE_2) != 0) {
            // Mode 2 exchanges the planes on some panels. The next write covers both cases.
            inRam = inRam.stream()
                    .flatMap(planes -> Stream.of(planes, planes.exchanged()))
                    .toList();
        }
        predictedMs += railsOn ? 0 : times.powerOffMs();
        double busyMs = upMs + awaitRefresh(predictedMs, waveform);
        played();
        return new Refresh(what, busyMs, predictedMs, waveform.durationMs());
    }

    /** Follows each refresh with an uploaded table. */
    void played() {}

    @Override
    final void startRails(boolean on) {
        send(SsdCommand.UPDATE_SEQUENCE, on ? ALL_ON : railsOffSequence());
        send(SsdCommand.ACTIVATE);
    }

    @Override
    final void enterSleep() {
        powerOff();
        // BUSY stays high from here on, so there is no wait.
        send(SsdCommand.DEEP_SLEEP, sleepCode());
    }

    final int activate(int wanted) {
        int sequence = setup.sunlightFix() ? wanted | ALL_OFF : wanted;
        send(SsdCommand.UPDATE_SEQUENCE, sequence);
        send(SsdCommand.ACTIVATE);
        railsOn = (railsOn || SsdBits.has(sequence, SsdBits.RAILS_ON)) && !SsdBits.has(sequence, SsdBits.RAILS_OFF);
        return sequence;
    }

    final void write(SsdCommand plane, Window window, byte[] bits) {
        setWindow(window);
        send(plane, bits);
    }

    /** Command 01 up to its last byte: the number of gate lines. */
    final String gates() {
        return IntStream.of(lines(panel.gates() - 1))
                .mapToObj(Figures::hex)
                .collect(Collectors.joining(" ", "01 ", ""));
    }

    static List<String> afterSoftReset(String... steps) {
        return Stream.concat(SOFT_RESET.stream(), Stream.of(steps)).toList();
    }
}
