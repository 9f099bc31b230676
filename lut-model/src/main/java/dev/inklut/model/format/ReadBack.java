package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.source.rewrite.Respelling;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Holds the new text of a file, evaluated afresh, to what the save was meant to do.
 *
 * @param notices receives what changes with the edits, since it is written in the same place or made from it
 */
record ReadBack(Document before, Document after, Storage afterStorage, List<String> notices) {
    /** @throws InputException if an edit does not read back as it was made */
    void compare(List<Entry> fitted) {
        Map<String, List<String>> sharers = new LinkedHashMap<>();
        for (Entry entry : fitted) {
            Waveform wanted = entry.waveform();
            Entry old = Objects.requireNonNullElse(Entry.find(before.entries(), entry.name()), entry);
            Entry written = Entry.find(after.entries(), entry.name());
            if (written == null
                    || (after.provenance(entry.name()).isUncertain()
                            && !before.provenance(entry.name()).isUncertain())) {
                throw refusal(old, entry);
            }
            List<Register> moved = wanted.controller().registers().stream()
                    .filter(register -> written.waveform().code(register) != wanted.code(register)
                            || (written.waveform().isAssumed(register.setting())
                                    && !wanted.isAssumed(register.setting())))
                    .toList();
            boolean sameBytes = Bytes.hex(written.waveform()).equals(Bytes.hex(wanted));
            if ((!sameBytes && !Bytes.hex(wanted).equals(Bytes.hex(old.waveform())))
                    || moved.stream()
                            .anyMatch(register ->
                                    wanted.code(register) != old.waveform().code(register))) {
                throw refusal(old, entry);
            }
            if (!sameBytes || !moved.isEmpty()) {
                String names = Figures.series(moved.stream().map(Register::name).toList(), "and");
                sharers.computeIfAbsent(
                                sameBytes ? "the setting of " + names : "a changed array", unused -> new ArrayList<>())
                        .add(entry.name());
            }
        }
        sharers.forEach((what, names) ->
                notices.add(0, what + " is shared with " + Figures.series(names, "and") + ", which will change too"));
        after.entries().stream()
                .filter(entry -> Entry.find(before.entries(), entry.name()) == null && !after.holdsEverything())
                .forEach(entry ->
                        notices.add("the driver will also send a LUT that it does not send now: " + entry.name()));
    }

    private InputException refusal(Entry old, Entry wanted) {
        String line = "line " + old.line();
        if (Entry.find(after.entries(), wanted.name()) == null) {
            return afterStorage.skipped().stream()
                    .filter(skipped ->
                            skipped.line() == old.line() || skipped.name().equals(old.name()))
                    .findFirst()
                    .map(skipped -> Respelling.refusal(
                            "line " + skipped.line(),
                            old.name() + " would no longer be read as a LUT (" + skipped.message() + ")"))
                    .orElseGet(() -> Respelling.refusal(line, old.name() + " would no longer be read as a LUT"));
        }
        return afterStorage
                .obstacleTo(wanted)
                .or(() -> after.provenance(wanted.name()).remarks().stream()
                        .filter(remark -> remark.rule().equals(Provenance.UNCERTAIN))
                        .findFirst()
                        .map(remark -> Respelling.refusal(
                                "line " + remark.line(),
                                old.name() + " would become uncertain (" + remark.what() + ")")))
                .orElseGet(() -> Respelling.refusal(
                        line,
                        old.name() + " would not read back as it should: the driver would play it at other settings"));
    }
}
