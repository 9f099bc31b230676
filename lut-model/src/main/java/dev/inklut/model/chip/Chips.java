package dev.inklut.model.chip;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The one place where controllers are registered. Where nothing tells two apart, the earlier is the likelier. */
public final class Chips {
    public static final List<Chip> ALL = List.of(
            new Ssd1677(false),
            new Ssd1680(false),
            new Ssd1683(false),
            new Ssd1675(false, false),
            new Ssd1675(true, false),
            new Ssd1608(),
            new Uc8179(false),
            new Uc8151(false, false),
            new Uc8151(true, false),
            new Il91874(false),
            new Jd79653(false));

    /** Chips that share a length or a shape with ours, and whose tables we would misread. */
    public static final List<String> FOREIGN =
            List.of("il3895", "ssd1673", "ssd1606", "ssd1607", "il0376", "uc8154", "uc8175", "uc8159", "il0371");

    private static final Set<Integer> ONE_TABLE_LENGTHS = ALL.stream()
            .filter(chip -> chip.family() == Family.ONE_TABLE)
            .flatMap(chip -> chip.lengths().stream())
            .collect(Collectors.toSet());

    private Chips() {}

    /** The chip of this name; for one without a datasheet, those whose layouts it may have; else none. */
    public static List<Chip> named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return ALL.stream()
                .filter(chip -> chip.names().contains(lower) || chip.borrowers().contains(lower))
                .toList();
    }

    /** The lengths of the tables that one command sends. */
    public static boolean isOneTableLength(int length) {
        return ONE_TABLE_LENGTHS.contains(length);
    }
}
