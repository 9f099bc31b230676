package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.UcBits;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** The UC8179. A factory mode is picked by feigning a temperature. */
public final class Uc8179Driver extends UcDriver {
    private static final int MAX_FAST = 5;
    private static final Duration MAX_WITHOUT_FULL = Duration.ofHours(24);
    private static final int GROUP_BYTES = 6;

    /** Whether the registers are as init left them. */
    private boolean pristine;

    private boolean custom;
    private int fastSinceFull;
    private Instant lastFull = Instant.EPOCH;

    public Uc8179Driver(Panel panel, Bus bus, Setup setup) {
        super(panel, bus, setup);
    }

    /** What the panel did before this driver had it is unknown, so the first fast refresh follows a full one too. */
    @Override
    public boolean needsFullFirst(Mode mode) {
        boolean overdue = Duration.between(lastFull, setup.clock().instant()).compareTo(MAX_WITHOUT_FULL) >= 0;
        return super.needsFullFirst(mode)
                || (mode == Mode.FAST && fastSinceFull >= MAX_FAST)
                || ((mode == Mode.FAST || mode == Mode.PARTIAL) && overdue);
    }

    @Override
    void forget() {
        super.forget();
        pristine = true;
        custom = false;
    }

    @Override
    public boolean hasFactory(Mode mode) {
        return panel.traits().factoryFull()
                && (mode != Mode.PARTIAL || panel.traits().factoryPartial());
    }

    @Override
    List<String> ownInit() {
        // The OTP's waveforms bring their own VCOM, so only the rails are set here.
        return List.of(chip.usualGlass().get(0), "06 17 17 28 17", "power", "00 1F", resolution(), "50 29 07");
    }

    @Override
    double showFactory(Mode mode, Planes image, Window window) {
        Planes before = base;
        if (custom || (mode == Mode.FULL && !pristine)) {
            wake();
        }
        ensureAwake();
        if (mode == Mode.FAST || mode == Mode.GRAY4) {
            send(UcCommand.BOOSTER, 0x27, 0x27, 0x18, 0x17);
        }
        if (mode != Mode.FULL) {
            pristine = false;
            selectFactoryMode(mode);
        }
        if (mode == Mode.PARTIAL) {
            send(UcCommand.PARTIAL_IN);
            setWindow(window);
            send(UcCommand.NEW_PLANE, image.newBytes(window));
        } else if (mode == Mode.GRAY4) {
            // White is 0,0, light gray 1,0, dark gray 0,1 and black 1,1.
            writePlanes(image.map(shade -> shade == 0 || shade == 3 ? 3 - shade : shade), List.of());
        } else {
            // The old plane holds anything after power-up. If the glass is unknown too, every pixel is driven.
            writePlanes((before == null ? image.map(row -> 3 - row) : before).toward(image), List.of());
        }
        double busyMs = refresh(FACTORY_MS, null);
        if (mode == Mode.PARTIAL) {
            send(UcCommand.PARTIAL_OUT);
        }
        fastSinceFull = mode == Mode.FULL ? 0 : fastSinceFull + (mode == Mode.FAST ? 1 : 0);
        lastFull = mode == Mode.FULL ? setup.clock().instant() : lastFull;
        return busyMs;
    }

    @Override
    void writeOldPlane(Planes planes) {
        if (custom) {
            wake();
        }
        ensureAwake();
        write(UcCommand.OLD_PLANE, planes.bits(true));
    }

    private void selectFactoryMode(Mode mode) {
        // Four grays get the vendor's polarity, in which 1 is black. For a partial refresh the border floats.
        set(
                UcCommand.DATA_INTERVAL,
                switch (mode) {
                    case GRAY4 -> 0x10;
                    case PARTIAL -> 0xA9;
                    default -> 0x29;
                },
                0x07);
        send(UcCommand.CASCADE, UcBits.USE_FORCED_TEMPERATURE);
        send(
                UcCommand.FORCE_TEMPERATURE,
                switch (mode) {
                    case FAST -> UcBits.FAST_TEMPERATURE;
                    case GRAY4 -> UcBits.GRAY4_TEMPERATURE;
                    default -> UcBits.PARTIAL_TEMPERATURE;
                });
    }

    @Override
    void load(Waveform waveform) {
        custom = true;
        set(
                UcCommand.PANEL_SETTING,
                UcBits.UPLOADED_TABLES | UcBits.BLACK_AND_WHITE | UcBits.PANEL_SETTING_AT_POWER_ON);
        set(UcCommand.DATA_INTERVAL, 0x31, 0x07);
        super.load(
                panel.traits().ownVcom()
                        ? waveform
                        : waveform.withRegister(Setting.VCOM, code(waveform, Setting.VCOM)));
        // The border has a table of its own: VCOM's timing, on ground.
        byte[] border = Arrays.copyOf(Bytes.encode(waveform), TABLE_BYTES);
        for (int at = 0; at < border.length; at += GROUP_BYTES) {
            border[at] = 0;
        }
        send(UcCommand.LUT_BORDER, border);
    }

    /** It rests through its table. */
    @Override
    void setBorder(boolean follows) {}
}
