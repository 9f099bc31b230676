package dev.inklut.model.trace;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipChoice;
import dev.inklut.model.chip.ChipClue;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.chip.CommandGlossary;
import dev.inklut.model.chip.DecodedTable;
import dev.inklut.model.chip.ReadingEvidence;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.TraceRecognizer;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Event;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A trace as one controller takes it: the tables that it uploads, each with the registers that were in force, and their fates. */
public final class Recording {
    private static final int MOST_TABLES = 2000;

    private final List<Event> events;
    private final Chip chip;
    private final List<String> reasons;
    private final List<Controller> rivals;
    private final @Nullable Chip revision;
    private final Optional<String> foreign;
    private final Map<Waveform, Table> tables = new LinkedHashMap<>();
    private final List<Use> uses = new ArrayList<>();
    private final Map<String, Controller> owners = new HashMap<>();

    /**
     * A table of the trace.
     *
     * @param line where it is first uploaded
     * @param registerLines where each of its registers was set
     */
    public record Table(String name, int line, Waveform waveform, Map<Setting, Integer> registerLines) {
        /** Whether it stays on ground, and is run only for its effect on the chip. */
        public boolean isIdlePass() {
            return waveform.controller() instanceof Chip chip
                    && chip.usesIdlePasses()
                    && waveform.durationMs() > 0
                    && waveform.playedRows().stream().allMatch(Row::isIdle);
        }
    }

    /**
     * An upload that runs, or that is lost before it has.
     *
     * @param line where that happens
     * @param replaced whether it is the factory's table that takes its place
     */
    public record Use(Table table, int uploadLine, int line, boolean ran, boolean replaced) {}

    /**
     * Reads the events for a controller.
     *
     * @param named its name; null to work it out
     * @throws InputException if it is not named and cannot be worked out
     */
    public Recording(List<Event> events, @Nullable String named) {
        this.events = events;
        TraceRecognizer recognition = new TraceRecognizer(events);
        List<Chip> allowed = named == null
                ? List.of()
                : Controllers.named(named).stream().map(Chip.class::cast).toList();
        ChipFamily family = allowed.stream()
                .map(Chip::family)
                .findFirst()
                .or(recognition::family)
                .orElseThrow(
                        () -> new InputException(
                                "its commands are not those of an e-paper controller that Inklut knows; if they are, give --controller"));
        List<UploadTracker.Load> loads = new UploadTracker(family, events).found;
        Map.Entry<Chip, String> guess = recognition.chip(family);
        // Only its structure tells the layouts of a set apart, or two tables of one length.
        Optional<ChipChoice> byStructure = loads.stream()
                .filter(load -> allowed.size() != 1
                        && (family == ChipFamily.FIVE_TABLES || isSharedLength(load, guess.getKey())))
                .min(Comparator.comparing(UploadTracker.Load::fate))
                .flatMap(load -> ChipChoice.of(
                        load.held(),
                        List.of(ChipClue.of(
                                "its commands' likeliest chip", guess.getKey().id())),
                        null,
                        each -> allowed.isEmpty()
                                || Chips.named(each.id()).stream().anyMatch(allowed::contains)))
                .filter(choice ->
                        !choice.decoded().chip().id().equals(guess.getKey().id()));
        this.chip = byStructure
                .map(choice -> Chips.named(choice.decoded().chip().id()).get(0))
                .orElse(allowed.isEmpty() || allowed.contains(guess.getKey()) ? guess.getKey() : allowed.get(0));
        this.reasons = named != null
                ? List.of("your choice")
                : Stream.concat(
                                Stream.of(
                                        byStructure.isPresent()
                                                ? "the structure of its LUTs fits it best"
                                                : guess.getValue()),
                                Chips.laterRevision(chip).map(ReadingEvidence::doubtOf).stream())
                        .toList();
        this.revision = named == null ? Chips.laterRevision(chip).orElse(null) : null;
        this.rivals = List.copyOf(byStructure.map(ChipChoice::rivals).orElse(List.of()));
        this.foreign = named != null
                ? Optional.empty()
                : loads.stream()
                        .flatMap(load -> chip.lookalike(load.held()).stream())
                        .findFirst()
                        .or(() -> recognition.manyColours(family))
                        .or(() -> recognition.foreign(chip));
        loads.forEach(this::add);
    }

    /** Whether a table's length is that of the likeliest chip, and of another that is sent the same X window. */
    private static boolean isSharedLength(UploadTracker.Load load, Chip likeliest) {
        int length = load.held().length(SsdCommand.LUT.code());
        return likeliest.lengths().contains(length)
                && Chips.ALL.stream()
                        .anyMatch(other -> !other.equals(likeliest)
                                && other.lengths().contains(length)
                                && other.lengthsOf(SsdCommand.X_WINDOW)
                                        .equals(likeliest.lengthsOf(SsdCommand.X_WINDOW)));
    }

    private void add(UploadTracker.Load load) {
        Sequence held = load.held();
        for (int code : chip.tables()) {
            // The chip drops what it has no room for, and what was never sent is zero.
            List<? extends Datum> sent =
                    held.last(code).<List<? extends Datum>>map(Command::data).orElse(List.of());
            int length = chip.family() == ChipFamily.ONE_TABLE ? tableBytes() : Math.max(sent.size(), tableBytes());
            held = held.then(new Sequence(List.of(new Command(
                    code,
                    IntStream.range(0, length)
                            .<Datum>mapToObj(at -> at < sent.size() ? sent.get(at) : Datum.Plain.ZERO)
                            .toList()))));
        }
        Sequence whole = held;
        ChipChoice.of(whole, List.of(ChipClue.binding("the trace", chip.id())), null, each -> true)
                .map(choice -> choice.decoded().lengthened(whole))
                .ifPresent(decoded -> {
                    Table table = tables.computeIfAbsent(decoded.waveform(), waveform -> table(decoded, load));
                    uses.add(new Use(
                            table,
                            load.uploadLine(),
                            load.line(),
                            load.fate() == UploadTracker.Fate.RAN,
                            load.fate() == UploadTracker.Fate.REPLACED));
                });
        if (tables.size() > MOST_TABLES) {
            throw new InputException(
                    "line " + load.line() + ": it has more than " + MOST_TABLES + " different LUTs; record less");
        }
    }

    private Table table(DecodedTable decoded, UploadTracker.Load load) {
        Waveform waveform = decoded.waveform().withKind(KindGuess.of("", decoded.waveform()));
        Table before = uses.stream()
                .map(Use::table)
                .filter(table -> !table.isIdlePass())
                .reduce((earlier, later) -> later)
                .orElse(null);
        boolean reverts = before != null && undoes(waveform, before.waveform());
        String name = before != null
                        && reverts
                        && tables.values().stream()
                                .noneMatch(each -> each.name().equals(before.name() + "_revert"))
                ? before.name() + "_revert"
                : "table" + (tables.size() + 1);
        Map<Setting, Integer> lines = new EnumMap<>(Setting.class);
        chip.wiring().forEach(wire -> {
            if (wire.byteIn(load.held()) instanceof UploadTracker.Sent sent) {
                lines.put(wire.setting(), sent.line());
            }
        });
        ForeignTable.owner(load.held(), waveform).ifPresent(owner -> owners.put(name, owner));
        return new Table(name, load.uploadLine(), reverts ? waveform.withKind(Kind.REVERT) : waveform, lines);
    }

    /** Whether a table takes back most of an overlay's drive, with the planes exchanged or not. */
    private static boolean undoes(Waveform table, Waveform overlay) {
        ToDoubleFunction<IntUnaryOperator> left = rowOf -> IntStream.range(0, Row.PIXEL_ROWS)
                .mapToDouble(row -> Math.abs(overlay.netVoltMs(row) + table.netVoltMs(rowOf.applyAsInt(row))))
                .sum();
        double drive = IntStream.range(0, Row.PIXEL_ROWS)
                .mapToDouble(row -> Math.abs(overlay.netVoltMs(row)))
                .sum();
        return overlay.kind() == Kind.OVERLAY
                && table.played(0).isIdle()
                && Math.min(left.applyAsDouble(row -> row), left.applyAsDouble(row -> 2 * (row & 1) + (row >> 1)))
                        < 0.7 * drive;
    }

    public List<Event> events() {
        return events;
    }

    public Controller controller() {
        return chip;
    }

    /** Why it is that controller. */
    public List<String> reasons() {
        return reasons;
    }

    /** Controllers that remain as likely, and would read its tables in another way. */
    public List<Controller> rivals() {
        return rivals;
    }

    /** Why the trace is taken to be for a chip that Inklut lacks, though it is read as another's; empty if it is not, or the user has named one. */
    public Optional<String> foreign() {
        return foreign;
    }

    /** A later revision of the controller that it could as well be, which gives the same codes other voltages. */
    public Optional<Chip> revision() {
        return Optional.ofNullable(revision);
    }

    /** The different tables, in the order of their first use. */
    public List<Table> tables() {
        return List.copyOf(tables.values());
    }

    /** The controller that a table was written for, if its bytes show that to be another. */
    public Optional<Controller> ownerOf(Table table) {
        return Optional.ofNullable(owners.get(table.name()));
    }

    public List<Use> uses() {
        return uses;
    }

    /** Whether it has one table, sent with 32, rather than five. */
    public boolean isSsd() {
        return chip.family() == ChipFamily.ONE_TABLE;
    }

    /** Whether a command carries a table. */
    public boolean isTable(int code) {
        return chip.tables().contains(code);
    }

    /** The bytes that the chip reads of each table. */
    public int tableBytes() {
        return isSsd() ? chip.lengths().get(0) : chip.groups() * chip.groupBytes();
    }

    /** Empty for a command that the chip's family is not known to have. */
    public Optional<String> nameOf(Event command) {
        return CommandGlossary.name(chip.family(), command.code);
    }

    /** The same for a command to any controller. */
    public static Optional<String> nameOf(Controller controller, int code) {
        return CommandGlossary.name(((Chip) controller).family(), code);
    }

    /** What a command's bytes mean; may be empty. */
    public String meaningOf(Event command) {
        return CommandGlossary.meaning(chip, command);
    }
}
