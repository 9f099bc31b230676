package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What the SSD chips share. BUSY is high while they are busy. */
abstract class SsdDriver extends Driver {
    static final int FULL = 0xF7;
    static final int PARTIAL = 0xFC;

    /** The datasheets ask for a pause after the software reset. */
    private static final List<String> SOFT_RESET = List.of("12", "pause 10", "wait");

    /** Bit 10 is clear: it would replace the uploaded table with the factory's. */
    private static final int WHOLE_REFRESH = 0xC7;

    private static final int RAILS_ON = 0x40;
    private static final int MODE_2 = 0x08;
    private static final int RAILS_OFF = 0x02;
    private static final int ALL_OFF = 0x03;
    private static final int BORDER_AT_VCOM = 0x80;
    private static final int BORDER_FLOATING = 0xC0;
    private static final Measured USUAL_TIMES = new Measured(Map.of(), 80, 140, 0);

    private int borderOfInit = BORDER_FLOATING;

    SsdDriver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    /** Selects how the planes are read, and gives the update sequence for a factory mode. */
    int prepare(Mode mode) {
        return mode == Mode.PARTIAL ? PARTIAL : FULL;
    }

    /** Has both planes read as they are, for an uploaded table. */
    void prepare(Kind kind) {}

    /** The update sequence that runs an uploaded table while the rails are on, and leaves them so. */
    int passSequence() {
        return 0x0C;
    }

    int railsOffSequence() {
        return 0x83;
    }

    int sleepCode() {
        return 0x01;
    }

    @Override
    final OneTimeMemory family() {
        return OneTimeMemory.SSD;
    }

    @Override
    boolean hasFactory(Mode mode) {
        return mode != Mode.PARTIAL || panel.traits().factoryPartial();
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
        set(SsdCommand.DATA_ENTRY_MODE, 0x03);
        set(SsdCommand.X_RANGE, window.x() / 8, (window.x() + window.width()) / 8 - 1);
        set(SsdCommand.Y_RANGE, window.y(), window.y() >> 8, bottom, bottom >> 8);
        send(SsdCommand.X_COUNTER, window.x() / 8);
        send(SsdCommand.Y_COUNTER, window.y(), window.y() >> 8);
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
        Stream.of(SsdCommand.GATE_VOLTAGE, SsdCommand.SOURCE_VOLTAGES, SsdCommand.VCOM, SsdCommand.END_OPTION)
                .map(SsdCommand::code)
                .forEach(held::remove);
        overridden = List.of();
        double busyMs = awaitRefresh(FACTORY_MS);
        if (mode == Mode.PARTIAL) {
            write(SsdCommand.OLD_PLANE, window, bits);
            write(SsdCommand.NEW_PLANE, window, bits);
        }
        return busyMs;
    }

    @Override
    final void load(Waveform waveform) {
        Controller chip = waveform.controller();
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
        List<Window> ofNew = Patches.of(
                panel,
                planes.bits(false),
                were.stream().map(was -> was.bits(false)).toList());
        List<Window> ofOld = Patches.of(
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
        set(SsdCommand.BORDER, follows ? borderOfInit : BORDER_AT_VCOM);
    }

    @Override
    final Refresh play(String what, Waveform waveform) {
        Measured times = Objects.requireNonNullElse(panel.measured(), USUAL_TIMES);
        double predictedMs = (railsOn ? 0 : times.powerOnMs()) + waveform.durationMs() + times.overheadMs();
        boolean whole = waveform.kind() == Kind.ABSOLUTE;
        prepare(waveform.kind());
        // A short pass that starts together with the rails runs before they have settled.
        double upMs = whole || railsOn ? 0 : switchRails(true);
        if ((activate(whole ? WHOLE_REFRESH : passSequence()) & MODE_2) != 0) {
            // Mode 2 exchanges the planes on some panels. The next write covers both cases.
            inRam = inRam.stream()
                    .flatMap(planes -> Stream.of(planes, planes.exchanged()))
                    .toList();
        }
        predictedMs += railsOn ? 0 : times.powerOffMs();
        double busyMs = upMs + awaitRefresh(predictedMs);
        played();
        return new Refresh(what, busyMs, predictedMs);
    }

    /** Follows each refresh with an uploaded table. */
    void played() {}

    @Override
    final void startRails(boolean on) {
        send(SsdCommand.UPDATE_SEQUENCE, on ? 0xC0 : railsOffSequence());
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
        railsOn = (railsOn || (sequence & RAILS_ON) != 0) && (sequence & RAILS_OFF) == 0;
        return sequence;
    }

    final void write(SsdCommand plane, Window window, byte[] bits) {
        setWindow(window);
        send(plane, bits);
    }

    /** Command 01 up to its last byte: the number of gate lines. */
    final String gates() {
        return "01 " + Figures.hex(panel.gates() - 1) + " " + Figures.hex((panel.gates() - 1) >> 8);
    }

    static List<String> afterSoftReset(String... steps) {
        return Stream.concat(SOFT_RESET.stream(), Stream.of(steps)).toList();
    }
}
