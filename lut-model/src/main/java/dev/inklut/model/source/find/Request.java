package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipChoice;
import dev.inklut.model.chip.ChipClue;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Register;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the reader of a file has been told.
 *
 * @param file where it is; null for pasted text
 * @param wanted names of arrays to take as tables whatever they look like
 * @param controllers the controller that is named for a table, by the table's name; under "" for all of them
 * @param threeColours whether a table is for three colours, by its name, where that is settled
 */
public record Request(
        @Nullable Path file, Set<String> wanted, Map<String, String> controllers, Map<String, Boolean> threeColours) {

    public static Request of(@Nullable Path file, Set<String> wanted) {
        return new Request(file, wanted, Map.of(), Map.of());
    }

    public Request wanting(Collection<String> names) {
        return new Request(
                file,
                Stream.concat(wanted.stream(), names.stream()).collect(Collectors.toSet()),
                controllers,
                threeColours);
    }

    public Request naming(String table, String controller, @Nullable Boolean threeColour) {
        Map<String, String> named = new HashMap<>(controllers);
        Map<String, Boolean> colours = new HashMap<>(threeColours);
        named.put(table, controller);
        if (threeColour != null) {
            colours.put(table, threeColour);
        }
        return new Request(file, wanted, named, colours);
    }

    /**
     * Chooses a table's chip: by this request, then by the words of its {@code inklut:} comment, then by the rest.
     *
     * @param length the length that the chip's table must have; 0 for any
     */
    public Optional<ChipChoice> choose(
            String table, Map<String, String> words, Sequence sent, int length, List<ChipClue> others) {
        List<ChipClue> clues = new ArrayList<>();
        Optional.ofNullable(controllers.getOrDefault(table, controllers.get("")))
                .ifPresent(name -> clues.add(ChipClue.binding("your choice", name)));
        Optional.ofNullable(words.get("controller"))
                .ifPresent(name -> clues.add(ChipClue.binding("its inklut: comment", name)));
        clues.addAll(others);
        Boolean threeColour = threeColours.containsKey(table)
                ? threeColours.get(table)
                : words.containsKey("colours") ? Boolean.valueOf("3".equals(words.get("colours"))) : null;
        return ChipChoice.of(
                sent,
                clues,
                threeColour,
                chip -> (length == 0 || chip.lengths().contains(length))
                        && chip.allRegisters().stream()
                                .allMatch(register -> canBe(
                                        register, words.get(register.name().toLowerCase(Locale.ROOT)))));
    }

    private static boolean canBe(Register register, @Nullable String value) {
        return value == null
                || !value.matches("-?\\d+(\\.\\d+)?")
                || register.scale().storedCode(Double.parseDouble(value)).isPresent();
    }
}
