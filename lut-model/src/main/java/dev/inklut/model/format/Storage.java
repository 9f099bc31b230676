package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.Internal;
import dev.inklut.model.chip.ReadingEvidence;
import dev.inklut.model.source.find.Skipped;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A file format: how it holds waveforms, and how it takes changed ones back.  */
@Internal
public interface Storage {
    List<Entry> entries();

    /** The commands, if it is a trace or a capture. */
    default Optional<Recording> recording() {
        return Optional.empty();
    }

    /** Where each of its entries really is, by its name, if this file only refers to them. */
    default Map<String, Ref> sources() {
        return Map.of();
    }

    /** The one document that holds all of those, if there is one. */
    default Optional<Document> onlySource() {
        return Optional.empty();
    }

    /** Arrays that were looked at and not listed. */
    default List<Skipped> skipped() {
        return List.of();
    }

    /** The entries that answer to a name which none of them has exactly. */
    default List<Entry> alsoKnownAs(String name) {
        return List.of();
    }

    /** How one of its entries came to be read as it is. */
    default Provenance provenance(Entry entry) {
        return new Provenance(
                ReadingEvidence.of(
                        entry.waveform(),
                        List.of("the document says so"),
                        null,
                        register -> entry.waveform().isAssumed(register.setting())
                                ? Optional.empty()
                                : Optional.of("in the document")),
                List.of(),
                entry.allowed());
    }

    /** Whether a new value for a register that is set outside an entry's table has a place to be written. */
    default boolean canSave(Entry entry, Register register) {
        return false;
    }

    /** Whether waveforms can be added, removed and renamed, and keep their kind, pairing and settings. */
    default boolean holdsEverything() {
        return false;
    }

    /**
     * The file's content with these entries. Unless it holds everything, they are its own, and at their own lengths.
     *
     * @param notices receives what will happen beyond one number taking the place of another
     */
    byte[] write(List<Entry> entries, Consumer<String> notices);

    /** What keeps one of its entries from being as it is given here, if that can be told. */
    default Optional<InputException> obstacleTo(Entry wanted) {
        return Optional.empty();
    }

    /** The nearest to a waveform that can stand in the place of {@code old}. */
    default Waveform fit(Waveform waveform, Entry old) {
        Waveform was = old.waveform();
        Set<Setting> held = was.settingsInBytes();
        Waveform fitted = new Waveform(
                was.controller(),
                was.kind(),
                waveform.rows(),
                was.settings(),
                waveform.reserved().size() == was.reserved().size() ? waveform.reserved() : was.reserved(),
                was.beside());
        for (Register register : was.controller().registers()) {
            Setting setting = register.setting();
            Integer inTable = waveform.settings().get(setting);
            if (inTable != null
                    && held.contains(setting)
                    && was.beside().containsKey(setting)
                    && waveform.beside().containsKey(setting)) {
                fitted = fitted.withBeside(Map.of())
                        .withRegister(setting, inTable)
                        .withBeside(fitted.beside());
            }
            if (!waveform.isAssumed(setting)
                    && (canSave(old, register)
                            || (held.contains(setting) && !was.beside().containsKey(setting)))) {
                fitted = fitted.withRegister(setting, waveform.code(register));
            }
        }
        return fitted;
    }
}
