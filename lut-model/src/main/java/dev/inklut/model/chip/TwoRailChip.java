package dev.inklut.model.chip;

import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import java.util.List;

/** A black-and-white chip that drives with VSH and VSL alone. It has no weak rail and no VCOM row. */
abstract class TwoRailChip extends GateTimedChip {
    TwoRailChip(Identity identity, List<Register> registers, List<Line> lines) {
        super(identity, registers, lines);
    }

    @Override
    public Chip inThreeColours() {
        return this;
    }

    @Override
    public boolean holdsLastLevel() {
        return true;
    }

    @Override
    public boolean hasRow(int row) {
        return row != Row.VCOM;
    }

    @Override
    public boolean defines(int row, Rail rail) {
        return rail != Rail.VSH2;
    }

    @Override
    public String railName(int row, Rail rail) {
        return rail == Rail.VSH1 ? "VSH" : super.railName(row, rail);
    }
}
