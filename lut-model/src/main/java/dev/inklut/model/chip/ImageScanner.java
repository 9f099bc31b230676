package dev.inklut.model.chip;

import dev.inklut.model.command.Sequence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds tables in raw memory, by each chip's {@link ImagePattern}. */
public final class ImageScanner {
    /** The offsets that one core takes at a time. */
    private static final int STRETCH = 1 << 20;

    /** No pattern is shorter than this. */
    private static final int SHORTEST = 76;

    private final ImageBytes memory;

    /**
     * A table in memory.
     *
     * @param upload the commands that would send it
     */
    public record Hit(int offset, int length, String controller, Sequence upload) {}

    public ImageScanner(byte[] memory) {
        this.memory = new ImageBytes(memory);
    }

    /** The tables, in the order of their offsets. Of two that overlap, the earlier stays; at one offset, the chip that is listed first. */
    public List<Hit> find() {
        List<Hit> all = IntStream.rangeClosed(0, memory.size() / STRETCH)
                .parallel()
                .boxed()
                .flatMap(stretch -> Chips.ALL.stream().flatMap(chip -> find(chip, stretch * STRETCH).stream()))
                .sorted(Comparator.comparingInt(Hit::offset))
                .toList();
        List<Hit> hits = new ArrayList<>();
        int end = 0;
        for (Hit hit : all) {
            if (hit.offset() >= end) {
                hits.add(hit);
                end = hit.offset() + hit.length();
            }
        }
        return hits;
    }

    private List<Hit> find(Chip chip, int from) {
        List<Hit> hits = new ArrayList<>();
        chip.imagePattern().ifPresent(pattern -> {
            int zeroAt = pattern.zeroAt();
            int nonZeroAt = pattern.nonZeroAt();
            int to = Math.min(from + STRETCH, memory.size() - Math.max(SHORTEST - 1, nonZeroAt));
            for (int at = from; at < to; at++) {
                if (memory.get(at + zeroAt) == 0 && memory.get(at + nonZeroAt) != 0) {
                    pattern.matcher().match(memory, at, chip).ifPresent(hits::add);
                }
            }
        });
        return hits;
    }
}
