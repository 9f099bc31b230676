package dev.inklut.device.replay;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.InputException;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.RamSize;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.command.Event;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Controller;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The glass that a trace draws on.
 *
 * @param margin the columns of RAM to the left of it, as where the glass starts at source 8
 */
public record GlassSize(int width, int height, int margin) {
    private static final int MAX_SIDE = 1024;

    /** A chip's relatives have up to this many more lines than it has. */
    private static final int SPARE_LINES = 24;

    /** Glass that is sold with a UC chip, whose resolution a driver may leave to the factory's setting. */
    private static final List<GlassSize> USUAL = Stream.of(
                    "800x480", "792x528", "648x480", "400x300", "240x416", "240x360", "176x264", "200x200", "128x296",
                    "152x152", "104x212")
            .map(GlassSize::parse)
            .toList();

    /**
     * Reads "800x480".
     *
     * @throws InputException if it is no such size
     */
    public static GlassSize parse(String text) {
        int[] sides = text.matches("\\d{1,4}\\s*[xX×]\\s*\\d{1,4}")
                ? Stream.of(text.split("\\D+", -1)).mapToInt(Integer::parseInt).toArray()
                : new int[2];
        if (!isSide(sides[0]) || !isSide(sides[1])) {
            throw new InputException("'" + text + "' is not a size; give WIDTHxHEIGHT, each from 8 to " + MAX_SIDE);
        }
        return new GlassSize(sides[0], sides[1], 0);
    }

    private static boolean isSide(int pixels) {
        return pixels >= 8 && pixels <= MAX_SIDE;
    }

    /** A panel to emulate, with this glass on a controller. */
    public Panel panel(Controller controller) {
        return Panel.of("the replayed panel", controller, margin + width, height, Panel.BYTEWISE_HZ);
    }

    /** The size that was given, or else the one that the commands show. */
    static GlassSize of(Recording recording, @Nullable GlassSize given) {
        return shownBy(recording, given)
                .orElseThrow(() ->
                        new InputException("its commands do not show the size of the glass; give --size WIDTHxHEIGHT"));
    }

    /** The same; empty if neither is known. */
    public static Optional<GlassSize> shownBy(Recording recording, @Nullable GlassSize given) {
        Optional<GlassSize> shown = (recording.isSsd()
                        ? ofWindows(recording.events(), (Chip) recording.controller())
                        : ofResolution(recording.events()))
                .filter(size -> isSide(size.width) && isSide(size.height));
        if (given == null) {
            return shown;
        }
        return Optional.of(new GlassSize(
                given.width,
                given.height,
                shown.filter(size -> size.width >= given.width)
                        .map(GlassSize::margin)
                        .orElse(0)));
    }

    /** The gates give the height, and the windows the width. Only a whole window's margin is the glass's. */
    private static Optional<GlassSize> ofWindows(List<Event> events, Chip chip) {
        int lineBytes = chip.lengthsOf(SsdCommand.Y_ADDRESS).get(0);
        int mostLines = chip.ram().height() + SPARE_LINES;
        List<int[]> spans = sent(events, SsdCommand.X_WINDOW.code(), 2)
                .map(event -> event.data().length < 4
                        ? new int[] {8 * event.at(0, 0), 8 * event.at(1, 0)}
                        : new int[] {event.word(0), event.word(2)})
                .toList();
        int left = spans.stream()
                .mapToInt(span -> Math.min(span[0], span[1]) & ~7)
                .min()
                .orElse(0);
        int right = spans.stream()
                .mapToInt(span -> Math.max(span[0], span[1]) | 7)
                .max()
                .orElse(-1);
        int lineMask = lineBytes == 1 ? 0xFF : 0x3FF;
        int lines = sent(events, SsdCommand.Y_WINDOW.code(), 2 * lineBytes)
                .mapToInt(event -> Math.max(event.word(0) & lineMask, event.word(lineBytes) & lineMask) + 1)
                .max()
                .orElse(0);
        int gates = sent(events, SsdCommand.DRIVER_OUTPUT.code(), 2)
                .mapToInt(event -> (event.word(0) & lineMask) + 1)
                .max()
                .orElse(lines);
        // Some drivers set more gates than the chip has, or all that it has, and then a window of nearly that many
        // lines is the glass.
        boolean overstated = gates > mostLines || (gates == chip.ram().height() && 5 * lines > 4 * gates);
        gates = overstated && lines > 0 ? Math.min(lines, gates) : gates;
        int margin = left == 8 && lines >= gates ? left : 0;
        return Optional.of(new GlassSize(right + 1 - margin, gates, margin));
    }

    private static Optional<GlassSize> ofResolution(List<Event> events) {
        int plane = Stream.concat(
                        sent(events, UcCommand.NEW_PLANE.code(), 1), sent(events, UcCommand.OLD_PLANE.code(), 1))
                .mapToInt(event -> event.data().length)
                .max()
                .orElse(0);
        Optional<GlassSize> told = sent(events, UcCommand.RESOLUTION.code(), 2)
                .flatMap(event -> RamSize.ofResolution(event.data()).stream())
                .map(size -> new GlassSize(size.width(), size.height(), 0))
                .findFirst();
        // Some drivers give the chip more lines than the glass has, and send only those that show.
        return USUAL.stream()
                .filter(size -> size.width / 8 * size.height == plane)
                .filter(size -> told.isEmpty() || (size.width == told.get().width && size.height <= told.get().height))
                .findFirst()
                .or(() -> told);
    }

    private static Stream<Event> sent(List<Event> events, int code, int leastData) {
        return events.stream().filter(event -> event.code == code && event.data().length >= leastData);
    }

    GrayImage crop(GrayImage ram) {
        return GrayImage.of(width, height, (x, y) -> ram.at(x + margin, y));
    }

    @Override
    public String toString() {
        return width + " x " + height;
    }

    /** The row of each pixel of the glass, line by line, given those of the chip's RAM. */
    byte[] rows(IntUnaryOperator rowAt) {
        byte[] rows = new byte[width * height];
        for (int at = 0; at < rows.length; at++) {
            rows[at] = (byte) rowAt.applyAsInt(at / width * (margin + width) + margin + at % width);
        }
        return rows;
    }

    /**
     * A picture of the glass as it lies in the chip's RAM.
     *
     * @throws InputException if it has another size
     */
    GrayImage inRam(GrayImage shown) {
        if (shown.width() != width || shown.height() != height) {
            throw new InputException("the picture to start on is " + shown.width() + " x " + shown.height()
                    + ", and the glass " + this + "; give one as --snapshot writes it");
        }
        return GrayImage.of(margin + width, height, (x, y) -> x < margin ? 1 : shown.at(x - margin, y));
    }
}
