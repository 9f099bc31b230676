package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.util.List;
import java.util.Set;

/**
 * How a waveform came to be read as it is.
 *
 * @param evidence why it has its controller, and where each register came from, a sentence each
 * @param rivals controllers that remain as likely, and would read its bytes in another way
 * @param allowed the rules whose findings its author accepts
 */
public record Provenance(List<String> evidence, List<Controller> rivals, Set<String> allowed) {
    /** For a waveform that is in no file. */
    public static final Provenance NONE = new Provenance(List.of(), List.of(), Set.of());

    public Provenance {
        evidence = List.copyOf(evidence);
        rivals = List.copyOf(rivals);
        allowed = Set.copyOf(allowed);
    }

    /** Whether the controller must be named before the table is saved into, or run on a real panel. */
    public boolean isAmbiguous() {
        return !rivals.isEmpty();
    }

    /**
     * Refuses to go on with an ambiguous table.
     *
     * @param refused what will not happen, such as "nothing was written"
     * @throws InputException if the table is ambiguous
     */
    public void requireCertain(Entry entry, String refused) {
        if (isAmbiguous()) {
            String id = entry.waveform().controller().id();
            throw new InputException(entry.name() + " has an ambiguous layout, so " + refused + ": it could be for the "
                    + id + " or the " + Figures.series(rivals, "or the")
                    + ". Name the controller: with --controller, in the editor, or by the comment 'inklut: controller="
                    + id + "' above the table");
        }
    }
}
