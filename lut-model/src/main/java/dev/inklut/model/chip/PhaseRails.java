package dev.inklut.model.chip;

import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A byte with the rails of one phase for all four rows, as the oldest SSD chips have it. */
record PhaseRails(int group, int phase) implements Fields.Single {
    @Override
    public int read(Waveform waveform) {
        return IntStream.range(0, Row.PIXEL_ROWS)
                .map(row -> waveform.rail(row, group, phase).code() << (2 * row))
                .sum();
    }

    @Override
    public Waveform write(Waveform waveform, int value) {
        Waveform changed = waveform;
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            changed = changed.withRail(row, group, phase, Rail.ofCode(value >> (2 * row)));
        }
        return changed;
    }

    @Override
    public Place place() {
        return Place.phase(Place.ANY, group, phase);
    }

    @Override
    public String value(Waveform waveform) {
        return IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> waveform.controller().railName(row, waveform.rail(row, group, phase)))
                .collect(Collectors.joining(" "));
    }

    @Override
    public String meaning(Controller controller) {
        return "The rails of " + place().describe() + ": two bits a row, row 0 in the lowest two.";
    }
}
