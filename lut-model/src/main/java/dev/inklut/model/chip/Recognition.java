package dev.inklut.model.chip;

import dev.inklut.model.command.Event;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Tells from a trace's commands which family and which chip they were sent to. */
public final class Recognition {
    private final List<Event> commands;

    public Recognition(List<Event> events) {
        this.commands = events.stream()
                .filter(event -> event.kind == Event.Kind.COMMAND)
                .toList();
    }

    /** The family whose planes, refreshes and tables these are; empty if neither's. */
    public Optional<Family> family() {
        long ssd = count(event -> (event.code == 0x20 && length(event) == 0)
                || (event.code == 0x22 && length(event) == 1)
                || (event.code == 0x32 && length(event) >= 20)
                || (event.code == 0x45 && length(event) == 4)
                || ((event.code == 0x24 || event.code == 0x26) && length(event) > 64));
        long uc = count(event -> (event.code == 0x04 && length(event) == 0)
                || (event.code == 0x61 && length(event) >= 3)
                || (event.code == 0x07 && event.at(0, 0) == 0xA5)
                || ((event.code == 0x10 || event.code == 0x13) && length(event) > 4)
                || (event.code == 0x23 && length(event) >= 6));
        Family family = ssd > uc ? Family.ONE_TABLE : Family.FIVE_TABLES;
        // Another kind of display is sent some of these codes too, among many that no e-paper chip has.
        return Optional.of(family)
                .filter(unused -> ssd != uc
                        && 4
                                        * count(event -> Vocabulary.name(family, event.code)
                                                .isPresent())
                                >= 3L * commands.size());
    }

    /** The likeliest chip of a family by its commands alone, and why. The structure of a set of tables tells more. */
    public Map.Entry<Chip, String> chip(Family family) {
        Map.Entry<String, String> found = family == Family.ONE_TABLE ? ssd() : uc();
        return Map.entry(Chips.named(found.getKey()).get(0), found.getValue());
    }

    private Map.Entry<String, String> ssd() {
        if (sends(0x44, 4)) {
            return Map.entry("ssd1677", "its X window has 4 bytes");
        }
        int table = most(0x32, Recognition::length);
        List<Chip> fitting = Chips.ALL.stream()
                .filter(chip ->
                        chip.family() == Family.ONE_TABLE && chip.lengths().contains(table))
                .toList();
        if (!fitting.isEmpty()) {
            return Map.entry(
                    fitting.get(sends(0x44, 2) ? fitting.size() - 1 : 0).id(), "its table has " + table + " bytes");
        }
        if (most(0x44, event -> Math.max(event.at(0, 0), event.at(1, 0))) >= 30 || table > 159) {
            return Map.entry("ssd1683", "no other has so wide a window, or so long a table");
        }
        if (sends(0x3B, 1) && table < 107) {
            return sends(0x0C, 3)
                    ? Map.entry("ssd1608", "it sets a line time, and a booster of 3 bytes")
                    : Map.entry(table > 76 ? "ssd1675b" : "ssd1675", "it sets a line time");
        }
        return Map.entry("ssd1680", "it is an SSD chip with an X window in bytes, and this is the commonest");
    }

    private Map.Entry<String, String> uc() {
        if (count(event -> event.code == 0xF8 || event.code == 0x16) > 0) {
            return Map.entry("il91874", "it is sent F8 or 16");
        }
        if (sends(0x4D, 1)) {
            return Map.entry("jd79653", "it is sent 4D");
        }
        if (sends(0x61, 3)) {
            return Map.entry("uc8151", "its resolution has 3 bytes");
        }
        boolean large = sends(0x50, 2)
                || sends(0x06, 4)
                || (most(0x01, event -> event.at(0, 0)) & 0x04) != 0
                || most(0x13, Recognition::length) > 400 * 300 / 8;
        return large
                ? Map.entry("uc8179", "its registers or its planes are too long for any other UC chip")
                : Map.entry("uc8176", "it is a small UC chip, and this is the one with a long resolution");
    }

    private static int length(Event event) {
        return event.data().length;
    }

    private boolean sends(int code, int length) {
        return commands.stream().anyMatch(event -> event.code == code && length(event) == length);
    }

    private long count(Predicate<Event> test) {
        return commands.stream().filter(test).count();
    }

    private int most(int code, ToIntFunction<Event> measure) {
        return commands.stream()
                .filter(event -> event.code == code)
                .mapToInt(measure)
                .max()
                .orElse(0);
    }
}
