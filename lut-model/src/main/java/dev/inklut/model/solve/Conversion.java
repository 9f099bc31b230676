package dev.inklut.model.solve;

import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Optional;

/**
 * A waveform for another controller, or why there is none.
 *
 * @param changes what had to change, a sentence each; without a waveform, the reason
 */
public record Conversion(Optional<Waveform> waveform, List<String> changes) {
    public Conversion {
        changes = List.copyOf(changes);
    }

    static Conversion refused(String why) {
        return new Conversion(Optional.empty(), List.of(why));
    }
}
