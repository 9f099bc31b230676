package dev.inklut.model.chip;

import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A controller whose tables are described as data. */
public abstract class Chip implements Controller {
    private final List<Register> registers;
    private final List<Line> lines;
    private final List<Field> fields;

    // Asked for at every edit, so worked out once for each offset.
    private final List<Set<Setting>> settingsBefore = new ArrayList<>();
    private final List<Integer> reservedBefore = new ArrayList<>();

    Chip(List<Register> registers, List<Line> lines) {
        this.registers = List.copyOf(registers);
        this.lines = List.copyOf(lines);
        List<Field> all = new ArrayList<>();
        for (Line line : lines) {
            all.addAll(line.fields());
        }
        this.fields = List.copyOf(all);
        Set<Setting> held = Set.of();
        int reserved = 0;
        for (Field field : all) {
            settingsBefore.add(held);
            reservedBefore.add(reserved);
            Setting setting = field instanceof Loose.Code code ? code.register().setting() : null;
            held = setting == null
                    ? held
                    : Set.copyOf(
                            Stream.concat(held.stream(), Stream.of(setting)).toList());
            reserved += field instanceof Loose.Reserved ? 1 : 0;
        }
        settingsBefore.add(held);
        reservedBefore.add(reserved);
    }

    /** Where each setting lies among the commands. */
    public abstract List<Wiring> wiring();

    /** A table with the settings that some commands give it after its bytes, if they give them all. */
    public final List<Datum> withSettings(List<? extends Datum> table, Sequence sent) {
        List<Datum> longer = new ArrayList<>(table);
        for (Field field :
                fields.subList(table.size(), lengths().get(Math.min(1, lengths().size() - 1)))) {
            wiring().stream()
                    .filter(wire -> wire.setting() == field.place().setting())
                    .forEach(wire -> longer.add(wire.byteIn(sent)));
        }
        return longer.stream().skip(table.size()).allMatch(Datum::isKnown) ? longer : List.copyOf(table);
    }

    @Override
    public final List<Register> registers() {
        return registers;
    }

    @Override
    public final List<Line> lines() {
        return lines;
    }

    @Override
    public final List<Field> fields() {
        return fields;
    }

    @Override
    public int revertRow(int row) {
        return row;
    }

    @Override
    public final String toString() {
        return id();
    }

    @Override
    public final Set<Setting> settingsWithin(int length) {
        return settingsBefore.get(Math.min(length, fields.size()));
    }

    @Override
    public final int reservedWithin(int length) {
        return reservedBefore.get(Math.min(length, fields.size()));
    }
}
