package dev.inklut.device.panel;

import dev.inklut.model.waveform.Controller;
import java.util.List;

/**
 * A display: a controller, and the glass on it.
 *
 * @param width pixels in a line of the controller's RAM
 * @param rotation degrees clockwise that pictures are turned on their way into RAM
 * @param mirrored whether they are then flipped left to right
 * @param init the steps after a reset: a command and its data in hex, "wait", "window" or "pause MS"; none for the driver's own
 */
public record Panel(
        String id,
        Controller controller,
        int width,
        int height,
        int rotation,
        boolean mirrored,
        List<String> init,
        Pins pins,
        int clockHz) {
    public Panel {
        init = List.copyOf(init);
    }

    /** A panel on the driver's own init sequence and the HAT's pins. */
    public static Panel of(String id, Controller controller, int width, int height, int clockHz) {
        return new Panel(id, controller, width, height, 0, false, List.of(), Pins.WAVESHARE_HAT, clockHz);
    }

    /** The width as the user sees the panel. */
    public int viewWidth() {
        return rotation % 180 == 0 ? width : height;
    }

    /** The height as the user sees the panel. */
    public int viewHeight() {
        return rotation % 180 == 0 ? height : width;
    }

    /** Bytes in a line of RAM, padding included. */
    public int lineBytes() {
        return (width + 7) / 8;
    }

    /** The index in RAM order, {@code y × width + x}, of a pixel as the user sees it. */
    public int ramIndex(int x, int y) {
        int column = rotation == 0 ? x : rotation == 90 ? width - 1 - y : rotation == 180 ? width - 1 - x : y;
        int line = rotation == 0 ? y : rotation == 90 ? x : rotation == 180 ? height - 1 - y : height - 1 - x;
        return line * width + (mirrored ? width - 1 - column : column);
    }

    /** The same panel, wired otherwise. */
    public Panel wired(Pins changed, int hz) {
        return new Panel(id, controller, width, height, rotation, mirrored, init, changed, hz);
    }
}
