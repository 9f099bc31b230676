package dev.inklut.device.virtual;

import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.ChipChoice;
import dev.inklut.model.chip.ChipClue;
import dev.inklut.model.chip.CommandEffect;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.LastFrame;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** An SSD chip. What tells one from another is in its description. */
public final class SsdEmulator extends VirtualPanel {
    /** From this written temperature on, the OTP has a faster waveform. */
    private static final int WARM = 0x5A;

    private static final double WARM_SHARE = 0.6;
    private static final double USUAL_FULL_MS = 2000;
    private static final double PARTIAL_MS = 420;

    /** The oldest chips' border floats from power-on, and follows the table when {@link SsdBits#BORDER_FIXED} is clear. */
    private static final int OLDEST_BORDER_AT_POWER_ON = 0x71;

    private final Measured times = times(80, 140, 0);

    /** The length of the full waveform in the OTP; 0 if our panels have none. */
    private final double fullMs;

    /** Whether only the new plane can be written, and changes places with the old one at every refresh. */
    private final boolean oneBank;

    private final SsdAddressing addressing = new SsdAddressing(this);
    private final SsdScan scan = new SsdScan(this, addressing);
    private boolean clockOn;
    private boolean otpLoaded;

    /** The temperature that the driver had forced when the OTP was last loaded. */
    private OptionalInt loadedFor = OptionalInt.empty();

    private boolean loadedInMode2;

    /** Whether the OTP has been loaded since the last reset, and with it the panel's VCOM. */
    private boolean otpVoltages;

    /** Whether a refresh has shown that the glass has three colours. */
    private boolean threeColours;

    /** Null unless the last refresh was in mode 2, and may have exchanged the planes unknown to us. */
    private @Nullable AssumedExchange exchange;

    SsdEmulator(Panel panel, Ink ink, double fullMs) {
        super(panel, ink);
        this.fullMs = fullMs;
        this.oneBank = !chip.has(SsdCommand.OLD_PLANE);
    }

    /**
     * Makes emulators of glass whose OTP has a full refresh of some length.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's OTP
     */
    @Deprecated
    public static BiFunction<Panel, Ink, VirtualPanel> withFullRefreshOf(double ms) {
        return (panel, ink) -> new SsdEmulator(panel, ink, ms);
    }

    /**
     * An emulator of glass whose OTP has no waveform to rely on.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's OTP
     */
    @Deprecated
    public static VirtualPanel withEmptyOtp(Panel panel, Ink ink) {
        return new SsdEmulator(panel, ink, 0);
    }

    /**
     * An emulator of the panel, whatever its chip.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's chip
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency for every user.
    public static VirtualPanel ssd1677(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /**
     * An emulator of the panel, whatever its chip.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's chip
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency for every user.
    public static VirtualPanel ssd1680(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /**
     * An emulator of the panel, whatever its chip.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's chip
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency for every user.
    public static VirtualPanel ssd1683(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /**
     * An emulator of the panel, whatever its chip.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's chip
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency for every user.
    public static VirtualPanel ssd1675(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /**
     * An emulator of the panel, whatever its chip.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's chip
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency for every user.
    public static VirtualPanel ssd1608(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /**
     * Waveshare's drivers pulse RST before a partial refresh, and go on in the window and the directions that they had set. So those
     * are kept, unless the chip was asleep.
     */
    @Override
    void resetByPin(boolean wasAsleep) {
        Map<Integer, byte[]> kept = new HashMap<>(wasAsleep ? Map.of() : registers.bytes);
        kept.keySet().retainAll(SsdAddressing.REGISTERS);
        resetRegisters();
        registers.bytes.putAll(kept);
        addressing.takeXAddress();
        addressing.takeYAddress();
    }

    @Override
    void resetRegisters() {
        super.resetRegisters();
        clockOn = false;
        railsOn = false;
        otpLoaded = false;
        loadedFor = OptionalInt.empty();
        loadedInMode2 = false;
        otpVoltages = false;
        addressing.reset();
    }

    @Override
    void execute(int code, byte[] data, CommandEffect effect) {
        switch (effect) {
            case RESETS -> {
                resetRegisters();
                busyFor(2);
                quietFor(10);
            }
            case UPLOADS -> otpLoaded = false;
            case SETS -> SsdCommand.of(code).ifPresent(command -> execute(command, data));
            default -> activate(register(SsdCommand.UPDATE_SEQUENCE, 0, SsdBits.SEQUENCE_AT_POWER_ON), effect);
        }
    }

    private void execute(SsdCommand command, byte[] data) {
        switch (command) {
            case DEEP_SLEEP -> sleep(register(command, 0, 0));
            case NEW_PLANE, OLD_PLANE -> write(command, data);

            case FILL_OLD_PLANE -> fill(oldPlane, register(command, 0, 0));
            case FILL_NEW_PLANE -> fill(newPlane, register(command, 0, 0));
            case X_ADDRESS -> addressing.takeXAddress();
            case Y_ADDRESS -> addressing.takeYAddress();
            default -> {}
        }
    }

    private void sleep(int mode) {
        asleep = (mode & SsdBits.SLEEP_LOSING_RAM) != 0;
        if (mode == SsdBits.SLEEP_LOSING_RAM) {
            loseRam();
        }
        busyFor(asleep ? Double.POSITIVE_INFINITY : 0);
    }

    private void fill(RamPlane plane, int pattern) {
        plane.fillWithSquares(pattern);
        busyFor(5);
    }

    private void write(SsdCommand command, byte[] data) {
        if (!chip.has(command)) {
            report(ChipProblem.UNUSUAL, command, "does not exist on this chip");
            return;
        }
        if (exchange != null && command == SsdCommand.NEW_PLANE) {
            exchange.beforeWrite(newPlane);
        }
        addressing.write(command, command == SsdCommand.NEW_PLANE ? newPlane : oldPlane, data);
    }

    /** Runs the stages of an update sequence, in their order. */
    private void activate(int sequence, CommandEffect effect) {
        IntPredicate runs = stage -> SsdBits.has(sequence, stage);
        clockOn |= runs.test(SsdBits.CLOCK_ON);
        boolean cold = runs.test(SsdBits.RAILS_ON) && !railsOn;
        if (cold) {
            boolean uploadedPass = effect == CommandEffect.PLAYS_UPLOADED && runs.test(SsdBits.MODE_2);
            lapseIf(
                    addressing.isXInPixels() && uploadedPass,
                    "a pass started together with the rails, before they had settled");
            railsOn = true;
            busyFor(times.powerOnMs());
        }
        if (runs.test(SsdBits.READ_TEMPERATURE)) {
            registers.bytes.remove(SsdCommand.WRITE_TEMPERATURE.code());
        }
        if (effect.usesOtp()) {
            otpLoaded = fullMs > 0 || facts.mayHaveAnyOtp();
            boolean isForced = isWritten(SsdCommand.WRITE_TEMPERATURE);
            loadedFor = isForced
                    ? OptionalInt.of((byte) register(SsdCommand.WRITE_TEMPERATURE, 0, 0))
                    : OptionalInt.empty();
            loadedInMode2 = runs.test(SsdBits.MODE_2) && isWritten(SsdCommand.UPDATE_SEQUENCE);
            otpVoltages = true;
        }
        if (effect.refreshes()) {
            display(runs.test(SsdBits.MODE_2) && !oneBank, cold);
        }
        if (runs.test(SsdBits.RAILS_OFF) && railsOn) {
            railsOn = false;
            busyFor(times.powerOffMs());
        }
        clockOn &= !runs.test(SsdBits.CLOCK_OFF);
    }

    private void display(boolean mode2, boolean cold) {
        boolean powered = railsOn && clockOn;
        Waveform table = isWritten(SsdCommand.LUT) ? uploaded(chip, Kind.ABSOLUTE) : null;
        if (!powered) {
            report(ChipProblem.RAILS_OFF, SsdCommand.ACTIVATE, "started a refresh with the rails or the clock off");
        } else if (table == null && !otpLoaded) {
            report(ChipProblem.NO_TABLE, SsdCommand.ACTIVATE, "started a refresh with no LUT loaded");
        }

        // On a chip with one bank, the RAM options have other bits.
        int newOption = oneBank ? 0 : register(SsdCommand.RAM_OPTIONS, 0, 0);
        int oldOption = newOption >> SsdBits.OLD_PLANE_SHIFT;
        Window shown = scan.shown();
        assumeExchange(mode2, shown);
        IntUnaryOperator oldAt = scan.reader(oldPlane, oldOption);
        IntUnaryOperator newAt = scan.reader(newPlane, newOption);
        Window lastWritten = newPlane.lastWindow();
        boolean oldIsFresh = oldPlane.isWrittenSinceRefresh();
        start(new Witness.Start(
                table,
                mode2 && isWritten(SsdCommand.UPDATE_SEQUENCE),
                cold,
                oldPlane.seen(SsdBits.has(oldOption, SsdBits.READ_AS_ZERO), shown, oldAt),
                newPlane.seen(SsdBits.has(newOption, SsdBits.READ_AS_ZERO), shown, newAt)));
        IntUnaryOperator rowAt =
                pixel -> powered ? 2 * oldAt.applyAsInt(pixel) + newAt.applyAsInt(pixel) : Glass.NOT_DRIVEN;
        // Drivers for three-colour glass may leave the update sequence at its power-on value, which has mode 2.
        boolean mayBeColours = table == null && !oneBank && (!mode2 || !isWritten(SsdCommand.UPDATE_SEQUENCE));
        threeColours |= mayBeColours
                && facts.mayHaveColours()
                && oldIsFresh
                && ColourMask.isIn(panel.width() * panel.height(), rowAt)
                && !glass.shows(oldAt);
        if (table == null) {
            inspector.playsOtp(new Inspector.OtpChoice(
                    loadedInMode2 && !mode2 && !oneBank, loadedFor, SsdCommand.WRITE_TEMPERATURE));
        }
        if (table != null) {
            playUploaded(table, rowAt, mode2);
        } else if (mayBeColours && threeColours) {
            playColours(null, rowAt, "the plane of command 0x26 looks like a mask, and not like a picture");
        } else if (mode2) {
            playPartial(rowAt);
        } else {
            playFull(rowAt);
        }
        if (oneBank || (mode2 && exchangesPlanes())) {
            exchangePlanes();
        } else if (mode2 && table == null && facts.mayExchangePlanes() && !isWritten(SsdCommand.DISPLAY_OPTIONS)) {
            exchange = new AssumedExchange(ram, newPlane, lastWritten);
        }
    }

    private void assumeExchange(boolean mode2, Window shown) {
        AssumedExchange last = exchange;
        exchange = null;
        if (last != null && mode2 && last.apply(oldPlane, newPlane, shown)) {
            report(
                    ChipProblem.EXCHANGE_ASSUMED,
                    SsdCommand.ACTIVATE,
                    "the old plane is not written between partial refreshes");
        }
    }

    private void playUploaded(Waveform table, IntUnaryOperator rowAt, boolean mode2) {
        if (!otpVoltages && fullMs > 0 && !isWritten(SsdCommand.VCOM)) {
            report(
                    ChipProblem.VCOM_UNSET,
                    SsdCommand.LUT,
                    "the LUT runs with VCOM at 0 V, since nothing has set it after the reset");
        }
        if (facts.mayHaveColours() && !mode2 && isForColours()) {
            playColours(uploaded(chip.inThreeColours(), Kind.ABSOLUTE), rowAt, "its LUT is for three colours");
            return;
        }
        Waveform played = table;
        IntUnaryOperator playedRowAt = rowAt;
        if (!mode2 && !chip.layout().equals(chip.inThreeColours().layout())) {
            report(
                    ChipProblem.COLOUR_LAYOUT,
                    SsdCommand.UPDATE_SEQUENCE,
                    "with mask 0x08 of command 0x22 clear, the " + chip.displayName()
                            + " plays this black-and-white LUT in its three-colour layout");
            played = uploaded(chip.inThreeColours(), Kind.ABSOLUTE);
            playedRowAt = pixel -> Math.min(2, rowAt.applyAsInt(pixel));
        }
        if (chip.holdsLastLevel() && !LastFrame.isOnGround(table)) {
            report(ChipProblem.ENDS_DRIVEN, SsdCommand.LUT, "the LUT ends on a driven phase");
        }
        lapseIf(borderFollows() && !isPlainFull(table), BORDER);
        play(played, playedRowAt);
        busyFor(played.durationMs() + times.overheadMs());
    }

    private boolean isForColours() {
        byte[] table = Arrays.copyOf(
                registers.get(SsdCommand.LUT.code()), chip.lengths().get(0));
        Sequence sent = held().then(new Sequence(List.of(new Command(SsdCommand.LUT.code(), Datum.of(table)))));
        return ChipChoice.of(sent, List.of(ChipClue.binding("the emulator", chip.id())), null, each -> true)
                .filter(choice -> choice.decoded().chip().isThreeColour())
                .isPresent();
    }

    private void playPartial(IntUnaryOperator rowAt) {
        lapseIf(borderFollows(), BORDER);
        lapseIf(
                !panel.traits().factoryPartial(),
                "a partial refresh ran from the OTP's waveform, which this glass lacks");
        IntUnaryOperator lineAt = scan.lineOfPixel();
        playFactoryPartial(rowAt, pixel -> {
            int x = pixel % panel.width();
            return !oldPlane.isWritten(x, lineAt.applyAsInt(pixel)) && newPlane.isWritten(x, lineAt.applyAsInt(pixel));
        });
        busyFor(PARTIAL_MS);
    }

    private void playFull(IntUnaryOperator rowAt) {
        playFactory(rowAt, 0, 1, 0, 1);
        double ms = fullMs > 0 ? fullMs : USUAL_FULL_MS;
        busyFor(register(SsdCommand.WRITE_TEMPERATURE, 0, 0) >= WARM ? WARM_SHARE * ms : ms);
    }

    private boolean borderFollows() {
        if (oneBank) {
            return !SsdBits.has(register(SsdCommand.BORDER, 0, OLDEST_BORDER_AT_POWER_ON), SsdBits.BORDER_FIXED);
        }
        return register(SsdCommand.BORDER, 0, SsdBits.BORDER_FLOATING) < SsdBits.BORDER_FIXED;
    }

    private boolean exchangesPlanes() {
        return SsdBits.has(
                register(SsdCommand.DISPLAY_OPTIONS, SsdBits.PING_PONG_BYTE, scan.isX4() ? SsdBits.PING_PONG : 0),
                SsdBits.PING_PONG);
    }
}
