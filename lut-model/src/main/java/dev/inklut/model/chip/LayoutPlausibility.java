package dev.inklut.model.chip;

import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How little sense bytes make when a chip reads them. Tables that ship score about 0 to 2 under their own chip, and
 * mostly over 6 under one with another layout.
 */
public final class LayoutPlausibility {
    /** Three-colour tables run for up to a minute or so. */
    private static final double LONG_MS = 60_000;

    private LayoutPlausibility() {}

    public static double of(Waveform waveform) {
        Controller chip = waveform.controller();
        // A wrong layout is full of gaps. It must not look short and tidy because the chip would stop at the first.
        Waveform written = GroupEdits.closeGaps(waveform);
        double oddness = codes(waveform) + Math.max(0, 4 * Math.log10(written.durationMs() / LONG_MS * 3));
        for (int row = 0; row < chip.timedRows(); row++) {
            oddness += groups(waveform, row);
        }
        // No drive at all is what another layout makes of a table whose rails come first.
        oddness += waveform.rows().stream().allMatch(Row::isIdle) ? 6 : 0;
        long shortest = waveform.rows().stream()
                .mapToLong(Row::frames)
                .filter(frames -> frames > 0)
                .min()
                .orElse(0);
        return shortest == 0 ? oddness + 2 : oddness + 3 * (1 - (double) shortest / written.frames());
    }

    /** Timing that is written and never plays is what a misplaced group boundary makes of a table. */
    private static double groups(Waveform waveform, int row) {
        double oddness = 0;
        boolean played = true;
        for (int group = 0; group < waveform.controller().groups(); group++) {
            Timing timing = waveform.timing(row, group);
            // Rows that agree on it were written so, and count once.
            int index = group;
            boolean wasted = IntStream.range(0, row)
                            .noneMatch(
                                    earlier -> waveform.timing(earlier, index).equals(timing))
                    && IntStream.range(0, Group.PHASES)
                            .anyMatch(phase -> timing.frames().get(phase) > 0 && timing.framesPlayed(phase) == 0);
            boolean plays = timing.framesPlayed() > 0;
            oddness += (wasted ? 1 : 0)
                    + (plays && !played ? 0.3 : 0)
                    + (!plays && !waveform.group(row, group).isGrounded() ? 0.2 : 0);
            oddness += plays
                            && waveform.controller().hasGroupRates()
                            && waveform.controller()
                                    .rates()
                                    .value(timing.rateCode())
                                    .isEmpty()
                    ? 3
                    : 0;
            played = plays;
        }
        return oddness;
    }

    /** How many of the table's own settings have a code that the chip does not define. */
    static long undefinedCodes(Waveform waveform) {
        Controller chip = waveform.controller();
        Set<Setting> held = waveform.settingsInBytes();
        return chip.registers().stream()
                .filter(register -> register.setting() != Setting.VSH2
                        && register.setting() != Setting.END_OPTION
                        && held.contains(register.setting()))
                .filter(register -> register.scale()
                        .value(waveform.settings().getOrDefault(register.setting(), register.assumedCode()))
                        .isEmpty())
                .count();
    }

    private static double codes(Waveform waveform) {
        Controller chip = waveform.controller();
        long rates = IntStream.range(0, chip.groups())
                .map(group -> waveform.timing(0, group).rateCode())
                .distinct()
                .count();
        long undefinedRails = IntStream.range(0, Row.COUNT)
                .filter(row -> !chip.defines(row, Rail.VSH2)
                        && waveform.rows().get(row).uses(Rail.VSH2))
                .count();
        return 3.0 * (undefinedCodes(waveform) + undefinedRails) + (rates > 4 ? 0.8 : 0);
    }
}
