package dev.inklut.model.chip;

import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chips that give the same meaning to the same commands. */
public enum ChipFamily {
    /** Solomon Systech's: one table, sent with command 32. */
    ONE_TABLE(
            List.of(0x32),
            0x20,
            0x12,
            Map.ofEntries(
                    named(0x32, "(write)?lut(reg(ister)?)?"),
                    named(0x01, "driver(output)?(control|ctrl)|driveroutput"),
                    named(0x03, "gdv|gate(driving)?voltage(control)?"),
                    named(0x04, "sdv|source(driving)?voltage(control)?"),
                    named(0x2C, "(write)?vcom(reg(ister)?|voltage)?"),
                    named(0x3A, "(set|write)?dummy(lines?)?(period)?"),
                    named(0x3B, "(set|write)?gate(line(width)?|time)"),
                    named(0x3F, "eopt|endoption"),
                    named(0x20, "masteractivat(e|ion)"),
                    named(0x12, "swreset"))),
    /** UltraChip's and their like: five tables, sent with commands 20 to 24. */
    FIVE_TABLES(
            List.of(0x20, 0x21, 0x22, 0x23, 0x24),
            0x12,
            -1,
            Map.ofEntries(
                    named(0x20, "lut(c|1|20|(for)?vcom(dc)?)|vcom(lut)?"),
                    named(0x21, "(lut)?(ww|w2w|whitetowhite)(lut)?|lut21"),
                    named(0x22, "(lut)?([bk]2?w|blacktowhite)(lut)?|lut22"),
                    named(0x23, "(lut)?(w2?[bk]|whitetoblack)(lut)?|lut23"),
                    named(0x24, "(lut)?(b2?b|k2?k|blacktoblack)(lut)?|lut24"),
                    named(0x00, "psr|panelsetting"),
                    named(0x01, "pwr|powersetting"),
                    named(0x30, "pll(control|value)?|framerate"),
                    named(0x50, "cdi|vcomanddatainterval(setting)?"),
                    named(0x61, "tres|resolution(setting)?"),
                    named(0x82, "vdcs|vco?mdc(setting)?(register)?"),
                    named(0x12, "drf|displayrefresh")));

    private static final Set<Integer> OTHER_COMMANDS = Set.of(
            0x02, 0x06, 0x07, 0x0C, 0x10, 0x11, 0x13, 0x18, 0x25, 0x26, 0x37, 0x3C, 0x44, 0x45, 0x4E, 0x4F, 0x60, 0x74,
            0x7E, 0x90, 0x91, 0x92, 0xF8);

    @SuppressWarnings("ImmutableEnumChecker") // List.of and Map.ofEntries give immutable ones.
    private final List<Integer> tables;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Map<Integer, Pattern> names;

    private final int refresh;
    private final int reset;

    ChipFamily(List<Integer> tables, int refresh, int reset, Map<Integer, Pattern> names) {
        this.tables = tables;
        this.refresh = refresh;
        this.reset = reset;
        this.names = names;
    }

    private static Map.Entry<Integer, Pattern> named(int code, String name) {
        return Map.entry(code, Pattern.compile(name));
    }

    /** Whether drivers commonly send this command, to a chip of any family. */
    public static boolean isUsual(int code) {
        return OTHER_COMMANDS.contains(code)
                || ONE_TABLE.names.containsKey(code)
                || FIVE_TABLES.names.containsKey(code);
    }

    /** Empty for a code that no chip of the family is known to have. */
    public Optional<ChipCommand> command(int code) {
        return (this == ONE_TABLE ? SsdCommand.of(code) : UcCommand.of(code)).map(ChipCommand.class::cast);
    }

    /** The codes that program the OTP of any chip of the family. The guard refuses them all, since no probe can tell two such chips apart. */
    public Set<Integer> programsOtp() {
        return (this == ONE_TABLE ? SsdCommand.PROGRAMS_OTP : UcCommand.PROGRAMS_OTP)
                .stream().map(ChipCommand::code).collect(Collectors.toSet());
    }

    /** Whether a command of this family would program the OTP if the chip were of the other. */
    public boolean isHarmfulElsewhere(int code) {
        return (this == ONE_TABLE ? FIVE_TABLES : ONE_TABLE).programsOtp().contains(code);
    }

    /** Whether BUSY is high while a chip is busy. */
    public boolean isBusyHigh() {
        return this == ONE_TABLE;
    }

    /** A command that carries a table, and that the other family's drivers never send. */
    public int telling() {
        return this == ONE_TABLE ? 0x32 : 0x23;
    }

    /** Whether a waveform can do without this table: three-colour glass has no use for WW. */
    public boolean isOptional(int table) {
        return this == FIVE_TABLES && table == 0x21;
    }

    /** Whether a command's data goes into a plane of the RAM. */
    public boolean carriesPlane(int code) {
        Stream<ChipCommand> writes = this == ONE_TABLE
                ? Stream.of(SsdCommand.OLD_PLANE, SsdCommand.NEW_PLANE)
                : Stream.of(UcCommand.OLD_PLANE, UcCommand.NEW_PLANE, UcCommand.PARTIAL_OLD_PLANE);
        return writes.anyMatch(command -> command.code() == code);
    }

    /** The size that commands tell a chip to drive, as far as they are known. An SSD chip is told only of its lines. */
    Optional<RamSize> sizeIn(Sequence sent) {
        int code = (this == ONE_TABLE ? SsdCommand.DRIVER_OUTPUT : UcCommand.RESOLUTION).code();
        List<? extends Datum> data =
                sent.last(code).<List<? extends Datum>>map(Command::data).orElse(List.of());
        if (data.size() < 2 || !data.stream().allMatch(Datum::isKnown)) {
            return Optional.empty();
        }
        if (this == FIVE_TABLES) {
            return RamSize.ofResolution(Datum.bytes(data));
        }
        int high = data.size() > 2 ? data.get(1).value() & 0x03 : 0;
        return Optional.of(new RamSize(1, (high << 8) + data.get(0).value() + 1));
    }

    /** The commands that carry tables. */
    public List<Integer> tables() {
        return tables;
    }

    /** Whether a command has the chip run a sequence, which may be a refresh. */
    public boolean activates(int code, int dataBytes) {
        // On chips whose partial refresh brings no window, that code is short and means something else.
        boolean bringsWindow = code == UcCommand.PARTIAL_REFRESH.code() && dataBytes > 1;
        return code == refresh || (this == FIVE_TABLES && (bringsWindow || code == UcCommand.AUTO_SEQUENCE.code()));
    }

    /** The command whose first byte chooses what an activation does. */
    public ChipCommand modeCommand() {
        return this == ONE_TABLE ? SsdCommand.UPDATE_SEQUENCE : UcCommand.PANEL_SETTING;
    }

    /** That byte after a reset. */
    public int modeAtPowerOn() {
        return this == ONE_TABLE ? SsdBits.SEQUENCE_AT_POWER_ON : UcBits.PANEL_SETTING_AT_POWER_ON;
    }

    /**
     * What a command does.
     *
     * @param mode the first byte of {@link #modeCommand}. If it is not known, an activation is taken to play what was uploaded
     */
    public CommandEffect effectOf(int code, int dataBytes, OptionalInt mode) {
        if (code >= 0 && code == reset) {
            return CommandEffect.RESETS;
        }
        if (!activates(code, dataBytes)) {
            return tables.contains(code) ? CommandEffect.UPLOADS : CommandEffect.SETS;
        }
        return mode.isEmpty() ? CommandEffect.PLAYS_UPLOADED : activationIn(mode.getAsInt());
    }

    /** What an activation does in a mode. */
    public CommandEffect activationIn(int mode) {
        if (this == FIVE_TABLES) {
            return (mode & UcBits.UPLOADED_TABLES) == 0 ? CommandEffect.PLAYS_OTP : CommandEffect.PLAYS_UPLOADED;
        }
        boolean displays = SsdBits.has(mode, SsdBits.DISPLAY);
        if (SsdBits.has(mode, SsdBits.LOAD_OTP)) {
            return displays ? CommandEffect.PLAYS_OTP : CommandEffect.LOADS_OTP;
        }
        return displays ? CommandEffect.PLAYS_UPLOADED : CommandEffect.SWITCHES;
    }

    /** The commands whose data is lost when the OTP is used. A UC chip keeps its uploaded LUTs meanwhile, and they may yet run. */
    public List<Integer> replacedByOtp() {
        return this == ONE_TABLE
                ? SsdCommand.LOADED_FROM_OTP.stream().map(ChipCommand::code).toList()
                : List.of();
    }

    /** The command that a field, a property or a constant is named after. A prefix, such as the chip's name, is passed over. */
    public OptionalInt commandNamed(String name) {
        List<String> words = Names.words(name);
        for (int skipped = 0; skipped < words.size(); skipped++) {
            String rest = String.join("", words.subList(skipped, words.size()));
            for (Map.Entry<Integer, Pattern> each : names.entrySet()) {
                if (each.getValue().matcher(rest).matches()) {
                    return OptionalInt.of(each.getKey());
                }
            }
        }
        return OptionalInt.empty();
    }

    /** Whether a command takes more than a few bytes on some chip, as those that load tables do. */
    public static boolean mayBeLong(int code) {
        return code >= 0x20 && code <= 0x37;
    }
}
