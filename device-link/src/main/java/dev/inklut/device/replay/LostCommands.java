package dev.inklut.device.replay;

import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipCommand;
import dev.inklut.model.command.Event;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds commands that were sent as data, with DC high: what is left over after a command's own bytes then reads as commands. */
final class LostCommands {
    /** More than the few commands that a driver sends in a row. */
    private static final int LONGEST_CHAIN = 24;

    private final Chip chip;

    LostCommands(Chip chip) {
        this.chip = chip;
    }

    /** The first command that is among the data of a command which takes a known amount of it. */
    Optional<ChipCommand> in(Event event) {
        List<Integer> lengths =
                chip.family().command(event.code).map(chip::lengthsOf).orElse(List.of());
        boolean wholeTable =
                chip.tables().contains(event.code) && chip.lengths().contains(event.data().length);
        if (lengths.isEmpty()
                || wholeTable
                || event.data().length <= Collections.max(lengths)
                || hasWideAddresses(event)) {
            return Optional.empty();
        }
        return lengths.stream().flatMap(own -> after(event, own).stream()).findFirst();
    }

    /** A driver that began on a larger chip of the family still sends its addresses with their high bytes, which are 0. */
    private boolean hasWideAddresses(Event event) {
        int length = event.data().length;
        return event.at(length - 1, 0) == 0
                && chip.family()
                        .command(event.code)
                        .filter(command -> command.usualLengths().contains(length))
                        .isPresent();
    }

    /** The command that follows the first bytes of the data, if all the rest reads as commands. */
    Optional<ChipCommand> after(Event event, int own) {
        boolean padding = IntStream.range(own, event.data().length)
                .allMatch(at -> event.at(at, 0) == 0 || event.at(at, 0) == 0xFF);
        return padding || !isChain(event, own, own)
                ? Optional.empty()
                : chip.family().command(event.at(own, 0));
    }

    private boolean isChain(Event event, int start, int from) {
        int left = event.data().length - from;
        if (left <= 0 || from - start > LONGEST_CHAIN) {
            return left == 0;
        }
        ChipCommand command = chip.family().command(event.at(from, 0)).orElse(null);
        if (command == null) {
            return false;
        }
        if (chip.family().carriesPlane(command.code())) {
            return left > LONGEST_CHAIN;
        }
        return chip.lengthsOf(command).stream().anyMatch(length -> isChain(event, start, from + 1 + length));
    }
}
