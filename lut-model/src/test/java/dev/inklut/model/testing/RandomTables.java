package dev.inklut.model.testing;

import dev.inklut.model.chip.Chips;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables of every length, from a seed. */
public final class RandomTables {
    /** Every controller, in black and white and in three colours. */
    public static final List<Controller> EVERY_LAYOUT = Chips.ALL.stream()
            .flatMap(chip -> Stream.<Controller>of(chip, chip.inThreeColours()))
            .distinct()
            .toList();

    private RandomTables() {}

    /** Any bytes at all; every other table is mostly zeros, as real ones are. */
    public static byte[] bytes(Random random, int length) {
        byte[] table = new byte[length];
        random.nextBytes(table);
        if (random.nextBoolean()) {
            for (int index = 0; index < length; index++) {
                table[index] = random.nextInt(4) == 0 ? table[index] : 0;
            }
        }
        return table;
    }

    public static Waveform waveform(Random random) {
        Controller controller = EVERY_LAYOUT.get(random.nextInt(EVERY_LAYOUT.size()));
        int length =
                controller.lengths().get(random.nextInt(controller.lengths().size()));
        return Bytes.decode(controller, Kind.values()[random.nextInt(4)], bytes(random, length));
    }

    /** The longest table that a controller can play, with every row swinging. */
    public static Waveform longest(Controller controller) {
        Waveform waveform = Waveform.blank(controller, Kind.ABSOLUTE).withAssumedSettings();
        int pairRuns = controller.maxPairRuns();
        Timing timing = new Timing(
                IntStream.range(0, 4)
                        .mapToObj(phase -> phase < controller.phases() ? controller.maxFrames() : 0)
                        .toList(),
                controller.maxRuns(),
                List.of(pairRuns, pairRuns),
                waveform.timing(0, 0).rateCode(),
                List.of(false, false));
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            for (int group = 0; group < controller.groups(); group++) {
                waveform = waveform.withTiming(row, group, unused -> timing);
                for (int phase = 0; phase < Group.PHASES; phase++) {
                    waveform = waveform.withRail(row, group, phase, Rail.ofCode(row + phase));
                }
            }
        }
        return waveform;
    }
}
