package dev.inklut.model.chip;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Text near a table that may name its chip.
 *
 * @param place where the text is, such as "the file's name"
 * @param binding whether the user has said so, and the bytes have no say
 */
public record ChipClue(String place, Supplier<String> text, boolean binding) {
    /** The place of a clue that is no name, but the chip of another table. */
    public static final String NEIGHBOUR = "the file's other LUTs are for";

    public static final String CLASS = "its class";
    public static final String FILE = "the file's name";

    private static final Pattern CHIP = Pattern.compile(
            "(?=[SUIJEGsuijeg][SCLDKscldk])(?i)(?:ssd|uc|il|jd|ek|gd)[-_ ]?[0-9]{4,5}(?:[a-d](?-i:(?![a-z])))?");

    public static ChipClue of(String place, String text) {
        return new ChipClue(place, () -> text, false);
    }

    /** A long text that many tables share. It is searched once, when it is first needed, and only its names are kept. */
    public static ChipClue shared(String place, Supplier<String> text) {
        Map<String, String> found = new HashMap<>();
        return new ChipClue(
                place,
                () -> found.computeIfAbsent(
                        place, unused -> String.join(", ", of(place, text.get()).names())),
                false);
    }

    public static ChipClue binding(String place, String name) {
        return new ChipClue(place, () -> name, true);
    }

    /** The names of chips in the text, in lower case. A revision that makes no difference to us is left off. */
    public List<String> names() {
        String searched = text.get();
        return CHIP.matcher(searched)
                .results()
                // A name that runs on into that of another chip, as ssd1675 does in ssd1675bw, is not taken for either.
                .filter(found -> found.end() == searched.length()
                        || Chips.named(found.group())
                                .containsAll(Chips.named(found.group() + searched.charAt(found.end())))
                        || Chips.named(found.group()).isEmpty())
                .map(found -> found.group().toLowerCase(Locale.ROOT).replaceAll("[-_ ]", ""))
                .map(name -> Chips.named(name).isEmpty() ? name.replaceFirst("[a-d]$", "") : name)
                .distinct()
                .toList();
    }
}
