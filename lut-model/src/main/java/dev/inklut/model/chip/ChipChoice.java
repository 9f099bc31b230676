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
 * @param foreign why the table is taken to be for a chip whose layout Inklut lacks, if it is; else empty
 * @param named whether a name had a say
 * @param sole whether no other chip remains, not even one that would read the same rows
 * @param revision a later revision of the chip that nothing rules out
 */
public record ChipChoice(
        DecodedTable decoded,
        List<String> reasons,
        List<Chip> rivals,
        String foreign,
        boolean named,
        boolean sole,
        @Nullable Chip revision) {

    /**
     * Chooses among the chips that the commands hold a table for; empty if there is none.
     *
     * @param clues the strongest first
     * @param threeColour whether the glass has three colours, if the user has said
     * @param able leaves out the chips that cannot be meant
     */
    public static Optional<ChipChoice> of(
            Sequence sent, List<ChipClue> clues, @Nullable Boolean threeColour, Predicate<Chip> able) {
        return new ChipChooser(sent, clues, threeColour).choose(able);
    }

    public ChipChoice with(DecodedTable changed) {
        return new ChipChoice(changed, reasons, rivals, foreign, named, sole, revision);
    }
}
