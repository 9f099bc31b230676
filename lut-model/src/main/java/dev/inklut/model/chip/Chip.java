package dev.inklut.model.chip;

import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Register;
import java.util.ArrayList;
import java.util.List;

/** A controller whose tables are described as data. */
public abstract class Chip implements Controller {
    private final List<Register> registers;
    private final List<Line> lines;
    private final List<Field> fields;

    Chip(List<Register> registers, List<Line> lines) {
        this.registers = List.copyOf(registers);
        this.lines = List.copyOf(lines);
        List<Field> all = new ArrayList<>();
        for (Line line : lines) {
            all.addAll(line.fields());
        }
        this.fields = List.copyOf(all);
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
}
