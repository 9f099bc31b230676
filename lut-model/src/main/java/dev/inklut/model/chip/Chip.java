package dev.inklut.model.chip;

import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A controller whose tables are described as data. */
public abstract class Chip implements Controller {
    private final List<Register> registers;
    private final List<Line> lines;
    private final List<Field> fields;

    // Asked for at every edit, so worked out once for each offset.
    private final List<Set<Setting>> settingsBefore = new ArrayList<>();
    private final List<Integer> reservedBefore = new ArrayList<>();

    private final Identity identity;
    private final List<Register> allRegisters;

    /**
     * What a chip is called.
     *
     * @param otherNames the same chip from another maker, or in another revision
     * @param borrowers chips with no datasheet at hand, whose tables may have this layout
     */
    record Identity(String id, List<String> otherNames, List<String> borrowers, boolean threeColour) {
        static Identity of(String id, boolean threeColour, String... otherNames) {
            return new Identity(id, List.of(otherNames), List.of(), threeColour);
        }

        Identity lentTo(String... names) {
            return new Identity(id, otherNames, List.of(names), threeColour);
        }
    }

    Chip(Identity identity, List<Register> registers, List<Line> lines) {
        this.identity = identity;
        this.allRegisters = List.copyOf(registers);
        this.registers = registers.stream()
                .filter(register -> register.setting() != Setting.POLARITY)
                .toList();
        this.lines = List.copyOf(lines);
        List<Field> all = new ArrayList<>();
        for (Line line : lines) {
            all.addAll(line.fields());
        }
        this.fields = List.copyOf(all);
        Set<Setting> held = Set.of();
        int reserved = 0;
        for (Field field : all) {
            settingsBefore.add(held);
            reservedBefore.add(reserved);
            Setting setting =
                    field instanceof UngroupedFields.Code code ? code.register().setting() : null;
            held = setting == null
                    ? held
                    : Set.copyOf(
                            Stream.concat(held.stream(), Stream.of(setting)).toList());
            reserved += field instanceof UngroupedFields.Reserved ? 1 : 0;
        }
        settingsBefore.add(held);
        reservedBefore.add(reserved);
    }

    /** Where each setting lies among the commands. */
    public abstract List<SettingLocation> wiring();

    public abstract ChipFamily family();

    /** Whether a command is known to program the OTP of this very chip. */
    public boolean programsOtp(int code) {
        boolean ofOneChip = family().command(code)
                .filter(
                        Set.of(SsdCommand.PROGRAM_PASSWORD, SsdCommand.PROGRAM_ALL, UcCommand.PROGRAM_ADDRESSES)
                                ::contains)
                .isPresent();
        return family().programsOtp().contains(code) && !ofOneChip;
    }

    /** The size of its RAM. */
    public abstract RamSize ram();

    /** The sizes of RAM that it comes in, under its other names too. */
    List<RamSize> rams() {
        return List.of(ram());
    }

    /**
     * The RAM behind some glass. Glass that fits only when it is turned has had its width and its height exchanged; glass that does not
     * fit at all is on a larger relative.
     */
    public final RamSize ramFor(RamSize glass) {
        return Stream.of(glass, new RamSize(/* width= */ glass.height(), /* height= */ glass.width()))
                .flatMap(size -> rams().stream().filter(ram -> ram.holds(size)))
                .findFirst()
                .orElse(new RamSize(Math.max(ram().width(), glass.width()), Math.max(ram().height(), glass.height())));
    }

    /** The commands, in hex, that set the voltages of the glass which it is mostly sold with; none where that has them in its OTP. */
    public List<String> usualGlass() {
        return List.of();
    }

    /** The line of RAM that the first line of the glass shows, where the chip scans more gates than the glass has lines. */
    public int firstLine(int gates, int height) {
        return 0;
    }

    /** Whether its drivers run tables that stay on ground, for their effect on the chip. Without an old plane, that is how one is set. */
    public boolean usesIdlePasses() {
        return family() == ChipFamily.ONE_TABLE && !has(SsdCommand.OLD_PLANE);
    }

    /** The chip whose name may also mean this one, a later revision of it. */
    Optional<String> revisionOf() {
        return Optional.empty();
    }

    /** Whether these commands may be taken for its own though nothing names it. A rare chip needs a sign among them. */
    boolean isPlausibleUnnamed(Sequence sent) {
        return true;
    }

    /** Whether the glass keeps the voltage of a table's last frame, since the chip adds no frame on ground. */
    public boolean holdsLastLevel() {
        return false;
    }

    /** Says so if the registers give the gates too little voltage to switch the rails. */
    public Optional<GateShortfall> gateShortfall(Sequence held) {
        return Optional.empty();
    }

    /** How its commands differ from its family's usual ones. */
    CommandSet commands() {
        return CommandSet.USUAL;
    }

    public final boolean has(ChipCommand command) {
        return !commands().lacking().contains(command);
    }

    /** The amounts of data that a command takes; none if any amount will do. */
    public final List<Integer> lengthsOf(ChipCommand command) {
        int table = tables().indexOf(command.code());
        return table >= 0
                ? List.of(tableLength(table))
                : commands().lengths().getOrDefault(command, command.usualLengths());
    }

    /** The commands that carry its tables, in the order of their bytes. */
    public List<Integer> tables() {
        return family().tables();
    }

    /** The bytes that it reads of one of its {@link #tables}. */
    abstract int tableLength(int table);

    /** What in a trace points to this chip, if anything does. */
    abstract Optional<TraceSign> signIn(TraceRecognizer trace);

    /** How its tables look in a firmware image; none where chance would match as often, or where another chip's pattern stands for it. */
    Optional<ImagePattern> imagePattern() {
        return Optional.empty();
    }

    /** The bytes of the table that some commands upload, if they have a shape that this chip takes. */
    abstract Optional<List<Datum>> table(Sequence sent);

    /** This chip as it drives three-colour glass; itself if it cannot. */
    public abstract Chip inThreeColours();

    /** What a driver for this chip would not have sent, each in a few words. */
    abstract List<String> objections(Sequence sent);

    /** Whether it lacks a plane that is written, or is told of a size that it cannot drive. That outweighs a name or a LUT's length. */
    final boolean cannotTake(Sequence sent) {
        boolean lacksPlane = commands().lacking().stream()
                .anyMatch(command -> family().carriesPlane(command.code())
                        && sent.length(command.code()) != 1
                        && sent.sends(command.code()));
        // Relatives for three colours are sold under the oldest chips' names. They have a second plane, and the same
        // gate timing.
        boolean mayBeRelative = register(Setting.LINE_TIME).isPresent() && sent.sends(SsdCommand.LINE_TIME.code());
        return (lacksPlane && !mayBeRelative)
                || family().sizeIn(sent).filter(size -> !drives(size)).isPresent();
    }

    /** Drivers exchange width and height, and give a line or a byte too many. */
    private boolean drives(RamSize size) {
        int across = size.width() - 8;
        int down = size.height() - 8;
        return rams().stream()
                .anyMatch(ram -> ram.holds(new RamSize(across, down)) || ram.holds(new RamSize(down, across)));
    }

    /** How much less likely the lengths or the shape of what is sent make this chip, on the scale of {@link LayoutPlausibility}. */
    double misfit(Sequence sent) {
        return 0;
    }

    /** Why a register's code cannot be taken at its word, if it cannot. */
    Optional<String> doubt(Setting setting, Datum written) {
        return Optional.empty();
    }

    /** Why the bytes are those of a chip that Inklut lacks, though they have this chip's shape; empty if they are not. */
    public Optional<String> lookalike(Sequence sent) {
        return Optional.empty();
    }

    /** Chips with the same layout can take each other's tables. */
    public String layout() {
        return id();
    }

    /** The bytes that a short array grows by. */
    public int groupBytes() {
        return 1;
    }

    /** Whether the commands that gave another chip a table of some length would give this one a table too. */
    public final boolean takesTablesOf(Chip other, int length) {
        return family() == other.family()
                && tables().equals(other.tables())
                && (family() == ChipFamily.FIVE_TABLES || lengths().contains(length));
    }

    /** Its id and its other names. */
    public final List<String> names() {
        return Stream.concat(Stream.of(id()), identity.otherNames().stream()).toList();
    }

    final List<String> borrowers() {
        return identity.borrowers();
    }

    /** The commands that carry a table's bytes. */
    final Sequence upload(List<? extends Datum> table) {
        List<Command> commands = new ArrayList<>();
        int from = 0;
        for (int index = 0; index < tables().size(); index++) {
            int to = index == tables().size() - 1 ? table.size() : Math.min(table.size(), from + tableLength(index));
            commands.add(new Command(tables().get(index), table.subList(from, to)));
            from = to;
        }
        return new Sequence(commands);
    }

    /** The waveform that some commands give this chip, if they hold a table for it. */
    public final Optional<DecodedTable> read(Sequence sent) {
        return table(sent).map(table -> DecodedTable.of(this, table, sent));
    }

    @Override
    public final String id() {
        return identity.id();
    }

    @Override
    public final boolean isThreeColour() {
        return identity.threeColour();
    }

    @Override
    public final List<Register> allRegisters() {
        return allRegisters;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Chip chip && identity.equals(chip.identity);
    }

    @Override
    public final int hashCode() {
        return id().hashCode();
    }

    @Override
    public final List<Register> registers() {
        return registers;
    }

    @Override
    public final List<Line> lines() {
        return lines;
    }

    @Override
    public final List<Field> fields() {
        return fields;
    }

    @Override
    public int revertRow(int row) {
        return row;
    }

    @Override
    public final String toString() {
        return id();
    }

    @Override
    public final Set<Setting> settingsWithin(int length) {
        return settingsBefore.get(Math.min(length, fields.size()));
    }

    @Override
    public final int reservedWithin(int length) {
        return reservedBefore.get(Math.min(length, fields.size()));
    }
}
