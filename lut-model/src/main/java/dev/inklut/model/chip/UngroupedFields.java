package dev.inklut.model.chip;

import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The bytes of a table that belong to no group. */
final class UngroupedFields {
    private UngroupedFields() {}

    record Code(Register register) implements Fields.Single {
        @Override
        public int read(Waveform waveform) {
            return waveform.settings().getOrDefault(register.setting(), register.assumedCode());
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            boolean hasByte = waveform.settingsInBytes().contains(register.setting());
            Waveform longer = hasByte ? waveform : waveform.withAssumedSettings();
            return longer.withBeside(Map.of())
                    .withRegister(register.setting(), value)
                    .withBeside(longer.beside());
        }

        @Override
        public Place place() {
            return Place.of(register.setting());
        }

        @Override
        public String value(Waveform waveform) {
            return register.name() + " " + register.describe(read(waveform))
                    + (waveform.leavesToPanel(register.setting()) ? " (a placeholder)" : "");
        }

        @Override
        public String meaning(Controller controller) {
            return register.setting().meaning();
        }
    }

    /** A byte that is kept as it is, and has no part in any figure. */
    record Reserved(int index, String label, String meaning) implements Fields.Single {
        @Override
        public int read(Waveform waveform) {
            return waveform.reserved().get(index);
        }

        @Override
        public Waveform write(Waveform waveform, int value) {
            List<Integer> reserved = new ArrayList<>(waveform.reserved());
            reserved.set(index, value);
            return new Waveform(
                    waveform.controller(),
                    waveform.kind(),
                    waveform.rows(),
                    waveform.settings(),
                    reserved,
                    waveform.beside());
        }

        @Override
        public Place place() {
            return Place.WHOLE;
        }

        @Override
        public String value(Waveform waveform) {
            return label;
        }

        @Override
        public String meaning(Controller controller) {
            return meaning;
        }
    }

    static List<Field> reserved(int first, int count, String label, String meaning) {
        return IntStream.range(first, first + count)
                .<Field>mapToObj(index -> new Reserved(index, label, meaning))
                .toList();
    }
}
