package dev.inklut.model.chip;

import dev.inklut.model.command.Sequence;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The chip that a table is for, by the strongest evidence that there is.
 *
 * @param reasons why it is this chip
 * @param rivals chips that remain as likely, and would read the bytes in another way
 * @param foreign the name of the chip that the table is for, if that has a layout which Inklut lacks; else empty
 * @param named whether a name had a say
 */
public record Choice(Decoded decoded, List<String> reasons, List<Chip> rivals, String foreign, boolean named) {

    /**
     * Chooses among the chips that the commands hold a table for; empty if there is none.
     *
     * @param clues the strongest first
     * @param threeColour whether the glass has three colours, if the user has said
     * @param able leaves out the chips that cannot be meant
     */
    public static Optional<Choice> of(
            Sequence sent, List<Clue> clues, @Nullable Boolean threeColour, Predicate<Chip> able) {
        return new Chooser(sent, clues, threeColour).choose(able);
    }
}
