package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Fits edited waveforms into a file that cannot hold everything, and says what stays behind. */
final class EditFitting {
    private EditFitting() {}

    static List<Entry> fit(Storage storage, List<Entry> given, Consumer<String> leftOut) {
        List<Entry> edited = EntryIndex.of(given);
        List<Entry> present = EntryIndex.of(storage.entries());
        for (Entry entry : edited) {
            if (Entry.find(present, entry.name()) == null) {
                leftOut.accept(
                        entry.name() + ": not in the file. Inklut changes the arrays that are there, and adds none");
            }
        }
        List<Entry> fitted = new ArrayList<>();
        for (Entry old : present) {
            Entry entry = Entry.find(edited, old.name());
            if (entry == null) {
                leftOut.accept(old.name() + ": stays in the file, since Inklut removes nothing from it");
            }
            fitted.add(
                    entry == null
                            ? old
                            : old.withWaveform(fit(
                                    storage,
                                    entry,
                                    old,
                                    entry.knownCycle().isPresent()
                                            || Cycles.planOf(entry, edited).isPresent(),
                                    what -> leftOut.accept(old.name() + ": " + what))));
        }
        return fitted;
    }

    /** With {@code hasCycle}, the kind follows from a cycle that is kept in another way. */
    private static Waveform fit(Storage storage, Entry entry, Entry old, boolean hasCycle, Consumer<String> leftOut) {
        Controller controller = old.waveform().controller();
        if (!entry.waveform().equals(old.waveform())) {
            storage.provenance(old).requireCertain(old, "nothing was written");
        }
        Waveform wanted = carried(entry, old, leftOut);
        Waveform fitted = storage.fit(wanted, old);
        List<Register> differing = controller.registers().stream()
                .filter(register -> wanted.code(register) != fitted.code(register))
                .filter(register -> !wanted.leavesToPanel(register.setting()))
                .toList();
        String homeless = Descriptions.settings(
                wanted, register -> differing.contains(register) && !wanted.isAssumed(register.setting()));
        String kept = Descriptions.settings(
                fitted, register -> differing.contains(register) && wanted.isAssumed(register.setting()));
        if (!homeless.isEmpty()) {
            leftOut.accept("its " + Bytes.length(fitted) + " bytes have no room for voltages or other settings ("
                    + homeless + "), and no call here sets them; set them in the firmware");
        }
        if (!kept.isEmpty()) {
            leftOut.accept("the new LUT has no "
                    + (differing.stream()
                                    .allMatch(register -> register.setting().isVoltage())
                            ? "voltages"
                            : "settings")
                    + ", so the present ones stay (" + kept + ")");
        }
        if (!wanted.rows().equals(fitted.rows())) {
            leftOut.accept(
                    "this format has no room for a VCOM row, nor for frame rates other than those of groups 0 and 1");
        }
        if (!wanted.reserved().equals(fitted.reserved())
                && wanted.reserved().stream().anyMatch(value -> value != 0)) {
            leftOut.accept("there is no room for its reserved bytes");
        }
        if (!hasCycle && wanted.kind() != fitted.kind() && wanted.kind() != KindGuess.of(old.name(), fitted)) {
            leftOut.accept("bytes do not record the kind; in source code, the comment 'inklut: kind="
                    + wanted.kind().id() + "' above the LUT does");
        }
        if (entry.revert() != null) {
            leftOut.accept("bytes do not record which revert goes with it; names such as " + old.name() + "_revert do");
        }
        return fitted;
    }

    private static Waveform carried(Entry entry, Entry old, Consumer<String> leftOut) {
        Waveform given = entry.waveform();
        Controller controller = old.waveform().controller();
        Waveform carried;
        try {
            carried = Controllers.carry(given, controller);
        } catch (InputException e) {
            throw new InputException(
                    old.name() + " is a LUT for the " + Controllers.describe(controller)
                            + ", and cannot take one for the " + Controllers.describe(given.controller())
                            + ", which has another layout",
                    e);
        }
        for (Register register : given.controller().registers()) {
            Setting setting = register.setting();
            if (!given.isAssumed(setting) && Math.abs(given.value(setting) - carried.value(setting)) > 1e-6) {
                leftOut.accept("the " + controller.displayName() + " has no " + register.name() + " of "
                        + register.describe(given.code(register)) + "; its nearest is "
                        + Descriptions.settings(carried, each -> each.setting() == setting));
            }
        }
        return carried;
    }
}
