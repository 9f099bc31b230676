package dev.inklut.model.chip;

import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Event;
import dev.inklut.model.command.Sequence;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Tells from a trace's commands which family and which chip they were sent to. Each chip knows its own signs. */
public final class TraceRecognizer {
    /** The shortest table that one command sends is longer than this. */
    private static final int LONG_REGISTER = 20;

    /** Data longer than this is no table of a set, but a picture. */
    private static final int LONGEST_OF_SET = 64;

    /** Another kind of display is sent some of our codes too, among many that no e-paper chip has. */
    private static final double LEAST_KNOWN_SHARE = 0.75;

    private final List<Event> commands;

    public TraceRecognizer(List<Event> events) {
        this.commands = events.stream()
                .filter(event -> event.kind == Event.Kind.COMMAND)
                .toList();
    }

    /** The family whose planes, refreshes and tables these are; empty if neither's. */
    public Optional<ChipFamily> family() {
        long ssd = count(TraceRecognizer::isTypicalOfSsd);
        long uc = count(TraceRecognizer::isTypicalOfUc);
        ChipFamily family = ssd > uc ? ChipFamily.ONE_TABLE : ChipFamily.FIVE_TABLES;
        long known = count(event -> family.command(event.code).isPresent());
        return Optional.of(family).filter(unused -> ssd != uc && known >= LEAST_KNOWN_SHARE * commands.size());
    }

    private static boolean isTypicalOfSsd(Event event) {
        int length = event.data().length;
        return SsdCommand.of(event.code)
                .map(command -> switch (command) {
                    case ACTIVATE, UPDATE_SEQUENCE, Y_WINDOW ->
                        command.usualLengths().contains(length);
                    case LUT -> length >= LONG_REGISTER;
                    case NEW_PLANE, OLD_PLANE -> length > LONGEST_OF_SET;
                    default -> false;
                })
                .orElse(false);
    }

    private static boolean isTypicalOfUc(Event event) {
        int length = event.data().length;
        return UcCommand.of(event.code)
                .map(command -> switch (command) {
                    case POWER_ON -> length == 0;
                    case RESOLUTION -> length >= 2;
                    case DEEP_SLEEP -> event.at(0, 0) == UcBits.SLEEP_CHECK_CODE;
                    case OLD_PLANE, NEW_PLANE -> length > 4;
                    case LUT_WK -> length >= UcChip.SHORT_GROUP;
                    default -> false;
                })
                .orElse(false);
    }

    /** The likeliest chip of a family by its commands alone, and why. The structure of a set of tables tells more. */
    public Map.Entry<Chip, String> chip(ChipFamily family) {
        // A plane's data does not count here, but that it is sent does.
        Sequence sent = new Sequence(commands.stream()
                        .map(event -> event.code)
                        .distinct()
                        .map(code -> new Command(code, List.of()))
                        .toList())
                .then(registers());
        Comparator<Map.Entry<Chip, TraceSign>> byEvidence =
                Comparator.comparing(each -> each.getValue().strength() != TraceSign.Strength.OWN_COMMAND
                        && each.getKey().cannotTake(sent));
        return Chips.ALL.stream()
                .filter(chip -> chip.family() == family)
                .flatMap(chip -> chip.signIn(this).map(sign -> Map.entry(chip, sign)).stream())
                .min(byEvidence.thenComparing(each -> each.getValue().strength()))
                .map(best -> Map.entry(best.getKey(), best.getValue().reason()))
                .orElseThrow();
    }

    /** Says so if one plane has two bits or more for each pixel, as on the chips for four or seven colours. */
    public Optional<String> manyColours(ChipFamily family) {
        long pixels = commands.stream()
                .filter(event -> family == ChipFamily.FIVE_TABLES && event.code == UcCommand.RESOLUTION.code())
                .flatMap(event -> RamSize.ofResolution(event.data()).stream())
                .mapToLong(size -> (long) size.width() * size.height())
                .max()
                .orElse(0);
        boolean deep = pixels > 0
                && 8L * longest(UcCommand.OLD_PLANE) >= 2 * pixels
                && longest(UcCommand.NEW_PLANE) <= LONGEST_OF_SET;
        return Optional.of(
                        "its one plane has several bits for each pixel, as on the controllers for more colours, which Inklut does not support")
                .filter(unused -> deep);
    }

    /** Says so if the commands are those of a chip that Inklut lacks, though they were taken for another's. */
    public Optional<String> foreign(Chip takenFor) {
        Sequence sent = registers();
        return Chips.FOREIGN.stream()
                .flatMap(chip -> chip.sentAs(sent, takenFor).stream())
                .findFirst();
    }

    /** The last data of each command that is short enough for a register or a table of a set. */
    Sequence registers() {
        Map<Integer, Event> last = new TreeMap<>();
        commands.stream()
                .filter(event -> event.data().length <= LONGEST_OF_SET)
                .forEach(event -> last.put(event.code, event));
        return new Sequence(last.values().stream()
                .map(event -> new Command(event.code, Datum.of(event.data())))
                .toList());
    }

    boolean sends(ChipCommand command) {
        return count(event -> event.code == command.code()) > 0;
    }

    boolean sends(ChipCommand command, int length) {
        return count(event -> event.code == command.code() && event.data().length == length) > 0;
    }

    /** The most data that a command is ever sent with. */
    int longest(ChipCommand command) {
        return most(command, event -> event.data().length);
    }

    /** The highest value that one of a command's bytes is ever sent with. */
    int highest(ChipCommand command, int index) {
        return most(command, event -> event.at(index, 0));
    }

    private long count(Predicate<Event> test) {
        return commands.stream().filter(test).count();
    }

    private int most(ChipCommand command, ToIntFunction<Event> measure) {
        return commands.stream()
                .filter(event -> event.code == command.code())
                .mapToInt(measure)
                .max()
                .orElse(0);
    }
}
