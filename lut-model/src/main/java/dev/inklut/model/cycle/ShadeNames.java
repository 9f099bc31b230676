package dev.inklut.model.cycle;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The usual names of shades. A firmware's own may be any others. */
public final class ShadeNames {
    /** The darkest shade. */
    public static final String BLACK = "black";

    /** The lightest shade. */
    public static final String WHITE = "white";

    private static final List<String> DARK_TO_LIGHT =
            List.of(BLACK, "darkest", "dark", "mid", "gray", "grey", "light", "lightest", WHITE);
    private static final Set<String> ADJECTIVES = Set.of("dark", "mid", "light");

    private static final Pattern NUMBERED = Pattern.compile("([a-z]+)([0-9]*)");

    private ShadeNames() {}

    /** Names for so many grays, from the darkest. Firmware calls its grays dark and light by their order, wherever they lie. */
    public static List<String> ofGrays(int count) {
        return switch (count) {
            case 1 -> List.of("gray");
            case 2 -> List.of("dark", "light");
            case 3 -> List.of("dark", "mid", "light");
            case 4 -> List.of("darkest", "dark", "light", "lightest");
            default ->
                IntStream.rangeClosed(1, count).mapToObj(rank -> "gray" + rank).toList();
        };
    }

    /** A name that is not taken yet: the wanted one, or that with a number. */
    public static String unique(String wanted, Collection<String> taken) {
        String name = wanted;
        for (int number = 2; taken.contains(name); number++) {
            name = wanted + number;
        }
        return name;
    }

    /** A name as it reads in a sentence, such as "dark gray" or "black 2". */
    public static String label(String name) {
        Matcher usual = NUMBERED.matcher(name);
        if (!usual.matches() || rank(usual.group(1)) < 0) {
            return name;
        }
        return (usual.group(1) + (ADJECTIVES.contains(usual.group(1)) ? " gray " : " ") + usual.group(2)).strip();
    }

    /** The place of a usual name in the order from black to white; -1 for any other. */
    static int rank(String name) {
        return DARK_TO_LIGHT.indexOf(name);
    }

    static boolean isBlackOrWhite(@Nullable String name) {
        return BLACK.equals(name) || WHITE.equals(name);
    }
}
