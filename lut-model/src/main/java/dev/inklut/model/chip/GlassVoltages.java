package dev.inklut.model.chip;

import dev.inklut.model.Internal;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The voltages that some glass is made for, as its init sequence sets them. Those that it does not set are in the OTP, and unknown. */
@Internal
public final class GlassVoltages {
    private static final Pattern COMMAND = Pattern.compile("\\p{XDigit}{2}( \\p{XDigit}{2})*");

    private final Chip chip;
    private final Sequence sent;

    /** Reads steps such as "82 12"; those that are no command are passed over. */
    public GlassVoltages(Chip chip, List<String> init) {
        this.chip = chip;
        this.sent = new Sequence(init.stream()
                .filter(step -> COMMAND.matcher(step).matches())
                .map(HexFormat.ofDelimiter(" ")::parseHex)
                .map(bytes -> new Command(bytes[0] & 0xFF, Datum.of(Arrays.copyOfRange(bytes, 1, bytes.length))))
                .toList());
    }

    /** Those of the glass that a controller is mostly sold with. */
    public static GlassVoltages usual(Controller controller) {
        Chip chip = (Chip) controller;
        return new GlassVoltages(chip, chip.usualGlass());
    }

    /** The code of a voltage, if the glass sets it. */
    public OptionalInt code(Setting setting) {
        return setting.isVoltage() ? sentCode(setting) : OptionalInt.empty();
    }

    private OptionalInt sentCode(Setting setting) {
        return chip.wiring().stream()
                .filter(wire ->
                        wire.setting() == setting && chip.register(setting).isPresent())
                .flatMapToInt(wire -> wire.codeIn(sent).stream())
                .findFirst();
    }

    /** A byte of a command of the init sequence, if it has one there. */
    public OptionalInt byteOf(ChipCommand command, int index) {
        Datum datum = sent.held(command.code(), index);
        return datum.isKnown() ? OptionalInt.of(datum.value()) : OptionalInt.empty();
    }

    /** A waveform with these voltages where it sets none, and with the init sequence's frame rate if it has none of its own. */
    public Waveform filling(Waveform waveform) {
        Waveform powered = put(waveform, waveform::isAssumed);
        OptionalInt rate = sentCode(Setting.FRAME_RATE);
        return rate.isPresent() && waveform.isAssumed(Setting.FRAME_RATE)
                ? powered.withRegister(Setting.FRAME_RATE, rate.getAsInt())
                : powered;
    }

    /** A waveform with these voltages in place of those that it sets, and in the bytes that it has for them. */
    public Waveform replacing(Waveform waveform) {
        return put(waveform, setting -> !waveform.isAssumed(setting) || waveform.leavesToPanel(setting));
    }

    private Waveform put(Waveform waveform, Predicate<Setting> wanted) {
        Waveform changed = waveform;
        for (Register register : chip.registers()) {
            OptionalInt code = code(register.setting());
            if (code.isPresent() && wanted.test(register.setting())) {
                changed = changed.withRegister(register.setting(), code.getAsInt());
            }
        }
        return changed;
    }

    /** The most volts, either way, that a rail or the gates may have: this glass's, else the usual glass's, else the power-on value. */
    public double limit(Setting setting) {
        // The weak rail may go as far as the strong one.
        Setting limiting = setting == Setting.VSH2 ? Setting.VSH1 : setting;
        Register register = chip.register(limiting).orElseThrow();
        int code = code(limiting).orElse(usual(chip).code(limiting).orElse(register.assumedCode()));
        return Math.abs(register.valueOrAssumed(code));
    }

    /** Which voltages of a waveform go beyond their limits, such as "VDH +15 V, where the panel has +12 V"; empty if none does. */
    public Optional<String> excess(Waveform waveform) {
        List<String> over = chip.registers().stream()
                .filter(register -> register.setting().isVoltage() && register.setting() != Setting.VCOM)
                .filter(register -> !waveform.isAssumed(register.setting()))
                .filter(register -> Math.abs(waveform.value(register.setting())) > limit(register.setting()) + 1e-6)
                .map(register -> register.name() + " is " + Figures.volts(waveform.value(register.setting()))
                        + ", where the panel's limit is " + Figures.number(limit(register.setting()), 1) + " V")
                .toList();
        return over.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", over));
    }
}
