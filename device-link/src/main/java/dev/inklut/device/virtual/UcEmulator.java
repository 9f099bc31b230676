package dev.inklut.device.virtual;

import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.CommandEffect;
import dev.inklut.model.chip.DataInterval;
import dev.inklut.model.chip.RamSize;
import dev.inklut.model.chip.UcBits;
import dev.inklut.model.chip.UcChip;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A UC chip. What tells one from another is in its description. */
public final class UcEmulator extends VirtualPanel {
    /** A command that brings its own window starts with X, Y, width and height, of two bytes each. */
    private static final int OWN_WINDOW_BYTES = 8;

    // The top two bits of the data interval choose what the border does.
    private static final int BORDER_SHIFT = 6;
    private static final int OWN_TABLE_FLOATS = 0x80;

    private static final int WARMEST_REAL_CELSIUS = 50;

    private final DataInterval bits;
    private final boolean hasOtpWaveforms;
    private final Measured times = times(80, 40, 120);
    private final UcAddressing addressing;

    UcEmulator(Panel panel, Ink ink, boolean hasOtpWaveforms) {
        super(panel, ink);
        this.bits = ((UcChip) chip).dataInterval();
        this.hasOtpWaveforms = hasOtpWaveforms;
        this.addressing = new UcAddressing(this, hasOtpWaveforms);
    }

    /**
     * An emulator of glass whose OTP has a full, a fast, a partial and a 4-gray waveform.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's OTP
     */
    @Deprecated
    public static VirtualPanel withOtpWaveforms(Panel panel, Ink ink) {
        return new UcEmulator(panel, ink, true);
    }

    /**
     * An emulator of glass whose OTP has no waveform to rely on.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's OTP
     */
    @Deprecated
    public static VirtualPanel withEmptyOtp(Panel panel, Ink ink) {
        return new UcEmulator(panel, ink, false);
    }

    /**
     * An emulator of the panel, whatever its chip.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's chip
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency for every user.
    public static VirtualPanel uc8179(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /**
     * An emulator of the panel, whatever its chip.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's chip
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency for every user.
    public static VirtualPanel wide(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    /**
     * An emulator of the panel, whatever its chip.
     *
     * @deprecated use {@link VirtualPanel#of}, which knows each panel's chip
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency for every user.
    public static VirtualPanel narrow(Panel panel, Ink ink) {
        return of(panel, ink);
    }

    @Override
    void resetRegisters() {
        super.resetRegisters();
        addressing.partial = false;
    }

    @Override
    void execute(int code, byte[] data, CommandEffect effect) {
        UcCommand.of(code).ifPresent(command -> {
            if (effect.refreshes()) {
                activate(command);
            } else {
                execute(command, data);
            }
        });
    }

    private void activate(UcCommand command) {
        if (command == UcCommand.AUTO_SEQUENCE) {
            switchRails(true);
            refresh(addressing.window(command));
            switchRails(false);
            asleep = register(command, 0, 0) == UcBits.AUTO_THEN_SLEEP;
            if (asleep) {
                loseRam();
            }
        } else {
            refresh(command == UcCommand.PARTIAL_REFRESH ? addressing.ownWindow(command) : addressing.window(command));
        }
    }

    private void execute(UcCommand command, byte[] data) {
        switch (command) {
            case POWER_ON, POWER_OFF -> switchRails(command == UcCommand.POWER_ON);
            case DEEP_SLEEP -> {
                asleep = register(command, 0, 0) == UcBits.SLEEP_CHECK_CODE;
                if (asleep) {
                    loseRam();
                }
            }
            case OLD_PLANE -> write(command, oldPlane, addressing.window(command), data);
            case NEW_PLANE -> write(command, newPlane, addressing.window(command), data);
            case PARTIAL_OLD_PLANE, PARTIAL_NEW_PLANE -> writeInOwnWindow(command, data);
            case PARTIAL_IN, PARTIAL_OUT -> addressing.partial = command == UcCommand.PARTIAL_IN;
            default -> {}
        }
    }

    private void switchRails(boolean on) {
        railsOn = on;
        if (on && firstLine() > 0) {
            // On that glass the panel setting is loaded from the OTP again.
            registers.bytes.remove(UcCommand.PANEL_SETTING.code());
        }
        busyFor(on ? times.powerOnMs() : times.powerOffMs());
    }

    /** On chips whose partial commands bring no window, the same codes are short and mean other things. */
    private void writeInOwnWindow(UcCommand command, byte[] data) {
        if (data.length >= OWN_WINDOW_BYTES) {
            write(
                    command,
                    command == UcCommand.PARTIAL_OLD_PLANE ? oldPlane : newPlane,
                    addressing.ownWindow(command),
                    Arrays.copyOfRange(data, OWN_WINDOW_BYTES, data.length));
        }
    }

    private void write(UcCommand command, RamPlane plane, Window window, byte[] data) {
        int bytes = window.width() / 8;
        boolean ownWindow = command != UcCommand.OLD_PLANE && command != UcCommand.NEW_PLANE;
        writing(
                command,
                plane,
                new Inspector.PlaneWrite(
                        plane == oldPlane,
                        window,
                        ownWindow ? command : addressing.windowCommand(),
                        true,
                        true,
                        data.length));
        for (int at = 0; at < data.length && at / bytes < window.height(); at++) {
            plane.put(window.x() / 8 + at % bytes, window.y() + at / bytes, data[at]);
        }
    }

    private boolean panelSetting(int bit) {
        return (register(UcCommand.PANEL_SETTING, 0, UcBits.PANEL_SETTING_AT_POWER_ON) & bit) != 0;
    }

    private int interval() {
        return register(UcCommand.DATA_INTERVAL, 0, bits.powerOn());
    }

    /** Asks RAM about each pixel of the glass, in the directions that the gates and the sources are scanned in. */
    private IntUnaryOperator scanned(IntBinaryOperator inRam) {
        boolean up = panelSetting(UcBits.GATES_UP);
        boolean right = panelSetting(UcBits.SOURCES_RIGHT);
        int firstLine = firstLine();
        return pixel -> {
            int x = pixel % panel.width();
            int y = pixel / panel.width();
            // Glass that shows the last lines is wired for a downward scan.
            int line = up == (firstLine == 0) ? y : panel.height() - 1 - y;
            return inRam.applyAsInt(right ? x : panel.width() - 1 - x, firstLine + line);
        };
    }

    /** The line of RAM that the glass starts at. */
    private int firstLine() {
        int gates = RamSize.ofResolution(registers.get(UcCommand.RESOLUTION.code()))
                .map(RamSize::height)
                .orElse(panel.height());
        return chip.firstLine(Math.max(gates, panel.height()), panel.height());
    }

    private void refresh(Window window) {
        boolean powered = railsOn;
        if (!powered) {
            report(ChipProblem.RAILS_OFF, UcCommand.REFRESH, "started a refresh with the rails off");
        }
        lapseIf(!oldPlane.isWritten(), "a refresh read the old plane, which was never written and holds anything");
        lapseIf(
                !addressing.partial && window.height() != panel.gates(),
                "the resolution is not that of the glass's gates");
        int inverted = (interval() & bits.setIsWhite()) == 0 ? 1 : 0;
        boolean newOnly = (interval() & bits.newPlaneOnly()) != 0;
        IntUnaryOperator oldAt = scanned((x, y) -> oldPlane.bit(x, y) ^ inverted);
        IntUnaryOperator newAt = scanned((x, y) -> newPlane.bit(x, y) ^ inverted);
        IntUnaryOperator drivenAt = scanned((x, y) -> powered && window.contains(x, y) ? 1 : 0);
        boolean colours = isInThreeColours();
        IntUnaryOperator rowAt = pixel -> {
            int newBit = newAt.applyAsInt(pixel);
            int oldBit = newOnly ? 1 - newBit : oldAt.applyAsInt(pixel);
            return drivenAt.applyAsInt(pixel) == 1 ? 2 * oldBit + newBit : Glass.NOT_DRIVEN;
        };
        // Switching the rails on may have loaded the panel setting anew, so it is read only now.
        CommandEffect effect = chip.family()
                .activationIn(register(UcCommand.PANEL_SETTING, 0, chip.family().modeAtPowerOn()));
        Waveform tables = effect == CommandEffect.PLAYS_UPLOADED ? tables(colours) : null;
        Window shown = new Window(0, firstLine(), panel.width(), panel.height());
        start(new Witness.Start(
                tables,
                !colours && forcedTemperature() == UcBits.PARTIAL_TEMPERATURE,
                false,
                oldPlane.seen(newOnly && !colours, shown, oldAt),
                newPlane.seen(false, shown, newAt)));
        if (colours) {
            // The bit above the polarity is that of the colour's plane: while it is clear, a set bit is the colour.
            int colourWhen = (interval() & (bits.setIsWhite() << 1)) == 0 ? 1 : 0;
            IntUnaryOperator colourAt = scanned((x, y) -> newPlane.bit(x, y) == colourWhen ? 2 : 0);
            playColours(
                    tables,
                    pixel -> drivenAt.applyAsInt(pixel) == 1
                            ? colourAt.applyAsInt(pixel) + oldAt.applyAsInt(pixel)
                            : Glass.NOT_DRIVEN,
                    "mask 0x10 of command 0x00 is clear");
            return;
        }
        if (tables != null) {
            lapseIf(borderFollows() && !isPlainFull(tables), BORDER);
            play(tables, rowAt);
            busyFor(tables.durationMs() + times.overheadMs());
        } else {
            playOtp(rowAt, newOnly);
        }
        if (bits.copiesToOld() == 0 || (interval() & bits.copiesToOld()) != 0) {
            oldPlane.copy(newPlane);
        }
    }

    /** Where the panel setting is not sent, the OTP gives it, and most glass is black and white. */
    private boolean isInThreeColours() {
        return chip.inThreeColours().isThreeColour()
                && (register(UcCommand.PANEL_SETTING, 0, UcBits.BLACK_AND_WHITE) & UcBits.BLACK_AND_WHITE) == 0;
    }

    /** The temperature that picks a waveform in the OTP; 0 if the sensor does. */
    private int forcedTemperature() {
        boolean forced = (hasOtpWaveforms || facts.mayHaveAnyOtp())
                && (register(UcCommand.CASCADE, 0, 0) & UcBits.USE_FORCED_TEMPERATURE) != 0;
        return forced ? register(UcCommand.FORCE_TEMPERATURE, 0, 0) : 0;
    }

    private void playOtp(IntUnaryOperator rowAt, boolean newOnly) {
        if (!hasOtpWaveforms && !facts.mayHaveAnyOtp()) {
            report(
                    ChipProblem.NO_TABLE,
                    UcCommand.REFRESH,
                    "started a refresh from the OTP's waveform, which this glass lacks");
        }
        int forced = forcedTemperature();
        // Makers put other waveforms at temperatures that no panel has, and they do not agree on which is where.
        boolean mayBePartial = (byte) forced > WARMEST_REAL_CELSIUS
                && forced != UcBits.GRAY4_TEMPERATURE
                && forced != UcBits.PARTIAL_TEMPERATURE;
        inspector.playsOtp(new Inspector.OtpChoice(
                mayBePartial,
                forced == 0 ? OptionalInt.empty() : OptionalInt.of((byte) forced),
                UcCommand.FORCE_TEMPERATURE));
        switch (forced) {
            case UcBits.GRAY4_TEMPERATURE -> {
                playFactory(rowAt, 0, 2 / 3.0, 1 / 3.0, 1);
                busyFor(2000);
            }
            case UcBits.PARTIAL_TEMPERATURE -> {
                lapseIf(interval() < OWN_TABLE_FLOATS, BORDER);
                IntUnaryOperator unknownAt =
                        scanned((x, y) -> !oldPlane.isWritten(x, y) && newPlane.isWritten(x, y) ? 1 : 0);
                playFactoryPartial(rowAt, pixel -> !newOnly && unknownAt.applyAsInt(pixel) == 1);
                busyFor(450);
            }
            default -> {
                playFactory(rowAt, 0, 1, 0, 1);
                busyFor(forced == UcBits.FAST_TEMPERATURE ? 1500 : 3000);
            }
        }
    }

    /** Whether the border is driven: by a table of its own that leaves ground, or by the table for black or for white. */
    private boolean borderFollows() {
        if (bits.borderHasTable()) {
            byte[] own = registers.get(UcCommand.LUT_BORDER.code());
            return interval() < OWN_TABLE_FLOATS
                    && IntStream.range(0, own.length / chip.groupBytes())
                            .anyMatch(group -> own[chip.groupBytes() * group] != 0);
        }
        int choice = interval() >> BORDER_SHIFT;
        return choice == 1 || choice == 2;
    }

    private Waveform tables(boolean colours) {
        List<String> missing = chip.tables().stream()
                .filter(code -> !registers.bytes.containsKey(code)
                        && !(colours && chip.family().isOptional(code)))
                .map(code -> "0x" + Figures.hex(code))
                .toList();
        if (!missing.isEmpty()) {
            report(
                    ChipProblem.NO_TABLE,
                    UcCommand.REFRESH,
                    "started a refresh from registers with " + (missing.size() == 1 ? "LUT " : "LUTs ")
                            + Figures.series(missing, "and") + " not loaded");
        }
        return uploaded(
                colours ? chip.inThreeColours() : chip,
                (interval() & bits.onlyChanges()) == 0 ? Kind.ABSOLUTE : Kind.TRANSITION);
    }
}
