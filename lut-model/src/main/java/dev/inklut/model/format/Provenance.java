package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How a waveform came to be read as it is.
 *
 * @param evidence why it has its controller, and where each register came from, a sentence each
 * @param rivals controllers that remain as likely, and would read its bytes in another way
 * @param allowed the rules whose findings its author accepts
 * @param remarks what a reader should know about single lines of the driver that sends it
 */
public record Provenance(List<String> evidence, List<Controller> rivals, Set<String> allowed, List<Remark> remarks) {
    /** The rule of a table whose driver could not be followed far enough to be sure of its bytes. */
    public static final String UNCERTAIN = "uncertain";

    /** The rule of a register that is set again before it takes effect. */
    public static final String LOST_WRITE = "lost-write";
    /** For a waveform that is in no file. */
    public static final Provenance NONE = new Provenance(List.of(), List.of(), Set.of());

    public Provenance {
        evidence = List.copyOf(evidence);
        rivals = List.copyOf(rivals);
        allowed = Set.copyOf(allowed);
        remarks = List.copyOf(remarks);
    }

    /** A provenance without remarks. */
    public Provenance(List<String> evidence, List<Controller> rivals, Set<String> allowed) {
        this(evidence, rivals, allowed, List.of());
    }

    /**
     * What is to be said about one line.
     *
     * @param rule {@link #UNCERTAIN} or {@link #LOST_WRITE}
     */
    public record Remark(String rule, int line, String what) {}

    /** Where following the driver stopped, if the table's bytes are not sure. */
    public Optional<Remark> uncertainty() {
        return remarks.stream()
                .filter(remark -> remark.rule().equals(UNCERTAIN))
                .findFirst();
    }

    /** Refuses to save into a table whose bytes are not sure. */
    void requireSureBytes(String name) {
        uncertainty().ifPresent(remark -> {
            throw new InputException(
                    "line " + remark.line() + ": the bytes of " + name + " are uncertain (" + remark.what()
                            + "), so nothing was written. Export the LUT instead, as with 'inklut export REF --to c', or save all the same with --force");
        });
    }

    /** Whether the driver may send other bytes than those shown. */
    public boolean isUncertain() {
        return uncertainty().isPresent();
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
                    + id + "' above the LUT");
        }
    }
}
